// Package plain is a second evaluator for gradual calculi, which the law casts-exact holds the
// real one to. It is slow and simple. It substitutes, makes every cast, merges none, and keeps for
// each value the whole chain of types that it has been cast to.
//
// It follows the same derived steps, so it checks the machine and the algebra of evidence. Whether
// those steps have the right casts is for laws that know nothing of them, such as upcast-final.
package plain

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
	"example.com/agt/source"
)

type (
	tree  = notation.Tree
	chain = []typing.Type
)

// Undecided ends a run that takes too long, or that needs more than this evaluator knows: a
// value under a binder, say, or a step for a term that is stuck.
const Undecided source.Kind = "undecided"

// A Result is how a run ended: with an Error, or else with a Value and its Evidence.
type Result struct {
	Error    source.Kind
	Value    *notation.Tree
	Evidence lifted.Evidence
}

type run struct {
	*typing.Solver
	fuel  int
	cells []*term
	err   source.Kind

	isOver   bool // whether it is casting its result whole
	standIns map[*notation.Form]lifted.Evidence
}

// Run runs a closed, well-typed term for at most so many steps.
func Run(d *rules.Definition, derivation *typing.Derivation, fuel int) Result {
	r := &run{Solver: typing.NewSolver(d), fuel: fuel, standIns: map[*notation.Form]lifted.Evidence{}}
	t := r.evaluate(r.elaborate(derivation, map[*typing.Assumption]*tree{}))
	if !t.isValue {
		r.fail(source.Raised)
	}
	r.isOver = true
	r.castWhole(t)
	if r.err != "" {
		return Result{Error: r.err}
	}
	evidence, _ := r.compose(t.chain)
	return Result{Value: t.erased(), Evidence: evidence}
}

func (r *run) castWhole(v *term) {
	r.fuel--
	if r.fuel < -1000 {
		r.fail(Undecided)
	}
	if r.err != "" || v.form == r.Grammar.Cell {
		return
	}
	if slices.ContainsFunc(v.chain, r.hasWays) {
		for _, way := range r.ways(v.chain) {
			if r.err == source.Cast { // of the way before
				r.err = ""
			}
			v = new(*v)
			v.chain = way
			r.castWhole(v)
			if r.err != source.Cast {
				return
			}
		}
		return
	}
	// A constant that ends a chain, such as Top, asks nothing of the parts.
	isConstant := func(t *tree) bool { return t.Is(notation.Declared) && len(t.Parts) == 0 && t.Form.Row == nil }
	for v = new(*v); len(v.chain) > 1 && isConstant(v.chain[len(v.chain)-1]); {
		v.chain = v.chain[:len(v.chain)-1]
	}
	for _, shape := range r.Of(v.form).Values {
		if shape.Whole == nil {
			continue
		}
		if m := r.try(shape.Whole, v); m != nil {
			for _, part := range m.owed {
				r.castWhole(part)
			}
			return
		}
	}
}

func (r *run) fail(kind source.Kind) {
	if r.err == "" {
		r.err = kind
	}
}

// evaluate returns a value or an exception, unless the run has failed.
func (r *run) evaluate(t *term) *term {
	switch {
	case t.isValue || r.err != "":
		return t
	case t.isCast():
		inner := r.evaluate(t.parts[0])
		if !inner.isValue {
			return inner
		}
		return r.cast(inner, t.chain)
	case t.variable != nil:
		r.fail(Undecided)
		return t
	}
	form := r.Of(t.form)
	for slot := r.hole(t); slot >= 0 && r.err == ""; slot = r.hole(t) {
		part := r.evaluate(t.parts[slot])
		t = t.withPart(slot, part)
		if !part.isValue {
			return r.stepOr(t, part)
		}
		if len(t.guards) == 1 {
			r.guard(t)
		}
	}
	r.guard(t)
	if v := r.settle(t); v != nil {
		return v
	}
	if r.fitted(t, form.Exceptions) != nil {
		return t
	}
	return r.stepOr(t, nil)
}

