package rules

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
)

// A rule is read as a program is. Its conclusion gives some metavariables their values. Each
// premise then needs values for its given places, and gives values to the pattern in its found
// place. This file follows that flow without running it, for rules, clauses and claims alike.

// Valued says for each metavariable, by its Number, whether it has its value yet.
type Valued []bool

// Missing lists the metavariables that t needs if it is to be computed, and that have no value.
// A binder gives its own variable.
func (v Valued) Missing(t *Tree) []*Tree { return v.missing(t, nil, nil) }

func (v Valued) missing(t *Tree, bound, found []*Tree) []*Tree {
	if t.Is(notation.Meta) && !v[t.Number] && !slices.ContainsFunc(slices.Concat(bound, found), t.Has) {
		return append(found, t)
	}
	for slot, part := range t.Parts {
		if t.Is(notation.Declared) && t.Form.Slots[slot].Kind == notation.TypeNames {
			bound = append(slices.Clip(bound), part)
		}
		found = v.missing(part, bound, found)
	}
	return found
}

// Computes reports whether t can be computed: it lacks no value, and has no dots.
func (v Valued) Computes(t *Tree) bool { return v.Missing(t) == nil && t.Dotted() == nil }

// Match gives values to the metavariables of a pattern, from left to right. It returns the parts
// that are compared and not matched, and so lack the values that they need: a computed type, a
// type variable, or the label of one entry.
func (v Valued) Match(pattern *Tree) (lacking []*Tree) {
	kind := pattern.Form.Sort.Kind
	isCompared := pattern.Is(notation.Meta) && !pattern.Family && (kind == notation.TypeNames || kind == notation.Labels)
	switch {
	case pattern.IsComputed() || isCompared:
		if !v.Computes(pattern) {
			return []*Tree{pattern}
		}
		return nil
	case pattern.Is(notation.Meta):
		v[pattern.Number] = true
	}
	for slot, part := range pattern.Parts {
		if pattern.Form.Slots[slot].Kind == notation.TypeNames {
			v[part.Number] = true
		}
		lacking = append(lacking, v.Match(part)...)
	}
	return lacking
}

// Follow goes past a premise. It returns the trees that the premise has to compute, and cannot.
func (v Valued) Follow(p *Premise) (lacking []*Tree) {
	computed := p.Given()
	for _, b := range p.Context {
		computed = append(computed, b.Type)
	}
	lacking = slices.DeleteFunc(computed, func(t *Tree) bool { return t == nil || v.Computes(t) })
	if pattern := p.Found(); pattern != nil {
		lacking = append(lacking, v.Match(pattern)...)
	}
	return lacking
}

// Needs lists the metavariables that have no value, and without which a premise cannot be decided.
func (v Valued) Needs(p *Premise) []*Tree {
	return v.Missing(notation.List(slices.Clone(v).Follow(p)))
}

// Orient turns an equation round if it only makes sense as "A = P". Any other premise stays as it is.
func (v Valued) Orient(p *Premise) *Premise {
	if p.Judgement != Equals {
		return p
	}
	left, right := p.Sides()
	rightIsBetter := !v.Computes(right) || left.Computed() != nil && !slices.ContainsFunc(right.Computed(), (*Tree).IsBound)
	if v.Computes(left) && rightIsBetter || right.Dotted() != nil && left.Dotted() == nil {
		return p.Turned()
	}
	return p
}

// Turned returns an equation the other way round.
func (p *Premise) Turned() *Premise {
	turned := *p
	turned.Arguments = []*Tree{p.Arguments[1], p.Arguments[0]}
	return &turned
}

// Valued returns what has a value before any premise of a claim: a type variable stands for itself.
func (c *Claim) Valued() Valued {
	valued := make(Valued, len(c.Metas))
	for i, meta := range c.Metas {
		valued[i] = meta.Form.Sort.Kind == notation.TypeNames
	}
	return valued
}

// Assume goes past a premise of a claim. A search draws whatever that needs, so all of its
// metavariables get values, unless it is negated.
func (v Valued) Assume(p *Premise) {
	for _, meta := range notation.List(p.Arguments).Metas() {
		v[meta.Number] = v[meta.Number] || !p.Negated
	}
}
