package typing

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// A Checker types whole terms. After an error the faulty term counts as "?", and
// checking goes on.
type Checker struct {
	*Solver
	System System

	// Derive asks for derivations.
	Derive bool

	// Untyped takes each subterm at "?", whatever its type: the embedding ⌈·⌉.
	Untyped bool

	// Tally, if set, is told for each node the first rule that types it.
	Tally func(rule string)

	// Cells has the type of each cell, for a term that is part way through a run.
	Cells map[int64]Type

	// Failures grows with each error.
	Failures []Failure

	innermost *Assumption
	names     map[scoped]*Assumption
	printed   map[string]bool // how the type variables in scope are printed, hidden ones too
}

// A scoped name is one for terms or one for types. The two do not hide each other.
type scoped struct {
	text   string
	isType bool
}

// A Failure is an error that is put into words only if someone asks. A law meets
// thousands, and reads none.
type Failure func() *source.Diagnostic

func (f Failure) Error() string { return f().Message }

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

// A Derivation shows why Context ⊢ Term : Type.
type Derivation struct {
	Context *Assumption
	Term    *notation.Tree
	Type    Type

	// Parts are those of Term, with atoms for the type variables that it binds and mentions.
	Parts []*notation.Tree

	Attempts []Attempt     // the rules that gave the type or, if Failed, did not
	Premises []*Derivation // by slot, with nil where a slot holds no term
	Refers   *Assumption   // for a variable

	// Failed is set if no rule applies to the term. Sound is set if none failed here or
	// in anything that this rests on. Without it, Type is only a stand-in.
	Failed, Sound bool
}

// TypeOf returns the type of a closed term, or its first error.
func (c *Checker) TypeOf(term *notation.Tree) (Type, error) {
	c.Failures = nil
	found := c.Check(term)
	if len(c.Failures) > 0 {
		return nil, c.Failures[0]
	}
	return found.Type, nil
}

// Check types a term. The derivation has premises only if Derive is set.
func (c *Checker) Check(term *notation.Tree) Derivation {
	d := Derivation{Context: c.innermost, Term: term, Sound: true}
	switch term.Form.Role {
	case notation.Variable:
		d.Refers = c.names[scoped{text: term.Text}]
		if d.Refers == nil {
			c.fail(&d, c.unbound(term))
		} else {
			d.Type, d.Sound = d.Refers.Type, !d.Refers.StandIn
		}
	case notation.Cell:
		d.Type = c.Cells[term.Number]
	default:
		c.checkForm(&d)
	}
	if c.Tally != nil && !d.Failed {
		c.Tally(c.Names(&d)[0])
	}
	return d
}

func (c *Checker) checkForm(d *Derivation) {
	term := d.Term
	d.Parts = c.resolve(d)
	types := make([]Type, len(term.Parts)) // of the subterms that have been checked
	if c.Derive {
		d.Premises = make([]*Derivation, len(term.Parts))
	}
	subterm := func(slot int, bound []Type) Type {
		if types[slot] == nil {
			types[slot] = c.checkSubterm(d, slot, bound)
		}
		return types[slot]
	}
	system := c.System
	if at := slices.IndexFunc(term.Parts, isGradualAnnotation); at >= 0 && system == Static {
		c.fail(d, notPrecise(term.Parts[at]))
		system = Derived
	}
	found, attempts := c.Decide(system, term.Form, d.Parts, subterm)
	if found == nil && !d.Sound && system != Derived {
		// Only the derived rules are sure to let a stand-in "?" pass wherever some type would.
		found, attempts = c.Decide(Derived, term.Form, d.Parts, subterm)
	}
	d.Attempts = attempts
	switch {
	case c.Gradual.GaveUp:
		c.Gradual = lifted.Gradual{Order: c.Order}
		c.fail(d, func() *source.Diagnostic { return source.Errorf(source.Limit, term.Span, "%s", lifted.TooMany) })
	case found == nil:
		scope := c.innermost
		c.fail(d, func() *source.Diagnostic { return notePrimes(c.explain(term, types, attempts), scope) })
	case found.Size() > source.MaxNodes:
		c.fail(d, func() *source.Diagnostic {
			return source.Errorf(source.Limit, term.Span, "the type of this term has more than %d nodes", source.MaxNodes)
		})
	case !d.Failed:
		d.Type = found
	}
	for slot, sort := range term.Form.Slots {
		if sort == c.Grammar.Term {
			subterm(slot, nil) // in case a rule failed before it came to this one
		}
	}
}

