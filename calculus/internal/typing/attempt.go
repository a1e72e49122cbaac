package typing

import (
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// An Attempt is one rule tried on one term.
type Attempt struct {
	Rule   *rules.Rule
	System System
	Form   *notation.Form // of the term

	// The rule applies if it gives a Type. Otherwise Failed is the premise that does not
	// hold, or the conclusion if its type does not exist or mentions the variable Escaped.
	Type    Type
	Failed  *rules.Premise
	Escaped Type

	Values
}

// Values holds what the metavariables of a rule, a clause or a step stand for: types, labels,
// and the atoms of type variables. A family has a value for each entry of a row.
type Values struct {
	plain []*notation.Tree

	// Entry is the one at hand. After a failure, it is the one that failed.
	Entry int
	row   *row // nil until one is met
}

type row struct {
	entries  int
	families map[int64][]*notation.Tree

	// open is set if the labels come from an open row, so that there may be more.
	open bool
}

// NewValues returns room for so many metavariables.
func NewValues(metas int) Values { return Values{plain: make([]*notation.Tree, metas)} }

// Value returns what a metavariable stands for, in the entry at hand, or nil.
func (v *Values) Value(meta *notation.Tree) *notation.Tree {
	if !meta.Family {
		return v.plain[meta.Number]
	}
	if v.row == nil || v.Entry >= len(v.row.families[meta.Number]) {
		return nil
	}
	return v.row.families[meta.Number][v.Entry]
}

// Set gives a metavariable its value, in the entry at hand.
func (v *Values) Set(meta, value *notation.Tree) {
	if !meta.Family {
		v.plain[meta.Number] = value
		return
	}
	if v.row.families[meta.Number] == nil {
		v.row.families[meta.Number] = make([]*notation.Tree, v.row.entries)
	}
	v.row.families[meta.Number][v.Entry] = value
}

// SetEntries says what n is. It returns false if n is known already, and is something else.
func (v *Values) SetEntries(n int) bool {
	if v.row == nil {
		v.row = &row{entries: n, families: map[int64][]*notation.Tree{}}
	}
	return v.row.entries == n
}

// ForEach reports whether something holds of each entry. It stops at the first of which it does not.
func (v *Values) ForEach(holds func() bool) bool {
	outer := v.Entry
	for v.Entry = 0; v.row != nil && v.Entry < v.row.entries; v.Entry++ {
		if !holds() {
			return false
		}
	}
	v.Entry = outer
	return true
}

// Atom returns the variable that a metavariable such as X stands for. One that the term does
// not bind is new, and has the given name.
func (v *Values) Atom(meta *notation.Tree, name string) Type {
	if v.Value(meta) == nil {
		v.Set(meta, notation.NewAtom(meta.Sort(), name))
	}
	return v.Value(meta)
}

// Slot returns where the term has a slot of the rule's conclusion, for the entry at hand.
func (a *Attempt) Slot(declared int) int { return a.Form.Slot(declared, a.Entry) }

// Entries returns n, or 0 if no row has been met.
func (v *Values) Entries() int {
	if v.row == nil {
		return 0
	}
	return v.row.entries
}
