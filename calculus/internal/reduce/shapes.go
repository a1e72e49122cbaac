package reduce

import (
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// settle returns t as a value if, casts aside, it is one as it stands. It makes those casts now,
// since no context may ever come to them.
func (m *machine) settle(t term, depth int) (_ term, isValue bool) {
	switch v := m.resolve(t); {
	case v.isValue:
		return v, true
	case m.tooDeep(depth):
	case v.isCast():
		inner, e := m.peel(v)
		if v, isValue = m.settle(inner, depth+1); isValue {
			return m.castNow(v, e), true
		}
	case v.code.kind != variableCode && v.code.form.Values != nil:
		if v, isValue = m.asValue(v, depth); isValue {
			return v, true
		}
	}
	return t, false
}

// asValue returns a form as a value, if it has the shape of one.
func (m *machine) asValue(t term, depth int) (_ term, isValue bool) {
	c := t.code
	if c.made != nil {
		return term{c, m.trimmed(t.env, c), c.made}, true
	}
	v := t.kept()
	shape := m.fitsOne(v, c.form.Values, depth)
	if shape == nil {
		return t, false
	}
	v.isValue, v.evidence = true, m.own(t)
	if m.allocated += stateBytes + len(v.parts)*termBytes; shape.Nested != nil {
		v = m.castNested(v, shape.Nested)
	}
	isLazy, isEager := c.usesTypeNames, false
	for slot, part := range c.parts {
		isEager, isLazy = isEager || v.parts[slot].code != nil, isLazy || part != nil && v.parts[slot].code == nil
	}
	if v.env = nil; isLazy {
		v.env = m.trimmed(t.env, c)
	}
	if !isEager && !c.evidence.HasVariables() && shape.AsksNothing() {
		v.parts, c.made = nil, v.state
	}
	return v, true
}

// castNested makes the casts of a value such as "plus v", whose operand acts as a function.
func (m *machine) castNested(v term, alternative *rules.Step) term {
	x, own := match{machine: m}, v.evidence
	x.applies(alternative, v)
	for _, p := range alternative.Gradual.Left.Parts {
		if r := &x.registers[p.Register]; p.Casts != nil && len(v.code.binders[r.slot]) == 0 {
			v.parts[r.slot] = r.term
		}
	}
	v.evidence = evidence{}
	for i := range alternative.Gradual.Result {
		v.evidence, _ = m.Composer.Compose(v.evidence, x.evidence(&alternative.Gradual.Result[i]))
	}
	if v.evidence.IsUnknown() {
		v.evidence = own
	}
	return m.castNow(v, own)
}

// endsHere reports whether a form is a value or an exception, by the parts that it has evaluated.
func (m *machine) endsHere(t term) bool {
	form := t.code.form
	for _, shapes := range [][]rules.Shape{form.Values, form.Exceptions} {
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

func (m *machine) fitsOne(t term, shapes []rules.Shape, depth int) *rules.Shape {
	for i := range shapes {
		shape := &shapes[i]
		if m.fits(t, shape, -1, depth) && (shape.Nested == nil || (&match{machine: m}).applies(shape.Nested, t)) {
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
			if !m.holds(t, f.Slot(declared, i), kind, depth) {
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

func (m *machine) isException(t term, depth int) bool {
	t = m.uncast(t)
	return !t.isValue && t.code.kind == formCode && m.fitsOne(t.kept(), t.code.form.Exceptions, depth) != nil
}
