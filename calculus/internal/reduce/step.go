package reduce

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// contract takes the first step that matches a form, and returns its name and its result.
// The name is "" if none matches. Either way the run may have ended with m.err.
func (m *machine) contract(redex *term) (name string, result *term) {
	for _, step := range m.Of(redex.tree.Form).Steps {
		m.scratch = append(m.scratch[:0], make([]piece, len(step.Metas))...)
		x := match{machine: m, step: step, redex: redex, pieces: m.scratch}
		if x.applies() || m.err != nil {
			return step.Name, x.take()
		}
	}
	return "", nil
}

func (m *match) applies() bool {
	if !m.parts(m.step.Left, m.redex, nil) {
		return false
	}
	if m.step.Effect == "%read" {
		reference := m.pieces[m.step.Cell.Number].term
		if !m.subterm(m.step.Content, piece{term: m.castNow(reference.cell.content, contentEvidence(reference))}) {
			return false
		}
	}
	return !slices.ContainsFunc(m.step.When, func(test *tree) bool { return !m.passes(test) })
}

func (m *match) take() *term {
	switch {
	case m.err != nil:
		return nil
	case m.step.Effect == "%new":
		m.cellCount++
		name := &tree{Form: m.Grammar.Cell, Number: m.cellCount, Span: m.redex.tree.Span}
		reference := m.asValue(m.newTerm(&site{tree: name, own: m.redex.own, cell: &cell{path: m.step.ContentPath}}, m.redex.own))
		if m.pieces[m.step.Cell.Number].term = reference; m.Observe != nil {
			m.cells = append(m.cells, reference)
		}
		m.write(reference)
	case m.step.Effect == "%write":
		m.write(m.pieces[m.step.Cell.Number].term)
	}
	if m.step.Right.Is(notation.Raise) {
		if m.err == nil {
			m.err = source.Errorf(source.Raised, m.redex.tree.Span, "step %s raised an error at %s", m.step.Name, m.quote(m.redex))
		}
		return nil
	}
	return m.cast(m.build(m.step.Right, nil), m.redex.own)
}

func (m *match) write(reference *term) {
	content := m.build(m.step.Content, nil)
	if v := m.settle(content, 0); v != nil {
		reference.cell.content = m.castNow(v, contentEvidence(reference))
	} else if m.err == nil {
		m.err = source.Errorf(source.Stuck, m.redex.tree.Span, "step %s would put %s in a cell, but that is no value", m.step.Name, m.quote(content))
	}
}

func contentEvidence(reference *term) evidence {
	e := reference.evidence
	for _, turn := range reference.cell.path {
		e = e.Part(turn.Constructor, turn.Part)
	}
	return e
}

// guard sees that the subterms of t that have been evaluated could pass the casts of one
// rule. It leaves no evidence behind: a less precise term might have chosen another rule,
// and must not be held to this one.
func (m *machine) guard(t *term) {
	var conflicts []*lifted.Conflict
	for _, guard := range t.guards {
		var conflict *lifted.Conflict
		for _, test := range guard.Tests {
			if part := t.parts[test.Slot]; part.isValue && conflict == nil {
				_, conflict = m.Order.Compose(part.evidence, m.evidenceOf(test.Type, t.tree.Parts[test.Slot]))
			}
		}
		if conflict == nil {
			return
		}
		conflicts = append(conflicts, conflict)
	}
	if len(conflicts) > 0 {
		m.err = m.guardError(t, conflicts)
	}
}
