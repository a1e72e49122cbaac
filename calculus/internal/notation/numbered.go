package notation

import (
	"slices"
	"strconv"

	"example.com/agt/source"
)

// A row without labels, as in (T1, ..., Tn) -> T, is a row whose labels are 1, 2, and so on. Its
// entries have a slot for the label like any other, which is neither read nor printed. So only what
// makes up new labels needs to know that an entry never comes without those before it.

// In a pattern, the hidden label is a metavariable: one family for all rows that range, and one
// more for the entry that stands between dots.
const positions, somePosition = familyMark, "_"

// IsPosition reports whether t is one of those two.
func (t *Tree) IsPosition() bool {
	return t.Is(Meta) && (t.Text == positions || t.Text == somePosition)
}

// IsNumbered reports whether f has a row without labels.
func (f *Form) IsNumbered() bool { return f.Row != nil && f.Row.numbered }

// NewPosition returns the label of an entry, counted from 0.
func (r *Row) NewPosition(entry int) *Tree {
	return &Tree{Form: r.slots[r.Label-r.First].Leaf, Text: strconv.Itoa(entry + 1)}
}

// entryAt is the inverse of [Row.NewPosition]. It returns -1 for any other label.
func entryAt(label *Tree) int {
	n, err := strconv.Atoi(label.Text)
	if err != nil || label.Text[0] == '0' || n > source.MaxNodes {
		return -1
	}
	return n - 1
}

// IsNumber reports whether a label is one that a numbered row may have.
func (t *Tree) IsNumber() bool { return entryAt(t) >= 0 }

// CountEntries words the length of a row.
func CountEntries(n int) string {
	if n == 1 {
		return "1 entry"
	}
	return strconv.Itoa(n) + " entries"
}

// InOrder lists the entries as they are written. A type keeps them in the byte order of their labels, where 10 comes before 2.
func (t *Tree) InOrder() [][]*Tree {
	entries := t.Entries()
	if t.Form.IsNumbered() && len(entries) > 1 {
		slices.SortStableFunc(entries, func(a, b []*Tree) int { return entryAt(a[0]) - entryAt(b[0]) })
	}
	return entries
}

// unbroken counts the entries that are numbered from 1 without a gap.
func unbroken(entries [][]*Tree) (count int) {
	for count < len(entries) && entryAt(entries[count][0]) == count {
		count++
	}
	return count
}

// WithoutEntry returns a type or a term with an entry fewer. A numbered row loses the later ones too.
func (t *Tree) WithoutEntry(entry int) *Tree {
	if t.Form.IsNumbered() {
		return t.Before(t.Label(entry), t.Form.Spread)
	}
	return t.WithEntries(slices.Delete(t.Entries(), entry, entry+1), t.Form.Spread)
}

// WithEntry adds an entry to a row of types, unless it has the label. A numbered row takes its next number instead.
func (t *Tree) WithEntry(label, typ *Tree) *Tree {
	if t.Form.IsNumbered() {
		label = t.Form.Row.NewPosition(unbroken(t.InOrder()))
	}
	if _, isListed := t.Find(label.Text); isListed {
		return t
	}
	return t.WithEntries(append(t.Entries(), t.Form.Row.NewEntry(label, typ)), t.Form.Spread)
}

// Before keeps the entries of a numbered row that come before a label.
func (t *Tree) Before(label *Tree, spread Spread) *Tree {
	return t.WithEntries(slices.DeleteFunc(t.Entries(), func(entry []*Tree) bool { return entryAt(entry[0]) >= entryAt(label) }), spread)
}

// HasGap reports whether a numbered row has an entry without all those before it. Only a cast may ask for such a row.
func (t *Tree) HasGap() bool { return t.Form.IsNumbered() && unbroken(t.InOrder()) < t.Form.Entries }

// number fills in the hidden labels of some entries that have just been read.
func (p *Parser) number(row *Row, entries [][]*Tree, spread Spread, isBetweenDots bool) {
	for i, entry := range entries {
		meta := &Tree{Form: row.slots[0].Meta, Text: somePosition, Span: entry[1].Span}
		switch {
		case entry[0] != nil:
		case spread.Ranges():
			meta.Text, meta.Family, entry[0] = positions, true, meta
		case isBetweenDots:
			entry[0] = meta
		default:
			entry[0] = row.NewPosition(i)
		}
	}
}

// spelledNumbered returns what is printed for the entries of such a row. It shows their numbers only if
// their places do not: (Int, ...), but (..., 3: Int, ...).
func (t *Tree) spelledNumbered() (elements [][]Item, entries [][]*Tree) {
	row, dots := t.Form.Row, []Item{{Text: Dots, role: Operator}}
	entries = t.InOrder()
	if t.Form.Spread.Ranges() {
		entries = [][]*Tree{t.Member("1").Entry(0), t.Member("n").Entry(0)}
	}
	isPlain := t.Form.Spread.Ranges() || !t.HasGap()
	for i, entry := range entries {
		if !isPlain && i == 0 || t.Form.Spread.Ranges() && i == 1 {
			elements = append(elements, dots)
		}
		if isPlain || entry[0].Text == somePosition {
			elements, entries[i] = append(elements, row.entry), entry[1:]
			continue
		}
		labelled := slices.Concat([]Item{{Sort: row.slots[0]}, {Text: ":", role: Operator}}, row.entry)
		labelled[2].Space, elements = true, append(elements, labelled)
	}
	if spread := t.Form.Spread; spread != Exact && spread != Ranging {
		elements = append(elements, dots)
	}
	return elements, entries
}
