package lifted

import (
	"cmp"
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// A chain with a union or a choice in it is plausible in several ways, and its evidence keeps them all:
// ⟨Int * ?⟩ ∘ ⟨? * Int ⊕ ? * Bool⟩ has the alternatives Int * Int and Int * Bool. That is so whether or not the
// sort has a union, so evidence is never rounded. As in a type, they stay at the part where they arise.

// IsAlternatives reports whether e has several [Evidence.Alternatives].
func (e Evidence) IsAlternatives() bool { return e.summary != nil && e.alternatives != nil }

// Alternatives lists the ways in which a chain is plausible, as far as its top goes.
func (e Evidence) Alternatives() []Evidence {
	if e.IsAlternatives() {
		return e.alternatives
	}
	return []Evidence{e}
}

func ofAlternatives(link Link) Evidence {
	var alternatives []Evidence
	for _, operand := range operands(link.Type, nil) {
		var shared []Evidence // by the constructors of a choice, or else nested choices would multiply
		for _, head := range operand.Form.Heads() {
			e := Of(operand.Under(head), link.Origin)
			if operand.Is(notation.Choice) && len(head.Slots) > 0 {
				e.parts = shared
				e.has(head)
				shared = e.parts
			}
			alternatives = append(alternatives, e)
		}
	}
	e := among(alternatives)
	if e.IsAlternatives() {
		e.first, e.single = link, true
	}
	return e
}

// among returns the evidence whose alternatives are those of some others, of which there is at least one.
func among(some []Evidence) Evidence {
	s := &summary{lastHead: noHead, forks: true}
	for _, e := range some {
		if e.IsUnknown() {
			return e
		}
		for _, alternative := range e.Alternatives() {
			if !slices.Contains(s.alternatives, alternative) {
				s.alternatives = append(s.alternatives, alternative)
			}
		}
		s.size, s.reach, s.variables = max(s.size, min(e.size+1, endless)), max(s.reach, e.reach), s.variables || e.variables
	}
	if all(some, func(e Evidence) bool { return e == some[0] }) {
		return some[0]
	}
	return Evidence{s}
}

// each applies an operation to each alternative.
func (e Evidence) each(operation func(Evidence) Evidence) Evidence {
	var results []Evidence
	for _, alternative := range e.Alternatives() {
		results = append(results, operation(alternative))
	}
	return among(results)
}

// Any returns the evidence that one of some chains holds.
func (o *Order) Any(some ...Evidence) Evidence {
	var kept []Evidence
	compared := new(comparison)
	for _, e := range among(some).Alternatives() {
		kept = compared.add(o, kept, e)
	}
	return among(kept)
}

// add keeps a list free of alternatives that allow no more than another does.
func (c *comparison) add(o *Order, kept []Evidence, e Evidence) []Evidence {
	if c.oneAllows(o, kept, e) {
		return kept
	}
	return append(slices.DeleteFunc(kept, func(other Evidence) bool { return c.holds(o, e, other, false) }), e)
}

// composeAlternatives tries each of a's with each of b's, and keeps those that compose.
func (c *composition) composeAlternatives(a, b Evidence, exact bool) Evidence {
	var kept []Evidence
	var inParts []*Conflict
	for _, x := range a.Alternatives() {
		for _, y := range b.Alternatives() {
			c.conflict = nil
			switch composed := c.compose(x, y, exact); {
			case c.conflict == nil:
				kept = c.compared.add(c.Order, kept, composed)
			case c.conflict.GaveUp:
				return Evidence{}
			case c.conflict.Path != nil:
				inParts = append(inParts, c.conflict)
			}
			if len(kept) > max(maxAlternatives, len(a.Alternatives()), len(b.Alternatives())) {
				c.conflict = &Conflict{Sub: a.whole(Covariant), Super: b.whole(Contravariant), Whole: true, GaveUp: true}
				return Evidence{}
			}
		}
	}
	c.conflict = nil
	switch {
	case kept == nil && len(inParts) == 1: // the one pair whose heads agree
		c.conflict = inParts[0]
	case kept == nil:
		c.conflict = &Conflict{Sub: a.whole(Covariant), Super: b.whole(Contravariant), Whole: true}
	case c.compared.holds(c.Order, among(kept), a, false):
		return a
	default:
		return among(kept)
	}
	return Evidence{}
}

// whole returns a link that shows how all of e ends, or with Contravariant how it starts.
func (e Evidence) whole(way Variance) Link {
	room := 40
	var show func(e Evidence) *notation.Tree
	show = func(e Evidence) *notation.Tree {
		switch end, _ := Directed(way, e.last, e.first); {
		case e.single:
			return e.first.Type
		case e.alternatives != nil:
			return e.alternativesTree(show)
		case end.Type != nil:
			return e.stage(end.Type, &room)
		}
		return e.tree(&room)
	}
	return Link{show(e), e.origin()}
}

func (e Evidence) origin() *source.Span {
	e = e.Alternatives()[0]
	return cmp.Or(e.first, e.last).Origin
}

var anyOf = notation.NewSign(chains, notation.Operator, notation.Loosest, "_ ∪ _")

// alternativesTree writes them with the sort's own union, if it has one.
func (e Evidence) alternativesTree(show func(Evidence) *notation.Tree) *notation.Tree {
	if e.single {
		return e.first.Type.Abbreviate(40)
	}
	between := anyOf
	if sort := cmp.Or(e.alternatives[0].first, e.alternatives[0].last).Type.Form.Sort; sort.HasUnion() {
		between = sort.Union
	}
	var shown []*notation.Tree
	for _, alternative := range e.alternatives {
		shown = append(shown, inGroup(show(alternative), between))
	}
	return between.Joined(shown)
}

// inGroup puts parentheses round a chain that stands beside other alternatives.
func inGroup(t *notation.Tree, between *notation.Form) *notation.Tree {
	if t.Form == chain || between == anyOf && t.Form.Level != notation.Closed {
		return notation.New(grouped, t)
	}
	return t
}
