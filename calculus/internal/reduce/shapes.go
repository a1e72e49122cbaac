package reduce

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// hole finds where to go on evaluating in t. It returns t with the values that it found on
// the way, and the slot, which is -1 if no context fits.
func (m *machine) hole(t *term) (*term, int) {
	contexts := m.Of(t.tree.Form).Contexts
	for _, context := range contexts {
		if !t.parts[context.Hole].isValue && hasShape(t, context) {
			return t, context.Hole
		}
	}
	// A context may ask for a value in a slot that no other context evaluates.
	for _, context := range contexts {
		if t.parts[context.Hole].isValue {
			continue
		}
		for slot, kind := range context.Slots {
			if needsValue(kind) {
				if v := m.settle(t.parts[slot], 0); v != nil {
					t = m.withPart(t, slot, v)
				}
			}
		}
		if hasShape(t, context) {
			return t, context.Hole
		}
	}
	return t, -1
}

func hasShape(t *term, shape rules.Shape) bool {
	for slot, kind := range shape.Slots {
		if !fits(kind, t.parts[slot]) {
			return false
		}
	}
	return true
}

func (m *machine) hasContext(f *notation.Form, slot int) bool {
	return slices.ContainsFunc(m.Of(f).Contexts, func(context rules.Shape) bool { return context.Hole == slot })
}

// settle returns t as a value if, casts aside, it is one as it stands. It makes those
// casts now, since no context may ever come to them. Otherwise it returns nil.
func (m *machine) settle(t *term, depth int) *term {
	if t.isValue {
		return t
	}
	if m.tooDeep(depth) {
		return nil
	}
	if t.isCast() {
		if v := m.settle(t.parts[0], depth+1); v != nil {
			return m.castNow(v, t.evidence)
		}
		return nil
	}
	if t.variable != nil {
		return nil
	}
shapes:
	for _, shape := range m.Of(t.tree.Form).Values {
		v := t
		for slot, kind := range shape.Slots {
			if !needsValue(kind) {
				continue
			}
			part := m.settle(t.parts[slot], depth+1)
			if part == nil || !fits(kind, part) {
				continue shapes
			}
			v = m.withPart(v, slot, part)
		}
		return m.asValue(v)
	}
	return nil
}

func needsValue(kind notation.Kind) bool { return kind != notation.Terms && kind != notation.Contexts }

// fits reports whether a part is what a slot of a value or a context asks for.
func fits(kind notation.Kind, part *term) bool {
	switch kind {
	case notation.Values:
		return part.isValue
	case notation.Numbers:
		return part.isValue && part.tree.Is(notation.Numeral)
	case notation.Locations:
		return part.isValue && part.cell != nil
	}
	return kind != notation.Names
}
