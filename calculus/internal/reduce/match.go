package reduce

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// A match holds what the metavariables of one step stand for.
type match struct {
	*machine
	step   *rules.Step
	redex  *term
	pieces []piece

	// opened has the values that bind a name and were looked inside, by their patterns.
	opened []opened
}

// A piece is what one metavariable stands for: a term, or else a type, a name or a numeral.
type piece struct {
	term *term
	tree *tree

	// casts wait until the right side uses the term. They come from the values that it is
	// a component of, innermost first.
	casts []evidence

	// scope has the names that are bound around the term, as the step's Scopes lists them.
	scope []bound
}

// A bound name comes with the casts for what is substituted for it, outermost first.
type bound struct {
	*binder
	casts []evidence
}

type opened struct {
	pattern *tree
	value   *term
}

// parts matches the parts of a pattern against those of a term of the same form.
func (m *match) parts(pattern *tree, t *term, scope []bound) bool {
	interior := m.lookInside(t)
	for slot, part := range pattern.Parts {
		if t.parts[slot] == nil {
			if !m.leaf(part, t.tree.Parts[slot]) {
				return false
			}
			continue
		}
		p, names := piece{term: t.parts[slot], scope: scope}, []evidence(nil)
		if interior != nil {
			var component evidence
			component, names = interior.casts(t.rule, slot)
			if !component.IsUnknown() {
				p.casts = []evidence{component}
			}
		}
		for i, b := range t.binders[slot] {
			casts := []evidence{b.evidence}
			if names != nil {
				casts = []evidence{names[i], b.evidence}
			}
			p.scope = append(slices.Clip(p.scope), bound{b, casts})
		}
		if !m.subterm(part, p) {
			return false
		}
	}
	return true
}

func (m *match) subterm(pattern *tree, p piece) bool {
	g := m.Grammar
	if pattern.Form == g.Term.Meta {
		return m.learn(pattern, p)
	}
	if v := m.settle(p.term, 0); v != nil {
		p.term = v
	}
	if pattern.Form == g.Value.Meta {
		return p.term.isValue && m.learn(pattern, p)
	}
	// The pattern looks at the term, which is a use of it.
	t := p.term.uncast()
	if t.isValue {
		for _, e := range p.casts {
			t = m.castNow(t, e)
		}
	}
	switch {
	case m.err != nil:
		return false
	case pattern.Form == g.Location.Meta:
		return t.cell != nil && m.learn(pattern, piece{term: t})
	case pattern.Form == g.Number.Meta || pattern.Form == g.Numeral:
		return t.tree.Is(notation.Numeral) && m.leaf(pattern, t.tree)
	case pattern.Form == g.Name.Meta:
		return t.variable != nil && m.leaf(pattern, g.NewVariable(t.variable.name))
	case pattern.Form != t.tree.Form:
		return false
	}
	if t.isValue && len(p.scope) == 0 && m.Of(pattern.Form).IsBinder() {
		m.opened = append(m.opened, opened{pattern, t})
	}
	return m.parts(pattern, t, p.scope)
}

// leaf matches a type, a name or a numeral, literally: a step knows nothing of "?".
func (m *match) leaf(pattern, t *tree) bool {
	if pattern.Is(notation.Meta) {
		return m.learn(pattern, piece{tree: t})
	}
	return pattern.Form == t.Form && pattern.Number == t.Number && slices.EqualFunc(pattern.Parts, t.Parts, m.leaf)
}

// learn gives a metavariable its value or, if it is met again, compares the two.
func (m *match) learn(meta *tree, p piece) bool {
	switch earlier := &m.pieces[meta.Number]; {
	case earlier.tree != nil:
		return notation.Equal(earlier.tree, p.tree)
	case earlier.term != nil:
		return notation.Equal(m.erase(earlier.term), m.erase(p.term))
	default:
		*earlier = p
		return true
	}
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
