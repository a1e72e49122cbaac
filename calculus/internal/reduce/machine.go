// Package reduce runs a user's calculus. It follows the steps that packages derive and argue have made,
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
// Beta is ⟨ε⟩(\x:T. e) v ~> e[v :: ⟨ε.1⟩ :: ⟨T⟩/x] :: ⟨ε.2⟩. Its left side is matched
// (match.go), its casts are read off the evidence of the function (casts.go), and so its right side
// becomes a recipe (build.go), which is then made (recipe.go). The result of any step is cast to the
// type of its redex. A form that steps again and again keeps what it has worked out (plan.go).
//
// In a precise run all evidence is that of "?", so there are no casts at all.
package reduce

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"example.com/agt/calculus/internal/compile"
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

	// Parts, if positive, is how many parts of the result will be looked at, and so need to be cast.
	Parts int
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
	Calculus *compile.Calculus
	ctx      context.Context

	frames []frame
	err    error // why the run has ended

	// operands has the parts of each form among the frames, one form after the other. The
	// state of the form that is being evaluated is atHand, whose parts are the last of them.
	operands []term
	atHand   state

	match  *match   // for the step at hand
	spare  []*match // for [machine.aside], which has so many asides under way
	asides int

	typeEnvironments recent[typeBinding, *typeEnvironment]

	defined map[*typing.Assumption]term // the values of a [Store]

	mostNested int // for hurry, or 0 once that has halted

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
func (c Config) Run(ctx context.Context, d *compile.Calculus, derivation *typing.Derivation) (Value, error) {
	return new(Store).Run(ctx, c, d, derivation, nil)
}

func (c Config) newMachine(ctx context.Context, d *compile.Calculus, place source.Span) *machine {
	m := &machine{Config: c, Solver: typing.NewSolver(d.Definition), Calculus: d, ctx: ctx, budget: newBudget(c.Memory, place)}
	m.match = m.newMatch()
	return m
}

func (m *machine) run(t term) (Value, error) {
	m.scheduleAudit()
	t = m.resolve(t)
	for m.err == nil && (!t.isValue || len(m.frames) > 0) {
		switch {
		case m.isCountDue:
			m.countMemory(t)
		case t.isValue:
			t = m.resume(t)
		case t.isCast():
			t = m.enterCast(t)
		case t.code.kind == variableCode:
			t = m.unwind(t, false)
		case t.state == untouched && m.Observe == nil:
			m.mostNested = mostNested
			if next := m.hurry(t, 0); next != t {
				t = next
				continue
			}
			fallthrough
		default:
			t = m.enterForm(t)
		}
	}
	if why := m.Resume(); why != "" { // some cast has been left out
		m.err = source.Errorf(source.Limit, m.place, "%s", why)
	}
	if m.err != nil || !m.checkFuel(m.place) {
		return Value{}, m.err
	}
	if !m.Precise {
		m.castWhole(t, cmp.Or(m.Parts, source.MaxNodes))
	}
	if m.err != nil {
		m.observe("Cast", m.snapshot(t))
		return Value{}, m.err
	}
	m.observe("", m.snapshot(t))
	return Value{m.view(), t}, nil
}

// resume gives a value to the frame that waits for it. Like its kin below, it returns the next
// term to focus on, resolved.
func (m *machine) resume(v term) term {
	f := m.pop()
	if f.code != nil {
		parts := m.operands[len(m.operands)-len(f.code.parts):]
		parts[f.code.holes[f.hole].slot] = v
		return m.evaluate(f.code, f.env, parts, f.hole+1)
	}
	if m.Observe == nil {
		return m.castNow(v, f.evidence)
	}
	before := m.snapshot(quote(v, f.evidence))
	v = m.compose(v, f.evidence, true)
	m.observe("Cast", before)
	return v
}

// enterCast goes under the outermost cast of a term. If another is waiting, the two merge, so
// a loop in tail position needs no more room for passing through "?".
func (m *machine) enterCast(t term) term {
	t, e := m.peel(t)
	t = m.resolve(t)
	if e.IsUnknown() { // a type variable has become "?"
		return t
	}
	if !m.isWaiting(1) || t.isValue {
		m.push(frame{evidence: e})
		return t
	}
	outer := m.pop()
	merged, conflict := m.Composer.Compose(e, outer.evidence)
	if conflict != nil {
		// No value can pass both, but the term may loop or fail first, so the error has to
		// wait. A cast further out will never be reached.
		if m.isWaiting(1) {
			m.pop()
		}
		m.push(outer)
		m.push(frame{evidence: e})
		return t
	}
	if m.Observe != nil {
		m.note(e, outer.evidence, merged, false)
		m.observe("Merge", m.snapshot(quote(quote(t, e), outer.evidence)))
	}
	return quote(t, merged)
}

func (m *machine) isWaiting(depth int) bool {
	return len(m.frames) >= depth && m.frames[len(m.frames)-depth].code == nil
}

