package typing

import (
	"cmp"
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

	// Cells has the type of each cell, for a term that is part way through a run.
	Cells map[int64]Type

	// Failures grows with each error.
	Failures []Failure

	gaveUpAt  *notation.Tree // the first term that had too many unions
	innermost *Assumption
	names     map[scoped]*Assumption
	printed   map[string]bool // how the type variables in scope are printed, hidden ones too
	trials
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

// TypeOf returns the type of a closed term, or its first error.
func (c *Checker) TypeOf(term *notation.Tree) (Type, error) {
	c.Failures = nil
	found := c.Check(term)
	if len(c.Failures) > 0 {
		return nil, c.Failures[0]
	}
	return found.Type, nil
}

// Check types a program. The derivation has premises only if Derive is set.
func (c *Checker) Check(term *notation.Tree) Derivation { return c.Answer(c.Start(), term) }

// Answer puts a question to a term.
func (c *Checker) Answer(q Question, term *notation.Tree) Derivation {
	earlier := len(c.Failures)
	c.gaveUpAt, c.trials = nil, trials{effort: mostTrials + trialsPerNode*term.Size()}
	d := c.answer(q, term, true)
	if why := c.Resume(); why != "" {
		at := cmp.Or(c.gaveUpAt, term).Span
		c.Failures = c.Failures[:earlier]
		d = Derivation{Context: d.Context, Question: q, Term: term, Parts: term.Parts, Premises: make([]*Derivation, len(term.Parts))}
		c.fail(&d, func() *source.Diagnostic { return source.Errorf(source.Limit, at, "%s", why) })
	}
	return d
}

// byOwnRules tries those of the term's form. The question is not sound if it rests on an error.
func (c *Checker) byOwnRules(q Question, term *notation.Tree, isSound bool) Derivation {
	d := Derivation{Context: c.innermost, Question: q, Term: term, Sound: isSound}
	switch term.Form.Role {
	case notation.Variable:
		c.checkVariable(&d)
	case notation.Cell:
		d.Type = c.Cells[term.Number]
		if d.Type == nil {
			c.fail(&d, func() *source.Diagnostic {
				return source.Errorf(source.Type, term.Span, "a cell has a type only within its run")
			})
		}
	default:
		c.checkForm(&d)
	}
	d.isVague = d.isVague || !arePrecise(q.Given) || d.Refers != nil && !d.Refers.Type.IsPrecise() || !term.IsPrecise()
	return d
}

func (c *Checker) checkVariable(d *Derivation) {
	d.Refers = c.names[scoped{text: d.Term.Text}]
	if d.Refers == nil {
		c.fail(d, c.unbound(d.Term))
		return
	}
	d.Sound = d.Sound && !d.Refers.StandIn
	if c.hasUsualRule(d.Question, d.Term.Form) {
		d.Type = c.Named(d.Refers.Type)
	} else {
		c.decide(d, c.System, nil, func(int, []Type, Question) Type { return d.Refers.Type })
	}
}

func (c *Checker) hasUsualRule(q Question, f *notation.Form) bool {
	return f.Role == notation.Variable && c.VariableRule != "" && q.Judgement == c.Judgements[0]
}

func (c *Checker) checkForm(d *Derivation) {
	term := d.Term
	d.Parts = c.resolve(d)
	types := make([]Type, len(term.Parts)) // of the subterms that have been checked
	if c.Derive {
		d.Premises = make([]*Derivation, len(term.Parts))
	}
	subterm := func(slot int, bound []Type, q Question) Type {
		if types[slot] == nil {
			types[slot] = c.checkSubterm(d, slot, bound, q)
		}
		return types[slot]
	}
	system := c.System
	if at := slices.IndexFunc(term.Parts, isGradualAnnotation); at >= 0 && system == Static {
		c.fail(d, notPrecise(term.Parts[at]))
		system = Derived
	}
	if c.HasModes() && len(c.Rules(system, d.Question.Judgement, term.Form)) > 1 {
		c.checkByRivals(d, system, types, subterm)
	} else {
		c.decide(d, system, types, subterm)
	}
	c.checkRest(term, subterm)
}

// checkRest sees to the subterms that a rule did not come to, since it failed before.
func (c *Checker) checkRest(term *notation.Tree, subterm Subterms) {
	for slot, sort := range term.Form.Slots {
		if sort == c.Grammar.Term {
			subterm(slot, nil, c.VagueFor(term.Parts[slot].Form))
		}
	}
}

// decide gives a derivation its rules and its result, or else fails it.
func (c *Checker) decide(d *Derivation, system System, types []Type, subterms Subterms) {
	term, q := d.Term, d.Question
	found, attempts := c.Decide(system, q, term.Form, d.Parts, subterms)
	if found == nil && !d.Sound && system != Derived {
		// Only the derived rules are sure to let a stand-in "?" pass wherever some type would.
		found, attempts = c.Decide(Derived, q, term.Form, d.Parts, subterms)
	}
	d.Attempts = attempts
	switch {
	case c.Gradual.GaveUp == lifted.TooMany:
		c.gaveUpAt = cmp.Or(c.gaveUpAt, term)
		c.fail(d, nil) // Answer puts the limit in its place
	case found == nil:
		scope := c.innermost
		c.fail(d, func() *source.Diagnostic { return notePrimes(c.explain(q, term, types, attempts), scope) })
	case found.Size() > source.MaxNodes:
		c.fail(d, func() *source.Diagnostic {
			return source.Errorf(source.Limit, term.Span, "the type of this term has more than %d nodes", source.MaxNodes)
		})
	case !d.Failed:
		d.Type = found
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
			parts[slot] = c.atomFor(part)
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
func (c *Checker) checkSubterm(d *Derivation, slot int, bound []Type, q Question) Type {
	outer, part := c.innermost, d.Term.Parts[slot]
	for i, nameSlot := range d.Term.Form.BoundIn(slot) {
		a := Assumption{Name: d.Term.Parts[nameSlot], Type: c.Grammar.Types[0].Unknown, StandIn: !d.Sound}
		if a.IsTypeName() {
			a.Type, a.StandIn = d.Parts[nameSlot], false
		} else if bound != nil {
			a.Type = bound[i]
		}
		c.Assume(a)
	}
	premise := c.answer(q, part, d.Sound || q.Given == nil)
	for ; c.innermost != outer; c.innermost = c.innermost.Outer {
		c.names[c.innermost.key()] = c.innermost.hidden
		if c.innermost.IsTypeName() {
			delete(c.printed, c.innermost.Type.Text)
		}
	}
	d.Sound, d.isVague = d.Sound && premise.Sound, d.isVague || premise.isVague
	if c.Derive {
		d.Premises[slot] = new(premise)
	}
	if c.Untyped {
		return c.Unknown()
	}
	return premise.Type
}

// After puts the checker after a program's definitions, of which the term uses only some. The latest may be nil.
func (c *Checker) After(latest *Assumption, used []*Assumption) {
	c.innermost, c.names, c.printed = latest, map[scoped]*Assumption{}, map[string]bool{}
	for _, a := range used {
		c.names[a.key()] = a
	}
}

// Assume brings a name into scope.
func (c *Checker) Assume(a Assumption) {
	if c.names == nil {
		c.names, c.printed = map[scoped]*Assumption{}, map[string]bool{}
	}
	a.Outer, a.hidden = c.innermost, c.names[a.key()]
	c.innermost = c.shared(a)
	c.names[a.key()] = c.innermost
	if a.IsTypeName() {
		c.printed[a.Type.Text] = true
	}
}

func (c *Checker) fail(d *Derivation, why Failure) {
	d.Type, d.Failed, d.Sound = d.Question.Blank(), true, false
	if len(c.Failures) < source.MaxDiagnostics {
		c.Failures = append(c.Failures, why)
	}
}
