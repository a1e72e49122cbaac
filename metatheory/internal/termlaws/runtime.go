package termlaws

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"pgregory.net/rapid"

	"example.com/agt/eval"
	"example.com/agt/law"
	"example.com/agt/law/theorem"
	"example.com/agt/metatheory/gen"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/metatheory/internal/reference"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

// RuntimeLaws returns those of the group "runtime" that concern programs.
func RuntimeLaws(c Config) []law.Law {
	l, terms := c.language(), c.terms(false)
	mixed, precise := terms.wellTyped("trace"), c.terms(true).wellTyped("run")
	mixed.Random = rapid.OneOf(mixed.Random, mixed.Random, mixed.Random, precise.Random)
	withoutData := terms
	withoutData.Level, withoutData.dataTypes = max(c.Level, gen.Ints), false
	return lawkit.InGroup("runtime", []law.Law{
		worth(2000, l.Safety(mixed)),
		worth(2000, l.DynamicGuarantee(terms.wellTyped("run"))),
		{Name: "machine-agrees", Statement: "the machine and the small-step semantics give the same value or kind of error",
			Search: running(c, terms.wellTyped("trace"), runner.machineAgrees), Cases: 10_000},
		{Name: "casts-exact", Statement: "a run fails a cast exactly when a value's chain of types stops being plausible",
			Search: law.ForAll(terms.wellTyped("trace"), c.castsExact), Cases: 4000},
		{Name: "blame", Statement: "each end that a cast error cites is a link of the implausible chain, the two alone conflict, and the later is the one blamed",
			Search: running(c, terms.upTo(7).wellTyped("run"), runner.blame), Cases: 4000},
		{Name: "casts-merge", Statement: "casts that wait for a call have the effect, and the blame, of being applied one by one", Search: c.castsMerge()},
		{Name: "tail-space", Statement: "a loop of tail calls runs in constant space whatever its casts, and a loop that keeps more and more meets the limit on memory",
			Search: c.tailSpace()},
		{Name: "fuel-exact", Statement: "a run that makes n calls ends with fuel n, and not with fuel n − 1",
			Search: running(c, terms.upTo(0).wellTyped("run"), runner.fuelExact)},
		{Name: "only-typed-runs", Statement: "no evaluator starts a program that is ill typed, and a run with pairs starts only if the program has no data",
			Search: running(c, terms.upTo(6).nearlyWellTyped("run"), runner.onlyTypedRuns), Cases: 300},
		{Name: "item-by-item", Statement: "checking and running a program one item at a time, as the REPL does, gives what the whole program gives",
			Search: running(c, terms.upTo(0).wellTyped("run"), runner.itemByItem)},
		{Name: "any-depth", Statement: "a call gives the same result however much is on the stack", Search: running(c, atEachDepth, runner.bothAgree)},
		{Name: "full-caches", Statement: "a cast passes or fails as it should after hundreds of others",
			Search: running(c, c.repetitions(), runner.afterRepeats)},
		{Name: "pairs-agree", Statement: "a run with pairs as evidence ends as it does with chains, but may miss a failure that involves any, none, or the argument or result of a function",
			Search: law.ForAll(withoutData.upTo(7).wellTyped("trace", "--evidence", "pairs"), c.pairsAgree), Cases: 2000},
		l.FATRuntime(precise),
		{Name: "edl-runtime", Statement: "⌈e⌉ runs as e does in a dynamic language, failing a cast where that fails a tag check",
			Search: law.ForAll(terms.untyped(), c.edlRuntime)},
		{Name: "arithmetic-exact", Statement: "each operator gives the result that unbounded integers do, or an error if that is undefined or needs more than 64 bits",
			Search: running(c, edgeOperations, runner.bothAgree)},
	})
}

const fuel = 100 // calls in one run

func endingOf(v eval.Value, err error) theorem.Ending {
	if d, ok := errors.AsType[*source.Diagnostic](err); ok {
		return theorem.Ending{Error: theorem.Kind(d.Kind)}
	} else if err != nil {
		return theorem.Ending{Error: theorem.Stuck}
	}
	text, _ := v.Abbreviate(reference.ComparedNodes)
	return theorem.Ending{Value: text}
}

// derive checks items for running.
func (c Config) derive(items []syntax.Item) (*typecheck.Program, error) {
	checked := typecheck.Config{Operators: c.Operators, Derive: true}.CheckItems(slices.Values(items))
	return checked, checked.Err()
}

// BySteps runs a program by the small-step semantics. It has the type of [eval.Config.Run].
func BySteps(evaluator eval.Config, ctx context.Context, checked *typecheck.Program) (eval.Value, error) {
	var last eval.Step
	for last = range evaluator.Trace(checked) {
		if ctx.Err() != nil {
			return eval.Value{}, ctx.Err()
		}
	}
	return last.Value, last.Err
}

func (c Config) run(p program) (theorem.Ending, error) {
	checked, err := c.derive(p.items())
	if err != nil {
		return theorem.Ending{}, err
	}
	return endingOf(BySteps(eval.Config{Fuel: fuel, Casts: c.Casts}, context.Background(), checked)), nil
}

func (c Config) runChecked(p program) (theorem.Ending, error) {
	checked, err := c.derive(p.items())
	if err != nil {
		return theorem.Ending{}, err
	}
	var last eval.Step
	for last = range (eval.Config{Fuel: fuel, Casts: c.Casts}).Trace(checked) {
		if err := last.WellTyped(); err != nil {
			text, _, _ := last.Term()
			return theorem.Ending{Error: theorem.Unsafe, Reason: fmt.Sprintf("it steps to %s, in which %v", text, err)}, nil
		}
	}
	end := endingOf(last.Value, last.Err)
	if end.Error == theorem.Stuck {
		text, _, _ := last.Term()
		end.Reason = "it is stuck at " + text
	}
	return end, nil
}

func (c Config) castsExact(p program) law.Verdict {
	specified := reference.Check(c.Operators, p.items())
	if specified.Errors > 0 {
		return law.Vacuous()
	}
	end, err := c.run(p)
	if err != nil {
		return law.Vacuous() // checker-agrees reports that
	}
	return theorem.Agree("the small-step semantics", end, "keeping whole chains", specified.Run(fuel).Ending)
}

func (c Config) edlRuntime(p program) law.Verdict {
	p.embedded = true
	end, err := c.run(p)
	if err != nil {
		return law.Vacuous()
	}
	return theorem.Agree("its embedding", end, "the plain evaluator", reference.RunPlain(p.declared, p.term, fuel))
}
