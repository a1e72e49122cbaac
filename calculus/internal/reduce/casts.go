package reduce

import (
	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/rules"
)

// evidence works out a cast of the step.
func (x *match) evidence(c *rules.Cast) evidence {
	switch c.Kind {
	case rules.PartOfEvidence:
		return x.partOfEvidence(c)
	case rules.OfType:
		return x.evidenceOf(x.fillType(c.Tree), x.redex().code.tree)
	}
	parts, isInformative := make([]evidence, len(c.Parts)), false
	for i := range parts {
		parts[i] = x.evidence(&c.Parts[i])
		isInformative = isInformative || !parts[i].IsUnknown()
	}
	switch {
	case c.Kind == rules.Instantiated:
		opened := x.Order.Open(parts[0], parts[1:])
		x.checkSize(opened.Size())
		return opened
	case isInformative:
		return lifted.Around(x.Order.Ground(c.Tree.Form), &x.redex().code.tree.Span, parts)
	}
	return evidence{}
}

func (x *match) partOfEvidence(c *rules.Cast) evidence {
	if c.Of == nil {
		return evidence{}
	}
	v := x.registers[c.Of.Register].term
	if c.Of.Kind != rules.AForm {
		v = x.matched(c.Of)
	}
	if !v.isValue || c.Rule != nil && c.Rule != v.code.rule {
		return evidence{}
	}
	e := v.evidence
	for i := range c.Path {
		if turn := &c.Path[i]; turn.Label == nil {
			e = e.Part(turn.Head, turn.Part)
		} else {
			e = e.Entry(turn.Head, x.Evaluate(&x.leaves, turn.Label).Text)
		}
	}
	return e
}

// binderOf returns one of the binders around the term that a pattern has matched.
func (x *match) binderOf(in *rules.Pattern, index int) *binder {
	slot := in.Slot
	if !in.IsInPlace {
		slot = x.registers[in.Register].slot
	}
	return x.registers[in.Parent.Register].code.binders[slot][index]
}

// castBy makes the casts of a template. The type of a name is read in the given environment,
// which has what is put for the type names beside it.
func (x *match) castBy(t *rules.Template, made term, env *environment) term {
	now := t.Eager && made.isValue
	if t.Eager && !now {
		made, now = x.settle(made, 0)
	}
	for i := range t.Casts {
		if e := x.evidenceIn(&t.Casts[i], env); now {
			made = x.castNow(made, e)
		} else {
			made = x.castLater(made, e)
		}
	}
	return made
}

func (x *match) evidenceIn(c *rules.Cast, env *environment) evidence {
	switch c.Kind {
	case rules.OfName:
		return x.instantiate(x.binderOf(c.Of, c.Index).evidence, env)
	case rules.PartOfEvidence:
		return x.partOfEvidence(c)
	}
	return x.evidence(c)
}
