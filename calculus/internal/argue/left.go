package argue

import (
	"cmp"
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// The left side is typed by the rules, from the outside in. Each subterm has the type that its place
// asks for. If the step looks at it, then its own rule gives it a type too, and its evidence is a
// hypothesis: own <: asked.

// A side is what is known of one part of the left side.
type side struct {
	asked, own *tree
	names      []*tree // for each that its form binds in it, the type of the name or the atom of the type name
	content    *tree   // of a cell
	given      []*tree // the types that its judgement is given
}

func (a *argument) typeLeftSide() {
	a.others, a.openings = map[others]*tree{}, map[opening]*tree{}
	a.nameMetas()
	a.sides[a.Left] = &side{}
	a.typeForm(a.Left, nil, func() {})
	if a.Read != nil && !a.isAbsurd {
		a.sides[a.Read] = &side{asked: a.sides[a.Cell].content}
		a.typePart(a.Read, nil)
	}
	a.close()
}

// typePart takes the parts in the order in which a run matches them. So what is known by then is what
// a run can check, and a well-typed part that would not match has failed a cast first.
func (a *argument) typePart(p *rules.Pattern, variables []*tree) {
	s := a.sides[p]
	if isOperand := p.Parent == a.Left && slices.Contains(a.Steps, a.step); p.Parent != nil && !isOperand {
		p.Afresh = a.common // the value around it may have been taken afresh, and then no longer vouches for it
	}
	if a.isChecked(p) {
		a.casts[&p.Checks] = a.implied(s.asked, lifted.Covariant)
	}
	relate := func() { a.relate(p) }
	switch p.Kind {
	case rules.AForm, rules.ANumeral:
		a.typeForm(p, variables, relate)
	case rules.AnyCell:
		a.typeCell(p)
		relate()
	case rules.AVariable:
		if binder, i := p.BinderOf(p.Tree); binder != nil {
			a.assume(a.sides[binder].names[i], s.asked, nil, false)
		}
	default:
		a.record.Hypotheses = append(a.record.Hypotheses, rules.Fact{Premise: a.typing(p)})
	}
}

// isChecked reports whether a part is looked at, or is an operand that has been evaluated. The other
// parts of a value are cast only when they are used.
func (a *argument) isChecked(p *rules.Pattern) bool {
	isOperand := p.Parent == nil || p.Parent == a.Left
	switch {
	case p.UnderBinder || p.Kind == rules.AnyException:
		return false
	case p.Kind == rules.AnyTerm:
		return p.Parent == nil || isOperand && a.Left.Form.Evaluates(p.Slot)
	}
	return p.Kind != rules.AnyValue || isOperand
}

func (a *argument) typing(p *rules.Pattern) *rules.Premise {
	judgement := rules.HasType.Of(p.Tree, a.show(a.sides[p].asked))
	for i, name := range p.Names() {
		binding := rules.Binding{Name: name}
		if !name.IsType() {
			binding.Type = a.show(a.TypeIn(a.sides[p].names[i]))
		}
		judgement.Context = append(judgement.Context, binding)
	}
	return judgement
}

// relate adds the hypothesis own <: asked. Only a value has evidence for it. An exception has left
// its casts behind, and has the type of the place that it has reached.
func (a *argument) relate(p *rules.Pattern) {
	s := a.sides[p]
	e := edge{sub: s.own, super: s.asked}
	switch {
	case p.Kind == rules.AForm && p.Form.Values == nil && p.Form.Exceptions != nil:
		if a.isUnknown(a.TypeIn(s.own)) {
			a.assume(a.TypeIn(s.own), a.TypeIn(s.asked), nil, true)
		}
		return
	case !p.UnderBinder && (p.Kind != rules.AForm || p.Form.Values != nil):
		e.evidence = &cast{Kind: rules.Hypothesis, Of: p}
	}
	if a.assume(e.sub, e.super, e.evidence, false) {
		a.record.Hypotheses = append(a.record.Hypotheses, a.fact(e))
	}
}

// typeForm types a form and its parts. It calls relate once it knows the form's own type.
func (a *argument) typeForm(p *rules.Pattern, variables []*tree, relate func()) {
	form, s := p.Form, a.sides[p]
	if p.Kind == rules.ANumeral {
		form = a.Of(a.Grammar.Numeral)
	}
	if form.Cases == nil { // its rules can never apply
		a.isAbsurd = true
		return
	}
	rule := a.choose(p, form.Cases)
	v := a.readAnnotations(rule, p.Tree)
	v.readGiven(rule, s.given)
	a.assumeRule(v, rule, variables)
	s.own, s.given = a.instantiate(&v.Valuation, rule.Result()), a.givenBy(v, rule.Conclusion, false)
	parts := slices.DeleteFunc(slices.Concat(p.Parts, p.InRow), func(part *rules.Pattern) bool { return !part.IsTerm() })
	for _, part := range parts {
		v.Entry = part.Entry
		premise := rule.PremiseOf(part.Slot)
		a.sides[part] = &side{asked: a.instantiate(&v.Valuation, rule.Asks[part.Slot]), names: a.context(v, premise), given: a.givenBy(v, premise, false)}
	}
	typeParts := func(parts []*rules.Pattern) {
		for _, part := range parts {
			a.typePart(part, slices.Concat(variables, a.atomsOf(&a.metas, part.Names())))
		}
	}
	// The evidence of a value such as "plus v" starts from the type that its constant gives it.
	if p != a.Left && len(parts) > 0 && form.IsApplication() {
		typeParts(parts[:1])
		s.own, parts = a.startOf(s.own), parts[1:]
	}
	relate()
	typeParts(parts)
}

// startOf returns the nearest subtype of a type that has a constructor, or else the farthest.
func (a *argument) startOf(t *tree) (start *tree) {
	for _, p := range a.reach(t, lifted.Contravariant) {
		if start == nil || !start.Is(notation.Declared) {
			start = p.typ
		}
	}
	return start
}

// readAnnotations starts on a rule for a form of the step, with the labels, the type names and the
// annotations that it is written with.
func (a *argument) readAnnotations(rule *rules.Rule, form *tree) *instance {
	v := &instance{Valuation: notation.NewValuation(len(rule.Metas))}
	if form.Form.Row != nil {
		v.SetEntries(form.Form.Entries)
	}
	if form.Form.Row != nil && form.Form.Spread != notation.Exact {
		v.OpenRow()
	}
	inputs := rule.Inputs()
	for slot, sort := range form.Form.Slots {
		if sort.Kind != notation.Types && sort.Kind != notation.TypeNames && sort.Kind != notation.Labels {
			continue
		}
		var declared int
		declared, v.Entry = form.Form.DeclaredSlot(slot)
		v.read(inputs[declared], a.instantiate(&a.metas, form.Parts[slot]))
	}
	v.Entry = 0
	return v
}

// An instance is one use of a rule.
type instance struct {
	notation.Valuation
	annotations []annotation
}

type annotation struct {
	pattern, typ *tree
	entry        int
}

func (v *instance) read(pattern, meant *tree) {
	if pattern.Is(notation.Meta) && v.Value(pattern) == nil {
		v.Set(pattern, meant)
	} else {
		v.annotations = append(v.annotations, annotation{pattern, meant, v.Entry})
	}
}

// readGiven reads the given places of a conclusion as annotations. Each takes the next of some types that is of its sort.
func (v *instance) readGiven(rule *rules.Rule, types []*tree) {
	for _, pattern := range rule.Conclusion.GivenTypes() {
		if at := slices.IndexFunc(types, func(t *tree) bool { return t.Form.Sort == pattern.Sort() }); at >= 0 {
			v.read(pattern, types[at])
			types = slices.Delete(slices.Clone(types), at, at+1)
		}
	}
}

// givenBy lists the types that a judgement is given. One that is in the result is often left out:
// a value may have been checked at another type, and its evidence then relates the two.
func (a *argument) givenBy(v *instance, p *rules.Premise, inResultToo bool) (types []*tree) {
	for i, place := range p.Judgement.Places {
		if place.IsGivenType() && (inResultToo || !place.InResult) {
			types = append(types, a.instantiate(&v.Valuation, p.Arguments[i]))
		}
	}
	return types
}

// assumeRule makes an unknown for whatever else the rule speaks of, and assumes its side premises.
func (a *argument) assumeRule(v *instance, rule *rules.Rule, variables []*tree) {
	a.inventAll(v, rule, variables)
	for _, g := range a.conditions(v, rule) {
		if a.assume(g.sub, g.super, nil, g.isEquation) {
			a.record.Hypotheses = append(a.record.Hypotheses, rules.Fact{Premise: a.relation(g.sub, g.super, g.isEquation)})
		}
	}
}

// inventAll gives each metavariable of a rule a value. A row that the term does not have is taken
// at the labels that the step mentions.
func (a *argument) inventAll(v *instance, rule *rules.Rule, variables []*tree) {
	if !v.HasRow() {
		a.takeLabelsOfStep(v, rule)
	}
	// What a premise finds under a type variable may mention it, unless it would then escape in the result.
	mayMention := func(meta, variable *tree) bool {
		at := slices.IndexFunc(rule.Metas, func(name *tree) bool { return name.Form.Sort.Kind == notation.TypeNames && v.Value(name) == variable })
		return at < 0 || !isOutside(rule.Result(), meta, rule.Metas[at])
	}
	for _, written := range v.annotations {
		v.Entry = written.entry
		a.invent(&v.Valuation, written.pattern, variables, mayMention)
	}
	v.Entry = 0
	for _, p := range rule.Lines() {
		v.For(p.Each, func() bool {
			inner := slices.Clip(variables)
			for _, b := range p.Context {
				inner = append(inner, a.atomsOf(&v.Valuation, []*tree{b.Name})...)
			}
			for _, t := range p.Arguments {
				if t.IsType() {
					a.invent(&v.Valuation, t, inner, mayMention)
				}
			}
			return true
		})
	}
}

// isOutside reports whether a type has a metavariable at a place where a type variable is neither bound nor replaced.
func isOutside(t, meta, variable *tree) bool {
	if t.Is(notation.Meta) {
		return t.Number == meta.Number
	}
	for slot, part := range t.Parts {
		if !slices.ContainsFunc(t.BoundIn(slot), variable.Has) && isOutside(part, meta, variable) {
			return true
		}
	}
	return false
}

func (a *argument) takeLabelsOfStep(v *instance, rule *rules.Rule) {
	var labels []*tree
	isExact := false
	for node := range a.step.Left.All() {
		isExact = isExact || node.Form.Row != nil && node.Form.Spread == notation.Exact
		if node.Form.Sort == a.Grammar.Label && !slices.ContainsFunc(labels, func(l *tree) bool { return l.Text == node.Text }) {
			labels = append(labels, a.metas.Label(node))
		}
	}
	if !isExact {
		labels = append(labels, nil)[:max(len(labels), 1)]
	}
	v.SetEntries(len(labels))
	if !isExact {
		v.OpenRow()
	}
	for _, meta := range rule.Metas {
		v.ForEach(func() bool {
			if meta.Family && meta.Form.Sort == a.Grammar.Label {
				v.Set(meta, labels[v.Entry])
			}
			return true
		})
	}
}

// conditions lists what a rule asks besides the types of its subterms.
func (a *argument) conditions(v *instance, rule *rules.Rule) (all []goal) {
	for _, written := range v.annotations {
		v.Entry = written.entry
		all = append(all, goal{written.typ, a.instantiate(&v.Valuation, written.pattern), true})
	}
	v.Entry = 0
	for _, p := range rule.Conditions {
		left, right := p.Sides()
		if call := p.AsCall(); call != nil { // a relation holds if its call has a result
			left, right = p.Result(), call
		}
		v.For(p.Each, func() bool {
			all = append(all, goal{a.instantiate(&v.Valuation, left), a.instantiate(&v.Valuation, right), p.Judgement != rules.Subtype})
			return true
		})
	}
	return all
}

// context returns the result of each name that a premise binds, and the atom of each type name.
func (a *argument) context(v *instance, p *rules.Premise) (types []*tree) {
	for _, b := range p.Context {
		v.For(b.Each, func() bool {
			types = append(types, a.instantiate(&v.Valuation, cmp.Or(a.Named(b.Type), b.Name)))
			return true
		})
	}
	return types
}

// typeCell gives a cell the type of a form that makes one.
func (a *argument) typeCell(p *rules.Pattern) {
	var all []*rules.Rule
	paths := map[*rules.Rule][]rules.Turn{}
	for _, maker := range a.Steps {
		for _, rule := range a.Of(maker.Left.Form).Cases {
			if maker.Effect == "%new" && paths[rule] == nil {
				all, paths[rule] = append(all, rule), maker.ContentPath
			}
		}
	}
	s := a.sides[p]
	if all == nil {
		s.own, s.content, a.isAbsurd = s.asked, s.asked, true
		return
	}
	rule := a.choose(p, all)
	v := &instance{Valuation: notation.NewValuation(len(rule.Metas))}
	a.inventAll(v, rule, nil)
	s.own = a.OfCell(a.instantiate(&v.Valuation, rule.Result()))
	s.content = a.contentOf(s.own, paths[rule])
}

func (a *argument) contentOf(cell *tree, path []rules.Turn) *tree {
	reference := a.TypeIn(cell)
	for _, turn := range path {
		reference = reference.Parts[turn.Slot]
	}
	return a.Named(reference)
}