// stepOr takes a step and goes on. If there is none, the exception in the form's hole goes on its way.
func (r *run) stepOr(t, exception *term) *term {
	for _, step := range r.Of(t.form).Steps {
		m := r.try(step, t)
		if m == nil {
			continue
		}
		r.fuel--
		if r.fuel < 0 {
			r.fail(Undecided)
		}
		return r.evaluate(wrap(m.take(), t.chain))
	}
	if exception == nil {
		r.fail(Undecided)
		return t
	}
	return exception
}

// hole returns the slot that the first context which fits would evaluate, or -1.
func (r *run) hole(t *term) int {
	form := r.Of(t.form)
	isFinal := func(shape rules.Shape) bool {
		return r.hasValues(t, shape, -1) && (shape.Nested == nil || r.try(shape.Nested, t) != nil)
	}
	if slices.ContainsFunc(slices.Concat(form.Values, form.Exceptions), isFinal) {
		return -1
	}
	for _, context := range form.Contexts {
		for slot, part := range t.parts {
			declared, entry := t.form.DeclaredSlot(slot)
			if !t.form.InEntry(declared) {
				entry = -1
			}
			if declared == context.Hole && !part.isValue && r.hasValues(t, context, entry) {
				return slot
			}
		}
	}
	return -1
}

// hasValues reports whether a form has what a shape needs, in one entry of its row or with -1 in all.
func (r *run) hasValues(t *term, shape rules.Shape, entry int) bool {
	for slot, part := range t.parts {
		declared, at := t.form.DeclaredSlot(slot)
		if !shape.Needs(declared) || entry >= 0 && t.form.InEntry(declared) && at != entry {
			continue
		}
		kind := shape.Slots[declared]
		if !part.isValue || kind == notation.Numbers && part.form.Role != notation.Numeral || kind == notation.Locations && part.form.Role != notation.Cell {
			return false
		}
		if class := shape.Classes[declared]; class != nil && !r.IsIn(class, part.erased()) {
			return false
		}
	}
	return true
}

// settle returns t as a value if, casts aside, it is one. It makes those casts.
func (r *run) settle(t *term) *term {
	switch {
	case t.isValue:
		return t
	case t.isCast():
		if v := r.settle(t.parts[0]); v != nil {
			return r.cast(v, t.chain)
		}
		return nil
	case t.variable != nil:
		return nil
	}
	return r.fitted(t, r.Of(t.form).Values)
}

// fitted returns t as a value of the first shape that it has, or nil.
func (r *run) fitted(t *term, shapes []rules.Shape) *term {
	settled := map[int]*term{} // or else each shape would go through the whole of a part again
	for _, shape := range shapes {
		v := new(*t)
		for slot, part := range t.parts {
			if declared, _ := t.form.DeclaredSlot(slot); !shape.Needs(declared) {
				continue
			}
			if len(t.names[slot]) > 0 {
				r.fail(Undecided)
			}
			if _, isKnown := settled[slot]; !isKnown {
				settled[slot] = r.settle(part)
			}
			if settled[slot] != nil {
				v = v.withPart(slot, settled[slot])
			}
		}
		if !r.hasValues(v, shape, -1) {
			continue
		}
		if shape.Nested == nil {
			v.isValue = true
			return v
		}
		if m := r.try(shape.Nested, v); m != nil {
			var own chain
			for _, c := range shape.Nested.Gradual.Own {
				if m.isFor(c) {
					own = slices.Concat(own, m.chainOf(c))
				}
			}
			v.chain, v.isValue = nil, true
			return r.cast(v, slices.Concat(own, t.chain))
		}
	}
	return nil
}

// guard sees that the operands could pass the tests of one rule.
func (r *run) guard(t *term) {
	passes := func(guard typing.Guard) bool {
		return !slices.ContainsFunc(guard.Tests, func(test typing.Test) bool {
			part := t.parts[test.Slot]
			_, isPlausible := r.compose(append(slices.Clip(part.chain), test.Type))
			return part.isValue && !isPlausible
		})
	}
	if len(t.guards) > 0 && !slices.ContainsFunc(t.guards, passes) {
		r.fail(source.Cast)
	}
}
