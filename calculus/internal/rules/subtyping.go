package rules

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

func (r *reader) readSubtyping() {
	constructors := map[*notation.Form]*Rule{}
	r.eachRule("subtyping", func(rule *Rule) {
		if problem := explainSubtyping(rule); problem != nil {
			r.report(problem)
			return
		}
		if !r.checkStatic(rule) {
			return
		}
		r.Subtyping = append(r.Subtyping, rule)
		sub, super := rule.Conclusion.Left, rule.Conclusion.Right
		isConstant := func(t *Tree) bool { return t.Is(notation.Declared) && len(t.Parts) == 0 }
		switch axiom := len(rule.Premises) == 0; {
		case rule.Conclusion.Relation != Subtype:
			r.fault(source.Type, rule.Conclusion.Span, "a rule under `subtyping` concludes `A <: B`").Hintf("typing rules go under `rules`")
		case isReflexivity(rule) || isTransitivity(rule): // these hold in any case
		case axiom && isConstant(sub) && isConstant(super):
			if !r.Order.Relate(sub.Form, super.Form) {
				r.cycle(rule, sub.Form, super.Form)
			}
		case axiom && standsForType(sub) && isConstant(super):
			if above := r.Order.SetExtreme(lifted.Covariant, super.Form); above != nil {
				r.cycle(rule, above, super.Form)
			}
		case axiom && isConstant(sub) && standsForType(super):
			if below := r.Order.SetExtreme(lifted.Contravariant, sub.Form); below != nil {
				r.cycle(rule, sub.Form, below)
			}
		case sub.Form.Head() != super.Form.Head() || !isFlat(sub) || !isFlat(super) || !sameLabels(sub, super):
			r.fault(source.Type, rule.Conclusion.Span, "subtyping cannot be given by this rule").
				Hintf("relate two constants (`Nat <: Int`), name a top or a bottom (`T <: Top`), or put one constructor on both sides, with a metavariable in each slot")
		case !r.readWidth(rule):
		case axiom && sub.Form != super.Form: // a rule for width alone
		case constructors[sub.Form.Head()] != nil:
			r.fault(source.Type, rule.Conclusion.Span, "%s has two rules of subtyping", source.Quote(sub.Form.String())).
				Notef(constructors[sub.Form.Head()].Conclusion.Span, "here is the first").Hintf("write one rule, with a premise for each parameter")
		default:
			constructors[sub.Form.Head()] = rule
			r.readVariances(rule)
		}
	})
}

// sameLabels reports whether two types with one head, if that has a row, range over the same labels.
func sameLabels(a, b *Tree) bool {
	return a.Form.Row == nil || a.Form.Spread.Ranges() && b.Form.Spread.Ranges() && a.Label(0).Family && a.Label(0).Text == b.Label(0).Text
}

// readWidth reads the dots that end a row. A subtype that may have more entries makes Absent the
// top of the fields, and a supertype that may makes it their bottom.
func (r *reader) readWidth(rule *Rule) bool {
	for i, side := range []*Tree{rule.Conclusion.Left, rule.Conclusion.Right} {
		way := [...]lifted.Variance{lifted.Covariant, lifted.Contravariant}[i]
		if side.Form.Spread.HasDots() && r.Order.SetExtreme(way, side.Form.Row.Absent) != nil {
			r.fault(source.Type, rule.Conclusion.Span, "subtyping has a cycle: a subtype of this row could have more entries, and also fewer").
				Hintf("end only one side with `...`: the left for records, the right for variants")
			return false
		}
	}
	return true
}

func (r *reader) cycle(rule *Rule, sub, super *notation.Form) {
	r.fault(source.Type, rule.Conclusion.Span, "subtyping has a cycle: this puts %[1]s below %[2]s, and the rules before it put %[2]s below %[1]s",
		source.Quote(sub.String()), source.Quote(super.String())).Hintf("remove one rule of the cycle, or make its types one")
}

// isFlat reports whether t is a constructor over distinct metavariables.
func isFlat(t *Tree) bool {
	for i, part := range t.Parts {
		if !part.Is(notation.Meta) || slices.ContainsFunc(t.Parts[:i], func(other *Tree) bool { return other.Text == part.Text }) {
			return false
		}
	}
	return t.Is(notation.Declared) && len(t.Parts) > 0
}

func isReflexivity(rule *Rule) bool {
	return len(rule.Premises) == 0 && notation.Equal(rule.Conclusion.Left, rule.Conclusion.Right)
}

func isTransitivity(rule *Rule) bool {
	if len(rule.Premises) != 2 || !rule.Conclusion.Left.Is(notation.Meta) {
		return false
	}
	first, second := rule.Premises[0], rule.Premises[1]
	return notation.Equal(first.Left, rule.Conclusion.Left) && notation.Equal(first.Right, second.Left) && notation.Equal(second.Right, rule.Conclusion.Right)
}

// readVariances reads a constructor's rule. A parameter that no premise relates, or
// that is related both ways, is invariant.
func (r *reader) readVariances(rule *Rule) {
	sub, super := rule.Conclusion.Left, rule.Conclusion.Right
	ways := make([]map[lifted.Variance]bool, len(sub.Parts))
	for _, p := range rule.Premises {
		related := false
		for i := range sub.Parts {
			for _, way := range []lifted.Variance{lifted.Covariant, lifted.Contravariant} {
				if a, b := lifted.Directed(way, sub.Parts[i], super.Parts[i]); standsForType(a) && notation.Equal(p.Left, a) && notation.Equal(p.Right, b) {
					if related = true; ways[i] == nil {
						ways[i] = map[lifted.Variance]bool{}
					}
					ways[i][way], ways[i][-way] = true, ways[i][-way] || p.Relation == Equals
				}
			}
		}
		if first := max(slices.IndexFunc(sub.Parts, standsForType), 0); !related {
			r.fault(source.Type, p.Span, "this premise does not relate one parameter of %s to the same parameter on the other side", source.Quote(sub.Form.String())).
				Hintf("write `%[1]s <: %[2]s` for a covariant first parameter, or `%[2]s <: %[1]s` for a contravariant one", sub.Parts[first].Span.Text(), super.Parts[first].Span.Text())
		}
	}
	for i, way := range ways {
		switch {
		case way == nil && standsForType(sub.Parts[i]) && sub.Parts[i].Text != super.Parts[i].Text:
			a, b := sub.Parts[i].Span.Text(), super.Parts[i].Span.Text()
			r.warn(source.Type, rule.Conclusion.Span, "no premise relates `%s` and `%s`, so they are read as the same type", a, b).
				Hintf("add `%[1]s <: %[2]s` for a covariant parameter or `%[2]s <: %[1]s` for a contravariant one, or write `%[1]s` on both sides", a, b)
		case way[lifted.Covariant] && !way[lifted.Contravariant]:
			r.Order.SetVariance(sub.Form, i, lifted.Covariant)
		case way[lifted.Contravariant] && !way[lifted.Covariant]:
			r.Order.SetVariance(sub.Form, i, lifted.Contravariant)
		}
	}
}
