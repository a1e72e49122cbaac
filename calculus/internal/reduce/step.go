package reduce

import (
	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// step takes the first step that matches a form, and puts its result in focus. It reports whether
// there was one. Either way the run may have ended with m.err.
func (m *machine) step(redex *term, before snapshot) bool {
	for _, step := range redex.code.form.Steps {
		if !m.match.applies(step, redex) && m.err == nil {
			continue
		}
		if m.err == nil {
			m.match.take()
		}
		if m.count(step); !m.checkFuel(redex.code.tree.Span) {
			m.compositions = nil
		}
		if m.err == nil {
			m.audit()
		}
		m.observe(step.Name, before)
		return true
	}
	return false
}

func (m *machine) count(step *rules.Step) {
	if m.steps++; m.Tally != nil {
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
func (x *match) take() {
	step, redex := x.step.Gradual, x.redex()
	if x.step.Effect == "%new" {
		x.newCell()
	}
	if step.Write != nil {
		x.write()
	}
	if step.Right == nil && x.err == nil {
		x.err = source.Errorf(source.Raised, redex.code.tree.Span, "step %s raised an error at %s", x.step.Name, x.quote(*redex))
	}
	if x.err != nil {
		return
	}
	x.make(step.Right, &x.focus)
	for i := range step.Result {
		x.castLater(&x.focus, x.evidence(&step.Result[i]))
	}
	x.castLater(&x.focus, x.own(redex))
}

func (x *match) newCell() {
	redex := x.redex()
	x.cellCount++
	name := &tree{Form: x.Grammar.Cell, Number: x.cellCount, Span: redex.code.tree.Span}
	made := x.newCode(code{site: &site{tree: name, cell: &cell{path: x.step.ContentPath}}, evidence: x.own(redex)})
	reference := term{code: made, evidence: made.evidence, isValue: true}
	if x.registers[x.step.Gradual.Cell].term = reference; x.Observe != nil {
		x.cells = append(x.cells, made)
	}
}

func (x *match) write() {
	var content term
	step := x.step.Gradual
	if x.make(step.Write, &content); !x.settle(&content, 0) && x.err == nil {
		x.err = source.Errorf(source.Stuck, x.redex().code.tree.Span, "step %s would put %s in a cell, but that is no value", x.step.Name, x.quote(content))
	}
	for i := range step.WriteCasts {
		x.castNow(&content, x.evidence(&step.WriteCasts[i]))
	}
	if x.err == nil {
		x.registers[step.Cell].code.cell.content = content
	}
}

// passesGuard sees that the subterms of t that have been evaluated could pass the casts of one
// rule. It leaves no evidence behind: a less precise term might have chosen another rule,
// and must not be held to this one.
func (m *machine) passesGuard(t *term) bool {
	var conflicts []*lifted.Conflict
	for _, guard := range t.code.guards {
		var conflict *lifted.Conflict
		for _, test := range guard.Tests {
			part := m.part(t, test.Slot)
			if m.resolve(&part); part.isValue && conflict == nil {
				asked := m.evidenceOf(m.instantiateType(test.Type, t.env), t.code.tree.Parts[test.Slot])
				_, conflict = m.Order.Compose(part.evidence, asked)
			}
		}
		if conflict == nil {
			return true
		}
		conflicts = append(conflicts, conflict)
	}
	m.err = m.guardError(t, conflicts)
	m.observe("Cast", m.snapshot(t))
	return false
}
