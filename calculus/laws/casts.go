package laws

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"pgregory.net/rapid"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/plain"
	"example.com/agt/calculus/internal/reduce"
	"example.com/agt/calculus/internal/typing"
	"example.com/agt/law"
	"example.com/agt/law/theorem"
	"example.com/agt/source"
)

// castsExact holds the run time to a plain evaluator that skips no cast and merges none. It runs
// each term in three ways, since a run that is watched or counted might take another path.
func (s subject) castsExact(terms law.Cases[*tree]) law.Law {
	others := terms.Random
	terms.RandomMethod += ", half of them casting a value there and back"
	terms.Random = rapid.Custom(func(t *rapid.T) *tree {
		if law.Below(t, 2) == 0 {
			if term := s.draw(t).Detour(); term != nil {
				return term
			}
		}
		return others.Draw(t, "term")
	})
	return law.Law{Name: "casts-exact", Group: "runtime",
		Statement: "a run ends as it would if each value kept its whole chain of types, and each step keeps a term's type",
		Search: law.ForAll(terms, func(term *tree) law.Verdict {
			derivation, err := s.derive(term, typing.Gradual)
			if err != nil {
				return law.Vacuous()
			}
			var verdict law.Verdict
			counted := s.resultOf(derivation, reduce.Config{Fuel: fuel, Tally: func(name string) { verdict.Steps = append(verdict.Steps, name) }})
			if counted.Error == source.Limit {
				return law.Verdict{OutOfFuel: true, Steps: verdict.Steps}
			}
			watched, illTyped := s.watch(derivation)
			if illTyped != nil {
				return law.Fail("%v", illTyped)
			}
			wanted := plain.Run(s.Definition, derivation, 2*fuel)
			if wanted.Error == plain.Undecided || wanted.Error == "" && len(verdict.Steps) == 0 && term.IsPrecise() {
				return law.Vacuous()
			}
			for way, found := range []plain.Result{counted, s.resultOf(derivation, reduce.Config{}), watched} {
				if !s.sameResult(found, wanted) {
					return law.Fail("%s gives %s, but with whole chains it gives %s",
						[]string{"a run with fuel", "a run", "a trace"}[way], s.describeResult(found), s.describeResult(wanted))
				}
			}
			if steps := int64(len(verdict.Steps)); wanted.Error == "" && steps > 1 && !s.needsExactly(derivation, steps) {
				return law.Fail("a run that lists its steps takes %d, but that is not the fuel that a run needs", steps)
			}
			verdict.Outcome = theorem.Ending{Error: theorem.Kind(wanted.Error)}.Verdict().Outcome
			return verdict
		})}
}

func (s subject) needsExactly(derivation *typing.Derivation, fuel int64) bool {
	return s.resultOf(derivation, reduce.Config{Fuel: fuel}).Error == "" && s.resultOf(derivation, reduce.Config{Fuel: fuel - 1}).Error == source.Limit
}

// watch runs a term, and checks the types of each term on the way.
func (s subject) watch(derivation *typing.Derivation) (_ plain.Result, illTyped error) {
	const checkedNodes = 300
	after := "at the start"
	return s.resultOf(derivation, reduce.Config{Fuel: fuel, Observe: func(step reduce.Step) bool {
		if err := step.CheckTypes(derivation.Type, checkedNodes); err != nil {
			illTyped = fmt.Errorf("%s, %w", after, err)
		}
		after = "after the step " + step.Name
		return illTyped == nil
	}}), illTyped
}

func (s subject) resultOf(derivation *typing.Derivation, config reduce.Config) plain.Result {
	config.Parts, config.Memory = comparedNodes, memory
	value, err := config.Run(context.Background(), s.compiled, derivation)
	if d, ok := errors.AsType[*source.Diagnostic](err); ok {
		return plain.Result{Error: d.Kind}
	}
	result, whole := value.Tree(comparedNodes)
	if err != nil || !whole {
		return plain.Result{Error: source.Limit}
	}
	return plain.Result{Value: result, Evidence: value.Evidence()}
}

func (s subject) sameResult(a, b plain.Result) bool {
	return a.Error == b.Error && (a.Error != "" || sameSkeleton(a.Value, b.Value) && s.Order.Same(a.Evidence, b.Evidence))
}

// sameSkeleton compares two terms, but for their annotations and the names of their variables.
func sameSkeleton(a, b *tree) bool {
	if a.IsType() || a.Is(notation.TypeName) {
		return true
	}
	return a.Form == b.Form && a.Number == b.Number && (a.Text == b.Text || a.Is(notation.Variable)) && slices.EqualFunc(a.Parts, b.Parts, sameSkeleton)
}

func (s subject) describeResult(r plain.Result) string {
	if r.Error != "" {
		return "an error (" + string(r.Error) + ")"
	}
	return s.Order.Show(r.Evidence) + " " + s.Grammar.Quote(r.Value)
}
