package typing

import (
	"cmp"
	"slices"

	"example.com/agt/calculus/internal/notation"
)

// An Assumption gives a name its type in one subterm, or a type name its atom.
type Assumption struct {
	Name  *notation.Tree
	Type  Type
	Outer *Assumption

	StandIn bool // whether the type rests on an error
	hidden  *Assumption
}

// IsTypeName reports whether the assumption is that a type variable is in scope.
func (a *Assumption) IsTypeName() bool { return a.Name.Is(notation.TypeName) }

func (a *Assumption) key() scoped { return scoped{a.Name.Text, a.IsTypeName()} }

// A Derivation shows why a question about a term has the result Type. Under a rule for any term, the
// term is wrapped in the form AnyTerm, and so is its own one premise.
type Derivation struct {
	Context  *Assumption
	Question Question
	Term     *notation.Tree
	Type     Type

	// Parts are those of Term, with atoms for the type variables that it binds and mentions.
	Parts []*notation.Tree

	Attempts []Attempt     // the rules that gave the type or, if Failed, did not
	Premises []*Derivation // by slot, with nil where a slot holds no term
	Refers   *Assumption   // for a variable

	// Failed is set if no rule applies to the term. Sound is set if none failed here or
	// in anything that this rests on. Without it, Type is only a stand-in.
	Failed, Sound bool

	isVague bool // whether some type in it has a "?"
}

// Own returns the part of d that uses a rule of the term's own form.
func (d *Derivation) Own() *Derivation {
	for d.Term.Form.Sort.Roots == nil { // as only that of AnyTerm has none
		d = d.Premises[0]
	}
	return d
}

// Names lists the rules at the root of a derivation.
func (s *Solver) Names(d *Derivation) (names []string) {
	if d.Term.Is(notation.Variable) && d.Attempts == nil {
		return []string{cmp.Or(s.VariableRule, "Var")}
	}
	for _, a := range d.Attempts {
		names = append(names, a.Rule.Name)
	}
	return slices.Compact(names)
}

// Bound returns the assumptions that a form made for the subterm in a slot, outermost first.
func (d *Derivation) Bound(slot int) (assumptions []*Assumption) {
	for a := d.Premises[slot].Context; a != d.Context; a = a.Outer {
		assumptions = append(assumptions, a)
	}
	slices.Reverse(assumptions)
	return assumptions
}

// Types lists the types of the subterms, by slot.
func (d *Derivation) Types() []Type {
	types := make([]Type, len(d.Premises))
	for slot, premise := range d.Premises {
		if premise != nil {
			types[slot] = premise.Type
		}
	}
	return types
}
