package reduce

import (
	"fmt"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/typing"
)

// CheckTypes checks gradual preservation on the term of a step, as far as so many nodes go. Casts
// are what make a running term well typed. So the whole term must be sure to be cast to the type
// of the program, each subterm to what its rule demands, and what stands for a name to that name's type.
func (s Step) CheckTypes(program typing.Type, nodes int) error {
	c := typeCheck{writer: s.view.writer(nodes, true)}
	c.require(s.whole, lifted.Of(program, nil), "the program has")
	return c.problem
}

type typeCheck struct {
	*writer
	problem error // the first
}

func (c *typeCheck) require(t term, asked evidence, by string) {
	sure, isReached := c.sureOf(t)
	if composed, conflict := c.Order.Compose(sure, asked); isReached && c.problem == nil && (conflict != nil || !c.Order.Same(composed, sure)) {
		shown := c.view().writer(40, true).tree(t)
		c.problem = fmt.Errorf("%s is only known to have %s, but %s %s", c.Grammar.Quote(shown), c.Order.Show(sure), by, c.Order.Show(asked))
	}
}

// sureOf checks a term, and returns the evidence that any value of it will end with. It returns
// false if no value can come of it, or if the term is too large to tell.
func (c *typeCheck) sureOf(t term) (sure evidence, isReached bool) {
	c.room--
	if c.room < 0 {
		return evidence{}, false
	}
	switch {
	case t.isCast():
		inner, cast := c.peel(t)
		sure, isReached = c.sureOf(inner)
		composed, conflict := c.Order.Compose(sure, cast)
		return composed, isReached && conflict == nil
	case t.code.kind == quoteCode:
		return c.sureOf(t.code.quoted)
	case t.code.kind == variableCode:
		if bound := t.env.find(t.code.variable.key); bound != nil {
			c.require(*bound, c.own(t), "it stands for a name that has")
		}
		return c.own(t), true
	}
	for slot, part := range t.code.parts {
		if part != nil {
			c.require(t.part(slot), c.instantiate(c.demand(t.code.site, slot), t.env), "the rule around it demands")
		}
	}
	if t.isValue {
		return t.evidence, true
	}
	return c.own(t), true
}

// Evidence returns what the value has met.
func (v Value) Evidence() lifted.Evidence { return v.term.evidence }
