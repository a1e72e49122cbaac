package argue

import (
	"cmp"
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
)

// Values need three things of an argument: what they all have in common, the evidence with which
// one such as "plus v" starts, and the casts that the parts of a result are owed.

// commonToValues returns the most precise type that covers the type of every value, such as
// [? ! None] where no value has an effect. It is the least fixed point of the gradual rules, since
// a pair is a value if its parts are. It returns nil if that says nothing that a step could use.
func (c *calculus) commonToValues() (common *tree) {
	if c.Order.Trivial {
		return nil
	}
	for before := c.Unknown(); before != common; {
		before = common
		for _, f := range c.Forms {
			for _, shape := range f.Values {
				common = lifted.Coarsen(c.Gradual.Either(common, c.typeOfAny(f.Form, shape, common)))
			}
		}
	}
	for _, maker := range c.Steps {
		if maker.Effect == "%new" {
			anyParts := rules.Shape{Slots: slices.Repeat([]notation.Kind{notation.Terms}, len(maker.Left.Form.Head().Slots))}
			common = lifted.Coarsen(c.Gradual.Either(common, c.OfCell(cmp.Or(c.typeOfAny(maker.Left.Form.Head(), anyParts, nil), c.Unknown()))))
		}
	}
	if common.First(func(t *tree) bool { return t.IsType() && t.IsPrecise() }) == nil {
		return nil
	}
	return common
}

// typeOfAny covers the types of all the values of a shape, given a type that covers those of their parts.
func (c *calculus) typeOfAny(f *notation.Form, shape rules.Shape, ofValues *tree) (all *tree) {
	unknown := c.Unknown()
	parts := make([]*tree, len(f.Slots))
	for slot, sort := range f.Slots {
		switch {
		case f.Row != nil:
			return unknown
		case shape.Needs(slot) && ofValues == nil:
			return nil
		case sort.Kind == notation.TypeNames:
			parts[slot] = notation.NewAtom(sort.Ranges, sort.Roots[0])
		case sort.Kind == notation.Labels:
			parts[slot] = c.Grammar.NthLabel(0)
		default:
			parts[slot] = sort.Unknown
		}
	}
	for _, j := range c.Judgements {
		typ, _ := c.Decide(typing.Derived, typing.Vague(j), f, parts, func(slot int, _ []*tree, _ typing.Question) *tree {
			if shape.Needs(slot) {
				return ofValues
			}
			return unknown
		})
		all = c.Gradual.Either(all, typ)
	}
	return all
}

// afresh returns the type that a value has if only its own rule is asked about what all values have
// in common. It returns nil if the type does not show those parts.
func (a *argument) afresh(common, t *tree) *tree {
	switch {
	case common == nil:
		return nil
	case common.Is(notation.Unknown):
		return t
	case common.IsPrecise():
		return common
	case common.Form != t.Form || common.Form.Row != nil || common.Form.IsBinder():
		return nil
	}
	parts := make([]*tree, len(t.Parts))
	for slot := range parts {
		parts[slot] = a.afresh(common.Parts[slot], t.Parts[slot])
	}
	if slices.Contains(parts, nil) {
		return nil
	}
	return t.With(parts...)
}

// formValue is for a value that looks at an operand. It starts with what that says of its type.
func (a *argument) formValue() {
	own := a.sides[a.Left].own
	if a.Left.Form.IsApplication() {
		proof, _ := a.prove(goal{a.startOf(own), own, false}, nil)
		a.add(&a.Own, proof)
	}
}

// castWhole is for a value that a run ends with. Whatever it has been cast to has the form of its
// own type, with other unknowns. What that implies of a part is the part's cast.
func (a *argument) castWhole() {
	s := a.sides[a.Left]
	if a.Left.Form.IsApplication() {
		s.own = a.startOf(s.own)
	}
	s.asked = s.own
	for _, p := range a.reach(s.own, lifted.Invariant) {
		if p.typ.Is(notation.Declared) && !s.asked.Is(notation.Declared) {
			s.asked = p.typ
		}
	}
	s.asked = a.withNewUnknowns(s.asked)
	a.relate(a.Left)
	for _, p := range a.Patterns[1:] {
		isLater := func(c *cast) bool { return c.Of != nil && c.Of.Index >= p.Index }
		if p.IsTerm() && !p.UnderBinder {
			a.casts[&p.Checks] = slices.DeleteFunc(a.implied(a.sides[p].asked, lifted.Covariant), func(c *cast) bool { return slices.ContainsFunc(c.All(), isLater) })
		}
	}
}

func (a *argument) withNewUnknowns(t *tree) *tree {
	switch {
	case t.IsComputed():
		return a.unknownOf(t.Form.Sort, nil)
	case a.isUnknown(t):
		return a.unknownOf(t.Form.Sort, t.Parts)
	}
	return t.Map(a.withNewUnknowns)
}
