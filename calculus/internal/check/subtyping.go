package check

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

func (c *checker) checkSubtyping() {
	constructors := map[*notation.Form]*rules.Rule{}
	for _, rule := range c.Subtyping {
		if c.checkStatic(rule) {
			c.addToOrder(rule, constructors)
		}
	}
}

// addToOrder takes from a rule what it says of heads and variances. It is given each constructor's rule so far.
func (c *checker) addToOrder(rule *rules.Rule, constructors map[*notation.Form]*rules.Rule) {
	sub, super := rule.Conclusion.Sides()
	isConstant := func(t *tree) bool { return t.Is(notation.Declared) && len(t.Parts) == 0 }
	switch axiom := len(rule.Premises) == 0; {
	case rule.Conclusion.Judgement != rules.Subtype:
		c.Fault(source.Type, rule.Conclusion.Span, "a rule under `subtyping` concludes `A <: B`").Hintf("typing rules go under `rules`")
	case isReflexivity(rule) || isTransitivity(rule): // these hold in any case
	case axiom && isConstant(sub) && isConstant(super):
		if !c.Order.Relate(sub.Form, super.Form) {
			c.cycle(rule, sub.Form, super.Form)
		}
	case axiom && sub.StandsForType() && isConstant(super):
		above := c.Order.SetExtreme(lifted.Covariant, super.Form)
		if above != nil {
			c.cycle(rule, above, super.Form)
		}
	case axiom && isConstant(sub) && super.StandsForType():
		below := c.Order.SetExtreme(lifted.Contravariant, sub.Form)
		if below != nil {
			c.cycle(rule, sub.Form, below)
		}
	case sub.Form.Head() != super.Form.Head() && sub.Is(notation.Declared) && super.Is(notation.Declared) && len(sub.Parts) > 0 && len(super.Parts) > 0:
		c.Fault(source.Type, rule.Conclusion.Span, "subtyping cannot relate two different constructors").
			Hintf("make them one, with a slot for a second sort of types whose constants tell them apart, as in `Cell[m] T` with `type m ::= ReadWrite | ReadOnly`")
	case sub.Form.Head() != super.Form.Head() || !isFlat(sub) || !isFlat(super) || !sameLabels(sub, super):
		c.Fault(source.Type, rule.Conclusion.Span, "subtyping cannot be given by this rule").
			Hintf("relate two constants (`Nat <: Int`), name a top or a bottom (`T <: Top`), or put one constructor on both sides, with a metavariable in each slot")
	case !c.readWidth(rule):
	case axiom && sub.Form != super.Form: // a rule for width alone
	case constructors[sub.Form.Head()] != nil:
		c.Fault(source.Type, rule.Conclusion.Span, "%s has two rules of subtyping", source.Quote(sub.Form.String())).
			Notef(constructors[sub.Form.Head()].Conclusion.Span, "here is the first").Hintf("write one rule, with a premise for each parameter")
	default:
		constructors[sub.Form.Head()] = rule
		c.readVariances(rule)
	}
}

// sameLabels reports whether two types with one head, if that has a row, range over the same labels.
func sameLabels(a, b *tree) bool {
	return a.Form.Row == nil || a.Form.Spread.Ranges() && b.Form.Spread.Ranges() && a.Label(0).Family && a.Label(0).Text == b.Label(0).Text
}

// readWidth reads the dots that end a row. A subtype that may have more entries makes Absent the
// top of the fields, and a supertype that may makes it their bottom.
func (c *checker) readWidth(rule *rules.Rule) bool {
	for i, side := range rule.Conclusion.Arguments {
		way := [...]lifted.Variance{lifted.Covariant, lifted.Contravariant}[i]
		if side.Form.Spread.HasDots() && c.Order.SetExtreme(way, side.Form.Row.Absent) != nil {
			c.Fault(source.Type, rule.Conclusion.Span, "subtyping has a cycle: a subtype of this row could have more entries, and also fewer").
				Hintf("end only one side with `...`: the left for records, the right for variants")
			return false
		}
	}
	return true
}

func (c *checker) cycle(rule *rules.Rule, sub, super *notation.Form) {
	c.Fault(source.Type, rule.Conclusion.Span, "subtyping has a cycle: this puts %[1]s below %[2]s, and the rules before it put %[2]s below %[1]s",
		source.Quote(sub.String()), source.Quote(super.String())).Hintf("remove one rule of the cycle, or make its types one")
}

// isFlat reports whether t is a constructor over distinct metavariables.
func isFlat(t *tree) bool {
	for i, part := range t.Parts {
		if !part.Is(notation.Meta) || slices.ContainsFunc(t.Parts[:i], func(other *tree) bool { return other.Text == part.Text }) {
			return false
		}
	}
	return t.Is(notation.Declared) && len(t.Parts) > 0
}

func isReflexivity(rule *rules.Rule) bool {
	return len(rule.Premises) == 0 && notation.Equal(rule.Conclusion.Sides())
}

func isTransitivity(rule *rules.Rule) bool {
	sub, super := rule.Conclusion.Sides()
	if len(rule.Premises) != 2 || !sub.Is(notation.Meta) {
		return false
	}
	first, second := rule.Premises[0].Arguments, rule.Premises[1].Arguments
	return notation.Equal(first[0], sub) && notation.Equal(first[1], second[0]) && notation.Equal(second[1], super)
}

// readVariances reads a constructor's rule. A parameter that no premise relates, or
// that is related both ways, is invariant.
func (c *checker) readVariances(rule *rules.Rule) {
	sub, super := rule.Conclusion.Sides()
	ways := map[lifted.Variance][]int{} // the slots that a premise relates in each way
	for _, p := range rule.Premises {
		left, right := p.Sides()
		related := false
		for i := range sub.Parts {
			for _, way := range []lifted.Variance{lifted.Covariant, lifted.Contravariant} {
				if a, b := lifted.Directed(way, sub.Parts[i], super.Parts[i]); a.StandsForType() && notation.Equal(left, a) && notation.Equal(right, b) {
					related, ways[way] = true, append(ways[way], i)
					if p.Judgement == rules.Equals {
						ways[-way] = append(ways[-way], i)
					}
				}
			}
		}
		if first := max(slices.IndexFunc(sub.Parts, (*tree).StandsForType), 0); !related {
			c.Fault(source.Type, p.Span, "this premise does not relate one parameter of %s to the same parameter on the other side", source.Quote(sub.Form.String())).
				Hintf("write `%[1]s <: %[2]s` for a covariant first parameter, or `%[2]s <: %[1]s` for a contravariant one", sub.Parts[first].Span.Text(), super.Parts[first].Span.Text())
		}
	}
	for i := range sub.Parts {
		switch up, down := slices.Contains(ways[lifted.Covariant], i), slices.Contains(ways[lifted.Contravariant], i); {
		case !up && !down && sub.Parts[i].StandsForType() && sub.Parts[i].Text != super.Parts[i].Text:
			a, b := sub.Parts[i].Span.Text(), super.Parts[i].Span.Text()
			c.Warn(source.Type, rule.Conclusion.Span, "no premise relates `%s` and `%s`, so they are read as the same type", a, b).
				Hintf("add `%[1]s <: %[2]s` for a covariant parameter or `%[2]s <: %[1]s` for a contravariant one, or write `%[1]s` on both sides", a, b)
		case up && !down:
			c.Order.SetVariance(sub.Form, i, lifted.Covariant)
		case down && !up:
			c.Order.SetVariance(sub.Form, i, lifted.Contravariant)
		}
	}
}
