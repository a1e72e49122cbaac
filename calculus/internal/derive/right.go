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
		return &rules.Template{Kind: rules.Variable, Tree: t}
	case t.Form == g.Number.Meta, t.Is(notation.Numeral), t.Is(notation.Compute):
		return &rules.Template{Kind: rules.Number, Tree: t, IsEvaluated: true}
	case t.Is(notation.Meta):
		return x.use(t, at)
	}
	return x.build(t, at)
}

// use is for a term that the left side has matched.
func (x *stepDeriver) use(meta *tree, at place) *rules.Template {
	p := x.first[meta.Number]
	t := &rules.Template{Kind: rules.Use, Tree: meta, Of: p, UnderBinder: at.underBinder && p.UnderBinder, IsEvaluated: x.isEvaluated(meta)}
	for in := p; in.Parent != nil; in = in.Parent {
		var replacements []rules.Replacement
		for i, name := range in.Names() {
			if m, found := at.find(name); found {
				replacements = append(replacements, x.replacement(rules.Replacement{Name: name, In: in, Index: i}, m, at)...)
			}
		}
		t.Replacements = append(replacements, t.Replacements...)
	}
	return t
}

// replacement makes what is put for a name, which is cast to the name's own type. A type name that is bound again keeps its atom, and needs none.
func (x *stepDeriver) replacement(r rules.Replacement, m meaning, at place) []rules.Replacement {
	switch {
	case r.Name.IsType() && m.with == nil:
		return nil
	case r.Name.IsType():
		r.Type = x.typeAt(m.with, m.at)
		return []rules.Replacement{r}
	case m.with == nil:
		r.Term = x.template(m.name, at)
	default:
		m.at.underBinder = m.at.underBinder && at.underBinder
		r.Term = cmp.Or(x.itself(m.with, r.In), x.template(m.with, m.at))
		r.Term.IsEager = r.Term.IsEvaluated
	}
	r.Term.Casts = append(r.Term.Casts, &rules.Cast{Kind: rules.OfName, Of: r.In, Index: r.Index, Tree: x.typeOfName(r)})
	return []rules.Replacement{r}
}

// itself spots a recursive form, as in fix x:T. e ~> e[fix x:T. e/x]. It need not be built
// again: it is the redex, or the value that binds the name.
func (x *stepDeriver) itself(t *tree, in *rules.Pattern) *rules.Template {
	binder := in.Parent
	isLazy := !slices.ContainsFunc(binder.Parts, func(p *rules.Pattern) bool { return p.Kind != rules.AnyTerm && p.IsTerm() })
	switch {
	case notation.Equal(t, x.static.Left):
		return &rules.Template{Kind: rules.Itself, Tree: t, Of: x.step.Left, IsEvaluated: x.isEvaluated(t)}
	case notation.Equal(t, binder.Tree) && isLazy && binder.InRow == nil && !binder.UnderBinder:
		return &rules.Template{Kind: rules.Itself, Tree: t, Of: binder, IsEvaluated: x.isEvaluated(t)}
	}
	return nil
}

// typeOfName says the type of a bound name in the step's own words, or else returns the name.
func (x *stepDeriver) typeOfName(r rules.Replacement) *tree {
	binder := r.In.Parent
	static := x.Of(binder.Tree.Form).Static
	rule := static[0]
	if binder.Tree.Form.BindsRow() && !binder.Tree.Ranges() {
		return r.Name
	}
	typ := rule.PremiseOf(r.In.Slot).Context[r.Index].Type
	inStep := func(meta *tree) *tree { return writtenFor(meta, rule, binder, r.In.Entry) }
	cannotBeSaid := func(t *tree) bool {
		if t.Is(notation.Meta) {
			return inStep(t) == nil || binder.UnderBinder
		}
		return !t.Is(notation.Declared) || t.Form.Row != nil
	}
	if typ.First(cannotBeSaid) != nil || len(static) > 1 {
		return r.Name
	}
	return x.Named(typ.MapMetas(inStep))
}

func (x *stepDeriver) isEvaluated(t *tree) bool {
	switch {
	case t.Form == x.Grammar.Term.Meta:
		p := x.first[t.Number]
		return p.Parent == nil || p.Parent == x.step.Left && p.Parent.Form.Evaluates(p.Slot)
	case !t.Is(notation.Declared):
		return !t.Is(notation.Substitute) && t.Form != x.Grammar.Exception.Meta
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
	built := &rules.Template{Kind: rules.Build, Parts: make([]*rules.Template, len(t.Parts)), IsEvaluated: x.isEvaluated(t)}
	if t.Form.Spread.HasDots() {
		matched := x.static.Updated(t)
		built.Of = x.step.Patterns[slices.IndexFunc(x.step.Patterns, func(p *rules.Pattern) bool { return p.Tree == matched })]
	}
	leaves := slices.Clone(t.Parts)
	for slot, sort := range t.Form.Slots {
		inner := at
		for _, name := range t.BoundIn(slot) {
			inner = inner.with(meaning{name: name})
			inner.underBinder = true
		}
		switch sort.Kind {
		case notation.Types:
			leaves[slot] = x.typeAt(t.Parts[slot], at)
		case notation.Terms:
			built.Parts[slot] = x.template(t.Parts[slot], inner)
		}
	}
	built.Tree = t.With(leaves...)
	return built
}

// typeAt makes in a type the substitutions that stand around it.
func (x *stepDeriver) typeAt(t *tree, at place) *tree {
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
			replacements = append(replacements, notation.Replacement{With: x.typeAt(m.with, m.at), Name: name})
		}
	}
	if replacements == nil {
		return t
	}
	return x.Grammar.Substitution(t.Sort(), t, replacements)
}

// writtenFor returns what a pattern has in the slot where a rule has a metavariable, or nil.
func writtenFor(meta *tree, rule *rules.Rule, p *rules.Pattern, entry int) *tree {
	slot := slices.IndexFunc(rule.Inputs(), func(part *tree) bool { return part.Is(notation.Meta) && part.Number == meta.Number })
	if form := p.Tree.Form; slot < 0 || form.InEntry(slot) && form.Entries == 0 {
		return nil
	}
	return p.Tree.Parts[p.Tree.Form.Slot(slot, entry)]
}
