package notation

import (
	"maps"
	"slices"
)

// A Valuation holds what the metavariables of a rule, a claim or a step stand for. A family has a value
// for each entry of a row, and the methods speak of the entry at hand.
type Valuation struct {
	// Entry is the one at hand. After a failure, it is the one that failed.
	Entry int

	plain []*Tree
	row   *families // nil until the number of entries is known
}

type families struct {
	entries int
	members map[int64][]*Tree
	// open is set if the labels come from an open row, so that there may be more.
	open bool
}

// NewValuation returns room for so many metavariables.
func NewValuation(metas int) Valuation { return Valuation{plain: make([]*Tree, metas)} }

// Clear forgets all values, so that the room can be used again.
func (v *Valuation) Clear() {
	clear(v.plain)
	v.Entry, v.row = 0, nil
}

// Clone returns a valuation that can change without changing v.
func (v *Valuation) Clone() Valuation {
	clone := Valuation{Entry: v.Entry, plain: slices.Clone(v.plain)}
	if v.row != nil {
		clone.row = &families{v.row.entries, maps.Clone(v.row.members), v.row.open}
		for family, members := range clone.row.members {
			clone.row.members[family] = slices.Clone(members)
		}
	}
	return clone
}

// Value returns what a metavariable stands for, or nil.
func (v *Valuation) Value(meta *Tree) *Tree {
	if !meta.Family {
		return v.plain[meta.Number]
	}
	if v.row == nil || v.Entry >= len(v.row.members[meta.Number]) {
		return nil
	}
	return v.row.members[meta.Number][v.Entry]
}

// Set gives a metavariable its value. A family can have none where there is no entry.
func (v *Valuation) Set(meta, value *Tree) {
	switch {
	case !meta.Family:
		v.plain[meta.Number] = value
	case v.Entry < v.Entries():
		if v.row.members[meta.Number] == nil {
			v.row.members[meta.Number] = make([]*Tree, v.row.entries)
		}
		v.row.members[meta.Number][v.Entry] = value
	}
}

// Atom returns the variable that a metavariable such as X stands for. If there is none yet, it
// makes one with the given name.
func (v *Valuation) Atom(meta *Tree, name string) *Tree {
	atom := v.Value(meta)
	if atom == nil {
		atom = NewAtom(meta.Sort(), name)
		v.Set(meta, atom)
	}
	return atom
}

// Label returns the label that a pattern has written, or that its metavariable stands for, or nil.
func (v *Valuation) Label(written *Tree) *Tree {
	if written.Is(Meta) {
		return v.Value(written)
	}
	return written
}

// SetEntries says what the n of "T1, ..., Tn" is. It returns false if n is known to be something else.
func (v *Valuation) SetEntries(n int) bool {
	if v.row == nil {
		v.row = &families{entries: n, members: map[int64][]*Tree{}}
	}
	return v.row.entries == n
}

// HasRow reports whether n is known.
func (v *Valuation) HasRow() bool { return v.row != nil }

// OpenRow says that the families may have more members than n.
func (v *Valuation) OpenRow() { v.row.open = true }

// Entries returns n, or 0 if it is not known.
func (v *Valuation) Entries() int {
	if v.row == nil {
		return 0
	}
	return v.row.entries
}

// ForEach reports whether something holds of each entry. It stops at the first of which it does not.
func (v *Valuation) ForEach(holds func() bool) bool {
	outer := v.Entry
	for v.Entry = 0; v.Entry < v.Entries(); v.Entry++ {
		if !holds() {
			return false
		}
	}
	v.Entry = outer
	return true
}

// For is [Valuation.ForEach] for something that varies with the entry, and asks just once otherwise.
func (v *Valuation) For(varies bool, holds func() bool) bool {
	if varies {
		return v.ForEach(holds)
	}
	return holds()
}
