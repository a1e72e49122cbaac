package laws

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/agt/calculus/internal/gen"
	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/reduce"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
	"example.com/agt/law"
	"example.com/agt/law/theorem"
)

// progress looks at every term that a run passes through. If the run gets stuck at one that
// is ill typed, the fault is preservation's. Where a term is given its type, it answers for whole runs.
func (s subject) progress() law.Law {
	return s.tallied(law.Law{Name: "progress", Group: "static", Statement: "a closed, well-typed static term is a value or takes a step",
		Search: law.ForAll(s.programs(gen.Static, 100_000, "trace", "--precise"), func(term *tree) law.Verdict {
			ending, err := s.run(term, typing.Static)
			if err != nil {
				return law.Vacuous()
			}
			if ending.Error == theorem.OutOfFuel && len(ending.Steps) > 0 {
				return law.Verdict{Outcome: "still running", Steps: ending.Steps} // each of its terms took a step
			}
			if ending.Error != theorem.Stuck {
				return ending.Verdict()
			}
			if s.GivesTypes() {
				return law.Fail("%s", ending.Reason)
			}
			var last state
			s.follow(term, func(next state) bool { last = next; return true })
			if last.err != nil || last.Err == nil {
				return law.Vacuous()
			}
			stuck := strings.TrimPrefix(ending.Reason, getsStuck)
			reason := fmt.Sprintf("it has type %v, but %s", s.show(last.typ), stuck)
			if len(ending.Steps) > 0 {
				reason = fmt.Sprintf("it steps to %v\nwhich has type %v, but %s", s.show(last.term), s.show(last.typ), stuck)
			}
			return law.Fail("%s", reason)
		})}, gen.Static, true)
}

func (s subject) preservation() law.Law {
	return s.tallied(law.Law{Name: "preservation", Group: "static", Statement: "a step of the static calculus keeps the type, or goes to a subtype",
		Search: law.ForAll(s.programs(gen.Static, 100_000, "trace", "--precise"), func(term *tree) (verdict law.Verdict) {
			var before state
			subtyping := lifted.Static{Order: s.Order}
			wellTyped := s.follow(term, func(after state) bool {
				if before.term != nil && (after.err != nil || !subtyping.Subtype(after.typ, before.typ)) {
					verdict = s.wrongStep(before, after)
					return false
				}
				before = after
				if after.Name != "" {
					verdict.Steps = append(verdict.Steps, after.Name)
				}
				return true
			})
			verdict.Vacuous = !wellTyped || len(verdict.Steps) == 0 // a value has no step to get wrong
			return verdict
		})}, gen.Static, true)
}

func (s subject) wrongStep(before, after state) law.Verdict {
	outcome := fmt.Sprintf("which is ill typed: %v", after.err)
	if after.err == nil {
		outcome = fmt.Sprintf("of type %v", s.show(after.typ))
	}
	if hint := s.narrowingHint(before.term, after.term); hint != "" {
		outcome += "\nhint: " + hint
	}
	if i := slices.IndexFunc(s.Steps, func(step *rules.Step) bool { return step.Name == before.Name }); i >= 0 && s.passesException(s.Steps[i]) {
		outcome += fmt.Sprintf("\nhint: if `%s` is an exception, list it in a section `exception r ::= …`, and remove the steps that pass it outwards", s.Steps[i].Right.Span.Text())
	}
	return law.Fail("step %s takes %v\nof type %v\nto %v\n%s", before.Name, s.show(before.term), s.show(before.typ), s.show(after.term), outcome)
}

// passesException reports whether a step is like v1 (raise v) ~> raise v, which textbooks have for each context.
func (s subject) passesException(step *rules.Step) bool {
	isResult := func(part *tree) bool { return notation.Equal(part, step.Right) }
	return step.Right != nil && step.Right.Is(notation.Declared) && s.Of(step.Right.Form).Values == nil && slices.ContainsFunc(step.Left.Parts, isResult)
}

// A state is one term of a static run, with its type or why it has none.
type state struct {
	reduce.Step
	term, typ *tree
	err       error
}

// follow runs a term in the static calculus, and types each term on the way. It returns false
// if the first is ill typed.
func (s subject) follow(term *tree, visit func(state) bool) bool {
	const largest = 400
	derivation, err := s.derive(term, typing.Static)
	if err != nil {
		return false
	}
	checker := typing.Checker{Solver: typing.NewSolver(s.Definition), System: typing.Static, Cells: map[int64]typing.Type{}}
	var maker reduce.Step // the step before, which may have made a cell
	var previous *tree
	observe := func(step reduce.Step) bool {
		whole, _, cells, ok := step.Trees(largest)
		if len(cells) == 0 && previous != nil && notation.Equal(whole, previous) {
			return false // a loop, in which nothing new can happen
		}
		previous = whole
		if made := int64(len(cells)); ok && int64(len(checker.Cells)) < made {
			_, redex, _, _ := maker.Trees(largest)
			result, _ := checker.TypeOf(redex)
			checker.Cells[made] = s.OfCell(result)
			ok = checker.Cells[made] != nil
		}
		maker = step
		if !ok {
			return false
		}
		typ, err := checker.TypeOf(whole)
		if err == nil {
			err = s.checkCells(&checker, step, cells)
		}
		return visit(state{step, whole, typ, err})
	}
	// The observer has seen any error.
	_, _ = reduce.Config{Precise: true, Fuel: fuel, Memory: memory, Observe: observe}.Run(context.Background(), s.compiled, derivation)
	return true
}

// checkCells sees that each cell holds what its type says.
func (s subject) checkCells(checker *typing.Checker, step reduce.Step, cells map[int64]*tree) error {
	for _, n := range slices.Sorted(maps.Keys(cells)) {
		wanted := step.ContentType(n, s.TypeIn(checker.Cells[n]))
		if held, err := checker.TypeOf(cells[n]); err != nil || !checker.Static.Subtype(s.TypeIn(held), wanted) {
			return fmt.Errorf("the cell %s%d is for %v, but holds %v", s.Grammar.Location.Roots[0], n, s.show(wanted), s.show(cells[n]))
		}
	}
	return nil
}
