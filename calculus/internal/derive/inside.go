package derive

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// An inheritance is what one component of a value gets from the value's evidence: casts for
// itself, and for what is substituted for each name that is bound in it.
type inheritance struct {
	own   []inheritedCast
	names map[int][]inheritedCast
}

// With subtyping, a value may have been cast up from the type that its annotations give it. If
// the right side puts a component back under such an annotation, it must go back as it was, for
// an upcast is final. Nothing is lost, since the result is cast to the type of the redex.
type inheritedCast struct {
	rules.Cast
	annotations []*tree // under which it is left out
}

func (h *inheritance) component() []inheritedCast {
	if h == nil {
		return nil
	}
	return h.own
}

func (h *inheritance) name(i int) []inheritedCast {
	if h == nil {
		return nil
	}
	return h.names[i]
}

// lookInside finds what the components of a value inherit, by each rule that may have typed it.
// The operands of a nested value such as "plus v" were cast when it was made, and inherit nothing.
func (x *stepDeriver) lookInside(value *rules.Pattern) {
	form := x.Of(value.Tree.Form)
	isFlat := func(shape rules.Shape) bool { return shape.Nested == nil || !looksAtOperand(shape.Nested.Left) }
	if value.Parent == nil && value.Tree == x.static.Left || !slices.ContainsFunc(form.Values, isFlat) {
		return
	}
	for _, component := range slices.Concat(value.Parts, value.InRow) {
		if component.Kind >= rules.NumeralSlot {
			continue
		}
		heir := &inheritance{names: map[int][]inheritedCast{}}
		for _, derived := range form.Casting {
			x.inherit(heir, derived.Casts.Static, component)
		}
		if x.inherited[component] = heir; component.Kind != rules.AnyTerm && component.Kind != rules.AnyValue {
			component.Casts = x.inheritedCasts(heir.own, place{}) // to look at a component is to use it
		}
	}
}

func looksAtOperand(t *tree) bool {
	return slices.ContainsFunc(t.Parts, func(part *tree) bool { return part.Is(notation.Declared) && !part.IsType() })
}

func (x *stepDeriver) inherit(heir *inheritance, rule *rules.Rule, component *rules.Pattern) {
	value := component.Parent
	f := newFlow(x.Order, func(meta *tree) *tree { return writtenFor(meta, rule, value, component.Entry) })
	f.spread(rule.Result(), found{cast: rules.Cast{Kind: rules.PartOfEvidence, Of: value, Rule: rule}}, lifted.Covariant)
	f.throughConditions(rule)
	premise := rule.PremiseOf(component.Slot)
	ofComponents, ofNames := x.constraining(value.Tree, rule)
	if c := f.gather(premise.Found(), lifted.Covariant, nil); isSet(c) {
		heir.own = append(heir.own, inheritedCast{c, ofComponents})
	}
	for i, b := range premise.Context {
		if b.Type == nil {
			continue
		}
		if c := f.gather(b.Type, lifted.Contravariant, nil); isSet(c) {
			heir.names[i] = append(heir.names[i], inheritedCast{c, slices.Concat(ofComponents, ofNames)})
		}
	}
}

// constraining finds the annotations in a value's pattern that its rule holds a component to,
// and those that it gives to a name.
func (x *stepDeriver) constraining(value *tree, rule *rules.Rule) (components, names []*tree) {
	for slot, annotation := range value.Parts {
		if x.Order.Trivial || value.Form.Slots[slot].Kind != notation.Types {
			continue
		}
		declared, _ := value.Form.DeclaredSlot(slot)
		mentions := func(t *tree) bool { return shareMeta(t.Metas(), rule.Inputs()[declared].Metas()) }
		for _, p := range rule.Premises {
			if mentions(p.Arguments[0]) || mentions(p.Arguments[1]) {
				components = append(components, annotation.Metas()...)
			}
			if slices.ContainsFunc(p.Context, func(b rules.Binding) bool { return mentions(b.Type) }) {
				names = append(names, annotation.Metas()...)
			}
		}
	}
	return components, names
}

func shareMeta(a, b []*tree) bool {
	return slices.ContainsFunc(a, func(meta *tree) bool {
		return slices.ContainsFunc(b, func(other *tree) bool { return other.Number == meta.Number })
	})
}

// inheritedCasts returns those of some casts that are made at a place of the right side.
func (x *stepDeriver) inheritedCasts(inherited []inheritedCast, at place) (casts []rules.Cast) {
	for _, c := range inherited {
		if !shareMeta(c.annotations, at.annotations) {
			casts = append(casts, x.castAt(c.Cast, at))
		}
	}
	x.needCasts(casts)
	return casts
}

// castAt makes in a cast the substitutions of types that stand around it.
func (x *stepDeriver) castAt(c rules.Cast, at place) rules.Cast {
	if c.Kind == rules.OfType {
		c.Tree = x.typeAt(c.Tree, at)
	}
	c.Parts = slices.Clone(c.Parts)
	for i, part := range c.Parts {
		c.Parts[i] = x.castAt(part, at)
	}
	return c
}
