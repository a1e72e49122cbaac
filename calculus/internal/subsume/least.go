package subsume

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// algorithmic returns the rule that needs no subsumption.
func (x *translation) algorithmic() *rules.Rule {
	for at, p := range x.rule.Premises {
		if term := p.Term(); term != nil && p.Judgement.IsTyping {
			p.Typed = new(*x.declarative.Premises[at])
			p.Typed.Slot = max(slices.IndexFunc(x.rule.Inputs(), term.Has), 0)
		}
		x.at = at
		x.follow(p)
	}
	for i, place := range x.rule.Conclusion.Judgement.Places {
		if slices.Contains(x.places[x.rule.Conclusion.Judgement], i) {
			x.use(x.rule.Conclusion.Arguments[i], lifted.Covariant)
		} else if place.Mode == rules.Found {
			x.use(x.rule.Conclusion.Arguments[i], lifted.Invariant)
		}
	}
	values := make([]*tree, len(x.unknowns))
	for i, u := range x.unknowns {
		values[i] = x.choose(u)
	}
	for at := len(x.added) - 1; at >= 0; at-- {
		x.rule.Premises = slices.Insert(x.rule.Premises, at+1, x.added[at]...)
	}
	for i, u := range x.unknowns {
		old, with := u.meta, values[i]
		if with.StandsForType() && with.Family == old.Family { // so the rule keeps its author's name for it
			old, with = with, old
		}
		x.rule = x.rule.Map(func(t *tree) *tree { return t.ReplaceAll(old, with) })
	}
	return x.rule.Map(withoutIdleSubstitutions).Renumbered()
}

// use notes that the rule would rather have a type, which may be nil, be small. With Contravariant it would rather have it large.
func (x *translation) use(t *tree, way lifted.Variance) {
	if t == nil {
		return
	}
	if t.StandsForType() && !x.fixed[t.Text] {
		x.unknown(t).uses[way] = true
	}
	for slot, part := range t.Parts {
		switch {
		case !part.IsType():
		case t.Is(notation.Declared) && t.IsType():
			variance := x.Order.SlotVariance(t.Form, slot)
			x.use(part, way*variance)
			if variance == lifted.Invariant && part.StandsForType() && !x.fixed[part.Text] {
				x.unknown(part).invariantIn = t
			}
		case t.IsBound(), t.Is(notation.Each), t.Is(notation.Substitute) && slot == 0:
			x.use(part, way)
		default:
			x.use(part, lifted.Invariant)
		}
	}
}

// choose returns the best type for an unknown, and adds the conditions under which there is any.
func (x *translation) choose(u *unknown) *tree {
	lower, upper := u.bounds[lifted.Covariant], u.bounds[lifted.Contravariant]
	if exact := u.bounds[lifted.Invariant]; exact != nil {
		for _, way := range []lifted.Variance{lifted.Covariant, lifted.Contravariant} {
			for _, b := range u.bounds[way] {
				x.relate(way, b.typ, u.meta, max(b.premise, exact[0].premise))
			}
		}
		return u.meta
	}
	for _, sub := range lower {
		for _, super := range upper {
			if sub.typ.Varies() && super.typ.Varies() && !u.meta.Family { // each is below each, and not only its own
				sub.typ = x.best(u, lifted.Covariant, []bound{sub})
			}
			x.relate(lifted.Covariant, sub.typ, super.typ, max(sub.premise, super.premise))
		}
	}
	if len(u.uses) == 0 {
		return x.some(u)
	}
	way := slices.Max(slices.Collect(maps.Keys(u.uses)))
	comesLate := func(b bound) bool { return x.bindsBy(u, b.premise) }
	best := x.best(u, way, u.bounds[way])
	switch {
	case len(u.bounds) == 0 && best == nil: // which the rules of modes explain
		return u.meta
	case len(u.uses) > 1 || best == nil || slices.ContainsFunc(u.bounds[way], comesLate):
		x.noLeastType(u)
		return u.meta
	}
	return best
}

// bindsBy reports whether a premise, or one before it, gives a name a type that mentions an unknown.
func (x *translation) bindsBy(u *unknown, premise int) bool {
	return slices.ContainsFunc(x.rule.Premises[:premise+1], func(p *rules.Premise) bool {
		return slices.ContainsFunc(p.Context, func(b rules.Binding) bool { return b.Type.Has(u.meta) })
	})
}

// some is for an unknown that nothing uses. It need only exist.
func (x *translation) some(u *unknown) *tree {
	all := slices.Concat(u.bounds[lifted.Covariant], u.bounds[lifted.Contravariant])
	for way, bounds := range u.bounds {
		if best := x.best(u, way, bounds); len(u.bounds) == 1 && best.IsBound() && x.Order.Extreme(way, u.meta.Sort()) == nil {
			last := bounds[len(bounds)-1].premise
			x.added[last] = append(x.added[last], &rules.Premise{Judgement: rules.Equals, Arguments: []*tree{u.meta, best}, Span: x.rule.Premises[last].Span, Each: u.meta.Family})
			return u.meta
		}
	}
	first := slices.MinFunc(all, func(a, b bound) int { return a.premise - b.premise })
	return first.typ
}

// best returns the join of some lower bounds, or with Contravariant the meet of some upper ones, or nil.
func (x *translation) best(u *unknown, way lifted.Variance, bounds []bound) (best *tree) {
	sort := u.meta.Sort()
	if way == lifted.Invariant {
		return nil
	}
	if bounds == nil {
		return x.Order.Extreme(-way, sort)
	}
	role, _ := lifted.Directed(way, notation.Join, notation.Meet)
	for _, b := range bounds {
		next := b.typ
		if next.Family && !u.meta.Family {
			next = notation.NewEach(next)
		}
		switch {
		case best != nil:
			best = notation.New(x.Grammar.Sign(sort, role), best, next).At(u.meta.Span)
		case next.Is(notation.Each):
			best = notation.New(x.Grammar.SignOf(sort, role, 1), next).At(u.meta.Span)
		default:
			best = next
		}
	}
	return best
}

func (x *translation) noLeastType(u *unknown) {
	term, form := x.rule.Conclusion.Term(), x.FormOf(x.rule)
	d := x.Fault(source.Type, term.Span, "with subsumption, %s has no least type: %s could be several types, and none of them is best", rules.Quote(term), rules.Quote(u.meta)).
		Notef(source.Span{}, "a checker finds one type for each term, which must be below all that the rules allow")
	if u.invariantIn != nil {
		d.Hintf("no rule under `subtyping` lets %s vary in %s; if it may, add one", rules.Quote(u.meta), rules.Quote(u.invariantIn))
	}
	if first := form.Items[0]; first.Sort == nil && unicode.IsLetter([]rune(first.Text)[0]) && !x.bindsNames() {
		d.Hintf("let the program say it, by an annotation: make the form %s", source.Quote(strings.Replace(form.String(), first.Text, first.Text+"["+u.meta.Sort().Roots[0]+"]", 1)))
	} else {
		d.Hintf("let the program say it: add an annotation to the form %s, and write %s for that in this rule", source.Quote(form.String()), rules.Quote(u.meta))
	}
}

// withoutIdleSubstitutions makes Bot of Bot[S/X].
func withoutIdleSubstitutions(t *tree) *tree {
	if t.Is(notation.Substitute) && t.Parts[0].Metas() == nil {
		return t.Parts[0]
	}
	return t.Map(withoutIdleSubstitutions)
}
