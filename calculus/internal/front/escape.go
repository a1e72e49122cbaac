package front

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// mustNotEscape lists the type names of a rule that its conclusion's type might mention. The
// checker refuses every such mention, but a reader needs telling only where one is possible.
func mustNotEscape(r *rules.Rule) (names []*notation.Tree) {
	for _, name := range r.Metas {
		if name.Form.Sort.Kind != notation.TypeNames || r.Conclusion.Term() == nil {
			continue
		}
		s := scope{name, map[string]bool{name.Text: true}}
		s.mentionedIn(r.Conclusion.Term())
		for _, p := range r.Premises {
			binds := slices.ContainsFunc(p.Context, func(b rules.Binding) bool { return b.Name.Text == name.Text })
			if all := notation.List(p.Arguments); s.mentionedIn(all) || binds {
				s.admit(all, r)
			}
		}
		if found := r.Conclusion.Found(); found != nil && s.mentionedIn(found) {
			names = append(names, name)
		}
	}
	return names
}

// A scope has the metavariables whose types may mention one type name.
type scope struct {
	name   *notation.Tree
	inside map[string]bool
}

// mentionedIn reports whether the name may be free in t. It notes what t has under a binder of the name.
func (s scope) mentionedIn(t *notation.Tree) (free bool) {
	if t.Is(notation.Meta) {
		return t.IsType() && s.inside[t.Text] || t.Text == s.name.Text
	}
	for slot, part := range t.Parts {
		isBound := slices.ContainsFunc(t.BoundIn(slot), s.name.Has)
		switch {
		case t.Form.Slots[slot].Kind == notation.TypeNames: // a name that is bound or replaced is no mention
		case isBound && t.Is(notation.Substitute):
		case isBound && t.IsType():
			for _, meta := range part.Metas() {
				s.inside[meta.Text] = true
			}
		default:
			free = s.mentionedIn(part) || free
		}
	}
	return free
}

// admit notes the metavariables of t, but those for the term's own annotations, which are written outside the scope.
func (s scope) admit(t *notation.Tree, r *rules.Rule) {
	for _, meta := range t.Metas() {
		s.inside[meta.Text] = s.inside[meta.Text] || !notation.List(r.Patterns()).Has(meta)
	}
}
