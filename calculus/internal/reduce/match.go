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

	// under has the annotations of the forms that are being built around this place.
	under annotations
}

// A piece is what one metavariable stands for: a term, or else a type, a name or a numeral.
type piece struct {
	term *term
	tree *tree

	// casts wait until the right side uses the term. They come from the values that it is
	// a component of, innermost first.
	casts []pending

	// scope has the names that are bound around the term, as the step's Scopes lists them.
	scope []bound
}

// A bound name comes with the casts for what is substituted for it, outermost first.
type bound struct {
	*binder
	casts []pending
}

// parts matches the parts of a pattern against those of a term of the same form.
func (m *match) parts(pattern *tree, t *term, scope []bound) bool {
	interior := m.lookInside(t)
	var ofComponents, ofNames annotations
	if interior != nil {
		ofComponents, ofNames = m.constraining(pattern, t.rule)
	}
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
				p.casts = []pending{{component, ofComponents}}
			}
		}
		for i, b := range t.binders[slot] {
			casts := []pending{{b.evidence, 0}}
			if names != nil {
				casts = []pending{{names[i], ofNames}, casts[0]}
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
		t = m.castBy(t, p.casts, 0, true)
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
