package reduce

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// A pending cast comes from the evidence of a value that the step has looked inside.
//
// With subtyping, that value may have been cast up from the type that its annotations give it.
// If the right side puts a component back under such an annotation, it must go back as it was,
// for an upcast is final. Nothing is lost, since the result is cast to the type of the redex.
type pending struct {
	evidence
	unless annotations
}

// annotations is a set of the step's metavariables for types.
type annotations uint64

func annotationsIn(t *tree) (set annotations) {
	if t.Is(notation.Meta) {
		return 1 << (t.Number % 64)
	}
	for _, part := range t.Parts {
		set |= annotationsIn(part)
	}
	return set
}

// constraining finds the annotations in a value's pattern that its rule holds a component to,
// and those that it gives to a name.
func (m *match) constraining(pattern *tree, rule *rules.Rule) (components, names annotations) {
	for slot, meta := range rule.Conclusion.Left.Parts {
		if m.Order.Trivial || !meta.IsType() {
			continue
		}
		mentions := func(t *tree) bool { return t.IsType() && annotationsIn(t)&annotationsIn(meta) != 0 }
		for _, p := range rule.Premises {
			if mentions(p.Left) || mentions(p.Right) {
				components |= annotationsIn(pattern.Parts[slot])
			}
			if slices.ContainsFunc(p.Context, func(b rules.Binding) bool { return mentions(b.Type) }) {
				names |= annotationsIn(pattern.Parts[slot])
			}
		}
	}
	return components, names | components
}
