package reduce

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// An interior has evidence for the metavariables of a value's rule. It comes of matching
// the rule's conclusion against the value's evidence: from ⟨(Nat <: Int) -> ?⟩ and
//
//	x : T1 |- e : T2
//	-------------------
//	\x:T1. e : T1 -> T2
//
// T1 gets ⟨Nat <: Int⟩, which is then the cast on whatever is substituted for x.
//
// A chain runs one way. One found in a covariant place starts at the metavariable's type
// and so can cast a component; one from a contravariant place ends there and can cast
// what comes in; one from an invariant place is a single type, and can do both.
type interior struct {
	order  *lifted.Order
	origin *source.Span
	found  [][3]*evidence // by metavariable and variance
}

// lookInside returns nil if the value's evidence can say nothing of its components.
func (m *machine) lookInside(v *term) *interior {
	if !v.isValue || v.rule == nil || v.evidence.IsUnknown() {
		return nil
	}
	in := &interior{m.Order, &v.tree.Span, make([][3]*evidence, len(v.rule.Metas))}
	in.spread(v.rule.Conclusion.Right, v.evidence, lifted.Covariant)
	for _, p := range slices.Backward(v.rule.Premises) {
		if p.Relation == rules.Subtype {
			in.carry(p.Right, p.Left, lifted.Covariant)
			in.carry(p.Left, p.Right, lifted.Contravariant)
		} else if p.Relation == rules.Equals {
			in.carry(p.Left, p.Right, lifted.Covariant, lifted.Contravariant)
		}
	}
	for _, p := range v.rule.Premises {
		if p.Relation == rules.Equals {
			in.carry(p.Right, p.Left, lifted.Covariant, lifted.Contravariant)
		}
	}
	return in
}

// casts returns the cast for the component in a slot, and those for the names bound in it.
func (in *interior) casts(rule *rules.Rule, slot int) (component evidence, names []evidence) {
	for _, p := range rule.Premises {
		if p.Relation == rules.HasType && p.Slot == slot {
			component, _ = in.gather(p.Right, lifted.Covariant)
			for _, b := range p.Context {
				name, _ := in.gather(b.Type, lifted.Contravariant)
				names = append(names, name)
			}
		}
	}
	return component, names
}

// carry gives one side of a condition the evidence of the other.
func (in *interior) carry(from, to *tree, ways ...lifted.Variance) {
	for _, way := range ways {
		if e, ok := in.gather(from, way); ok {
			in.spread(to, e, way)
		}
	}
}

// spread matches a type of the rule against evidence. The first place of a metavariable counts.
func (in *interior) spread(t *tree, e evidence, way lifted.Variance) {
	if in.order.Trivial {
		way = lifted.Invariant
	}
	for i, part := range t.Parts {
		switch {
		case t.Is(notation.Declared):
			in.spread(part, e.Part(t.Form, i), way*in.order.Variance(t.Form, i))
		case t.Is(notation.Join) && way != lifted.Contravariant:
			in.spread(part, e, lifted.Covariant)
		case t.Is(notation.Meet) && way != lifted.Covariant:
			in.spread(part, e, lifted.Contravariant)
		}
	}
	if t.Is(notation.Meta) && in.found[t.Number][way+1] == nil {
		in.found[t.Number][way+1] = new(e)
	}
}

// gather builds the evidence for a type of the rule. It returns false if none of its
// metavariables has any.
func (in *interior) gather(t *tree, way lifted.Variance) (e evidence, ok bool) {
	if t.Is(notation.Meta) {
		for _, way := range []lifted.Variance{lifted.Invariant, way} {
			if found := in.found[t.Number][way+1]; found != nil {
				return *found, true
			}
		}
		return evidence{}, false
	}
	parts, informative := make([]evidence, len(t.Parts)), false
	for i := 0; t.Is(notation.Declared) && i < len(parts); i++ {
		variance := in.order.Variance(t.Form, i)
		part, found := in.gather(t.Parts[i], way*variance)
		parts[i], ok, informative = part, ok || found, informative || !part.IsUnknown()
	}
	if informative {
		e = lifted.Around(in.order.Ground(t.Form), in.origin, parts)
	}
	return e, ok
}
