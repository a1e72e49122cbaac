package notation

import (
	"slices"
	"sort"
	"strings"
	"sync"
)

// A Row is the part of a form that repeats, as "l: T" does in {l1: T1, ..., ln: Tn}.
//
// A tree keeps its entries side by side among its parts: {a: Int, b: Bool} has the four parts
// a, Int, b and Bool. Its Form is a variant of the declared one with as many slots, so code
// that does not care for rows sees one more form. The declared form has one entry.
type Row struct {
	First, Width int // the first slot of an entry, and how many it has
	Label        int // the slot of the declared form that holds the label

	before, entry, separator, after []Item
	slots                           []*Sort // of an entry
	numbered                        bool    // see numbered.go

	// A row of types counts as a constructor with a part for every label. Those parts are of
	// the sort Fields ::= Present T | Absent.
	Fields          *Sort
	Present, Absent *Form

	variants sync.Map // from a variant to its *Form
}

// A Spread says what a row holds besides the entries that it lists.
type Spread uint8

// The spreads. Only patterns have the last three.
const (
	Exact        Spread = iota // {a: Int}
	Open                       // {a: Int, ?}
	Among                      // {..., l: T, ...}
	Ranging                    // {l1: T1, ..., ln: Tn}
	RangingAmong               // {l1: T1, ..., ln: Tn, ...}
)

// Ranges reports whether the one entry of a row stands for any number.
func (s Spread) Ranges() bool { return s >= Ranging }

// HasDots reports whether a pattern lets a row have further entries.
func (s Spread) HasDots() bool { return s == Among || s == RangingAmong }

type variant struct {
	entries int
	spread  Spread
}

// NewRowForm returns a form whose written items have a row. The first entry lies between two
// indexes, and is followed by a separator of the given length, the dots, and so on.
func (g *Grammar) NewRowForm(sort *Sort, written []Item, start, end, separator int, fixity Fixity) *Form {
	rest := 2*end - start + 2*separator + 1
	f := NewForm(sort, slices.Concat(written[:end], written[rest:]), fixity)
	row := &Row{before: f.Items[:start], entry: f.Items[start:end], separator: written[end : end+separator], after: f.Items[end:]}
	row.First, row.slots = len(slotsOf(row.before)), slotsOf(row.entry)
	if !slices.Contains(row.slots, g.Label) {
		row.slots, row.numbered, g.hasNumbered = slices.Insert(row.slots, 0, g.Label), true, true
		f.Slots = slices.Insert(f.Slots, row.First, g.Label)
	}
	row.Width, row.Label = len(row.slots), row.First+slices.Index(row.slots, g.Label)
	if f.binds {
		f.Scopes = scopesOfType(f.Slots)
	}
	if sort.Kind == Types {
		row.Fields = NewSort(Types)
		row.Present = NewSign(row.Fields, Declared, Closed, "Present _", f.Slots[row.TypeSlot()])
		row.Absent = NewSign(row.Fields, Declared, Closed, "Absent")
		row.Fields.Forms, row.Absent.Index = []*Form{row.Present, row.Absent}, 1
	}
	f.Items, f.Row, f.Entries, f.Spread = written, row, 1, Ranging
	return f
}

func slotsOf(items []Item) (slots []*Sort) {
	for _, item := range items {
		if item.Sort != nil {
			slots = append(slots, item.Sort)
		}
	}
	return slots
}

// TypeSlot returns the slot of a declared form of types that holds the type of its entry.
func (r *Row) TypeSlot() int { return 2*r.First + 1 - r.Label }

// Head returns the form as it was declared, whatever the length of its row.
func (f *Form) Head() *Form {
	if f.head != nil {
		return f.head
	}
	return f
}

// WithRow returns the variant of a form that has so many entries.
func (f *Form) WithRow(entries int, spread Spread) *Form {
	head, row := f.Head(), f.Row
	if spread == Ranging {
		return head
	}
	known, ok := row.variants.Load(variant{entries, spread})
	if !ok {
		made := *head
		made.head, made.Entries, made.Spread = head, entries, spread
		made.Slots = slices.Concat(slotsOf(row.before), slices.Repeat(row.slots, entries), slotsOf(row.after))
		known, _ = row.variants.LoadOrStore(variant{entries, spread}, &made)
	}
	return known.(*Form)
}

// InEntry reports whether a slot of the declared form belongs to its row.
func (f *Form) InEntry(declared int) bool {
	return f.Row != nil && f.Row.First <= declared && declared < f.Row.First+f.Row.Width
}

// Slot returns where f has a slot of the declared form. The entry matters only for one in the row.
func (f *Form) Slot(declared, entry int) int {
	switch {
	case f.Row == nil || declared < f.Row.First:
		return declared
	case f.InEntry(declared):
		return declared + entry*f.Row.Width
	}
	return declared + (f.Entries-1)*f.Row.Width
}

