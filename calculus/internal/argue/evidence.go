package argue

import (
	"cmp"
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// These make expressions for evidence. Each takes nil for the proof that uses none, and gives it back where it can.

// links lists what is composed in a proof.
func links(c *cast) []*cast {
	switch {
	case c == nil:
		return nil
	case c.Kind == rules.Composed:
		return c.Parts
	}
	return []*cast{c}
}

func compose(a, b *cast) *cast {
	if a == nil || b == nil {
		return cmp.Or(a, b)
	}
	return &cast{Kind: rules.Composed, Parts: slices.Concat(links(a), links(b))}
}

// weight counts the uses of hypotheses in a proof.
func weight(c *cast) (uses int) {
	switch {
	case c == nil:
		return 0
	case c.Kind == rules.Hypothesis:
		return 1
	case c.Kind == rules.Instantiated:
		return weight(c.Parts[0])
	}
	for _, part := range c.Parts {
		uses += weight(part)
	}
	return uses
}

// partOf inverts a proof about a constructor, link by link. So ε ∘ ε′ has ε′.1 ∘ ε.1 for a domain.
func (a *argument) partOf(whole *cast, constructor *tree, part sharedPart) (inverted *cast) {
	turn := rules.NewTurn(constructor, part.slot)
	if declared, entry := constructor.Form.DeclaredSlot(part.slot); constructor.Form.InEntry(declared) {
		turn.Label = a.spell(constructor.Label(entry))
		if turn.Label == nil { // no run could say which entry is meant
			return nil
		}
	}
	for _, link := range links(whole) {
		inverted = compose(lifted.Directed(part.way, inverted, &cast{Kind: rules.PartOf, Parts: []*cast{link}, Turn: turn}))
	}
	return inverted
}

// opened puts some types for the variables that a constructor binds in the evidence for its part.
func (a *argument) opened(body *cast, constructor *tree, part sharedPart, instances []*tree) *cast {
	if body == nil || len(instances) == 0 {
		return body
	}
	opened := &cast{Kind: rules.Instantiated, Parts: []*cast{body}}
	for i, name := range constructor.Form.BoundIn(part.slot) {
		variable := &tree{Form: constructor.Form.Slots[name].Meta, Text: notation.Stem(constructor.Parts[name].Text)}
		opened.Parts, opened.Variables = append(opened.Parts, a.reflexive(instances[i])), append(opened.Variables, variable)
	}
	return opened
}

// around returns evidence with the constructor of a type, and as yet nothing for its parts.
func (a *argument) around(t *tree) *cast {
	c := &cast{Kind: rules.Constructed, Tree: t, Parts: make([]*cast, len(t.Parts))}
	for entry := range t.Form.Entries {
		c.Labels = append(c.Labels, a.spell(t.Label(entry)))
	}
	return c
}

// reflexive returns the best evidence that a run has for t <: t. That is a value's own if it says
// that t is exactly that value's type, or else what the step's annotations say of t.
func (a *argument) reflexive(t *tree) *cast {
	for _, p := range a.search(t, lifted.Invariant, func(*tree) bool { return true }) {
		if p.evidence != nil && p.evidence.Kind == rules.Hypothesis && !a.isPlainly(t) {
			return p.evidence
		}
	}
	if written := a.spell(t); written != nil && !written.Varies() {
		return &cast{Kind: rules.OfType, Tree: written}
	}
	if !t.Is(notation.Declared) || t.Form.IsBinder() {
		return nil
	}
	whole := a.around(t)
	for _, part := range a.sharedParts(t, t) {
		whole.Parts[part.slot] = a.reflexive(part.sub)
	}
	return whole
}

// isPlainly reports whether a type is the same in every run.
func (a *argument) isPlainly(t *tree) bool { return t.First(a.isUnknown) == nil }
