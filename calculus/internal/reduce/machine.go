// Package reduce runs a user's calculus. It follows the steps that package rules has derived,
// casts and all, and decides nothing itself.
//
// The state of a run is a term in focus, and a stack of frames that wait for its value. A term is
// some code with an environment: a step does not substitute, but extends the environment. The
// code is the program with the casts that its typing rules ask for. Here is a run in stlc:
//
//	focus                                    frames
//	((\x:?. (x :: ⟨Int⟩) + 1) :: ⟨Int -> Int⟩) 2
//	(\x:?. (x :: ⟨Int⟩) + 1) :: ⟨Int -> Int⟩   □ 2            the context E e
//	\x:?. (x :: ⟨Int⟩) + 1                     □ :: ⟨Int -> Int⟩, □ 2
//	⟨Int -> Int⟩(\x:?. …) 2                                   the cast, and both operands are values
//	(x :: ⟨Int⟩) + 1   where x is 2                           the step Beta
//	2                                          □ :: ⟨Int⟩, □ + 1
//	3                                                         the cast, and the step Add
//
// Beta is ⟨ε1 -> ε2⟩(\x:T. e) v ~> e[v :: ε1 :: T/x] :: ε2. Its left side is matched (match.go),
// its casts are read off the evidence of the function (casts.go), and its right side is made
// (build.go). The result of any step is cast to the type of its redex.
//
// In a precise run all evidence is that of "?", so there are no casts at all.
package reduce

