package listing

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// template words a part of the right side. It also returns the type that a form around it sees,
// or nil if that cannot be said before the step is taken.
func (l *lister) template(t *rules.Template) (words, typ *tree) {
	words, typ = t.Tree, l.Unknown()
	switch t.Kind {
	case rules.Number:
		typ = l.Casts(l.Grammar.Numeral, nil, nil).Type
	case rules.Build:
		words, typ = l.form(t)
	}
	for _, r := range t.Replacements {
		with := r.Type
		if r.Term != nil {
			with, _ = l.template(r.Term)
		}
		if r.In.BindsEach(r.Index) {
			words = notation.New(replace, words, notation.NewEach(with), notation.NewEach(r.Name))
		} else {
			words = notation.New(replace, words, with, r.Name)
		}
	}
	return l.castBy(words, t.Casts), typ
}

// form words a form that the step builds, with the casts that its rule demands. It finds them
// with each metavariable of a type as a constant. If they depend on which type that is, it
// leaves them out, and puts the form in ⌈ ⌉.
func (l *lister) form(t *rules.Template) (words, typ *tree) {
	f := t.Tree.Form
	parts, leaves, types := slices.Clone(t.Tree.Parts), slices.Clone(t.Tree.Parts), make([]*tree, len(f.Slots))
	isKnown, isGeneric := !t.Tree.Ranges() && !t.Updates(), false
	for slot, part := range t.Parts {
		if part != nil {
			parts[slot], types[slot] = l.template(part)
			isKnown, isGeneric = isKnown && types[slot] != nil, isGeneric || types[slot].Metas() != nil
		} else if leaves[slot].IsType() {
			isKnown, isGeneric = isKnown && isPlain(leaves[slot]), isGeneric || leaves[slot].Metas() != nil
			leaves[slot] = leaves[slot].MapMetas(l.constant)
		}
	}
	if !isKnown {
		return notation.New(late, t.Tree.With(parts...)), nil
	}
	casts := l.Casts(f, leaves, types)
	if isGeneric && (len(l.Of(f).Casting) > 1 || casts.Rule == nil || computes(casts.Rule)) {
		return notation.New(late, t.Tree.With(parts...)), nil
	}
	for slot, demand := range casts.Demands {
		own := lifted.Of(types[slot], nil)
		if composed, conflict := l.Order.Compose(own, lifted.Of(demand, nil)); composed != own || conflict != nil {
			parts[slot] = withCast(parts[slot], demand)
		}
	}
	return t.Tree.With(parts...), casts.Type
}

// isPlain reports whether a type has only constructors without binders or rows, and metavariables.
func isPlain(t *tree) bool {
	return t.First(func(node *tree) bool {
		return node.IsComputed() || node.Form.Row != nil || node.Form.Sort.Kind != notation.Types
	}) == nil
}

func computes(rule *rules.Rule) bool {
	return notation.List(rule.Trees()).Computed() != nil
}

// constant gives a metavariable a form of its own, so that it is like no other type.
func (l *lister) constant(t *tree) *tree {
	if l.rigid[t.Text] == nil {
		l.rigid[t.Text] = &tree{Form: &notation.Form{Sort: t.Sort(), Role: notation.Meta, Level: notation.Closed}, Text: t.Text}
	}
	return l.rigid[t.Text]
}
