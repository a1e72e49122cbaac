package reduce

import "slices"

// A term is code with an environment for its free variables.
type term struct {
	code *code
	env  *environment

	// parts has by slot those parts of a form that have been evaluated, and so replace the code's.
	parts []term

	// evidence is what a value has met. For any other term, it is a cast that waits.
	evidence evidence

	number  int64 // of a numeral
	isValue bool
	seen    uint32 // in the first of some parts: by which count of memory they all were
}

// kept returns a form whose parts no longer lie among the machine's operands.
func (t term) kept() term {
	t.parts = slices.Clone(t.parts)
	return t
}

// quote returns a term that waits to cast another, even if that is a value.
func quote(t term, e evidence) term {
	return term{code: &code{kind: quoteCode, quoted: &t}, evidence: e}
}

// part returns the subterm in a slot of a form. It may need to be resolved.
func (*machine) part(t *term, slot int) term {
	if t.parts != nil && t.parts[slot].code != nil {
		return t.parts[slot]
	}
	return term{code: t.code.parts[slot], env: t.env}
}

// resolve looks through what takes no step: a variable, and the casts that can wait as one.
func (m *machine) resolve(t *term) {
	waiting := t.evidence
	switch c := t.code; c.kind {
	case formCode:
		return
	case numeralCode:
		if t.number = c.tree.Number; waiting.IsUnknown() && c.form.Values != nil {
			t.env, t.evidence, t.isValue = nil, c.evidence, true
		}
		return
	case variableCode:
		bound := t.env.find(c.variable.key)
		if bound == nil {
			return
		}
		*t = *bound
	case quoteCode:
		if waiting.IsUnknown() {
			*t = *c.quoted
		}
		return
	case castCode:
		inner := term{code: c.parts[0], env: t.env}
		if m.resolve(&inner); inner.isValue {
			return
		}
		*t = m.wrap(inner, m.instantiate(c.evidence, t.env))
	}
	if !waiting.IsUnknown() {
		*t = m.wrap(*t, waiting)
	}
}

// peel takes the outermost cast off a term that has one.
func (m *machine) peel(t *term) (e evidence) {
	if e = t.evidence; !e.IsUnknown() {
		t.evidence = evidence{}
	} else {
		e, t.code = m.instantiate(t.code.evidence, t.env), t.code.parts[0]
	}
	m.resolve(t)
	return e
}

// isCast reports whether a resolved term waits to cast another.
func (t *term) isCast() bool {
	return !t.isValue && (!t.evidence.IsUnknown() || t.code.kind == castCode)
}

// uncast returns what is under any casts.
func (m *machine) uncast(t term) term {
	for m.resolve(&t); t.isCast() || t.code.kind == quoteCode; m.resolve(&t) {
		if t.isCast() {
			m.peel(&t)
		}
	}
	return t
}

// own returns the evidence of the type of a form.
func (m *machine) own(t *term) evidence { return m.instantiate(t.code.evidence, t.env) }

// wrap returns a term that waits for a cast. A cast of a cast is one cast, if the two can be composed.
func (m *machine) wrap(t term, e evidence) term {
	if e.IsUnknown() {
		return t
	}
	if !t.isValue && t.code.kind != numeralCode {
		if composed, conflict := m.Order.Compose(t.evidence, e); conflict == nil {
			t.evidence = composed
			return t
		}
	}
	m.allocated += codeBytes
	return quote(t, e)
}

// castLater makes a resolved term wait for a cast, unless that could add nothing to what it is cast by anyway.
func (m *machine) castLater(t *term, e evidence) {
	ahead := t.evidence
	if ahead.IsUnknown() && !t.isValue {
		ahead = m.own(t)
	}
	if ahead.PlainlyAbsorbs(e) {
		return
	}
	composed, conflict := m.Order.Compose(ahead, e)
	switch {
	case conflict == nil && composed == ahead:
	case conflict == nil && t.code.kind == castCode && t.evidence.IsUnknown():
		m.peel(t)
		*t = m.wrap(*t, composed)
	default:
		*t = m.wrap(*t, e)
	}
}

// castNow casts a value. If that fails, the run is over.
func (m *machine) castNow(v *term, e evidence) {
	if v.evidence.PlainlyAbsorbs(e) && !m.isCasting || m.err != nil {
		return
	}
	composed, conflict := m.Order.Compose(v.evidence, e)
	if conflict != nil || composed != v.evidence || m.isCasting {
		m.note(v.evidence, e, composed, conflict != nil)
	}
	if conflict != nil {
		m.err = m.castError(conflict)
	} else {
		v.evidence = composed
	}
}
