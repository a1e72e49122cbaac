package metatheory

import (
	"context"
	"errors"

	"pgregory.net/rapid"

	"example.com/agt/eval"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

func runtimeLaws() []Law {
	return []Law{
		{Name: "safety", Statement: "a well-typed term is a value, fails a check, or steps to one of its type; without ?, no cast fails", search: safety},
		{Name: "dynamic-guarantee", Statement: "if e ⊑ e′ and e fails no cast, then e′ ends as e does", search: dynamicGuarantee},
		{Name: "machine-agrees", Statement: "the machine and the small-step semantics give the same value or kind of error", search: machineAgrees},
		{Name: "fat-runtime", Statement: "a fully annotated term runs as it would without casts", search: fatRuntime},
		{Name: "edl-runtime", Statement: "⌈e⌉ runs as e does in a dynamic language, failing a cast where that fails a tag check", search: edlRuntime},
	}
}

const (
	fuel          = 100  // calls in one run
	comparedNodes = 1000 // of a value, which can be exponentially large
)

// An ending is how a run ended: with a value or a kind of error.
type ending struct {
	value  string
	failed source.Kind
}

// stuck is the ending of a run whose error is no diagnostic.
const stuck source.Kind = "internal"

func endingOf(v eval.Value, err error) ending {
	if d, ok := errors.AsType[*source.Diagnostic](err); ok {
		return ending{failed: d.Kind}
	} else if err != nil {
		return ending{failed: stuck}
	}
	text, _ := v.Abbreviate(comparedNodes)
	return ending{value: text}
}

func (e ending) String() string {
	if e.failed != "" {
		return "a " + string(e.failed) + " error"
	}
	return "the value " + e.value
}

// verdict passes a run that was not cut short, and counts how it ended.
func (e ending) verdict() verdict {
	switch e.failed {
	case "":
		return verdict{outcome: "value"}
	case source.Limit:
		return verdict{outOfFuel: true}
	}
	return verdict{outcome: string(e.failed) + " error"}
}

// agree compares two runs, each described by a phrase.
func agree(first string, a ending, second string, b ending) verdict {
	switch {
	case a.failed == source.Limit || b.failed == source.Limit:
		return verdict{outOfFuel: true}
	case a != b:
		return fail("%s gives %v, but %s gives %v", first, a, second, b)
	}
	return a.verdict()
}

// derive checks a term for running. It returns nil if the term is ill typed.
func (c Config) derive(e syntax.Expr) *typecheck.Program {
	program := typecheck.Config{Operators: c.Operators, Derive: true}.CheckExpr(e)
	if program.Err() != nil {
		return nil
	}
	return program
}

func (c Config) evaluator() eval.Config { return eval.Config{Fuel: fuel, Casts: c.Casts} }

func lastStep(evaluator eval.Config, program *typecheck.Program) (eval.Value, error) {
	var last eval.Step
	for last = range evaluator.Trace(program) {
	}
	return last.Value, last.Err
}

func (c Config) smallStep(program *typecheck.Program) ending {
	return endingOf(lastStep(c.evaluator(), program))
}

func safety(_ context.Context, c Config) searcher {
	terms := wellTypedTerms(c, c.language())
	precise := wellTypedTerms(c, c.preciseLanguage())
	terms.random = rapid.OneOf(terms.random, terms.random, terms.random, precise.random)
	return terms.search(func(t termCase) verdict {
		program := c.derive(t.term)
		if program == nil {
			return vacuous
		}
		var last eval.Step
		for last = range c.evaluator().Trace(program) {
			if err := last.WellTyped(); err != nil {
				text, _, _ := last.Term()
				return fail("it steps to %s, in which %v", text, err)
			}
		}
		switch end := endingOf(last.Value, last.Err); {
		case end.failed == stuck:
			text, _, _ := last.Term()
			return fail("it is stuck at %s", text)
		case end.failed == source.Cast && fullyAnnotated(t.term):
			return fail("it has no ?, but fails a cast")
		default:
			return end.verdict()
		}
	}, "trace")
}

func dynamicGuarantee(_ context.Context, c Config) searcher {
	return wellTypedTerms(c, c.language()).withLooser().search(func(t termCase) verdict {
		tight := c.derive(t.term)
		if tight == nil {
			return vacuous
		}
		loose := c.derive(t.looser)
		if loose == nil {
			return fail("the less precise second is rejected")
		}
		end := c.smallStep(tight)
		if end.failed == source.Cast { // the looser term may then do anything
			return end.verdict()
		}
		return agree("the first", end, "the less precise second", c.smallStep(loose))
	}, "run")
}

func machineAgrees(ctx context.Context, c Config) searcher {
	return wellTypedTerms(c, c.language()).search(func(t termCase) verdict {
		program := c.derive(t.term)
		if program == nil {
			return vacuous
		}
		return agree("the small-step semantics", c.smallStep(program), "the machine", endingOf(c.Machine(c.evaluator(), ctx, program)))
	}, "trace")
}

func fatRuntime(_ context.Context, c Config) searcher {
	return wellTypedTerms(c, c.preciseLanguage()).search(func(t termCase) verdict {
		program := c.derive(t.term)
		if program == nil || !fullyAnnotated(t.term) {
			return vacuous
		}
		return agree("running it", c.smallStep(program), "the plain evaluator", runPlain(t.term, fuel))
	}, "run")
}

func edlRuntime(_ context.Context, c Config) searcher {
	return untypedTerms(c).search(func(t termCase) verdict {
		program := c.derive(typecheck.Embed(t.term))
		if program == nil {
			return vacuous
		}
		return agree("its embedding", c.smallStep(program), "the plain evaluator", runPlain(t.term, fuel))
	}, "embed")
}
