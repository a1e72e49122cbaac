package typing

import (
	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
)

// Match gives a pattern's new metavariables their values, and compares the others literally. If
// asLifted, a "?" is matched as if it were the pattern's constructor over "?"s. A binder is
// opened, so the metavariables under it get types in which its variable is an atom.
func (s *Solver) Match(a *Attempt, pattern, t Type, asLifted bool) bool {
	switch {
	case t == nil:
		return false
	case pattern.IsComputed():
		computed := s.Evaluate(a, pattern)
		return computed != nil && s.Static.Equal(computed, t)
	case asLifted && t.Is(notation.Unknown) && pattern.Form.Sort.Kind == notation.TypeNames:
		return true
	case pattern.Is(notation.Meta):
		if a.Value(pattern) == nil {
			a.Set(pattern, t)
		}
		return s.Static.Equal(a.Value(pattern), t)
	case pattern.Is(notation.Label):
		return pattern.Text == t.Text
	case asLifted && t.Is(notation.Unknown) && pattern.Is(notation.Declared):
		t = s.Order.Ground(pattern.Form)
	}
	if !lifted.SameHead(pattern, t) {
		return false
	}
	var atoms []Type
	for declared, sort := range t.Form.Head().Slots {
		if t.Form.InEntry(declared) {
			if declared == t.Form.Row.First && !s.matchRow(a, pattern, t, atoms, asLifted) {
				return false
			}
			continue
		}
		part, found := pattern.Parts[pattern.Form.Slot(declared, 0)], t.Parts[t.Form.Slot(declared, 0)]
		if sort.Kind == notation.TypeNames {
			atoms = append(atoms, a.Atom(part, found.Text))
		} else if !s.Match(a, part, found.Opened(atoms...), asLifted) {
			return false
		}
	}
	return true
}

// matchRow looks up the label of each entry of the pattern. If asLifted, an open row has "?" for
// a label that it does not list.
func (s *Solver) matchRow(a *Attempt, pattern, t Type, atoms []Type, asLifted bool) bool {
	open, spread := t.Form.Spread == notation.Open, pattern.Form.Spread
	if !asLifted && !spread.HasDots() && open != (spread == notation.Open) {
		return false
	}
	listed := map[int]bool{}
	matchEntry := func(entry int) bool {
		label := s.Evaluate(a, pattern.Label(entry))
		if label == nil {
			return false
		}
		at, found := t.Find(label.Text)
		if !found {
			return open && asLifted && s.Match(a, pattern.EntryType(entry), t.Form.Row.Present.Slots[0].Unknown, true)
		}
		listed[at] = true
		return s.Match(a, pattern.EntryType(entry), t.EntryType(at).Opened(atoms...), asLifted)
	}
	if spread.Ranges() {
		if !a.takeLabels(pattern.Label(0), t) || !a.ForEach(func() bool { return matchEntry(0) }) {
			return false
		}
	}
	for entry := 0; !spread.Ranges() && entry < pattern.Form.Entries; entry++ {
		if !matchEntry(entry) {
			return false
		}
	}
	return len(listed) == t.Form.Entries || spread.HasDots() || spread == notation.Open && asLifted
}

// takeLabels gives a family of labels those of a row, unless it has its values.
func (v *Values) takeLabels(family *notation.Tree, t Type) bool {
	if !family.Family || v.row != nil && (v.row.entries == 0 || v.row.families[family.Number] != nil) {
		return v.row != nil
	}
	if !v.SetEntries(t.Form.Entries) {
		return false
	}
	v.row.open = t.Form.Spread == notation.Open
	return v.ForEach(func() bool {
		v.Set(family, t.Label(v.Entry))
		return true
	})
}
