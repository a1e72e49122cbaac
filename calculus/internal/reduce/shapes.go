package reduce

import (
	"example.com/agt/calculus/internal/compile"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// settle returns t as a value if, casts aside, it is one as it stands. It makes those casts now,
// since no context may ever come to them.
func (m *machine) settle(t term, depth int) (_ term, isValue bool) {
	switch v := m.resolve(t); {
	case v.isValue:
		return v, true
	case v == v.code.noValue, m.givesUp(depth):
	case v.isCast():
		inner, e := m.peel(v)
		v, isValue = m.settle(inner, depth+1)
		if isValue {
			return m.castNow(v, e), true
		}
	case v.code.kind != variableCode && v.code.form.Values != nil:
		v, isValue = m.asValue(v, depth)
		if isValue {
			return v, true
		}
		v.code.noValue = v
	}
	return t, false
}

// ready returns a form as a value, if it is one with nothing to evaluate or to check, such as a lambda.
func (m *machine) ready(t term) term {
	c := t.code
	if !c.isInert || t.state != untouched {
		return t
	}
	if own := m.own(t); c.made == nil || c.made.evidence != own {
		c.made = &state{isValue: true, evidence: own}
	}
	return term{code: c, env: m.trimmed(t.env, c), state: c.made}
}

// asValue returns a form as a value, if it has the shape of one.
func (m *machine) asValue(t term, depth int) (_ term, isValue bool) {
	c := t.code
	if v := m.ready(t); v.isValue {
		return v, true
	}
	v, shape := t.kept(), &c.form.Values[0]
	if t.state != &m.atHand || !c.form.IsValueOnceEvaluated {
		shape = m.fitsOne(v, c.form.Values, depth)
	}
	if shape == nil {
		return t, false
	}
	return m.makeValue(v, shape), true
}

// makeValue takes a form that has the given shape, and a state of its own.
func (m *machine) makeValue(v term, shape *compile.Shape) term {
	c, env := v.code, v.env
	v.isValue, v.evidence = true, m.own(v)
	m.allocated += stateBytes + len(v.parts)*termBytes
	if shape.Nested != nil && shape.Nested.Gradual.Own != nil {
		m.aside(shape.Nested, v, func(x *match) { v = x.withOwnEvidence(v) })
	}
	isLazy := c.usesTypeNames
	for slot, part := range c.parts {
		isLazy = isLazy || part != nil && v.parts[slot].code == nil
	}
	v.env = nil
	if isLazy {
		v.env = m.trimmed(env, c)
	}
	return v
}

// withOwnEvidence starts a value such as "plus v" from what its operands say of its type.
func (x *match) withOwnEvidence(v term) term {
	own := v.evidence
	v.evidence = evidence{}
	for _, c := range x.step.Gradual.Own {
		if x.isFor(c) {
			v.evidence = x.composeOrFail(v.evidence, x.evidence(c))
		}
	}
	return x.castNow(v, own)
}

// endsHere reports whether a form is a value or an exception, by the parts that it has evaluated.
func (m *machine) endsHere(t term) bool {
	form := t.code.form
	for _, shapes := range [][]compile.Shape{form.Values, form.Exceptions} {
		for i, shape := range shapes {
			ready := true
			for slot, part := range t.code.parts {
				declared, _ := t.code.tree.Form.DeclaredSlot(slot)
				ready = ready && (part == nil || t.part(slot).isValue || !shape.Needs(declared) || !form.Evaluates(declared))
			}
			if ready && m.fitsOne(t, shapes[i:i+1], 0) != nil {
				return true
			}
		}
	}
	return false
}

func (m *machine) fitsOne(t term, shapes []compile.Shape, depth int) *compile.Shape {
	for i := range shapes {
		shape := &shapes[i]
		if m.fits(t, &shape.Shape, -1, depth) && (shape.Nested == nil || m.aside(shape.Nested, t, nil)) {
			return shape
		}
	}
	return nil
}

// fits reports whether the parts of a form are what a shape asks for, and keeps the values that
// it finds. Of a row it looks at the given entry, or with -1 at all.
func (m *machine) fits(t term, shape *rules.Shape, entry, depth int) bool {
	f := t.code.tree.Form
	for declared, kind := range shape.Slots {
		first, last := max(entry, 0), max(entry, 0)
		if entry < 0 && f.InEntry(declared) {
			last = f.Entries - 1
		}
		for i := first; i <= last && shape.Needs(declared); i++ {
			if slot := f.Slot(declared, i); !m.holds(t, slot, kind, depth) || !m.isIn(shape.Classes[declared], t.part(slot)) {
				return false
			}
		}
	}
	return true
}

func (m *machine) holds(t term, slot int, kind notation.Kind, depth int) bool {
	if kind == notation.Exceptions {
		return m.isException(t.part(slot), depth+1)
	}
	part, isValue := m.settle(t.part(slot), depth+1)
	if isValue && len(t.code.binders[slot]) == 0 { // under a binder, it has yet to be substituted in
		t.parts[slot] = part
	}
	return isValue && (kind == notation.Values || kind == notation.Numbers && part.code.isNumeral || kind == notation.Locations && part.code.cell != nil)
}

// isIn reports whether a term is in a class, which may be nil. Mostly the form of a value settles that.
func (m *machine) isIn(class *notation.TermClass, t term) bool {
	return class == nil || isWhollyIn(class, t) || m.IsIn(class, m.erase(t))
}

func isWhollyIn(class *notation.TermClass, t term) bool {
	return t.isValue && class.Whole[t.code.tree.Form.Head()]
}

func (m *machine) isException(t term, depth int) bool {
	t = m.uncast(t)
	if t.isValue || t.code.kind != formCode || t == t.code.noException || m.givesUp(depth) {
		return false
	}
	if m.fitsOne(t.kept(), t.code.form.Exceptions, depth) == nil {
		t.code.noException = t
		return false
	}
	return true
}
