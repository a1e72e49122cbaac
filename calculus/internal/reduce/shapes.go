package reduce

import (
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// settle makes t a value if, casts aside, it is one as it stands. It makes those casts now,
// since no context may ever come to them. Otherwise it leaves t alone.
func (m *machine) settle(t *term, depth int) bool {
	if t.isValue {
		return true
	}
	v := *t
	switch m.resolve(&v); {
	case m.tooDeep(depth):
		return false
	case v.isCast():
		e := m.peel(&v)
		if !m.settle(&v, depth+1) {
			return false
		}
		m.castNow(&v, e)
	case v.isValue:
	case v.code.kind == quoteCode:
		if v = *v.code.quoted; !m.settle(&v, depth+1) {
			return false
		}
	case v.code.kind == variableCode || v.code.form.Values == nil:
		return false
	default:
		if v.parts = append(make([]term, 0, len(v.code.parts)), v.parts...)[:len(v.code.parts)]; !m.makeValue(&v, depth) {
			return false
		}
	}
	*t = v
	return true
}

// makeValue makes a form a value if it has the shape of one. It must have room for its parts.
func (m *machine) makeValue(t *term, depth int) bool {
	shape := m.fitsOne(t, t.code.form.Values, depth)
	if shape == nil {
		return false
	}
	isLazy, isEager := t.code.usesTypeNames, false
	for slot, part := range t.code.parts {
		isEager, isLazy = isEager || t.parts[slot].code != nil, isLazy || part != nil && t.parts[slot].code == nil
	}
	if t.evidence, t.isValue = m.own(t), true; isEager {
		*t = t.kept()
		m.allocated += len(t.parts) * termBytes
	} else {
		t.parts = nil
	}
	if shape.Nested != nil {
		m.castNested(t, shape.Nested)
	}
	if isLazy {
		t.env = m.trimmed(t.env, t.code)
	} else {
		t.env = nil
	}
	return true
}

// castNested makes the casts of a value such as "plus v", whose operand acts as a function.
func (m *machine) castNested(v *term, alternative *rules.Step) {
	x, own := match{machine: m}, v.evidence
	x.applies(alternative, v)
	for _, p := range alternative.Gradual.Left.Parts {
		if r := &x.registers[p.Register]; p.Casts != nil && len(v.code.binders[r.slot]) == 0 {
			v.parts[r.slot] = r.term
		}
	}
	v.evidence = evidence{}
	for i := range alternative.Gradual.Result {
		v.evidence, _ = m.Order.Compose(v.evidence, x.evidence(&alternative.Gradual.Result[i]))
	}
	if v.evidence.IsUnknown() {
		v.evidence = own
	}
	m.castNow(v, own)
}

// endsHere reports whether a form is a value or an exception, by the parts that it has evaluated.
func (m *machine) endsHere(t *term) bool {
	form := t.code.form
	for _, shapes := range [][]rules.Shape{form.Values, form.Exceptions} {
		for i, shape := range shapes {
			ready := true
			for slot := range t.parts {
				declared, _ := t.code.tree.Form.DeclaredSlot(slot)
				ready = ready && (t.parts[slot].isValue || !shape.Needs(declared) || !form.Evaluates(declared))
			}
			if ready && m.fitsOne(t, shapes[i:i+1], 0) != nil {
				return true
			}
		}
	}
	return false
}

func (m *machine) fitsOne(t *term, shapes []rules.Shape, depth int) *rules.Shape {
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
func (m *machine) fits(t *term, shape *rules.Shape, entry, depth int) bool {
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

func (m *machine) holds(t *term, slot int, kind notation.Kind, depth int) bool {
	part := m.part(t, slot)
	if kind == notation.Exceptions {
		return m.isException(part, depth+1)
	}
	if !m.settle(&part, depth+1) {
		return false
	}
	if len(t.code.binders[slot]) == 0 { // under a binder, it has yet to be substituted in
		t.parts[slot] = part
	}
	switch kind {
	case notation.Numbers:
		return part.isNumeral()
	case notation.Locations:
		return part.code.cell != nil
	}
	return kind == notation.Values
}

func (m *machine) isException(t term, depth int) bool {
	if t = m.uncast(t); t.isValue || t.code.kind != formCode {
		return false
	}
	t.parts = append(make([]term, 0, len(t.code.parts)), t.parts...)[:len(t.code.parts)]
	return m.fitsOne(&t, t.code.form.Exceptions, depth) != nil
}

func (t *term) isNumeral() bool { return t.code.site != nil && t.code.tree.Is(notation.Numeral) }
