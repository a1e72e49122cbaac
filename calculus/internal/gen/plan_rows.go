package gen

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// A plan puts off choosing labels for as long as it can, since a goal may yet bring its own.

// forEntries reports whether something holds of each entry. While they are undecided, there are none.
func (p *plan) forEntries(holds func() bool) bool {
	outer := p.entry
	defer func() { p.entry = outer }()
	for p.entry = 0; p.entry < p.entries; p.entry++ {
		if !holds() {
			return false
		}
	}
	return true
}

func (p *plan) forPremise(premise *rules.Premise, holds func() bool) bool {
	if premise.Each {
		return p.forEntries(holds)
	}
	return holds()
}

// forRow is like forEntries, for the entries that the pattern of a row lists or ranges over.
func (p *plan) forRow(pattern *tree, holds func(label, typ *tree) bool) bool {
	if pattern.Ranges() {
		return p.forEntries(func() bool { return holds(pattern.Label(0), pattern.EntryType(0)) })
	}
	for entry := range pattern.Form.Entries {
		if !holds(pattern.Label(entry), pattern.EntryType(entry)) {
			return false
		}
	}
	return true
}

// label returns what a label of the rule stands for, or nil.
func (p *plan) label(t *tree) *tree {
	if t.Is(notation.Meta) {
		return *p.at(t)
	}
	return t
}

func (p *plan) expectRow(pattern *tree, expect func(*tree) Type) (entries [][]*tree, spread notation.Spread) {
	if pattern.Form.Spread.HasDots() || pattern.Ranges() && p.entries == undecided {
		spread = notation.Open
	}
	var listed []*tree
	p.forRow(pattern, func(written, typ *tree) bool {
		if label := p.label(written); label == nil || hasLabel(listed, label) {
			spread = notation.Open
		} else {
			listed, entries = append(listed, label), append(entries, pattern.Form.Row.NewEntry(label, expect(typ)))
		}
		return true
	})
	return entries, spread
}

func hasLabel(labels []*tree, label *tree) bool {
	return slices.ContainsFunc(labels, func(other *tree) bool { return other.Text == label.Text })
}

func (p *plan) aimRow(pattern, goal *tree, atoms []Type) bool {
	open, labels := goal.Form.Spread == notation.Open, lifted.Labels(goal)
	if open && len(labels) == 0 {
		return true
	}
	if pattern.Ranges() && p.entries == undecided {
		switch {
		case pattern.Form.Spread.HasDots() && len(labels) > 0 && p.oneIn(2):
			labels = p.shuffled(labels)[1:]
		case open && p.oneIn(2):
			labels = lifted.Labels(p.widen(goal))
		}
		p.setRow(p.shuffled(labels))
	}
	return p.forRow(pattern, func(written, typ *tree) bool {
		if p.label(written) == nil {
			if len(labels) == 0 {
				return false
			}
			*p.at(written) = pick(p.Draw, labels)
		}
		if entry, listed := goal.Find(p.label(written).Text); listed {
			return p.aim(typ, goal.EntryType(entry).Opened(atoms...))
		}
		return open
	})
}

// setRow says which entries the families range over.
func (p *plan) setRow(labels []*tree) {
	p.entries = min(len(labels), mostEntries)
	for _, meta := range p.rule.Metas {
		if meta.Family && meta.Form.Sort.Kind == notation.Labels {
			copy(p.goals[meta.Number][:], labels)
		}
	}
}

// decideRow chooses at least so many entries, unless they are chosen already.
func (p *plan) decideRow(least int) {
	if p.entries == undecided {
		p.setRow(p.shuffled(p.labels)[:max(pick(p.Draw, []int{0, 1, 1, 2, 2, 2, 2, 3}), least)])
	}
}

// adoptLabels takes over the labels that a copy of the plan has chosen.
func (p *plan) adoptLabels(from *plan) {
	p.entries = from.entries
	for _, meta := range p.rule.Metas {
		if meta.Form.Sort.Kind == notation.Labels {
			p.goals[meta.Number] = from.goals[meta.Number]
		}
	}
}

// frame chooses the labels that a form still lacks. A row gets at least so many entries.
func (p *plan) frame(f *notation.Form, least int) frame {
	var labels []*tree
	written := p.rule.Conclusion.Left.Parts
	if f.Row != nil {
		p.decideRow(least)
		p.forEntries(func() bool {
			labels = append(labels, p.label(written[f.Row.Label]))
			return true
		})
	}
	made := newFrame(f, labels, notation.Exact)
	for declared, sort := range f.Slots {
		if sort.Kind == notation.Labels && !f.InEntry(declared) {
			if p.label(written[declared]) == nil {
				*p.at(written[declared]) = pick(p.Draw, p.labels)
			}
			made.parts[made.form.Slot(declared, 0)] = p.label(written[declared])
		}
	}
	return made
}
