package laws

import (
	"context"
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"example.com/agt/calculus/internal/gen"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
	"example.com/agt/law"
)

// functions lists those of the file, in its order.
func (s subject) functions() (all []operation) {
	for _, f := range s.Functions {
		call := func(system typing.System) func(*typing.Solver, []*tree) *tree {
			return func(solver *typing.Solver, arguments []*tree) *tree { return solver.Call(system, f, arguments) }
		}
		all = append(all, operation{
			name: f.Name, specification: s.specificationOf(f), parameters: f.Call.Slots,
			static: call(typing.Static), gradual: call(typing.Gradual),
			others:   func(arguments []*tree, levels int) [][]*tree { return s.shapesFor(f, arguments, levels) },
			function: f,
		})
	}
	return all
}

func (s subject) specificationOf(f *rules.Function) string {
	var gradual, static, conditions []string
	for i, sort := range f.Call.Slots {
		suffix := ""
		if len(f.Call.Slots) > 1 {
			suffix = fmt.Sprint(i + 1)
		}
		if sort.Kind == notation.Labels {
			gradual, static = append(gradual, "l"+suffix), append(static, "l"+suffix)
			continue
		}
		gradual, static = append(gradual, "S"+suffix), append(static, "τ"+suffix)
		conditions = append(conditions, fmt.Sprintf("τ%[1]s ∈ μ(S%[1]s), ", suffix))
	}
	if f.IsRelation() {
		written := func(names []string) string {
			var arguments []*tree
			for _, name := range names {
				arguments = append(arguments, notation.Literally(name))
			}
			return notation.Text(s.Pieces(f.AsPremise(arguments, nil)))
		}
		some := fmt.Sprintf("%s for some %s", written(static), strings.TrimSuffix(strings.Join(conditions, ""), ", "))
		if f.Schema().Found() == nil {
			return written(gradual) + " ⇔ " + some
		}
		return written(gradual) + " finds the ⊔ of what is found by " + some
	}
	call := f.Name + "(" + strings.Join(static, ", ") + ")"
	return fmt.Sprintf("%s♯(%s) = ⊔ { %s | %s%[3]s is defined }", f.Name, strings.Join(gradual, ", "), call, strings.Join(conditions, ""))
}

func (s subject) functionSound(functions []operation) law.Law {
	return law.Law{Name: "function-sound", Group: "types", Statement: "τ ∈ μ(S) ⇒ f(τ) ∈ μ(f♯(S)), for each function f that is defined at τ",
		Search: s.calls(functions, s.judgeSound)}
}

func (s subject) functionOptimal(functions []operation) law.Law {
	return law.Law{Name: "function-optimal", Group: "types", Statement: "f♯(S) = ⊔ { f(τ) | τ ∈ μ(S) }, over those that exist, for each function f",
		Search: s.calls(functions, s.judgeOptimal)}
}

// A call is one of the file's functions, by its index, with gradual arguments.
type call struct {
	function  int
	arguments []*tree
}

// calls searches those of every function: with all small arguments, and with random ones that are
// much like the patterns of a clause.
func (s subject) calls(functions []operation, judge func(operation, []*tree) law.Verdict) law.Search {
	return law.Deferred(func(context.Context) law.Search {
		var small []iter.Seq[call]
		for i, f := range functions {
			small = append(small, callsOf(i, gen.Combinations(s.smallArguments(f, 100, 6000/len(functions)))))
		}
		return law.ForAll(law.Cases[call]{
			Small:         gen.Concat(small...),
			SmallMethod:   "each function on all small arguments",
			Random:        law.Generator(s.drawCall),
			ParallelDraws: true,
			RandomMethod:  "arguments much like the patterns of a clause",
			Smaller:       func(c call) iter.Seq[call] { return callsOf(c.function, s.SmallerCases(c.arguments)) },
			Print:         func(c call) string { return s.printCall(functions[c.function], c.arguments) },
			Size:          func(c call) int { return gen.TotalSize(c.arguments) },
		}, func(c call) law.Verdict {
			verdict := judge(functions[c.function], c.arguments)
			verdict.Outcome = strings.TrimSpace(functions[c.function].name + " " + verdict.Outcome)
			return verdict
		})
	})
}

// smallArguments lists the small types or labels for each parameter: no more than so many for
// one, and than so many combinations.
func (s subject) smallArguments(op operation, mostOfOne, mostInAll int) (choices [][]*tree) {
	room := float64(mostInAll)
	for i, sort := range op.parameters {
		most := min(mostOfOne, int(math.Pow(room, 1/float64(len(op.parameters)-i))))
		list := []*tree{s.Grammar.NthLabel(0), s.Grammar.NthLabel(1)}[:min(max(most, 1), 2)]
		if sort.Kind == notation.Types {
			list, _ = s.Types(sort, most)
			if len(list) == 0 {
				list = []*tree{sort.Unknown}
			}
		}
		choices, room = append(choices, list), room/float64(len(list))
	}
	return choices
}

func (s subject) drawCall(t *rapid.T) call {
	draw, c := s.draw(t), call{function: law.Below(t, len(s.Functions))}
	if f := s.Functions[c.function]; f.IsRecursive && !slices.Contains(f.Call.Slots, s.Grammar.Label) && law.Below(t, 2) == 0 {
		var anything []*tree
		for _, sort := range f.Call.Slots {
			anything = append(anything, sort.Unknown)
		}
		for _, argument := range draw.Arguments(f, anything, 1+law.Below(t, 4)) {
			c.arguments = append(c.arguments, draw.Loosen(argument, 4))
		}
		return c
	}
	clause := law.Pick(t, s.Functions[c.function].Static...)
	c.arguments = s.patternsWith(clause, law.Below(t, 3), func(meta *tree, entry int) *tree {
		switch {
		case meta.IsType():
			return law.Pick(t, meta.Sort().Unknown, draw.Type(meta.Sort(), 5))
		case meta.Family:
			return s.Grammar.NthLabel(entry)
		}
		return s.Grammar.NthLabel(law.Below(t, 3))
	})
	for i, argument := range c.arguments {
		if !argument.IsType() {
			continue
		}
		argument = draw.Member(argument, 3)
		if law.Below(t, 4) == 3 {
			argument = draw.Vary(argument)
		}
		c.arguments[i] = draw.Loosen(argument, 4)
	}
	return c
}

func callsOf(function int, arguments iter.Seq[[]*tree]) iter.Seq[call] {
	return gen.Map(arguments, func(list []*tree) call { return call{function, list} })
}

// patternsWith fills in the left side of a clause. A row that ranges gets so many entries, and a
// type variable stays as it is.
func (s subject) patternsWith(clause *rules.Rule, entries int, value func(meta *tree, entry int) *tree) (arguments []*tree) {
	a := typing.Attempt{System: typing.Gradual, Valuation: notation.NewValuation(len(clause.Metas))}
	a.SetEntries(entries)
	for _, meta := range clause.Metas {
		set := func() bool {
			a.Set(meta, value(meta, a.Entry))
			return true
		}
		if meta.Family {
			a.ForEach(set)
		} else if meta.Form.Sort.Kind != notation.TypeNames {
			set()
		}
	}
	solver := typing.NewSolver(s.Definition)
	for _, pattern := range clause.Inputs() {
		argument := solver.Evaluate(&a, pattern)
		if argument == nil { // as when two labels of a row are the same
			argument = pattern.Sort().Unknown
		}
		arguments = append(arguments, argument)
	}
	return arguments
}
