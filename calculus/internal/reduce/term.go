package reduce

// A term is code with an environment for its free variables, and with what a run has made of it.
// It is four words, so that passing one around costs next to nothing.
type term struct {
	code *code
	env  *environment
	*state
	number int64 // of a numeral
}

// A state is never changed once a term has it, except that of the form being evaluated.
type state struct {
	isValue bool
	seen    uint32 // by which count of memory

	// evidence is what a value has met. For any other term, it is a cast that waits.
	evidence evidence

	// parts has by slot those parts of a form that have been evaluated, and so replace the code's.
	parts []term
}

// untouched is the state of code that has not been run.
var untouched = &state{}

func closure(c *code, env *environment) term { return term{code: c, env: env, state: untouched} }

// kept returns a form whose parts no longer lie among the machine's operands.
func (t term) kept() term {
	if len(t.code.parts) == 0 {
		t.state = new(*t.state)
		return t
	}
	kept := newState(len(t.code.parts))
	copy(kept.parts, t.parts)
	kept.isValue, kept.evidence = t.isValue, t.evidence
	t.state = kept
	return t
}

// newState makes a state and the room for its parts at once, if they are few.
func newState(parts int) *state {
	switch {
	case parts <= 2:
		both := new(struct {
			state
			room [2]term
		})
		both.parts = both.room[:parts]
		return &both.state
	case parts <= 4:
		both := new(struct {
			state
			room [4]term
		})
		both.parts = both.room[:parts]
		return &both.state
	}
	return &state{parts: make([]term, parts)}
}

func (t term) withEvidence(e evidence) term {
	if t.evidence != e {
		t.state = new(*t.state)
		t.evidence = e
	}
	return t
}

// quote returns a term that waits to cast another, even if that is a value.
func quote(t term, e evidence) term {
	return closure(&code{kind: quoteCode, quoted: t}, nil).withEvidence(e)
}

// part returns the subterm in a slot of a form. It may need to be resolved.
func (t term) part(slot int) term {
	if slot < len(t.parts) && t.parts[slot].code != nil {
		return t.parts[slot]
	}
	return closure(t.code.parts[slot], t.env)
}

// resolve looks through what takes no step: a variable, and the casts that can wait as one.
func (m *machine) resolve(t term) term {
	if t.code.kind == formCode || t.state != untouched {
		return t
	}
	return m.lookThrough(t.code, t.env)
}

func (m *machine) lookThrough(c *code, env *environment) term {
	t := closure(c, env)
	switch c.kind {
	case numeralCode:
		return numeral(c, c.tree.Number)
	case variableCode:
		if bound := env.find(c.variable.key); bound != nil {
			return *bound
		}
	case quoteCode:
		return c.quoted
	case castCode:
		if inner := m.resolve(closure(c.parts[0], t.env)); !inner.isValue {
			return m.wrap(inner, m.own(t))
		}
	}
	return t
}

// isCast reports whether a resolved term waits to cast another.
func (t term) isCast() bool {
	return !t.isValue && (!t.evidence.IsUnknown() || t.code.kind == castCode)
}

// peel takes the outermost cast off a term that has one. What is left may need to be resolved.
func (m *machine) peel(t term) (term, evidence) {
	switch e := t.evidence; {
	case e.IsUnknown():
		return closure(t.code.parts[0], t.env), m.own(t)
	case t.parts == nil && !t.code.isNumeral:
		return closure(t.code, t.env), e
	default:
		return t.withEvidence(evidence{}), e
	}
}

// uncast returns what is under any casts.
func (m *machine) uncast(t term) term {
	for t = m.resolve(t); t.isCast(); t = m.resolve(t) {
		t, _ = m.peel(t)
	}
	return t
}

// own returns the evidence of the type of a form, or that of a cast.
func (m *machine) own(t term) evidence { return m.instantiate(t.code.evidence, t.env) }

// wrap returns a term that waits for a cast. A cast of a cast is one cast, if the two can be composed.
func (m *machine) wrap(t term, e evidence) term {
	if e.IsUnknown() {
		return t
	}
	m.allocated += stateBytes
	if !t.isValue {
		if composed, conflict := m.Composer.Compose(t.evidence, e); conflict == nil {
			return t.withEvidence(composed)
		}
	}
	m.allocated += codeBytes
	return quote(t, e)
}

// castLater makes a resolved term wait for a cast, unless that could add nothing to what it is cast by anyway.
func (m *machine) castLater(t term, e evidence) term {
	ahead := t.evidence
	if ahead.IsUnknown() && !t.isValue {
		ahead = m.own(t)
	}
	if ahead.PlainlyAbsorbs(e) {
		return t
	}
	switch composed, conflict := m.Composer.Compose(ahead, e); {
	case conflict == nil && composed == ahead:
		return t
	case conflict == nil && t.code.kind == castCode && t.evidence.IsUnknown():
		inner, _ := m.peel(t)
		return m.wrap(m.resolve(inner), composed)
	}
	return m.wrap(t, e)
}

// castNow casts a value. If that fails, the run is over.
func (m *machine) castNow(v term, e evidence) term {
	if v.evidence.PlainlyAbsorbs(e) {
		return v
	}
	return m.compose(v, e, false)
}

// compose casts a value. An observer hears of that if the evidence changes, or if it is the whole step.
func (m *machine) compose(v term, e evidence, isTheStep bool) term {
	if m.err != nil {
		return v
	}
	composed, conflict := m.Composer.Compose(v.evidence, e)
	if conflict != nil || composed != v.evidence || isTheStep {
		m.note(v.evidence, e, composed, conflict != nil)
	}
	if conflict != nil {
		m.err = m.castError(conflict)
		return v
	}
	if v.parts != nil {
		m.allocated += stateBytes
		return v.withEvidence(composed)
	}
	if c := v.code; c.recast == nil || c.recast.evidence != composed {
		c.recast = &state{isValue: true, evidence: composed}
	}
	v.state = v.code.recast
	return v
}

// numeral returns the term for a number, which has the given code.
func numeral(c *code, n int64) term { return term{code: c, state: c.made, number: n} }
