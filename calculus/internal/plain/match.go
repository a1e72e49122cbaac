package plain

import (
	"cmp"
	"maps"
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
)

// A match is one step tried on one form.
type match struct {
	*run
	step   *rules.Step
	found  map[member]found
	leaves typing.Attempt // the types, the labels, the names and the numerals
	owed   []*term        // the parts that it has met, as its first checks would leave them
}

// A member is a pattern, with an entry of the row if it is matched for each.
type member struct {
	*rules.Pattern
	entry int
}

func (m *match) at(p *rules.Pattern) member {
	if p.Varies() {
		return member{p, m.leaves.Entry}
	}
	return member{Pattern: p}
}

// found is a term, with the names that its form binds in it.
type found struct {
	*term
	names []name
}

// try returns the match of a step that applies, or else nil.
func (r *run) try(step *rules.Step, redex *term) *match {
	m := &match{run: r, step: step, found: map[member]found{}, leaves: typing.Attempt{Valuation: notation.NewValuation(len(step.Metas))}}
	derived := step.Gradual
	m.found[member{Pattern: derived.Left}] = found{term: redex}
	matches := m.form(derived.Left, redex)
	if matches && derived.Read != nil {
		matches = m.term(derived.Read, found{term: m.cells[m.found[m.at(derived.Cell)].number-1]})
	}
	if !matches || slices.ContainsFunc(step.When, func(test *tree) bool { return !m.passes(test) }) || m.err != "" {
		return nil
	}
	return m
}

// form matches the parts of a form. In a row with dots it takes the first entry that fits.
func (m *match) form(p *rules.Pattern, t *term) bool {
	written := p.Tree.Form
	all := func(parts []*rules.Pattern, entry int) bool {
		return !slices.ContainsFunc(parts, func(part *rules.Pattern) bool { return !m.part(part, t, t.form.Slot(part.Slot, entry+part.Entry)) })
	}
	switch {
	case t.form == nil || written.Head() != t.form.Head() || written.Spread == notation.Exact && written != t.form || !all(p.Parts, 0):
		return false
	case written.Spread == notation.Exact:
		return true
	case written.Spread.Ranges():
		return m.leaves.SetEntries(t.form.Entries) && m.leaves.ForEach(func() bool { return all(p.InRow, m.leaves.Entry) })
	}
	for entry := range t.form.Entries {
		leaves, found, owed := m.leaves.Clone(), maps.Clone(m.found), m.owed
		if all(p.InRow, entry) {
			return true
		}
		m.leaves.Valuation, m.found, m.owed = leaves, found, owed
	}
	return false
}

func (m *match) part(p *rules.Pattern, form *term, slot int) bool {
	if !p.IsTerm() {
		return m.Match(&m.leaves, p.Tree, form.leaves[slot], false)
	}
	return m.term(p, found{form.parts[slot], form.names[slot]})
}

func (m *match) term(p *rules.Pattern, f found) bool {
	if p.Kind != rules.AnyTerm || m.step.Right == nil && m.isOver {
		f.term = m.lookAt(p, f.term)
	}
	m.found[m.at(p)] = f
	if f.isValue && !p.UnderBinder {
		m.check(p, f.term)
	}
	switch p.Kind {
	case rules.AForm:
		return m.form(p, f.term)
	case rules.ANumeral:
		return f.form == m.Grammar.Numeral && m.Match(&m.leaves, p.Tree, m.Grammar.NewNumeral(f.number), false)
	case rules.AVariable:
		return f.variable != nil && m.Match(&m.leaves, p.Tree, m.Grammar.NewVariable(f.variable.Text), false)
	}
	fits := p.Kind == rules.AnyTerm || p.Kind == rules.AnyValue && f.isValue || p.Kind == rules.AnyCell && f.form == m.Grammar.Cell ||
		p.Kind == rules.AnyException && f.form != nil && !f.isValue && m.fitted(f.term, m.Of(f.form).Exceptions) != nil
	fits = fits && (p.Class == nil || m.IsIn(p.Class, f.erased()))
	for _, earlier := range m.step.Gradual.Patterns[:p.Index] {
		if earlier.Tree.Is(notation.Meta) && earlier.Tree.Number == p.Tree.Number {
			fits = fits && notation.Equal(m.found[m.at(earlier)].erased(), f.erased())
		}
	}
	return fits
}

// lookAt returns a term as a value if it is one, and else without its casts. Under a binder it has yet to be run.
func (m *match) lookAt(p *rules.Pattern, t *term) *term {
	if !p.UnderBinder {
		t = cmp.Or(m.settle(t), t)
	}
	if p.Kind == rules.AnyTerm {
		return t
	}
	for t.isCast() {
		t = t.parts[0]
	}
	if p.UnderBinder && (t.isValue || p.Kind == rules.AnyValue) { // it would take this evaluator's substitution apart
		m.fail(Undecided)
	}
	return t
}

func (m *match) check(p *rules.Pattern, v *term) {
	owed := v
	for _, c := range slices.Backward(p.Checks) {
		if m.isFor(c) {
			owed = new(*v)
			owed.chain = chainAt(p, v)
			owed = m.cast(owed, m.chainOf(c))
		}
	}
	if p.Kind != rules.AForm {
		m.owed = append(m.owed, owed)
	}
}

func (m *match) isFor(c *rules.Cast) bool {
	return !slices.ContainsFunc(c.Only, func(choice rules.Choice) bool {
		t := m.found[m.at(choice.Of)].term
		return t == nil || t.rule != choice.Rule
	})
}
