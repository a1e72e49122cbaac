package reduce

import (
	"example.com/agt/calculus/internal/compile"
	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/source"
)

// step takes the first step that matches a form, and reports whether there was one. Either way
// the run may have ended with m.err.
func (m *machine) step(redex term, before *snapshot) (result term, stepped bool) {
	x := m.match
	p := x.planOf(redex)
	if p == nil {
		return redex, false
	}
	result = redex
	if m.err == nil {
		result = m.make(p.result, &x.terms)
	}
	if redex.state == untouched {
		m.remember(redex, p.step, result)
	}
	m.count(p.step, redex.code)
	m.observe(p.step.Name, before)
	return result, true
}

// planOf returns the plan of the first step that matches a form, or fails a cast on the way. It returns nil if none does.
func (x *match) planOf(redex term) *plan {
	c := redex.code
	x.start(redex)
	mayRepeat := x.Observe == nil && (c.isPlain || c.holes == nil)
	for i := 0; i < len(c.holes) && mayRepeat; i++ {
		x.terms[i+1] = redex.part(c.holes[i].slot)
		mayRepeat = x.terms[i+1].isValue
	}
	if mayRepeat {
		if p := x.planFor(&x.terms); p != nil {
			return p
		}
	}
	x.isRepeatable = mayRepeat && c.wantsPlan()
	if x.isRepeatable {
		x.registers[0].path = &path{}
	}
	x.plan = plan{types: redex.env.typeNames()}
	for _, x.plan.step = range c.form.Steps {
		if x.applies(x.plan.step) {
			x.plan.result = x.rightSide()
		} else if x.err == nil {
			continue
		}
		if x.isRepeatable && x.err == nil {
			x.plan.older = c.plan
			c.plan = new(x.plan)
		}
		return &x.plan
	}
	return nil
}

// A form that evaluates no operand is what its environment makes it. So in the same environment it
// would take the same step, unless that has an effect.
type stepped struct {
	step   *compile.Step
	env    *environment
	result term
}

func (m *machine) remember(redex term, step *compile.Step, result term) {
	if m.Observe != nil || step.Effect != "" || m.err != nil || redex.code.guards != nil {
		return
	}
	redex.code.stepped = stepped{step, redex.env, m.ready(result)}
}

// repeats reports whether the step that a form remembers is its step again, and if so counts it.
func (m *machine) repeats(t term) bool {
	last := &t.code.stepped
	if last.step == nil || last.env != t.env || t.state != untouched || m.Observe != nil {
		return false
	}
	m.count(last.step, t.code)
	return true
}

// count counts a step of a form.
func (m *machine) count(step *compile.Step, form *code) {
	m.steps++
	if m.steps >= m.nextAudit || m.Tally != nil {
		m.attend(step, form)
	}
}

func (m *machine) attend(step *compile.Step, form *code) {
	if m.Tally != nil {
		m.Tally(step.Name)
	}
	if m.steps >= m.nextAudit {
		m.audit(form.tree.Span)
	}
}

func (m *machine) checkFuel(at source.Span) bool {
	if m.Fuel <= 0 || m.steps <= m.Fuel || m.err != nil {
		return true
	}
	m.err = source.Errorf(source.Limit, at, "out of fuel: the program needs more steps than the %d allowed", m.Fuel)
	return false
}

// rightSide is for a step that applies.
func (x *match) rightSide() *recipe {
	step := x.step
	if step.Right == nil {
		x.err = source.Errorf(source.Raised, x.redex.code.tree.Span, "step %s raised an error at %s", step.Name, x.quote(x.redex))
		return nil
	}
	if step.Effect == "%new" {
		x.newCell()
	}
	r := x.recipe(step.Right, nil)
	if step.Write != nil {
		r.write = &write{step.Name, x.placeOf(&x.registers[step.Gradual.Cell.Index], -1), x.recipe(step.Write, nil)}
	}
	x.addCast(r, cast{evidence: x.own(x.redex)})
	return r
}

func (x *match) newCell() {
	redex := x.redex
	x.cellCount++
	name := &tree{Form: x.Grammar.Cell, Number: x.cellCount, Span: redex.code.tree.Span}
	s := &site{tree: name, typ: x.OfCell(x.instantiateType(redex.code.typ, redex.env)), rule: redex.code.rule, cell: &cell{path: x.step.ContentPath}}
	made := x.newCode(code{site: s, evidence: x.own(redex)})
	if x.Judgements[0].Tuple != nil {
		made.evidence = x.machine.evidenceOf(s.typ, name)
	}
	x.registers[x.step.Gradual.Cell.Index] = register{term: term{code: made, state: &state{evidence: made.evidence, isValue: true}}}
	if x.Observe != nil {
		x.cells = append(x.cells, made)
	}
}

// passesGuard sees that the subterms of t that have been evaluated could pass the casts of one
// rule. It leaves no evidence behind: a less precise term might have chosen another rule,
// and must not be held to this one.
func (m *machine) passesGuard(t term) bool {
	var conflicts []*lifted.Conflict
	for _, guard := range t.code.guards {
		var conflict *lifted.Conflict
		for _, test := range guard.Tests {
			if part := m.resolve(t.part(test.Slot)); part.isValue && conflict == nil {
				asked := m.evidenceOf(m.instantiateType(test.Type, t.env), t.code.tree.Parts[test.Slot])
				_, conflict = m.Composer.Compose(part.evidence, asked)
			}
		}
		if conflict == nil {
			return true
		}
		conflicts = append(conflicts, conflict)
	}
	m.err = m.guardError(t, conflicts)
	return false
}
