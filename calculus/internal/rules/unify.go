package rules

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
)

// A Unifier has what some metavariables of types must be, by their names, for patterns to be equal.
type Unifier map[string]*Tree

// Unify reports whether two patterns may stand for one type, and adds what that takes. It does not
// look into rows, which are taken to agree unless both list a different number of entries.
func (u Unifier) Unify(a, b *Tree) bool {
	a, b = u.resolve(a), u.resolve(b)
	if b.StandsForType() {
		a, b = b, a
	}
	switch {
	case a.StandsForType() && b.StandsForType() && a.Text == b.Text:
		return true
	case a.StandsForType():
		if u.occurs(a, b, map[*Tree]bool{}) {
			return false
		}
		u[a.Text] = b
		return true
	case a.Form.Row != nil:
		areListed := a.Form.Spread == notation.Exact && b.Form.Spread == notation.Exact
		return lifted.SameHead(a, b) && (!areListed || a.Form == b.Form)
	case a.Form != b.Form:
		return a.Form.Sort.Kind == notation.Labels
	}
	return slices.EqualFunc(a.Parts, b.Parts, u.Unify)
}

func (u Unifier) resolve(t *Tree) *Tree {
	for t.Is(notation.Meta) && u[t.Text] != nil {
		t = u[t.Text]
	}
	return t
}

func (u Unifier) occurs(meta, in *Tree, seen map[*Tree]bool) bool {
	in = u.resolve(in)
	if seen[in] {
		return false
	}
	seen[in] = true
	return in.StandsForType() && in.Text == meta.Text || slices.ContainsFunc(in.Parts, func(part *Tree) bool { return u.occurs(meta, part, seen) })
}
