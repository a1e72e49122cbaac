package eval

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"example.com/agt/eval/internal/blame"
	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

// A Step is one term of a small-step run, and what happens to it.
type Step struct {
	// Item is the item being evaluated, as an index into the program's.
	Item int

	// Rule is the rule applied to the term: Cast, Call, Name, If, Op, Let,
	// LetRec, Build, Project, Case or Match. It is "" if the term is the item's Value.
	Rule  string
	Value Value

	// Composition is the evidence that the rule composed, if it did. It is never
	// set under [Config.Pairs]; [Step.Composed] serves both kinds of evidence.
	Composition *Composition

	// Err is set if the run ends here: a [*source.Diagnostic], or [ErrStuck].
	Err error

	run                 *tracer
	item                int     // as Item, which a caller may renumber
	path                []*term // from the whole term down to the redex
	left, right, result evidence
}

// A Composition is Left ∘ Right = Result, or their Conflict.
type Composition struct {
	Left, Right, Result gradual.Evidence
	Conflict            *gradual.Conflict
}

// Composed returns left ∘ right = result, each a [gradual.Evidence] or a
// [pairs.Evidence]. All are nil if the rule composed nothing, and the result is
// nil if the composition fails.
func (s Step) Composed() (left, right, result fmt.Stringer) {
	if s.left != nil {
		left, right = s.left.exported(), s.right.exported()
	}
	if s.result != nil {
		result = s.result.exported()
	}
	return left, right, result
}

// Each step rebuilds the term around its redex, so a trace stops at a depth that
// a Machine passes with ease.
const maxTraceDepth = 10 * source.MaxDepth

// Trace runs a program by the small-step semantics, lazily: a program that
// loops has an endless trace. Of the Config it heeds Fuel, Casts and Pairs.
// If the program cannot be run, the only step has an Err and no term.
func (c Config) Trace(program *typecheck.Program) iter.Seq[Step] {
	return func(yield func(Step) bool) {
		if err := c.checkTraceable(program); err != nil {
			yield(Step{Err: err})
			return
		}
		run := &tracer{design: c.design(), fuel: c.Fuel, items: program.Items, topLevel: declare(program.Items)}
		for i, item := range program.Items {
			for t := elaborate(run.design, item.Derivation); t != nil; {
				step := Step{Item: i, run: run, item: i}
				if t.isValue && item.Defines != nil {
					run.define(run.topLevel[item.Defines], item.Derivation, t)
				}
				if t = run.advance(&step, t); !yield(step) || step.Err != nil {
					return
				}
			}
		}
	}
}

func (c Config) checkTraceable(program *typecheck.Program) error {
	err, free := checkRunnable(program), levelCheck{}
	for i := 0; c.Pairs && err == nil && i < len(program.Items); i++ {
		err = free.derivation(program.Items[i].Derivation)
	}
	return err
}

// A tracer is one run.
type tracer struct {
	design
	items    []typecheck.Item
	topLevel map[*typecheck.Assumption]*definition

	fuel, calls int64
	defined     int
}

// declare makes the definitions of the top level, still without their values.
func declare(items []typecheck.Item) map[*typecheck.Assumption]*definition {
	all, latest := map[*typecheck.Assumption]*definition{}, map[string]*definition{}
	for i, item := range items {
		if item.Defines == nil {
			continue
		}
		if shadowed := latest[item.Name]; shadowed != nil {
			shadowed.visibleUntil = i
		}
		latest[item.Name] = &definition{name: item.Name, typ: item.Type, visibleUntil: math.MaxInt, at: item.Span}
		all[item.Defines] = latest[item.Name]
	}
	return all
}

// define gives a definition the value v, which the source term of d has come to.
func (run *tracer) define(def *definition, d derivation, v *term) {
	run.defined++
	def.value, def.order, def.recursive = v, run.defined, v.from == d && hasResultType(d)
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
	rule, next, err := reduction{run, step}.contract(t)
	step.Rule, step.Composition = rule, step.composition(err)
	step.Err = step.explain(err)
	if rule == "Call" {
		if run.calls++; run.fuel > 0 && run.calls > run.fuel {
			step.Composition, step.left, step.result = nil, nil, nil
			step.Err = blame.OutOfFuel(t.form().Span(), run.fuel)
		} else if len(turns) > maxTraceDepth {
			step.Err = source.Errorf(source.Limit, t.form().Span(), "the term is now more than %d levels deep, too deep to trace", maxTraceDepth)
		}
	}
	if step.Err != nil {
		return nil
	}
	next = next.within(t.call)
	for depth, i := range slices.Backward(turns) {
		next = step.path[depth].withSub(i, next)
	}
	return next
}

func (s *Step) composition(err error) *Composition {
	left, composed := s.left.(chain)
	if !composed {
		return nil
	}
	result, _ := s.result.(chain)
	failure, _ := err.(conflict)
	return &Composition{left.Evidence, s.right.(chain).Evidence, result.Evidence, failure.Conflict}
}

// explain adds to an error the call and the item in which it arose.
func (s *Step) explain(err error) error {
	if err == nil {
		return nil
	}
	scene := blame.Scene{Items: s.run.items, Running: s.run.items[s.item]}
	for _, t := range s.path {
		if t.call != nil {
			scene.Call, scene.Returning = t.call.Term.Span(), true
		}
		scene.Returning = scene.Returning && t.from == nil // only casts are left of the call
	}
	if redex, applies := s.path[len(s.path)-1].form().(*syntax.App); applies { // the argument does not fit
		scene.Call = redex.At
	}
	switch err := err.(type) {
	case conflict:
		return scene.Cast(err.Conflict)
	case *source.Diagnostic:
		return scene.Locate(err)
	}
	return err
}
