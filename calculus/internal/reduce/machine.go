package reduce

import (
	"context"
	"errors"
	"slices"

	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
	"example.com/agt/source"
)

// A Config says how to run.
type Config struct {
	// Precise runs the static calculus as it is written, with no casts.
	Precise bool

	// Fuel, if positive, is the number of the user's steps that a run may take.
	Fuel int64

	// Memory, if positive, replaces [MaxMemory].
	Memory int64

	// Observe, if set, is shown each step, and may return false to end the run.
	Observe func(Step) bool

	// Tally, if set, is told the name of each of the user's steps. It costs less than Observe.
	Tally func(name string)
}

// ErrStopped ends a run whose observer has seen enough.
var ErrStopped = errors.New("the run was stopped")

// A machine keeps the context of the redex as a stack of frames, and not on Go's stack.
// After a step it goes on from where it is, so a step costs no more than its redex.
type machine struct {
	Config
	*typing.Solver
	ctx context.Context

	frames []frame
	err    error // why the run has ended

	scratch []piece // for the match at hand

	steps, cellCount int64
	binders          uint
	budget

	// These are kept only for an observer.
	cells        []*term
	compositions []Composition
	casting      bool // whether the step at hand is a cast
}

// A frame is a form or a cast that waits for the value of one part. It has its own copy of the
// term, with nothing in the hole, so it does not hold on to what the run has left behind.
type frame struct {
	*term
	hole int
}

// Run runs a closed, well-typed term to a value. The error is a *[source.Diagnostic],
// that of the context, or [ErrStopped].
func (c Config) Run(ctx context.Context, d *rules.Definition, derivation *typing.Derivation) (Value, error) {
	m := &machine{Config: c, Solver: typing.NewSolver(d), ctx: ctx, budget: newBudget(c.Memory, derivation.Term.Span)}
	t := m.elaborate(derivation, map[*typing.Assumption]*binder{})
	for m.err == nil && (!t.isValue || len(m.frames) > 0) {
		switch {
		case t.isValue:
			t = m.resume(t)
		case t.isCast():
			t = m.enterCast(t)
		default:
			t = m.evaluate(t)
		}
	}
	if m.err != nil {
		return Value{}, m.err
	}
	m.observe("", t, m.snapshot(t))
	return Value{m.view(), t}, nil
}

// resume gives a value to the frame that waits for it.
func (m *machine) resume(v *term) *term {
	f := m.pop()
	t := f.term
	if t.parts[f.hole] = v; !t.isCast() {
		if len(t.guards) == 1 && !m.passesGuard(t) { // with one rule, there is no reason to wait
			return nil
		}
		return t
	}
	before := m.snapshot(t)
	m.casting = true
	v = m.castNow(v, t.evidence)
	m.casting = false
	m.observe("Cast", t, before)
	return v
}

// enterCast goes under a cast. If another is waiting, the two merge, so a loop in tail
// position needs no more room for passing through "?".
func (m *machine) enterCast(t *term) *term {
	waiting := func(depth int) bool { return len(m.frames) >= depth && m.frames[len(m.frames)-depth].isCast() }
	if !waiting(1) || t.parts[0].isValue {
		m.push(t, 0)
		return t.parts[0]
	}
	outer := m.pop()
	merged, conflict := m.Order.Compose(t.evidence, outer.evidence)
	if conflict != nil {
		// No value can pass both, but the term may loop or fail first, so the error has to
		// wait. A cast further out will never be reached.
		if waiting(1) {
			m.pop()
		}
		m.frames = append(m.frames, outer)
		m.push(t, 0)
		return t.parts[0]
	}
	if m.Observe != nil {
		both := m.withPart(outer.term, 0, t)
		m.note(t.evidence, outer.evidence, merged, false)
		m.observe("Merge", both, m.snapshot(both))
	}
	return m.newTerm(nil, merged, t.parts[0])
}

// evaluate finds that a form is a value, or goes into one of its parts, or steps it.
func (m *machine) evaluate(t *term) *term {
	if t.variable != nil {
		return m.stuck(t)
	}
	if !slices.ContainsFunc(m.Of(t.tree.Form).Values, func(shape rules.Shape) bool { return hasShape(t, shape) }) {
		inner, hole := m.hole(t)
		if t = inner; hole >= 0 {
			return m.enter(t, hole)
		}
	}
	before := m.snapshot(t)
	if !m.passesGuard(t) {
		return nil
	}
	if v := m.settle(t, 0); v != nil {
		if m.err != nil || len(m.compositions) > 0 {
			m.observe("Cast", t, before)
		}
		return v
	}
	if next, stepped := m.step(t, before); stepped {
		return next
	}
	return m.stuck(t)
}

// enter goes into a part of a form. An ascription is only its casts, so unless someone counts
// or watches the steps it leaves no frame, and a call under it is a tail call.
func (m *machine) enter(t *term, hole int) *term {
	if m.Of(t.tree.Form).Transparent && t.guards == nil && m.Fuel == 0 && m.Observe == nil {
		return m.cast(t.parts[hole], t.own)
	}
	m.push(t, hole)
	return t.parts[hole]
}

func (m *machine) passesGuard(t *term) bool {
	if m.guard(t); m.err != nil {
		m.observe("Cast", t, m.snapshot(t))
	}
	return m.err == nil
}

func (m *machine) step(redex *term, before snapshot) (next *term, stepped bool) {
	name, next := m.contract(redex)
	if name == "" {
		return nil, false
	}
	if m.steps++; m.Fuel > 0 && m.steps > m.Fuel {
		m.compositions = nil
		m.err = source.Errorf(source.Limit, redex.tree.Span, "out of fuel: the program needs more steps than the %d allowed", m.Fuel)
	}
	if m.Tally != nil {
		m.Tally(name)
	}
	if m.err == nil {
		m.audit(next)
	}
	m.observe(name, redex, before)
	return next, true
}

// stuck is for a term that is no value and has no step. A form around it may still have
// one, as try (raise v) with e has.
func (m *machine) stuck(t *term) *term {
	before, around := m.snapshot(t), t
	for m.err == nil && len(m.frames) > 0 {
		f := m.pop()
		if around = m.withPart(f.term, f.hole, around); around.isCast() {
			continue
		}
		if len(m.Of(around.tree.Form).Steps) > 0 {
			if next, stepped := m.step(around, m.snapshot(around)); stepped {
				return next
			}
		}
	}
	if m.err == nil {
		m.err = m.stuckError(t)
	}
	m.observe("", t, before)
	return nil
}

func (m *machine) push(t *term, hole int) {
	m.frames = append(m.frames, frame{m.withPart(t, hole, nil), hole})
}

func (m *machine) pop() frame {
	f := m.frames[len(m.frames)-1]
	m.frames[len(m.frames)-1] = frame{}
	m.frames = m.frames[:len(m.frames)-1]
	return f
}
