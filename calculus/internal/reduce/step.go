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
	x.redex = redex
	for _, step := range redex.code.form.Steps {
		if x.applies(step) {
			result = x.take()
		} else if m.err == nil {
			continue
		}
		if redex.state == untouched {
			m.remember(redex, step, result)
		}
		m.count(step)
		if m.steps >= m.nextAudit {
			m.audit(result, redex.code.tree.Span)
		}
		m.observe(step.Name, before)
		return result, true
	}
	return redex, false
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
	if result.state == untouched && result.code.kind == formCode && result.code.made != nil {
		result, _ = m.asValue(result, 0)
	}
	redex.code.stepped = stepped{step, redex.env, result}
}

// repeats reports whether the step that a form remembers is its step again, and if so counts it.
func (m *machine) repeats(t term) bool {
	last := &t.code.stepped
	if last.step == nil || last.env != t.env || t.state != untouched || m.steps+1 >= m.nextAudit {
		return false
	}
	m.count(last.step)
	return true
}

func (m *machine) count(step *compile.Step) {
	m.steps++
	if m.Tally != nil {
		m.Tally(step.Name)
	}
}

func (m *machine) checkFuel(at source.Span) bool {
	if m.Fuel <= 0 || m.steps <= m.Fuel {
		return true
	}
	m.err = source.Errorf(source.Limit, at, "out of fuel: the program needs more steps than the %d allowed", m.Fuel)
	return false
}

// take makes the effect and the right side of a step that applies.
func (x *match) take() term {
	step := x.step
	if step.Write != nil {
		x.write()
	}
	if step.Right == nil || x.err != nil {
		return x.raise()
	}
	result := x.make(step.Right, nil)
	own := x.own(x.redex)
	if result.isValue && result.evidence.PlainlyAbsorbs(own) {
		return result
	}
	return x.castLater(result, own)
}

func (x *match) raise() term {
	if x.err == nil {
		x.err = source.Errorf(source.Raised, x.redex.code.tree.Span, "step %s raised an error at %s", x.step.Name, x.quote(x.redex))
	}
	return x.redex
}

func (x *match) write() {
	redex, reference := x.redex, &x.registers[x.step.Gradual.Cell.Index]
	if x.step.Effect == "%new" {
		x.cellCount++
		name := &tree{Form: x.Grammar.Cell, Number: x.cellCount, Span: redex.code.tree.Span}
		s := &site{tree: name, typ: x.instantiateType(redex.code.typ, redex.env), rule: redex.code.rule, cell: &cell{path: x.step.ContentPath}}
		made := x.newCode(code{site: s, evidence: x.own(redex)})
		reference.hold(term{code: made, state: &state{evidence: made.evidence, isValue: true}})
		if x.Observe != nil {
			x.cells = append(x.cells, made)
		}
	}
	content, isValue := x.settle(x.make(x.step.Write, nil), 0)
	if !isValue && x.err == nil {
		x.err = source.Errorf(source.Stuck, redex.code.tree.Span, "step %s would put %s in a cell, but that is no value", x.step.Name, x.quote(content))
	}
	reference.code.cell.content = content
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