// DeclaredSlot is the inverse of [Form.Slot].
func (f *Form) DeclaredSlot(slot int) (declared, entry int) {
	row := f.Row
	switch {
	case row == nil || slot < row.First:
		return slot, 0
	case slot < row.First+f.Entries*row.Width:
		return row.First + (slot-row.First)%row.Width, (slot - row.First) / row.Width
	}
	return slot - (f.Entries-1)*row.Width, 0
}

// Entry returns the parts of one entry of t's row.
func (t *Tree) Entry(i int) []*Tree {
	start := t.Form.Slot(t.Form.Row.First, i)
	return t.Parts[start : start+t.Form.Row.Width : start+t.Form.Row.Width]
}

// Entries lists the parts of each entry of t's row.
func (t *Tree) Entries() [][]*Tree {
	entries := make([][]*Tree, t.Form.Entries)
	for i := range entries {
		entries[i] = t.Entry(i)
	}
	return entries
}

// Label returns the label of an entry.
func (t *Tree) Label(entry int) *Tree { return t.Parts[t.Form.Slot(t.Form.Row.Label, entry)] }

// EntryType returns the type of an entry in a row of types.
func (t *Tree) EntryType(entry int) *Tree { return t.Parts[t.Form.Slot(t.Form.Row.TypeSlot(), entry)] }

// Find returns the entry that has a label.
func (t *Tree) Find(label string) (entry int, found bool) {
	if !t.IsType() { // whose entries are in no order
		for entry < t.Form.Entries && t.Label(entry).Text != label {
			entry++
		}
		return entry, entry < t.Form.Entries
	}
	return sort.Find(t.Form.Entries, func(entry int) int { return strings.Compare(label, t.Label(entry).Text) })
}

// NewEntry returns the parts of an entry in a row of types.
func (r *Row) NewEntry(label, typ *Tree) []*Tree {
	if r.Label == r.First {
		return []*Tree{label, typ}
	}
	return []*Tree{typ, label}
}

// WithEntries returns t with another row, at the same place. Those of a type are put in the
// order of their labels, so that equal types are equal trees.
func (t *Tree) WithEntries(entries [][]*Tree, spread Spread) *Tree {
	row := t.Form.Row
	if label := row.Label - row.First; t.IsType() {
		entries = slices.Clone(entries)
		slices.SortStableFunc(entries, func(a, b []*Tree) int { return strings.Compare(a[label].Text, b[label].Text) })
	}
	changed := New(t.Form.WithRow(len(entries), spread), t.partsWith(entries)...)
	changed.Span = t.Span
	return changed
}

// partsWith returns the parts of t, with other entries in its row.
func (t *Tree) partsWith(entries [][]*Tree) []*Tree {
	row := t.Form.Row
	return slices.Concat(t.Parts[:row.First], slices.Concat(entries...), t.Parts[row.First+t.Form.Entries*row.Width:])
}

// RepeatedLabel returns two entries of t that have one label, or nil.
func (t *Tree) RepeatedLabel() (first, second *Tree) {
	seen := make(map[string]*Tree, t.Form.Entries)
	for i := range t.Form.Entries {
		label := t.Label(i)
		if seen[label.Text] != nil {
			return seen[label.Text], label
		}
		seen[label.Text] = label
	}
	return nil, nil
}

// spelled returns the items and the parts that are printed for t, with any row written out.
func (t *Tree) spelled() (items []Item, parts []*Tree) {
	row := t.Form.Row
	switch {
	case t.Is(Each):
		return t.Form.Items, []*Tree{t.Parts[0].Member("1"), t.Parts[0].Member("n")}
	case t.Is(Substitute):
		return t.spelledSubstitution()
	case row == nil:
		return t.Form.Items, t.Parts
	}
	spell := t.spelledLabelled
	if row.numbered {
		spell = t.spelledNumbered
	}
	elements, entries := spell()
	items = slices.Clone(row.before)
	for i, element := range elements {
		if i > 0 {
			items = append(items, row.separator...)
		}
		start := len(items)
		items = append(items, element...)
		items[start].Space = i > 0 || row.entry[0].Space
	}
	return append(items, row.after...), t.partsWith(entries)
}

func (t *Tree) spelledLabelled() (elements [][]Item, entries [][]*Tree) {
	row, dots, entries := t.Form.Row, []Item{{Text: Dots, role: Operator}}, t.Entries()
	elements = slices.Repeat([][]Item{row.entry}, len(entries))
	if t.Form.Spread.Ranges() {
		elements = [][]Item{row.entry, dots, row.entry}
		entries = [][]*Tree{t.Member("1").Entry(0), t.Member("n").Entry(0)}
	}
	switch t.Form.Spread {
	case Open:
		elements = append(elements, []Item{{Text: "?", role: Unknown}})
	case RangingAmong:
		elements = append(elements, dots)
	case Among:
		if len(elements) > 0 {
			elements = slices.Insert(elements, 0, dots)
		}
		elements = append(elements, dots)
	}
	return elements, entries
}