// enterForm makes room for the operands of a form, and starts on its contexts.
func (m *machine) enterForm(t term) term {
	c := t.code
	switch {
	case c.holes == nil:
		if m.repeats(t) {
			return c.stepped.result
		}
		return m.conclude(t)
	case m.isOnlyCasts(c):
		m.count(c.form.Steps[0], c)
		return m.castLater(m.resolve(t.part(c.holes[0].slot)), m.own(t))
	}
	start := len(m.operands)
	m.operands = slices.Grow(m.operands, len(c.parts))[:start+len(c.parts)]
	parts := m.operands[start:]
	for slot := range parts {
		parts[slot].code = nil
	}
	if t.parts != nil {
		copy(parts, t.parts)
	}
	return m.evaluate(c, t.env, parts, 0)
}

// isOnlyCasts reports whether a form is an ascription that nobody watches. That takes its step at
// once and leaves no frame, so a call under it is a tail call.
func (m *machine) isOnlyCasts(c *code) bool {
	return c.form.Transparent && c.guards == nil && m.Observe == nil
}

// evaluate goes into the next part of a form that a context asks for, from the given hole on.
func (m *machine) evaluate(c *code, env *environment, parts []term, next int) term {
	m.atHand.parts = parts
	t := term{code: c, env: env, state: &m.atHand}
	for ; next < len(c.holes); next++ {
		h := &c.holes[next]
		if !h.isPlain && !m.mayEnter(t, next) {
			continue
		}
		part := parts[h.slot]
		if part.code == nil {
			part = m.operand(c.parts[h.slot], env)
		}
		if !part.isValue || m.err != nil {
			m.push(frame{code: c, env: env, hole: next})
			return part
		}
		parts[h.slot] = part
	}
	m.operands = m.operands[:len(m.operands)-len(parts)]
	return m.conclude(t)
}

// operand resolves some code, and goes on to its value if that is known without a look at its parts.
func (m *machine) operand(c *code, env *environment) term {
	t := m.ready(m.lookThrough(c, env))
	if m.repeats(t) {
		return t.code.stepped.result
	}
	return t
}

// mayEnter reports whether a context still applies. The form may be a value by now, and if it has
// one rule, there is no reason to wait with its tests.
func (m *machine) mayEnter(t term, next int) bool {
	h := &t.code.holes[next]
	return m.err == nil && (next == 0 || len(t.code.guards) != 1 || m.passesGuard(t)) &&
		m.fits(t, h.context, h.entry, 0) && !(t.code.form.EndsEarly && m.endsHere(t))
}

// conclude is for a form that has nothing left to evaluate: a value, an exception or a redex.
func (m *machine) conclude(t term) term {
	if next, isDone := m.finish(t); isDone {
		return next
	}
	t = t.kept()
	return m.unwind(t, m.fitsOne(t, t.code.form.Exceptions, 0) != nil)
}

// finish is all of conclude that needs no frames. It is not done if the form is an exception, or is stuck.
func (m *machine) finish(t term) (_ term, isDone bool) {
	form, before := t.code.form, m.snapshot(t)
	if m.err != nil || t.code.guards != nil && !m.passesGuard(t) {
		m.observe("Cast", before)
		return t, true
	}
	if form.Values != nil {
		if v, isValue := m.asValue(t, 0); isValue || m.err != nil {
			if m.err != nil || len(m.compositions) > 0 {
				m.observe("Cast", before)
			}
			return v, true
		}
	}
	if form.Exceptions != nil && m.fitsOne(t.kept(), form.Exceptions, 0) != nil {
		return t, false
	}
	return m.step(t, before)
}

// unwind is for a term that is no value and has no step: a form around it may still have one. An
// exception leaves the contexts and casts on its way there. Any other such term stays inside them.
func (m *machine) unwind(t term, isException bool) term {
	before, around := m.snapshot(t), t
	for m.err == nil && len(m.frames) > 0 {
		f := m.pop()
		around = plug(f, around, m.operands)
		if f.code == nil {
			continue
		}
		redex := around
		if isException {
			redex = plug(f, t, m.operands)
		}
		if isException && f.code.form.KeepsExceptions {
			redex = plug(f, m.retyped(t, around.part(f.code.holes[f.hole].slot)), m.operands)
		}
		m.operands = m.operands[:len(m.operands)-len(f.code.parts)]
		if f.code.form.Steps == nil {
			continue
		}
		if next, stepped := m.step(redex, m.snapshot(around)); stepped {
			return next
		}
	}
	if m.err == nil && isException {
		m.err = source.Errorf(source.Raised, t.code.tree.Span, "nothing handles the exception %s", m.quote(t))
	} else if m.err == nil {
		m.err = m.stuckError(t)
	}
	m.observe("", before)
	return t
}

// plug puts a term in the hole of a frame, whose operands are the last of the given ones.
func plug(f frame, t term, operands []term) term {
	if f.code == nil {
		return quote(t, f.evidence)
	}
	parts := slices.Clone(operands[len(operands)-len(f.code.parts):])
	parts[f.code.holes[f.hole].slot] = t
	return term{code: f.code, env: f.env, state: &state{parts: parts}}
}

func (m *machine) push(f frame) {
	m.frames = append(m.frames, f)
	m.allocated += frameBytes
}

func (m *machine) pop() frame {
	f := m.frames[len(m.frames)-1]
	m.frames = m.frames[:len(m.frames)-1]
	return f
}