// resolve makes an atom for each type name that a form binds, and looks up those that its
// annotations mention. The annotations are outside the form's own binders.
func (c *Checker) resolve(d *Derivation) []*notation.Tree {
	if len(c.Grammar.TypeNames) == 0 && !d.Term.HasAlternatives() {
		return d.Term.Parts
	}
	parts := slices.Clone(d.Term.Parts)
	for slot, part := range parts {
		if part.Is(notation.TypeName) {
			parts[slot] = c.newAtom(part)
		} else if part.IsType() {
			parts[slot] = c.Gradual.Simplify(part.MapVariables(func(variable Type) Type { return c.lookUpType(d, variable) }))
		}
	}
	return parts
}

// newAtom primes a variable that hides another, so that no judgement shows two as one.
func (c *Checker) newAtom(name *notation.Tree) Type {
	atom := notation.NewAtom(name.Form.Sort.Ranges, name.Text)
	if hidden := c.names[scoped{name.Text, true}]; hidden != nil {
		atom.Text = hidden.Type.Text
	}
	for c.printed[atom.Text] {
		atom.Text += "'"
	}
	return atom
}

func (c *Checker) lookUpType(d *Derivation, variable Type) Type {
	if a := c.names[scoped{variable.Text, true}]; a != nil && a.Type.Form.Sort == variable.Form.Sort {
		return a.Type.At(variable.Span)
	}
	c.fail(d, c.unboundType(variable))
	return variable.Form.Sort.Unknown
}

func isGradualAnnotation(part *notation.Tree) bool { return part.IsType() && !part.IsPrecise() }

// checkSubterm checks a part of d's term with the names that are bound in it in scope. If a
// failure has left them without types, they count as "?".
func (c *Checker) checkSubterm(d *Derivation, slot int, bound []Type) Type {
	unknown, outer := c.Grammar.Types[0].Unknown, c.innermost
	for i, nameSlot := range d.Term.Form.BoundIn(slot) {
		name := d.Term.Parts[nameSlot]
		c.innermost = &Assumption{Name: name, Type: unknown, Outer: c.innermost, StandIn: !d.Sound}
		if c.names == nil {
			c.names, c.printed = map[scoped]*Assumption{}, map[string]bool{}
		}
		if c.innermost.IsTypeName() {
			c.innermost.Type, c.innermost.StandIn = d.Parts[nameSlot], false
			c.printed[c.innermost.Type.Text] = true
		} else if bound != nil {
			c.innermost.Type = bound[i]
		}
		key := c.innermost.key()
		c.innermost.hidden, c.names[key] = c.names[key], c.innermost
	}
	premise := c.Check(d.Term.Parts[slot])
	for ; c.innermost != outer; c.innermost = c.innermost.Outer {
		c.names[c.innermost.key()] = c.innermost.hidden
		if c.innermost.IsTypeName() {
			delete(c.printed, c.innermost.Type.Text)
		}
	}
	d.Sound = d.Sound && premise.Sound
	if c.Derive {
		d.Premises[slot] = new(premise)
	}
	if c.Untyped {
		return unknown
	}
	return premise.Type
}

func (c *Checker) fail(d *Derivation, why Failure) {
	d.Type, d.Failed, d.Sound = c.Grammar.Types[0].Unknown, true, false
	if len(c.Failures) < source.MaxDiagnostics {
		c.Failures = append(c.Failures, why)
	}
}

// Names lists the rules at the root of a derivation.
func (s *Solver) Names(d *Derivation) (names []string) {
	if d.Term.Is(notation.Variable) {
		return []string{s.VariableRule}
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
