package termlaws

import (
	"fmt"
	"slices"
	"strings"

	"example.com/agt/gradual"
	"example.com/agt/law"
	"example.com/agt/metatheory/gen"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/metatheory/internal/reference"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// A repetition is a program that fills a cache. It casts one value in many places,
// or many values in one place, and then once more with one of the two changed.
type repetition struct {
	value, lastValue syntax.Expr
	to, lastTo       gradual.Type
	times            int
}

const manyTimes = 1100

func (r repetition) items() []syntax.Item {
	cast := func(e syntax.Expr, to gradual.Type) syntax.Expr {
		return &syntax.Ascribe{Operand: &syntax.Ascribe{Operand: e, Type: syntax.Annotation(gradual.Unknown)}, Type: syntax.Annotation(to)}
	}
	name, shared := syntax.Name{Text: "a"}, &syntax.Var{Name: "a"}
	def, usual, last := syntax.Def{Name: name, Body: r.value}, cast(shared, r.to), cast(shared, r.lastTo)
	if r.lastValue != nil {
		def = syntax.Def{Name: name, Params: []syntax.Param{{Name: name}}, Body: usual}
		usual, last = &syntax.App{Func: shared, Arg: r.value}, &syntax.App{Func: shared, Arg: r.lastValue}
	}
	return slices.Concat([]syntax.Item{&syntax.Binding{Defs: []syntax.Def{def}}}, slices.Repeat([]syntax.Item{usual}, r.times), []syntax.Item{last})
}

func (c Config) repetitions() law.Cases[repetition] {
	values := []syntax.Expr{&syntax.Bool{}, &syntax.Lambda{Param: syntax.Param{Name: syntax.Name{Text: "x"}}, Body: &syntax.Bool{}}}
	if c.Level.Includes(gen.Data) {
		values = append(values, &syntax.Pair{Fst: &syntax.Int{}, Snd: values[0]}, &syntax.Inject{Side: types.Left, Operand: values[1]})
	}
	var all []repetition
	for _, value := range values {
		own := typeOfValue(value)
		for _, to := range []gradual.Type{gradual.Any, own.MapParts(func(types.Part, gradual.Type) gradual.Type { return gradual.Any })} {
			all = append(all, repetition{value: value, to: to, lastTo: gradual.Arrow(gradual.Bool, gradual.None), times: manyTimes})
			for _, other := range values[:2] {
				all = append(all, repetition{value: value, to: to, lastValue: other, times: manyTimes})
			}
		}
	}
	return law.Cases[repetition]{
		SmallMethod: fmt.Sprintf("%d casts of one value, or of as many values in one place, and then a different one", manyTimes),
		Small:       slices.Values(all),
		Smaller: lawkit.Listed(func(r repetition) (all []repetition) {
			for times, fewer := r.times, r.times; fewer > 0; fewer /= 2 {
				r.times = times - fewer
				all = append(all, r)
			}
			return all
		}),
		Size: func(r repetition) (nodes int) {
			for _, item := range r.items() {
				nodes += syntax.Size(item)
			}
			return nodes
		},
		Print: func(r repetition) string {
			once := r
			once.times = 1
			items := once.items()
			return fmt.Sprintf("%s; %s (%d times); %s", syntax.Format(items[0]), syntax.Format(items[1]), r.times, syntax.Format(items[2]))
		},
		Describe: func(r repetition, found *law.Counterexample) { found.Program = formatItems(r.items()) },
	}
}

func typeOfValue(value syntax.Expr) gradual.Type {
	return reference.Check(gradual.Paper, []syntax.Item{value}).Types[0]
}

func (r runner) afterRepeats(c repetition) law.Verdict { return r.bothAgreeOn(c.items(), 2*manyTimes) }

// atEachDepth makes each kind of call with more and more already on the stack, so that
// at some depth the machine must grow its stack in the middle of that call.
var atEachDepth = law.Cases[program]{
	SmallMethod: "calls of 1 to 12 arguments, a function applied to its own result, and direct, curried and tail calls under 35 to 69 local names, and under 0 to 34 pending calls",
	Small: func(yield func(program) bool) {
		const definitions = `let k a b c = (a - b, c) in let tail f = f 1 2 3 in let inner f = (f 1 2 3, 4) in `
		for arity := 1; arity <= 12; arity++ { // a machine may treat many parameters specially
			params, arguments := "", ""
			for i := range arity {
				params, arguments = params+fmt.Sprint(" x", i), arguments+fmt.Sprint(" ", i)
			}
			if !yield(read(fmt.Sprintf("let f%s = (%s, 0) in (f%s, (f :: ?)%[3]s)", params, strings.Join(strings.Fields(params), ", "), arguments))) {
				return
			}
		}
		for _, body := range []string{"f (x + 1)", "let y = x + 1 in f (y * 2) + y", "case inl (x + 1) of inl y => f (y * 2) + y | inr y => 0"} {
			if !yield(read("let next f x = " + body + ` in next (next (next (\y. y))) 1`)) { // one binder, several times over
				return
			}
		}
		for depth := range 35 {
			for _, call := range []string{"k 1 2 3", "tail k", "inner k", "(tail (k :: ? :: Int -> ? -> Int -> ?), 5)"} {
				pending := fmt.Sprintf("let rec f n = if n < 1 then %s else fst (f (n - 1), n) in f %d", call, depth)
				if !yield(read(definitions+strings.Repeat("let z = 0 in ", 35+depth)+call)) || !yield(read(definitions+pending)) {
					return
				}
			}
		}
	},
	Size:     program.size,
	Describe: func(_ program, found *law.Counterexample) { showWith(found, "run") },
}
