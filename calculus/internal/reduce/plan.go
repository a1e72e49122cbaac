package reduce

import (
	"math/bits"
	"slices"

	"example.com/agt/calculus/internal/compile"
	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/rules"
)

// A plan is a step as it is taken at one form of the program. Matching has settled all that does not
// depend on numbers and on what variables stand for: the entry of a row, the types, the evidence of each
// cast. A form keeps its plans, and follows one again whenever what that assumed holds again.
type plan struct {
	step        *compile.Step
	types       *typeEnvironment // of the redex
	assumptions *assumption
	conditions  *condition
	result      *recipe
	older       *plan // of the same form
}

// A redex is a form, followed by the values of its operands. A form with more has no plans.
type redex [4]term

// A path leads to a value in a redex: to one of its operands, and then through some slots.
type path struct {
	operand int // from 1, since 0 is the redex
	slots   []int
}

// inCell is the slot of a cell's content.
const inCell = -1

func (p *path) in(redex *redex) *term {
	t := &redex[p.operand]
	for _, slot := range p.slots {
		if slot == inCell {
			t = &t.code.cell.content
		} else {
			t = &t.parts[slot]
		}
	}
	return t
}

// An assumption is what a match has seen of a value: its form, and perhaps more.
type assumption struct {
	path
	form *compile.Form

	isDetailed bool

	code  *code // with its types, if the match went on to its parts
	types *typeEnvironment

	evidence    evidence
	hasEvidence bool

	next *assumption
}

func (a *assumption) holdsOf(t *term) bool {
	return t.code.form == a.form && (!a.isDetailed ||
		(a.code == nil || t.code == a.code && t.env.typeNames() == a.types) && (!a.hasEvidence || t.evidence == a.evidence))
}

// planFor returns a plan that a form has for its operands, or nil.
func (m *machine) planFor(redex *redex) *plan {
	for p := redex[0].code.plan; p != nil; p = p.older {
		a, c := p.assumptions, p.conditions
		for a != nil && a.holdsOf(a.in(redex)) {
			a = a.next
		}
		if a != nil || p.types != redex[0].env.typeNames() {
			continue
		}
		for c != nil && c.Holds(m.compute(&c.left, redex), m.compute(&c.right, redex)) {
			c = c.next
		}
		if c == nil {
			return p
		}
	}
	return nil
}

// wantsPlan counts a step for which a form had no plan. Most forms take only one, and need none. A form
// that has many plans starts over, more and more rarely.
func (c *code) wantsPlan() bool {
	const most = 16
	c.unplanned++
	sinceStart := c.unplanned - 1<<(bits.Len(c.unplanned)-1)
	if sinceStart == 0 && c.unplanned > most {
		c.plan = nil
	}
	return c.unplanned > 1 && sinceStart < most
}

// pathTo returns the path to a slot of the term in a register. It returns nil unless that slot is sure to hold a value.
func (x *match) pathTo(r *register, slot int) *path {
	if r.path == nil {
		return nil
	}
	if r.path.operand == 0 {
		if i := slices.IndexFunc(r.code.holes, func(h hole) bool { return h.slot == slot }); i >= 0 {
			return &path{operand: i + 1}
		}
		return nil
	}
	if slot != inCell {
		declared, _ := r.code.tree.Form.DeclaredSlot(slot)
		if len(r.code.binders[slot]) > 0 || slices.ContainsFunc(r.code.form.Values, func(s compile.Shape) bool { return !s.Needs(declared) }) {
			return nil
		}
	}
	return &path{r.path.operand, append(slices.Clip(r.path.slots), slot)}
}

// assume notes that the match has looked at the form of the term in a register. It returns that
// assumption, for the caller to add to.
func (x *match) assume(r *register) *assumption {
	if r.path == nil {
		x.isRepeatable = false
	}
	if !x.isRepeatable || r.path.operand == 0 || x.redex.code.operands[r.path.operand-1].kind == numeralCode {
		return &x.unused
	}
	last := &x.plan.assumptions
	for *last != nil && ((*last).operand != r.path.operand || !slices.Equal((*last).slots, r.path.slots)) {
		last = &(*last).next
	}
	if *last == nil {
		*last = &assumption{path: *r.path, form: r.code.form}
	}
	return *last
}

func (x *match) assumeCode(r *register) {
	a := x.assume(r)
	a.isDetailed, a.code, a.types = true, r.code, r.env.typeNames()
}

// evidenceOf returns that of the value that a pattern has matched.
func (x *match) evidenceOf(p *rules.Pattern) evidence {
	r := &x.registers[p.Index]
	a := x.assume(r)
	a.isDetailed, a.evidence, a.hasEvidence = true, r.evidence, true
	if p.Afresh != nil {
		return lifted.Afresh(r.evidence, p.Afresh)
	}
	return r.evidence
}
