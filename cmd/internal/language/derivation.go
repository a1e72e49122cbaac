package language

import (
	"slices"

	"example.com/agt/internal/formula"
	"example.com/agt/source"
)

// A Derivation shows why Context ⊢ Term : Type, or where the attempt fails. It is
// put into words already, short enough to draw.
type Derivation struct {
	Rule    string
	Context *Assumption // the innermost, or nil
	Term    formula.Formula
	Type    formula.Formula // nil unless Status is Derived
	// Judgement, if set, takes the place of "Term : Type". It has a hole for the term.
	Judgement formula.Formula
	Span      source.Span
	Status    Status

	Premises   []*Derivation
	Conditions []Condition
}

// How much of each part of a judgement is put into words. A term can be cut
// short because its premises show the rest.
const (
	TermNodes = 12
	TypeNodes = 60
)

// A Status says whether a judgement has been derived.
type Status int

// The statuses.
const (
	Derived   Status = iota
	Failed           // this very rule does not apply
	Unfounded        // the rule rests on something that failed
)

// A Condition is a premise that needs no derivation.
type Condition struct {
	Text  formula.Formula
	Holds bool

	// Projection marks one that only takes a type apart, as dom♯ and cod♯ do. A
	// figure may fold it into its rule.
	Projection bool

	// Evidence, if any, is that for a consistent judgement, in its brackets.
	Evidence formula.Formula
}

// An Assumption is one entry of a context. Judgements that share a context share
// its pointer.
type Assumption struct {
	Name  string
	Span  source.Span // of the name, where it is bound
	Type  Type        // nil if an error left it unknown
	Outer *Assumption

	IsTypeVariable bool // which has no Type
}

// Entry prints "Name: Type", with at most the given nodes of the type. A type variable is just its name.
func (a *Assumption) Entry(notation Notation, nodes int) formula.Formula {
	name := formula.Formula{formula.New(formula.Name, a.Name)}
	if a.IsTypeVariable {
		return name
	}
	if a.Type == nil {
		return formula.Fill("%:~✗", name)
	}
	return formula.Fill("%:~%", name, notation(a.Type, nodes))
}

// Innermost prints the last entries of the context, which may be nil.
func (a *Assumption) Innermost(notation Notation) formula.Formula {
	const shownEntries, typeNodes = 3, 9
	var entries []formula.Formula
	for ; a != nil && len(entries) < shownEntries; a = a.Outer {
		entries = append(entries, a.Entry(notation, typeNodes))
	}
	if a != nil {
		entries = append(entries, formula.Fill("…"))
	}
	slices.Reverse(entries)
	return formula.Join(entries, ", ")
}

// Rules counts the rules that d uses.
func (d *Derivation) Rules() int {
	count := 1
	for _, premise := range d.Premises {
		count += premise.Rules()
	}
	return count
}
