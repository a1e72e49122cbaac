package rules

import (
	"cmp"
	"slices"

	"example.com/agt/calculus/internal/notation"
)

// A place is what surrounds a part of the right side. Substitutions are carried down to the
// metavariables, where it is known which binders they are for.
type place struct {
	meanings    []meaning // innermost last
	annotations []*Tree   // the metavariables in those of the forms that are built around it
	underBinder bool
}

// A meaning is what a name of the step stands for: what is substituted for it at some place, or
// else the variable of a binder that the step builds.
type meaning struct {
	name, with *Tree
	at         place
}

func (at place) with(m meaning) place {
	at.meanings = append(slices.Clip(at.meanings), m)
	return at
}

func (at place) find(name *Tree) (meaning, bool) {
	for _, m := range slices.Backward(at.meanings) {
		if m.name.Number == name.Number {
			return m, true
		}
	}
	return meaning{}, false
}

func (x *stepDeriver) template(t *Tree, at place) *Template {
	switch g := x.Grammar; {
	case t.Is(notation.Substitute):
		return x.template(t.Parts[0], at.with(meaning{t.Parts[2], t.Parts[1], at}))
	case t.Form == g.Name.Meta:
		if m, _ := at.find(t); m.with != nil {
			return x.template(m.with, m.at)
		}
		x.need(t)
		x.step.KeepsLeaves = true
		return &Template{Kind: Variable, Tree: t}
	case t.Form == g.Number.Meta, t.Is(notation.Numeral), t.Is(notation.Compute):
		x.need(t)
		return &Template{Kind: Number, Tree: t, Fixed: true}
	case t.Is(notation.Meta):
		return x.use(t, at)
	}
	return x.build(t, at)
}

// use is for a term that the left side has matched.
func (x *stepDeriver) use(meta *Tree, at place) *Template {
	x.need(meta)
	p := x.first[meta.Number]
	t := &Template{Kind: Use, Tree: meta, Of: p, UnderBinder: at.underBinder && p.UnderBinder}
	if p.Kind == AnyTerm || p.Kind == AnyValue { // a pattern that looks at its term has cast it already
		t.Casts, t.Eager = x.inheritedCasts(x.inherited[p].component(), at), p.Kind == AnyValue
	}
	for in := p; in.Parent != nil; in = in.Parent {
		var replacements []Replacement
		for i, name := range x.namesBoundIn(in) {
			if m, found := at.find(name); found {
				replacements = append(replacements, x.replacement(Replacement{Name: name, In: in, Index: i}, m, at)...)
			}
		}
		t.Replacements = append(replacements, t.Replacements...)
	}
	return t
}

func (x *stepDeriver) namesBoundIn(p *Pattern) (names []*Tree) {
	form := p.Parent.Tree
	for _, slot := range x.Binds(form.Form, form.Form.Slot(p.Slot, p.Entry)) {
		names = append(names, form.Parts[slot])
	}
	return names
}

// replacement casts what is put for a name: by the evidence of the value that binds it, and
// then to the name's own type. A type name that is bound again keeps its atom, and needs none.
func (x *stepDeriver) replacement(r Replacement, m meaning, at place) []Replacement {
	switch {
	case r.Name.IsType() && m.with == nil:
		return nil
	case r.Name.IsType():
		r.Type, x.step.KeepsLeaves = x.typeAt(m.with, m.at), true
		return []Replacement{r}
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
	ofName := Cast{Kind: OfName, Of: r.In, Index: r.Index, Tree: x.typeOfName(r)}
	r.Term.Casts = append(slices.Concat(r.Term.Casts, x.inheritedCasts(x.inherited[r.In].name(r.Index), at)), ofName)
	return []Replacement{r}
}

// itself spots a recursive form, as in fix x:T. e ~> e[fix x:T. e/x]. It need not be built
// again: it is the redex, or the value that binds the name.
func (x *stepDeriver) itself(t *Tree, in *Pattern) *Template {
	binder := in.Parent
	isLazy := !slices.ContainsFunc(binder.Parts, func(p *Pattern) bool { return p.Kind != AnyTerm && p.Kind < NumeralSlot })
	switch {
	case notation.Equal(t, x.static.Left):
		return &Template{Kind: Itself, Tree: t, Of: x.step.Left}
	case notation.Equal(t, binder.Tree) && isLazy && binder.InRow == nil && !binder.UnderBinder && binder.Casts == nil:
		return &Template{Kind: Itself, Tree: t, Of: binder}
	}
	return nil
}

// typeOfName says the type of a bound name in the step's own words, or else returns the name.
func (x *stepDeriver) typeOfName(r Replacement) *Tree {
	binder := r.In.Parent
	rule := x.Of(binder.Tree.Form).Static[0]
	said := true
	var translate func(*Tree) *Tree
	translate = func(t *Tree) *Tree {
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
func (x *stepDeriver) isEvaluated(t *Tree) bool {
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
func (x *stepDeriver) build(t *Tree, at place) *Template {
	built := &Template{Kind: Build, Parts: make([]*Template, len(t.Parts)), Fixed: !t.Ranges()}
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
		for _, name := range x.Binds(t.Form, slot) {
			inner = inner.with(meaning{name: t.Parts[name]})
			inner.underBinder = true
		}
		built.Parts[slot] = x.template(t.Parts[slot], inner)
		built.Fixed = built.Fixed && (built.Parts[slot].Kind != Build || built.Parts[slot].Fixed)
	}
	built.Tree = t.With(leaves...)
	return built
}

// typeAt makes in a type the substitutions that stand around it.
func (x *stepDeriver) typeAt(t *Tree, at place) *Tree {
	x.need(t)
	if t.Is(notation.Substitute) {
		return t.With(x.typeAt(t.Parts[0], at), x.typeAt(t.Parts[1], at), t.Parts[2])
	}
	if !t.Is(notation.Meta) {
		return t.Map(func(part *Tree) *Tree { return x.typeAt(part, at) })
	}
	if m, _ := at.find(t); m.with != nil {
		return x.typeAt(m.with, m.at)
	}
	meta := t
	for _, name := range x.static.Scopes[meta.Number] {
		if m, _ := at.find(name); m.with != nil && name.IsType() && standsForType(meta) {
			x.need(name)
			t = notation.New(x.Grammar.Substitution(meta.Sort(), name.Form.Sort), t, x.typeAt(m.with, m.at), name)
		}
	}
	return t
}
