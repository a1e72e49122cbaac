package law

import (
	"context"
	"iter"
	"math/rand/v2"
	"reflect"
	"sync"

	"pgregory.net/rapid"

	"example.com/agt/law/internal/rapidenv"
)

// This file is the one place that runs rapid, and it does so in two ways.
//
// Law.Check draws with Generator.Example. It cannot use rapid.Check, which reads
// its seed and count from process-wide flags, needs the testing package set up,
// writes files, and shrinks against the clock. Law.Property is for tests, where
// all of that is wanted.

func init() { rapidenv.Restore() }

var coin = rapid.Bool()

// Below draws a number from 0 to n − 1, each about as often, and shrinks it
// towards 0. Use it to choose between alternatives: rapid's own integers are
// slower, and favour small values, which starves the later alternatives.
func Below(t *rapid.T, n int) int {
	choice, span := 0, 1
	for ; span < 2*n && n > 1; span *= 2 {
		if choice *= 2; coin.Draw(t, "") {
			choice++
		}
	}
	return int(int64(choice) * int64(n) / int64(span))
}

// Pick draws one of the choices with [Below].
func Pick[T any](t *rapid.T, choices ...T) T { return choices[Below(t, len(choices))] }

// Generator is [rapid.Custom] for a function that may happen to draw nothing,
// which rapid does not allow.
func Generator[V any](draw func(*rapid.T) V) *rapid.Generator[V] {
	return rapid.Custom(func(t *rapid.T) V {
		coin.Draw(t, "")
		return draw(t)
	})
}

// drawing is held during a draw, since rapid's generators are not all safe for
// concurrent use. It is one lock for all laws, because they may share a generator.
var drawing sync.Mutex

// drawer returns Example for a generator, except that it lets a panic through.
// Example itself would swallow it and try again.
func drawer[C any](generator *rapid.Generator[C], parallel bool) func(seed int) C {
	type drawn struct {
		value   C
		problem *trouble
	}
	guarded := rapid.Custom(func(t *rapid.T) (d drawn) {
		if d.problem = attempt(func() { d.value = generator.Draw(t, "") }); d.problem == nil {
			return d
		}
		if kind := reflect.TypeOf(d.problem.value); kind.PkgPath() == "pgregory.net/rapid" && kind.Name() == "invalidData" {
			t.SkipNow() // a Filter or a Skip asks for another try
		}
		coin.Draw(t, "")
		return d
	})
	return func(seed int) C {
		if !parallel {
			drawing.Lock()
			defer drawing.Unlock()
		}
		d := guarded.Example(seed)
		if d.problem != nil {
			panic(d.problem.value)
		}
		return d.value
	}
}

func seeds(seed uint64, n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		random := rand.New(rand.NewPCG(seed, 0))
		for i := 0; i < n && yield(random.Int()); i++ {
		}
	}
}

// Property returns the law for [rapid.Check], [rapid.MakeCheck] or [rapid.MakeFuzz],
// so that rapid's flags and fail files apply. It draws the law's random cases, or
// else from its first small ones. It fails on a counterexample, even an expected
// one, and logs it as far as [Cases.Smaller] can shrink it.
func (l Law) Property() func(*rapid.T) { return propertyOf(l.Search, l.Name) }

func propertyOf(s Search, name string) func(*rapid.T) {
	if s == nil {
		return func(t *rapid.T) { t.Fatal(Result{Law: Law{Name: name}, Status: Unchecked}) }
	}
	return s.property(name)
}

func (prepare deferred) property(name string) func(*rapid.T) {
	prepared := sync.OnceValue(func() func(*rapid.T) { return propertyOf(prepare(context.Background()), name) })
	return func(t *rapid.T) { prepared()(t) }
}

func (s search[C]) property(name string) func(*rapid.T) {
	const attempts = 20 // at a case that meets the premise
	type printed struct {
		lazyText
		value C
	}
	random := s.Random
	if random == nil {
		random = sample(s.Small)
	}
	cases := rapid.Map(random, func(c C) printed { return printed{func() string { return s.Text(c) }, c} })
	return func(t *rapid.T) {
		for range attempts {
			c := cases.Draw(t, "case").value
			switch j := s.judge(c, nil); {
			case j.Failure != "":
				t.Log(lazyText(func() string {
					found := s.minimal(context.Background(), c, j)
					return "counterexample: " + found.Text + "\n" + found.Reason
				}))
				t.Fatalf("%s is refuted", name)
			case !j.Vacuous && !j.OutOfFuel:
				return
			}
		}
		t.Skip("no case met the premise")
	}
}

// A lazyText is worked out only if rapid prints it, which it does for the last
// of the many cases that it tries while shrinking.
type lazyText func() string

func (text lazyText) String() string   { return text() }
func (text lazyText) GoString() string { return text() }

func sample[C any](all iter.Seq[C]) *rapid.Generator[C] {
	const most = 1 << 16
	first := sync.OnceValue(func() (cases []C) {
		for c := range all {
			if cases = append(cases, c); len(cases) == most {
				break
			}
		}
		return cases
	})
	return Generator(func(t *rapid.T) C {
		if len(first()) == 0 {
			t.Skip("there are no cases")
		}
		return Pick(t, first()...)
	})
}
