// Package typing follows the rules of a calculus to find the type of a term.
//
// One interpreter serves for static and gradual rules alike, since a gradual rule says
// all that it does: its patterns match literally, and each lifted operation is a premise.
package typing

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// A Type is a tree of a sort of types.
type Type = lifted.Type

// A System chooses among the rules of a calculus.
type System int

// The systems.
const (
	Gradual System = iota // the rules written by hand, and the derived ones for other forms
	Derived               // the derived rules alone, which say where casts go
	Static
)

// A Solver applies rules to one form at a time. One goroutine uses it at a time.
type Solver struct {
	*rules.Definition
	Static  lifted.Static
	Gradual lifted.Gradual
}

// NewSolver returns a solver for a calculus.
func NewSolver(d *rules.Definition) *Solver {
	return &Solver{Definition: d, Static: lifted.Static{Order: d.Order}, Gradual: lifted.Gradual{Order: d.Order}}
}

// Rules returns a system's rules for a form.
func (s *Solver) Rules(system System, f *notation.Form) []*rules.Rule {
	form := s.Of(f)
	return [...][]*rules.Rule{Gradual: form.Gradual, Derived: form.Derived, Static: form.Static}[system]
}

// An Attempt is one rule tried on one term.
type Attempt struct {
	Rule   *rules.Rule
	System System
	Values []Type // of the metavariables

	// The rule applies if it gives a Type. Otherwise Failed is the premise that does not
	// hold, or the conclusion if its type does not exist.
	Type   Type
	Failed *rules.Premise
}

// Subterms gives the type of the subterm in a slot, when the names bound in it have
// the given types. It is asked once for each subterm, and may give nil to give up.
type Subterms func(slot int, bound []Type) Type

// Decide finds the type of a form with the given parts, of which it reads only the
// annotations. The type is nil if no rule applies, and then the attempts are those that
// failed. Otherwise they are those that gave the type.
//
// Of several rules, the first that applies decides if everything is precise. Otherwise
// the type is the ⊔ of the results of all that apply.
func (s *Solver) Decide(system System, f *notation.Form, parts []*notation.Tree, subterms Subterms) (Type, []Attempt) {
	all := s.Rules(system, f)
	if len(all) == 1 {
		attempt := s.try(system, all[0], parts, subterms)
		return attempt.Type, []Attempt{attempt}
	}
	types := slices.Clone(parts)
	for slot, sort := range f.Slots {
		if sort == s.Grammar.Term {
			if types[slot] = subterms(slot, nil); types[slot] == nil {
				return nil, nil
			}
		}
	}
	precise := !slices.ContainsFunc(types, func(t Type) bool { return !t.IsPrecise() })
	var result Type
	var applied, failed []Attempt
	for _, rule := range all {
		attempt := s.try(system, rule, parts, func(slot int, _ []Type) Type { return types[slot] })
		if attempt.Type == nil {
			failed = append(failed, attempt)
			continue
		}
		if result, applied = s.Gradual.Either(result, attempt.Type), append(applied, attempt); precise {
			break
		}
	}
	if result == nil {
		return nil, failed
	}
	return result, applied
}

// try reads a rule from left to right.
func (s *Solver) try(system System, rule *rules.Rule, parts []*notation.Tree, subterms Subterms) Attempt {
	a := Attempt{Rule: rule, System: system, Values: make([]Type, len(rule.Metas)), Failed: rule.Conclusion}
	for slot, pattern := range rule.Conclusion.Left.Parts {
		if pattern.IsType() && !s.match(&a, pattern, parts[slot], false) {
			return a
		}
	}
	for _, p := range rule.Premises {
		if !s.holds(&a, p, subterms) {
			a.Failed = p
			return a
		}
	}
	if a.Type = s.Evaluate(&a, rule.Conclusion.Right); a.Type != nil {
		a.Failed = nil
	}
	return a
}

func (s *Solver) holds(a *Attempt, p *rules.Premise, subterms Subterms) bool {
	switch p.Relation {
	case rules.HasType:
		bound := make([]Type, len(p.Context))
		for i, b := range p.Context {
			if bound[i] = s.Evaluate(a, b.Type); bound[i] == nil {
				return false
			}
		}
		return s.match(a, p.Right, subterms(p.Slot, bound), false)
	case rules.Equals:
		return s.match(a, p.Left, s.Evaluate(a, p.Right), false)
	case rules.Matches:
		return s.match(a, p.Right, s.Evaluate(a, p.Left), true)
	}
	left, right := s.Evaluate(a, p.Left), s.Evaluate(a, p.Right)
	switch {
	case left == nil || right == nil:
		return false
	case p.Relation == rules.Subtype:
		return s.Static.Subtype(left, right)
	case p.Relation == rules.ConsistentSubtype:
		return s.Gradual.Subtype(left, right)
	}
	return s.Gradual.Consistent(left, right)
}

// match gives a pattern's new metavariables their values, and compares the others
// literally. If lifted, a "?" is matched as if it were the pattern's constructor over "?"s.
func (s *Solver) match(a *Attempt, pattern, t Type, lifted bool) bool {
	switch {
	case t == nil:
		return false
	case pattern.Is(notation.Meta):
		if a.Values[pattern.Number] == nil {
			a.Values[pattern.Number] = t
		}
		return s.Static.Equal(a.Values[pattern.Number], t)
	case lifted && t.Is(notation.Unknown) && pattern.Is(notation.Declared):
		t = s.Order.Ground(pattern.Form)
	}
	return pattern.Form == t.Form && slices.EqualFunc(pattern.Parts, t.Parts, func(p, part Type) bool { return s.match(a, p, part, lifted) })
}

// Evaluate fills in a type of the attempt's rule. It returns nil if a bound in it does
// not exist, or if a metavariable has no value yet.
func (s *Solver) Evaluate(a *Attempt, t *notation.Tree) Type {
	switch {
	case t.Is(notation.Meta):
		return a.Values[t.Number]
	case t.Is(notation.Unknown):
		return t.Form.Sort.Unknown
	case len(t.Parts) == 0:
		return s.Order.Ground(t.Form) // which, unlike t, has no place in the calculus file
	}
	parts := make([]Type, len(t.Parts))
	for i, part := range t.Parts {
		if parts[i] = s.Evaluate(a, part); parts[i] == nil {
			return nil
		}
	}
	switch role := t.Form.Role; {
	case role == notation.Join && a.System == Static:
		return s.Static.Join(parts[0], parts[1])
	case role == notation.Meet && a.System == Static:
		return s.Static.Meet(parts[0], parts[1])
	case role == notation.Join:
		return s.Gradual.Join(parts[0], parts[1])
	case role == notation.Meet:
		return s.Gradual.Meet(parts[0], parts[1])
	case role == notation.Both:
		return s.Gradual.Both(parts[0], parts[1])
	case role == notation.Either:
		return s.Gradual.Either(parts[0], parts[1])
	}
	return notation.New(t.Form, parts...)
}
