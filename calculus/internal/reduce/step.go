package reduce

import (
	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// step takes the first step that matches a form, and reports whether there was one. Either way
// the run may have ended with m.err.
func (m *machine) step(redex term, before *snapshot) (result term, stepped bool) {
	m.match.start(redex)
	for _, step := range redex.code.form.Steps {
		if m.match.tryStep(step) {
			if result = m.match.take(); redex.code.holes == nil {
				m.remember(redex, step, result)
			}
		} else if m.err == nil {
			continue
		}
		if m.count(step); m.steps >= m.nextAudit {
			m.audit(result, redex.code.tree.Span)
		}
		m.observe(step.Name, before)
		return result, true
	}
	return redex, false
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
func (x *match) take() term {
	step := x.step.Gradual
	if step.Write != nil {
		x.write()
	}
	if step.Right == nil || x.err != nil {
		return x.raise()
	}
	result := x.make(step.Right, nil)
	for i := range step.Result {
		result = x.castLater(result, x.evidence(&step.Result[i]))
	}
	own := x.instantiate(x.registers[0].code.evidence, x.registers[0].env)
	if result.isValue && result.evidence.PlainlyAbsorbs(own) {
		return result
	}
	return x.castLater(result, own)
}

func (x *match) raise() term {
	if x.err == nil {
		x.err = source.Errorf(source.Raised, x.redex().code.tree.Span, "step %s raised an error at %s", x.step.Name, x.quote(x.redex()))
	}
	return x.redex()
}

func (x *match) write() {
	step, redex := x.step.Gradual, x.redex()
	if x.step.Effect == "%new" {
		x.cellCount++
		name := &tree{Form: x.Grammar.Cell, Number: x.cellCount, Span: redex.code.tree.Span}
		made := x.newCode(code{site: &site{tree: name, cell: &cell{path: x.step.ContentPath}}, evidence: x.own(redex)})
		if x.registers[step.Cell].term = (term{made, nil, &state{evidence: made.evidence, isValue: true}}); x.Observe != nil {
			x.cells = append(x.cells, made)
		}
	}
	content, isValue := x.settle(x.make(step.Write, nil), 0)
	if !isValue && x.err == nil {
		x.err = source.Errorf(source.Stuck, redex.code.tree.Span, "step %s would put %s in a cell, but that is no value", x.step.Name, x.quote(content))
	}
	for i := range step.WriteCasts {
		content = x.castNow(content, x.evidence(&step.WriteCasts[i]))
	}
	x.registers[step.Cell].code.cell.content = content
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
