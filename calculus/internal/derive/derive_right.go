package derive

import (
	"cmp"
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// A place is what surrounds a part of the right side. Substitutions are carried down to the
// metavariables, where it is known which binders they are for.
type place struct {
	meanings    []meaning // innermost last
	annotations []*tree   // the metavariables in those of the forms that are built around it
	underBinder bool
}

// A meaning is what a name of the step stands for: what is substituted for it at some place, or
// else the variable of a binder that the step builds.
type meaning struct {
	name, with *tree
	at         place
}

func (at place) with(m meaning) place {
	at.meanings = append(slices.Clip(at.meanings), m)
	return at
}

func (at place) find(name *tree) (meaning, bool) {
	for _, m := range slices.Backward(at.meanings) {
		if m.name.Number == name.Number {
			return m, true
		}
	}
	return meaning{}, false
}

func (x *stepDeriver) template(t *tree, at place) *rules.Template {
	switch g := x.Grammar; {
	case t.Is(notation.Substitute):
		inner := at
		for _, r := range t.Replacements() {
			inner = inner.with(meaning{r.Name, r.With, at})
		}
		return x.template(t.Parts[0], inner)
	case t.Form == g.Name.Meta:
		if m, _ := at.find(t); m.with != nil {
			return x.template(m.with, m.at)
		}
		x.need(t)
		x.step.KeepsLeaves = true
		return &rules.Template{Kind: rules.Variable, Tree: t}
	case t.Form == g.Number.Meta, t.Is(notation.Numeral), t.Is(notation.Compute):
		x.need(t)
		return &rules.Template{Kind: rules.Number, Tree: t, Fixed: true}
	case t.Is(notation.Meta):
		return x.use(t, at)
	}
	return x.build(t, at)
}

// use is for a term that the left side has matched.
func (x *stepDeriver) use(meta *tree, at place) *rules.Template {
	x.need(meta)
	p := x.first[meta.Number]
	t := &rules.Template{Kind: rules.Use, Tree: meta, Of: p, UnderBinder: at.underBinder && p.UnderBinder}
	if p.Kind == rules.AnyTerm || p.Kind == rules.AnyValue { // a pattern that looks at its term has cast it already
		t.Casts, t.Eager = x.inheritedCasts(x.inherited[p].component(), at), p.Kind == rules.AnyValue
	}
	for in := p; in.Parent != nil; in = in.Parent {
		var replacements []rules.Replacement
		for i, name := range x.namesBoundIn(in) {
			if m, found := at.find(name); found {
				replacements = append(replacements, x.replacement(rules.Replacement{Name: name, In: in, Index: i}, m, at)...)
			}
		}
		t.Replacements = append(replacements, t.Replacements...)
	}
	return t
}

func (x *stepDeriver) namesBoundIn(p *rules.Pattern) (names []*tree) {
	form := p.Parent.Tree
	for _, slot := range form.Form.BoundIn(form.Form.Slot(p.Slot, p.Entry)) {
		names = append(names, form.Parts[slot])
	}
	return names
}

// replacement casts what is put for a name: by the evidence of the value that binds it, and
// then to the name's own type. A type name that is bound again keeps its atom, and needs none.
func (x *stepDeriver) replacement(r rules.Replacement, m meaning, at place) []rules.Replacement {
	switch {
	case r.Name.IsType() && m.with == nil:
		return nil
	case r.Name.IsType():
		r.Type, x.step.KeepsLeaves = x.typeAt(m.with, m.at), true
		return []rules.Replacement{r}
	case m.with == nil:
		r.Term = x.template(m.name, at)
	default:
		if r.Term = x.itself(m.with, r.In); r.Term == nil {
			m.at.underBinder = m.at.underBinder && at.underBinder
			r.Term = x.template(m.with, m.at)
		}
		// Casts that had to wait are not brought forward by those that need not.
		r.Term.Eager = x.isEvaluated(m.with) && (r.Term.Eager || r.Term.Casts == nil)
	}
	ofName := rules.Cast{Kind: rules.OfName, Of: r.In, Index: r.Index, Tree: x.typeOfName(r)}
	r.Term.Casts = append(slices.Concat(r.Term.Casts, x.inheritedCasts(x.inherited[r.In].name(r.Index), at)), ofName)
	return []rules.Replacement{r}
}

// itself spots a recursive form, as in fix x:T. e ~> e[fix x:T. e/x]. It need not be built
// again: it is the redex, or the value that binds the name.
func (x *stepDeriver) itself(t *tree, in *rules.Pattern) *rules.Template {
	binder := in.Parent
	isLazy := !slices.ContainsFunc(binder.Parts, func(p *rules.Pattern) bool { return p.Kind != rules.AnyTerm && p.Kind < rules.NumeralSlot })
	switch {
	case notation.Equal(t, x.static.Left):
		return &rules.Template{Kind: rules.Itself, Tree: t, Of: x.step.Left}
	case notation.Equal(t, binder.Tree) && isLazy && binder.InRow == nil && !binder.UnderBinder && binder.Casts == nil:
		return &rules.Template{Kind: rules.Itself, Tree: t, Of: binder}
	}
	return nil
}

// typeOfName says the type of a bound name in the step's own words, or else returns the name.
func (x *stepDeriver) typeOfName(r rules.Replacement) *tree {
	binder := r.In.Parent
	rule := x.Of(binder.Tree.Form).Static[0]
	said := true
	var translate func(*tree) *tree
	translate = func(t *tree) *tree {
		if !t.Is(notation.Meta) {
			said = said && t.Is(notation.Declared) && t.Form.Row == nil
			return t.Map(translate)
		}
		written := writtenFor(t, rule, binder, r.In.Entry)
		said = said && written != nil && !binder.UnderBinder
		return cmp.Or(written, t)
	}
	if t := translate(rule.PremiseOf(r.In.Slot).Context[r.Index].Type); said {
		return t
	}
	return r.Name
}

// isEvaluated reports whether the step has a term as a value, and not by the luck of what
// an unevaluated one holds. Only then may a cast of it be made at once: otherwise loosening
// an annotation could bring a failure forward.
func (x *stepDeriver) isEvaluated(t *tree) bool {
	switch {
	case t.Form == x.Grammar.Term.Meta:
		p := x.first[t.Number]
		return p.Parent == x.step.Left && x.Of(x.static.Left.Form).Evaluates(p.Slot)
	case !t.Is(notation.Declared):
		return !t.Is(notation.Substitute)
	}
	for _, shape := range x.Of(t.Form).Values {
		for slot, part := range t.Parts {
			if declared, _ := t.Form.DeclaredSlot(slot); shape.Needs(declared) && !x.isEvaluated(part) {
				return false
			}
		}
	}
	return true
}

// build is for a form on the right side.
func (x *stepDeriver) build(t *tree, at place) *rules.Template {
	built := &rules.Template{Kind: rules.Build, Parts: make([]*rules.Template, len(t.Parts)), Fixed: !t.Ranges()}
	leaves := slices.Clone(t.Parts)
	for slot, sort := range t.Form.Slots {
		if sort.Kind == notation.Types {
			leaves[slot], at.annotations = x.typeAt(t.Parts[slot], at), slices.Concat(at.annotations, t.Parts[slot].Metas())
		}
		if sort != x.Grammar.Term {
			x.need(leaves[slot])
			built.Fixed = built.Fixed && leaves[slot].Metas() == nil
			x.step.KeepsLeaves = x.step.KeepsLeaves || sort != x.Grammar.Number
		}
	}
	for slot, sort := range t.Form.Slots {
		if sort != x.Grammar.Term {
			continue
		}
		inner := at
		for _, name := range t.Form.BoundIn(slot) {
			inner = inner.with(meaning{name: t.Parts[name]})
			inner.underBinder = true
		}
		built.Parts[slot] = x.template(t.Parts[slot], inner)
		built.Fixed = built.Fixed && (built.Parts[slot].Kind != rules.Build || built.Parts[slot].Fixed)
	}
	built.Tree = t.With(leaves...)
	return built
}

// typeAt makes in a type the substitutions that stand around it.
func (x *stepDeriver) typeAt(t *tree, at place) *tree {
	x.need(t)
	if t.Is(notation.Substitute) {
		parts := slices.Clone(t.Parts)
		for slot, sort := range t.Form.Slots {
			if sort.Kind == notation.Types {
				parts[slot] = x.typeAt(parts[slot], at)
			}
		}
		return t.With(parts...)
	}
	if !t.Is(notation.Meta) {
		return t.Map(func(part *tree) *tree { return x.typeAt(part, at) })
	}
	if m, _ := at.find(t); m.with != nil {
		return x.typeAt(m.with, m.at)
	}
	var replacements []notation.Replacement
	for _, name := range x.static.Scopes[t.Number] {
		if m, _ := at.find(name); m.with != nil && name.IsType() && t.StandsForType() {
			x.need(name)
			replacements = append(replacements, notation.Replacement{With: x.typeAt(m.with, m.at), Name: name})
		}
	}
	if replacements == nil {
		return t
	}
	return x.Grammar.Substitution(t.Sort(), t, replacements)
}
