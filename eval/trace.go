package eval

import (
	"iter"
	"slices"

	"example.com/agt/eval/internal/blame"
	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/typecheck"
)

// A Step is one term of a small-step run, and what happens to it.
type Step struct {
	// Item is the item being evaluated, as an index into the program's.
	Item int

	// Rule is the rule applied to the term: Cast, Call, Name, If, Op, Let,
	// LetRec, Build, Project or Case. It is "" if the term is the item's Value.
	Rule  string
	Value Value

	// Composition is the evidence that the rule composed, if it did.
	Composition *Composition

	// Err is set if the run ends here: a [*source.Diagnostic], or [ErrStuck].
	Err error

	casts Casts
	typ   gradual.Type
	path  []*term // from the whole term down to the redex
}

// A Composition is Left ∘ Right = Result, or their Conflict.
type Composition struct {
	Left, Right, Result gradual.Evidence
	Conflict            *gradual.Conflict
}

// Each step rebuilds the term around its redex, so a trace stops at a depth that
// a Machine passes with ease.
const maxTraceDepth = 10 * source.MaxDepth

// Trace runs a program by the small-step semantics, lazily: a program that
// loops has an endless trace. Of the Config it heeds Fuel and Casts.
func (c Config) Trace(program *typecheck.Program) iter.Seq[Step] {
	return func(yield func(Step) bool) {
		if err := checkRunnable(program); err != nil {
			yield(Step{Err: err})
			return
		}
		run := tracer{Config: c, definitions: map[*typecheck.Assumption]*term{}}
		if run.Casts == nil {
			run.Casts = Exact{}
		}
		for i, item := range program.Items {
			for t := elaborate(run.Casts, item.Derivation); t != nil; {
				step := Step{Item: i, casts: run.Casts, typ: item.Type}
				if t.isValue {
					run.define(item, t)
				}
				if t = run.advance(&step, t); !yield(step) || step.Err != nil {
					return
				}
			}
		}
	}
}

type tracer struct {
	Config
	definitions map[*typecheck.Assumption]*term
	calls       int64
}

func (run *tracer) define(item typecheck.Item, v *term) {
	if item.Defines != nil {
		run.definitions[item.Defines] = v
	}
}

// advance fills in the step for t, and returns the next term if there is one.
func (run *tracer) advance(step *Step, t *term) *term {
	step.path = []*term{t}
	if t.isValue {
		step.Value = newValue(t, viewTerm)
		return nil
	}
	var turns []int
	for i := t.pending(); i >= 0; i = t.pending() {
		t = t.sub[i]
		step.path, turns = append(step.path, t), append(turns, i)
	}
	var next *term
	step.Rule, next, step.Err = reduction{run.Casts, run.definitions, step}.contract(t)
	if step.Rule == "Call" {
		if run.calls++; run.Fuel > 0 && run.calls > run.Fuel {
			step.Composition, step.Err = nil, blame.OutOfFuel(t.form().Span(), run.Fuel)
		} else if len(turns) > maxTraceDepth {
			step.Err = source.Errorf(source.Limit, t.form().Span(), "the term is now more than %d levels deep, too deep to trace", maxTraceDepth)
		}
	}
	if step.Err != nil {
		return nil
	}
	for depth, i := range slices.Backward(turns) {
		next = step.path[depth].withSub(i, next)
	}
	return next
}
