package gen

import (
	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
)

// A plan puts off choosing labels for as long as it can, since a goal may yet bring its own.

// forEntries is [notation.Valuation.For], but comes back to the entry at hand after a failure too.
func (p *plan) forEntries(varies bool, holds func() bool) bool {
	defer func(outer int) { p.Entry = outer }(p.Entry)
	return p.For(varies, holds)
}

// chooseLabels gives the labels of a pattern values that suit a goal. If the goal says nothing of
// its row, it chooses none, and returns a pattern that asks nothing of it.
func (p *plan) chooseLabels(pattern, goal *tree) *tree {
	open, labels := goal.Form.Spread == notation.Open, lifted.Labels(goal)
	switch {
	case open && len(labels) == 0:
		return pattern.WithEntries(nil, notation.Among)
	case !pattern.Ranges():
		for entry := range pattern.Form.Entries {
			if written := pattern.Label(entry); p.Label(written) == nil && len(labels) > 0 {
				p.Set(written, pick(p.Draw, labels))
			}
		}
	case p.HasRow():
	case pattern.Form.Spread.HasDots() && len(labels) > 0 && p.oneIn(2):
		p.setRow(p.shuffled(labels)[1:])
	case open && p.oneIn(2):
		p.setRow(p.shuffled(lifted.Labels(p.widen(goal))))
	default:
		p.setRow(p.shuffled(labels))
	}
	return pattern
}

// setRow says which entries the families range over.
func (p *plan) setRow(labels []*tree) {
	p.SetEntries(len(labels))
	p.setLabels(func(family *tree) *tree {
		if family.Family && family.IsPosition() {
			return p.Grammar.NthLabel(p.Entry)
		}
		if family.Family {
			return labels[p.Entry]
		}
		return p.Value(family)
	})
}

func (p *plan) setLabels(choose func(meta *tree) *tree) {
	for _, meta := range p.rule.Metas {
		if meta.Form.Sort.Kind == notation.Labels {
			p.forEntries(meta.Family, func() bool {
				p.Set(meta, choose(meta))
				return true
			})
		}
	}
}

// decideRow chooses at least so many entries, unless they are chosen already.
func (p *plan) decideRow(least int) {
	if !p.HasRow() {
		p.setRow(p.shuffled(p.labels)[:max(pick(p.Draw, []int{0, 1, 1, 2, 2, 2, 2, 3}), least)])
	}
}

// adoptLabels takes over the labels that a copy of the plan has chosen.
func (p *plan) adoptLabels(from *plan) {
	if from.HasRow() {
		p.SetEntries(from.Entries())
	}
	p.setLabels(func(meta *tree) *tree {
		from.Entry = p.Entry
		return from.Value(meta)
	})
}

// frame chooses the labels that a form still lacks. A row gets at least so many entries.
func (p *plan) frame(f *notation.Form, least int) frame {
	var labels []*tree
	written := p.rule.Inputs()
	if f.Row != nil {
		p.decideRow(least)
		p.ForEach(func() bool {
			labels = append(labels, p.Value(written[f.Row.Label]))
			return true
		})
	}
	made := newFrame(f, labels, notation.Exact)
	for declared, sort := range f.Slots {
		if sort.Kind == notation.Labels && !f.InEntry(declared) {
			if p.Value(written[declared]) == nil {
				p.Set(written[declared], pick(p.Draw, p.labels))
			}
			made.parts[made.form.Slot(declared, 0)] = p.Value(written[declared])
		}
	}
	return made
}
