package reduce

import (
	"slices"

	"example.com/agt/calculus/internal/compile"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/typing"
)

// moved returns a term that the step has taken from under a binder, to go under one that the
// step builds. That is the one case in which substitution is carried out: the term's own
// environment cannot stand between it and the new binder.
func (x *match) moved(t *compile.Template) *code {
	r := x.matched(t).find(&x.terms)
	if r.state != untouched && r.evidence.IsUnknown() || r.isValue {
		return x.quoteCode(r)
	}
	v := mover{x.machine, x.extendTypes(t, r.env), map[*binder]*code{}}
	for _, s := range t.Replacements {
		if s.Term != nil && x.reaches(&s, t) {
			x.forNames(&s, func(b *binder) { v.replacements[b] = x.code(s.Term, v.env) })
		}
	}
	return x.castCode(v.move(r.code, 0), r.evidence)
}

// A mover copies code so that it needs no environment, and gives it new binders.
type mover struct {
	*machine
	env          *environment
	replacements map[*binder]*code
}

func (v mover) move(c *code, depth int) *code {
	switch {
	case c == nil || c.kind == quoteCode || c.isNumeral || v.givesUp(depth):
		return c
	case c.kind == castCode:
		return v.castCode(v.move(c.parts[0], depth+1), v.instantiate(c.evidence, v.env))
	case c.kind == variableCode:
		if replacement := v.replacements[c.variable]; replacement != nil {
			return replacement
		}
		if bound := v.env.find(c.variable.key); bound != nil {
			return v.quoteCode(*bound)
		}
		return c
	case len(c.free) == 0 && !c.manyFree && !c.usesTypeNames:
		return v.quoteCode(closure(c, nil))
	}
	moved := code{site: v.moveSite(c.site), form: c.form, holes: c.holes, isPlain: c.isPlain, isInert: c.isInert, evidence: v.instantiate(c.evidence, v.env), parts: make([]*code, len(c.parts)), usesTypeNames: c.usesTypeNames}
	for slot, part := range c.parts {
		moved.binders[slot] = slices.Clone(c.binders[slot])
		for i, old := range c.binders[slot] {
			v.binderCount++
			fresh := &binder{old.name, v.binderCount, v.instantiate(old.evidence, v.env), old.atom}
			moved.binders[slot][i], v.replacements[old] = fresh, v.variableCode(fresh, c.tree)
		}
		moved.parts[slot] = v.move(part, depth+1)
	}
	return v.newCode(moved)
}

func (v mover) moveSite(old *site) *site {
	s := new(*old)
	s.binders = make([][]*binder, len(old.binders))
	if !v.env.hasTypes() {
		return s
	}
	s.leaves, s.demands, s.guards = slices.Clone(s.leaves), slices.Clone(s.demands), slices.Clone(s.guards)
	for slot, sort := range s.tree.Form.Slots {
		if sort.Kind == notation.Types {
			s.leaves[slot] = v.instantiateType(s.leaves[slot], v.env)
		}
	}
	for slot, demand := range s.demands {
		s.demands[slot] = v.instantiateType(demand, v.env)
	}
	for i, guard := range s.guards {
		s.guards[i].Tests = nil
		for _, test := range guard.Tests {
			s.guards[i].Tests = append(s.guards[i].Tests, typing.Test{Slot: test.Slot, Type: v.instantiateType(test.Type, v.env)})
		}
	}
	return s
}
