package finite_test

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/agt/galois"
	"example.com/agt/galois/finite"
)

func TestPowersetListsEachClosedSetOnce(t *testing.T) {
	for _, p := range samples(100, drawPoset) {
		elements := slices.Collect(p.Elements)
		var want, got []string
		for mask := range 1 << len(elements) {
			subset := slices.DeleteFunc(slices.Clone(elements), func(x int) bool { return mask>>x&1 == 0 })
			want = append(want, finite.Down(p, subset...).String())
		}
		slices.Reverse(elements) // the listing's order must not matter
		for s := range finite.Powerset(poset{Elements: slices.Values(elements), Leq: p.Leq}).Elements {
			got = append(got, s.String())
		}
		slices.Sort(want)
		slices.Sort(got)
		if want = slices.Compact(want); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}

func TestMonadLaws(t *testing.T) {
	type arrows struct {
		a    poset
		f, g func(int) set
	}
	for _, s := range samples(200, func(t *rapid.T) arrows {
		a, b, c := drawPoset(t), drawPoset(t), drawPoset(t)
		return arrows{a, drawMonotone(t, a, finite.Powerset(b)), drawMonotone(t, b, finite.Powerset(c))}
	}) {
		ret := func(x int) set { return finite.Ret(s.a, x) }
		for x := range s.a.Elements {
			if !finite.Bind(ret(x), s.f).Equal(s.f(x)) {
				t.Fatalf("left unit fails at %v", x)
			}
		}
		for xs := range finite.Powerset(s.a).Elements {
			if !finite.Bind(xs, ret).Equal(xs) {
				t.Fatalf("right unit fails at %v", xs)
			}
			if !finite.Bind(finite.Bind(xs, s.f), s.g).Equal(finite.Bind(xs, func(x int) set { return finite.Bind(s.f(x), s.g) })) {
				t.Fatalf("associativity fails at %v", xs)
			}
		}
	}
}

func TestLiftingsRoundTrip(t *testing.T) {
	for _, c := range samples(200, drawConnection) {
		classical := finite.Lift(c).Lift()
		if failure := classical.Correspondence(); failure != nil {
			t.Fatal(failure)
		}
		lowered, failure := finite.Lower(classical, c.Concrete, c.Abstract)
		if failure != nil {
			t.Fatal(failure)
		}
		induced, notKleisli := lowered.Induce()
		if notKleisli != nil {
			t.Fatal(notKleisli)
		}
		for x := range c.Concrete.Elements {
			if induced.Eta(x) != c.Eta(x) {
				t.Fatalf("η(%d) came back as %d, not %d", x, induced.Eta(x), c.Eta(x))
			}
		}
	}
}

// The mappings are drawn freely, so nothing but the laws makes κα pure.
func TestEveryKleisliConnectionIsConstructive(t *testing.T) {
	seen, tooWeak := verdicts{}, 0
	for _, k := range samples(4000, drawAdjoints) {
		c, failure := k.Induce()
		seen[failure == nil]++
		lifted := k.Lift()
		if (lifted.Check() == nil) != (failure == nil) || (lifted.Correspondence() == nil) != (failure == nil) {
			t.Fatalf("Kleisli: %v; classical: %v, %v", failure, lifted.Check(), lifted.Correspondence())
		}
		if failure != nil {
			if k.Correspondence() == nil {
				tooWeak++
			}
			continue
		}
		if c.Check() != nil || k.Correspondence() != nil {
			t.Fatal(c.Check(), k.Correspondence())
		}
		for x := range k.Concrete.Elements {
			if !finite.Lift(c).Alpha(x).Equal(k.Alpha(x)) {
				t.Fatalf("pure(η) ≠ κα at %d", x)
			}
		}
	}
	seen.wantBoth(t)
	if tooWeak == 0 {
		t.Error("the tabled correspondence was never seen to be weaker than the laws")
	}
}

func TestUniqueAbstraction(t *testing.T) {
	seen := verdicts{}
	for _, pair := range samples(300, func(t *rapid.T) [2]kleisli {
		c := drawConnection(t)
		eta := drawMonotone(t, c.Concrete, c.Abstract)
		other := connection{Concrete: c.Concrete, Abstract: c.Abstract, Eta: eta, Mu: func(y, x int) bool { return c.Abstract.Leq(eta(x), y) }}
		return [2]kleisli{finite.Lift(c), finite.Lift(other)}
	}) {
		agree := func(p poset, f, g func(int) set) bool {
			return !slices.ContainsFunc(slices.Collect(p.Elements), func(x int) bool { return !f(x).Equal(g(x)) })
		}
		sameAlpha := agree(pair[0].Concrete, pair[0].Alpha, pair[1].Alpha)
		if sameAlpha != agree(pair[0].Abstract, pair[0].Gamma, pair[1].Gamma) {
			t.Fatal("κα and κγ do not determine each other")
		}
		seen[sameAlpha]++
	}
	seen.wantBoth(t)
}

func TestVerdictsAgreeAtEveryLevel(t *testing.T) {
	sound, optimal := verdicts{}, verdicts{}
	for _, o := range samples(500, func(t *rapid.T) galois.Operator[int, int, int, int] {
		in, out := drawConnection(t), drawConnection(t)
		return galois.Operator[int, int, int, int]{In: in, Out: out,
			Concrete: galois.Total(drawMonotone(t, in.Concrete, out.Concrete)), Abstract: drawMonotone(t, in.Abstract, out.Abstract)}
	}) {
		k := finite.KleisliOperator[int, int, int, int]{
			In: finite.Lift(o.In), Out: finite.Lift(o.Out),
			Concrete: finite.Pure(o.Out.Concrete, func(x int) int { y, _ := o.Concrete(x); return y }),
			Abstract: finite.Pure(o.Out.Abstract, o.Abstract),
		}
		c := finite.ClassicalOperator[set, set, set, set]{
			In: k.In.Lift(), Out: k.Out.Lift(), Concrete: finite.Star(k.Concrete), Abstract: finite.Star(k.Abstract),
		}
		isSound, isOptimal := k.Sound() == nil, k.Optimal() == nil
		for _, criterion := range criteria {
			if (o.Sound(criterion) == nil) != isSound || (c.Sound(criterion) == nil) != isSound {
				t.Fatalf("constructive: %v; Kleisli: %v; classical: %v", o.Sound(criterion), k.Sound(), c.Sound(criterion))
			}
			if (o.Complete(criterion) == nil) != (c.Complete(criterion) == nil) {
				t.Fatalf("constructive: %v; classical: %v", o.Complete(criterion), c.Complete(criterion))
			}
		}
		if (o.Complete(galois.EtaMu) == nil) != isOptimal {
			t.Fatalf("constructive: %v; Kleisli: %v", o.Complete(galois.EtaMu), k.Optimal())
		}
		sound[isSound]++
		optimal[isOptimal]++
	}
	sound.wantBoth(t)
	optimal.wantBoth(t)
}

func TestMappingsMustBeMonotone(t *testing.T) {
	chain := poset{Elements: slices.Values([]int{0, 1, 2}), Leq: func(a, b int) bool { return a <= b }}
	table := func(images ...int) func(int) int { return func(x int) int { return images[x] } }
	for want, c := range map[string]finite.Classical[int, int]{
		"monotone: 0 ⊑ 1, but of their images 1 ⋢ 0": {Concrete: chain, Abstract: chain, Alpha: table(1, 0, 0), Gamma: table(2, 2, 2)},
		"monotone: 0 ⊑ 1, but of their images 2 ⋢ 1": {Concrete: chain, Abstract: chain, Alpha: table(0, 0, 0), Gamma: table(2, 1, 2)},
	} {
		if got := fmt.Sprint(c.Check()); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestIndependentAttributesIsNoLifting(t *testing.T) {
	small := galois.Discrete(0, 1)
	for _, p := range samples(10, drawPoset) {
		if _, failure := finite.Lower(finite.IndependentAttributes(p, small)); failure == nil || failure.Law != "lifting" {
			t.Fatalf("got %v, want a connection that is no lifting", failure)
		}
	}
	broken, pairs, attributes := finite.IndependentAttributes(small, small)
	broken.Gamma = func(finite.Set[finite.Attribute[int]]) (empty finite.Set[galois.Pair[int, int]]) { return empty }
	if _, failure := finite.Lower(broken, pairs, attributes); failure == nil || failure.Law != "extensive" {
		t.Errorf("got %v, want the extensive law refuted", failure)
	}
}

// With whole pairs of sets as the abstract values, η(p) = α({p}) does exist.
// Only the lifting α(X) = ⊔ η(x) of the paper's section 4 recovers α from it.
func TestIndependentAttributesHasAnExtraction(t *testing.T) {
	type pair = galois.Pair[int, int]
	type projections = finite.Set[finite.Attribute[int]]
	classical, pairs, _ := finite.IndependentAttributes(galois.Discrete(0, 1), galois.Discrete(0, 1))
	c := galois.Connection[pair, projections]{
		Concrete: pairs, Abstract: classical.Abstract,
		Eta: func(p pair) projections { return classical.Alpha(finite.Ret(pairs, p)) },
		Mu:  func(y projections, p pair) bool { return classical.Gamma(y).Contains(p) },
	}
	if failure := c.Check(); failure != nil {
		t.Error(failure)
	}
}

func ExampleLower() {
	_, failure := finite.Lower(finite.IndependentAttributes(galois.Discrete("a"), galois.Discrete("b")))
	fmt.Println(failure)
	// Output: lifting: γ({(_, b), (a, _)}) = {(a, b)}, but its members one by one give {}
}

func ExampleKleisli_Correspondence() {
	a, b := galois.Discrete("a"), galois.Discrete("b")
	k := finite.Kleisli[string, string]{
		Concrete: a, Abstract: b,
		Alpha: func(string) finite.Set[string] { return finite.Down(b) },
		Gamma: func(string) finite.Set[string] { return finite.Down(a, "a") },
	}
	fmt.Println(k.Correspondence() == nil)
	fmt.Println(k.Check())
	// Output:
	// true
	// extensive: ret(a) ⊈ κγ*(κα(a)) = {}
}
