package termlaws

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/agt/eval"
	"example.com/agt/law"
	"example.com/agt/law/theorem"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/metatheory/internal/reference"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

// These laws hold each of the two evaluators to package reference, or to the other.

// A runner is a Config during one search.
type runner struct {
	Config
	evaluators [2]evaluator
}

type evaluator struct {
	name string
	run  func(checked *typecheck.Program, fuel int) (eval.Value, error)
}

func running[C any](c Config, cases law.Cases[C], check func(runner, C) law.Verdict) law.Search {
	return law.Deferred(func(ctx context.Context) law.Search {
		with := func(name string, run func(eval.Config, context.Context, *typecheck.Program) (eval.Value, error)) evaluator {
			return evaluator{name, func(checked *typecheck.Program, fuel int) (eval.Value, error) {
				return run(eval.Config{Fuel: int64(fuel), Casts: c.Casts}, ctx, checked)
			}}
		}
		r := runner{c, [2]evaluator{with("the small-step semantics", BySteps), with("the machine", c.Machine)}}
		return law.ForAll(cases, func(one C) law.Verdict { return check(r, one) })
	})
}

func (r runner) machineAgrees(p program) law.Verdict {
	checked, err := r.derive(p.items())
	if err != nil {
		return law.Vacuous()
	}
	steps, machine := r.evaluators[0], r.evaluators[1]
	return theorem.Agree(steps.name, endingOf(steps.run(checked, fuel)), machine.name, endingOf(machine.run(checked, fuel)))
}

// against runs the items by package reference, and then checks each evaluator.
func (r runner) against(items []syntax.Item, fuel int, check func(evaluator, *typecheck.Program, reference.Outcome) law.Verdict) (v law.Verdict) {
	specified := reference.Check(r.Operators, items)
	if specified.Errors > 0 {
		return law.Vacuous()
	}
	checked, err := r.derive(items)
	if err != nil {
		return law.Vacuous() // checker-agrees reports that
	}
	want := specified.Run(fuel)
	for _, e := range r.evaluators {
		if v = check(e, checked, want); v.Failure != "" {
			break
		}
	}
	return v
}

func (r runner) bothAgree(p program) law.Verdict { return r.bothAgreeOn(p.items(), fuel) }

func (r runner) bothAgreeOn(items []syntax.Item, fuel int) law.Verdict {
	return r.against(items, fuel, func(e evaluator, checked *typecheck.Program, want reference.Outcome) law.Verdict {
		return theorem.Agree(e.name, endingOf(e.run(checked, fuel)), "the definition", want.Ending)
	})
}

func (r runner) fuelExact(p program) law.Verdict {
	return r.against(p.items(), fuel, func(e evaluator, checked *typecheck.Program, want reference.Outcome) law.Verdict {
		if want.Error != "" || want.Calls < 2 { // no fuel means no bound
			return law.Vacuous()
		}
		enough, tooLittle := endingOf(e.run(checked, want.Calls)), endingOf(e.run(checked, want.Calls-1))
		if enough.Error == theorem.OutOfFuel || tooLittle.Error != theorem.OutOfFuel {
			return law.Fail("it makes %d calls, but %s gives %v with that much fuel, and %v with one less", want.Calls, e.name, enough, tooLittle)
		}
		if unbounded := endingOf(e.run(checked, 0)); unbounded.Error != enough.Error {
			return law.Fail("%s gives %v with enough fuel, but %v with no bound on it", e.name, enough, unbounded)
		}
		return law.Pass()
	})
}

func (r runner) blame(p program) law.Verdict {
	// Most cases do not fail, and that is found out faster without their places.
	if specified := reference.Check(r.Operators, p.items()); specified.Errors > 0 || specified.Run(fuel).Blamed == nil {
		return law.Vacuous()
	}
	return r.against(p.parsed(), fuel, func(e evaluator, checked *typecheck.Program, want reference.Outcome) law.Verdict {
		_, err := e.run(checked, fuel)
		d, failed := errors.AsType[*source.Diagnostic](err)
		if !failed || theorem.Kind(d.Kind) != want.Error {
			return law.Vacuous() // casts-exact or machine-agrees reports that
		}
		cited := reference.Ends{Later: d.Span}
		if d.Kind == source.Cast && len(d.Notes) > 0 {
			cited.Earlier = d.Notes[0].Span
		}
		if !slices.Contains(want.Blamed, cited) {
			return law.Fail("%s blames %s, but should blame, for one, %s", e.name, describeEnds(cited), describeEnds(want.Blamed[0]))
		}
		return want.Verdict()
	})
}

func describeEnds(ends reference.Ends) string {
	place := func(at source.Span) string {
		if at.File == nil {
			return "no place"
		}
		start, _ := at.Positions()
		return fmt.Sprintf("`%s` in column %d", at.File.Text()[at.Start:at.End], start.Column)
	}
	if ends.Earlier.File == nil {
		return place(ends.Later)
	}
	return place(ends.Later) + " against " + place(ends.Earlier)
}

func (r runner) itemByItem(p program) law.Verdict {
	whole := reference.Check(r.Operators, p.items())
	if whole.Errors > 0 {
		return law.Vacuous()
	}
	checker, machine := typecheck.Config{Operators: r.Operators, Derive: true}, eval.Config{Fuel: fuel}.NewMachine()
	var end theorem.Ending
	for _, item := range p.items() {
		checked := checker.CheckItems(lawkit.Only(item))
		awaited := len(checked.Items)
		for v, err := range machine.Values(context.Background(), checked) {
			if end, awaited = endingOf(v, err), awaited-1; awaited == 0 {
				break // a caller may stop at the last value
			}
		}
		for _, e := range r.evaluators { // these have not run the earlier items
			if alone := endingOf(e.run(checked, fuel)); awaited < len(checked.Items) && alone.Error == "" && alone.Value != end.Value {
				return law.Fail("%s makes up %v for %s, whose names it has not run", e.name, alone, syntax.Format(item))
			}
		}
		if checker.Scope = checked.Scope; end.Error != "" {
			break
		}
	}
	return theorem.Agree("running it item by item", end, "the definition", whole.Run(fuel).Ending)
}