import (
	"context"
	"errors"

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

// A machine keeps its frames on a stack of its own, and not on Go's. After a step it goes on
// from where it is, so a step costs no more than its redex.
type machine struct {
	Config
	*typing.Solver
	ctx context.Context

	focus  term
	frames []frame
	err    error // why the run has ended

	// operands has the parts of each form among the frames, one form after the other.
	operands []term

	match match // for the step at hand

	steps, cellCount int64
	binderCount      int
	budget
	observation
}

// A frame is a form that waits for the value of one part, or a cast if it has no code.
type frame struct {
	code     *code
	env      *environment
	evidence evidence
	hole     int // among the holes of the code
}

// Run runs a closed, well-typed term to a value. The error is a *[source.Diagnostic],
// that of the context, or [ErrStopped].
func (c Config) Run(ctx context.Context, d *rules.Definition, derivation *typing.Derivation) (Value, error) {
	m := &machine{Config: c, Solver: typing.NewSolver(d), ctx: ctx, budget: newBudget(c.Memory, derivation.Term.Span)}
	m.match.machine = m
	m.focus.code = m.elaborate(derivation, map[*typing.Assumption]*binder{})
	m.resolve(&m.focus)
	for m.err == nil && (!m.focus.isValue || len(m.frames) > 0) {
		switch t := &m.focus; {
		case t.isValue:
			m.resume()
		case !t.evidence.IsUnknown() || t.code.kind == castCode:
			m.enterCast()
		case t.code.kind == quoteCode:
			*t = *t.code.quoted
		case t.code.kind == variableCode:
			m.unwind(*t, false)
		default:
			m.enterForm()
		}
	}
	if m.err == nil && m.checkFuel(m.place) {
		m.observe("", m.snapshot(&m.focus))
		return Value{m.view(), new(m.focus)}, nil
	}
	return Value{}, m.err
}

// resume gives the value in focus to the frame that waits for it.
func (m *machine) resume() {
	f := m.pop()
	if f.code == nil {
		m.castFocus(f.evidence)
		return
	}
	t := term{code: f.code, env: f.env, parts: m.operands[len(m.operands)-len(f.code.parts):]}
	t.parts[f.code.holes[f.hole].slot] = m.focus
	if len(t.code.guards) != 1 || m.passesGuard(&t) { // with one rule, there is no reason to wait
		m.evaluate(&t, f.hole+1)
	}
}

func (m *machine) castFocus(e evidence) {
	if m.Observe == nil {
		m.castNow(&m.focus, e)
		return
	}
	before := m.snapshot(new(m.wrap(m.focus, e)))
	m.isCasting = true
	m.castNow(&m.focus, e)
	m.isCasting = false
	m.observe("Cast", before)
}

// enterCast goes under the outermost cast of the focus. If another is waiting, the two merge, so
// a loop in tail position needs no more room for passing through "?".
func (m *machine) enterCast() {
	e := m.peel(&m.focus)
	if !m.isWaiting(1) || m.focus.isValue {
		m.push(frame{evidence: e})
		return
	}
	outer := m.pop()
	merged, conflict := m.Order.Compose(e, outer.evidence)
	if conflict != nil {
		// No value can pass both, but the term may loop or fail first, so the error has to
		// wait. A cast further out will never be reached.
		if m.isWaiting(1) {
			m.pop()
		}
		m.push(outer)
		m.push(frame{evidence: e})
		return
	}
	if m.Observe != nil {
		m.note(e, outer.evidence, merged, false)
		m.observe("Merge", m.snapshot(new(quote(quote(m.focus, e), outer.evidence))))
	}
	m.focus = quote(m.focus, merged)
}

func (m *machine) isWaiting(depth int) bool {
	return len(m.frames) >= depth && m.frames[len(m.frames)-depth].code == nil
}

// enterForm makes room for the operands of the form in focus, and starts on its contexts.
func (m *machine) enterForm() {
	t := m.focus
	if form := t.code.form; form.Transparent && t.code.guards == nil && m.Observe == nil {
		// An ascription is only its casts. Unless someone watches, it takes its step at once
		// and leaves no frame, so a call under it is a tail call.
		m.count(form.Steps[0])
		m.focus = m.part(&t, form.Contexts[0].Hole)
		m.resolve(&m.focus)
		m.castLater(&m.focus, m.own(&t))
		return
	}
	evaluated, start := t.parts, len(m.operands)
	m.operands = append(m.operands, make([]term, len(t.code.parts))...)
	t.parts = m.operands[start:]
	copy(t.parts, evaluated)
	m.evaluate(&t, 0)
}

// evaluate goes into the next part of a form that a context asks for. If there is none, the form
// is a value, an exception or a redex.
func (m *machine) evaluate(t *term, next int) {
	for ; next < len(t.code.holes) && m.err == nil; next++ {
		h := &t.code.holes[next]
		part := &t.parts[h.slot]
		if part.isValue || !h.context.Unconditional && !m.fits(t, h.context, h.entry, 0) {
			continue
		}
		if t.code.form.EndsEarly && m.endsHere(t) {
			break
		}
		*part = m.part(t, h.slot)
		if m.resolve(part); !part.isValue {
			m.focus, *part = *part, term{}
			m.push(frame{code: t.code, env: t.env, hole: next})
			return
		}
	}
	m.operands = m.operands[:len(m.operands)-len(t.parts)]
	if m.err == nil && (t.code.guards == nil || m.passesGuard(t)) {
		m.conclude(t)
	}
}

// conclude is for a form that has nothing left to evaluate.
func (m *machine) conclude(t *term) {
	form, before := t.code.form, m.snapshot(t)
	if form.Values != nil {
		m.focus = *t
		if m.makeValue(&m.focus, 0) || m.err != nil {
			if m.err != nil || len(m.compositions) > 0 {
				m.observe("Cast", before)
			}
			return
		}
	}
	if form.Exceptions != nil && m.fitsOne(t, form.Exceptions, 0) != nil {
		m.unwind(t.kept(), true)
	} else if !m.step(t, before) {
		m.unwind(t.kept(), false)
	}
}

// unwind is for a term that is no value and has no step: a form around it may still have one. An
// exception leaves the contexts and casts on its way there. Any other such term stays inside them.
func (m *machine) unwind(t term, isException bool) {
	before, around := m.snapshot(&t), t
	for m.err == nil && len(m.frames) > 0 {
		f := m.pop()
		form := m.plug(f, around, m.operands)
		if around = form; f.code == nil {
			continue
		}
		m.operands = m.operands[:len(m.operands)-len(f.code.parts)]
		if isException {
			form = form.kept()
			form.parts[f.code.holes[f.hole].slot] = t
		}
		if len(f.code.form.Steps) > 0 && m.step(&form, m.snapshot(&around)) {
			return
		}
	}
	if m.err == nil && isException {
		m.err = source.Errorf(source.Raised, t.code.tree.Span, "nothing handles the exception %s", m.quote(t))
	} else if m.err == nil {
		m.err = m.stuckError(t)
	}
	m.observe("", before)
}

// plug puts a term in the hole of a frame, whose operands are the last of the given ones.
func (m *machine) plug(f frame, t term, operands []term) term {
	if f.code == nil {
		return quote(t, f.evidence)
	}
	form := term{code: f.code, env: f.env, parts: operands[len(operands)-len(f.code.parts):]}.kept()
	form.parts[f.code.holes[f.hole].slot] = t
	return form
}

func (m *machine) push(f frame) {
	m.frames = append(m.frames, f)
	m.allocated += frameBytes
}

func (m *machine) pop() frame {
	f := m.frames[len(m.frames)-1]
	m.frames[len(m.frames)-1] = frame{}
	m.frames = m.frames[:len(m.frames)-1]
	return f
}
