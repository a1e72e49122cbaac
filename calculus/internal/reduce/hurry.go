package reduce

// A run that nobody watches needs no frames, and is quicker without: hurry calls itself for each operand.
// Where that will not do, it halts. Each call then returns its term as it stands, and the machine
// goes on from there with frames. So it is at an exception, at a count of memory, and at some depth.

const mostNested = 2000 // which a browser's stack can bear

func (m *machine) halt() { m.mostNested = 0 }

// hurry returns the value of a resolved term, unless it halts or the run fails.
func (m *machine) hurry(t term, depth int) term {
	var waiting evidence
	for !t.isValue && m.err == nil && m.mostNested > 0 {
		switch c := t.code; {
		case t.isCast():
			inner, e := m.peel(t)
			merged, conflict := m.Composer.Compose(e, waiting)
			if conflict != nil {
				m.halt()
				break
			}
			t, waiting = m.resolve(inner), merged
		case c.kind == variableCode || depth >= mostNested:
			m.halt()
		case t.state == untouched && c.isPlain:
			t = m.hurryPlain(c, t.env, depth)
		case t.state == untouched && c.isInert:
			t = m.ready(t)
		case m.repeats(t):
			t = c.stepped.result
		case m.isOnlyCasts(c):
			t = m.enterForm(t)
		default:
			t = m.hurryForm(t, depth)
		}
	}
	if t.isValue {
		return m.castNow(t, waiting)
	}
	return m.wrap(t, waiting)
}

// hurryForm evaluates the operands of any form, and concludes it.
func (m *machine) hurryForm(t term, depth int) term {
	if t.code.holes != nil {
		t = t.kept()
	}
	for i, h := range t.code.holes {
		if !h.isPlain && !m.mayEnter(t, i) {
			continue
		}
		operand := m.resolve(t.part(h.slot))
		if !operand.isValue {
			operand = m.hurry(operand, depth+1)
		}
		t.parts[h.slot] = operand
		if !operand.isValue {
			return t
		}
	}
	if t.code.form.IsValueOnceEvaluated && t.code.holes != nil && t.code.guards == nil {
		return m.makeValue(t, &t.code.form.Values[0])
	}
	return m.finishOrHalt(t)
}

func (m *machine) finishOrHalt(t term) term {
	t, isDone := m.finish(t)
	if !isDone {
		m.halt()
	}
	return t
}

// hurryPlain does the same by the plans of a form, and goes on with any such form that comes of it.
func (m *machine) hurryPlain(c *code, env *environment, depth int) term {
	var redex redex
	for m.err == nil && depth < m.mostNested {
		redex[0] = closure(c, env)
		for i := range c.operands {
			o := &c.operands[i]
			operand := o.term
			switch {
			case o.kind == numeralCode:
			case o.isPlain:
				operand = m.hurryPlain(o.code, env, depth+1)
			case o.kind != variableCode:
				operand = m.lookThrough(o.code, env)
			default:
				if bound := env.find(o.key); bound != nil {
					operand = *bound
				}
			}
			redex[i+1] = operand
			if !operand.isValue && !m.hurryOperand(&redex[i+1], depth+1) {
				redex[i+1] = m.wrap(redex[i+1], o.cast)
				return redex.form(i + 1)
			}
			if !o.cast.IsUnknown() {
				redex[i+1] = m.castNow(redex[i+1], o.cast)
			}
		}
		p := m.planFor(&redex)
		if p == nil {
			return m.finishOrHalt(redex.form(len(c.operands)))
		}
		t := m.make(p.result, &redex)
		m.count(p.step, c)
		if t.state != untouched || !t.code.isPlain {
			return t
		}
		c, env = t.code, t.env
	}
	return closure(c, env)
}

func (m *machine) hurryOperand(t *term, depth int) (isValue bool) {
	if m.repeats(*t) {
		*t = t.code.stepped.result
	}
	if !t.isValue {
		*t = m.hurry(*t, depth)
	}
	return t.isValue
}

// form returns the form with so many of its operands in their slots.
func (r *redex) form(operands int) term {
	t := r[0].kept()
	for i, h := range t.code.holes[:operands] {
		t.parts[h.slot] = r[i+1]
	}
	return t
}
