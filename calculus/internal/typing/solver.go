// Package typing follows the rules of a calculus to find the type of a term.
//
// One interpreter serves for static and gradual rules alike, since a gradual rule says
// all that it does: its patterns match literally, and each lifted operation is a premise.
package typing

import (
	"cmp"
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
	Derived               // the derived rules alone
	Static
	Casting // the derived rules with their calls written out, which say where casts go
)

// A Solver applies rules to one form at a time. One goroutine uses it at a time.
type Solver struct {
	*rules.Definition
	Static   lifted.Static
	Gradual  lifted.Gradual
	Composer lifted.Composer
}

// NewSolver returns a solver for a calculus.
func NewSolver(d *rules.Definition) *Solver {
	return &Solver{Definition: d, Static: lifted.Static{Order: d.Order}, Gradual: lifted.Gradual{Order: d.Order}, Composer: lifted.Composer{Order: d.Order}}
}

// Rules returns a system's rules for a form.
func (s *Solver) Rules(system System, f *notation.Form) []*rules.Rule {
	form := s.Of(f)
	return [...][]*rules.Rule{Gradual: form.Gradual, Derived: form.Derived, Static: form.Static, Casting: form.Casting}[system]
}

// Subterms gives the type of the subterm in a slot, when the names bound in it have
// the given types. For a type name, that is its atom. It is asked once for each subterm, and may give nil to give up.
type Subterms func(slot int, bound []Type) Type

// Decide finds the type of a form with the given parts, of which it reads only the
// annotations, the labels, and the atoms that stand for its type names. The type is nil if no rule applies, and then the attempts are those that
// failed. Otherwise they are those that gave the type.
//
// Of several rules, the first that applies decides if everything is precise. Otherwise
// the type is the ⊔ of the results of all that apply.
func (s *Solver) Decide(system System, f *notation.Form, parts []*notation.Tree, subterms Subterms) (Type, []Attempt) {
	all := s.Rules(system, f)
	if len(all) == 1 {
		attempt := s.try(system, all[0], f, parts, subterms)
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
		attempt := s.try(system, rule, f, parts, func(slot int, _ []Type) Type { return types[slot] })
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
func (s *Solver) try(system System, rule *rules.Rule, f *notation.Form, parts []*notation.Tree, subterms Subterms) Attempt {
	a := Attempt{Rule: rule, System: system, Form: f, Values: NewValues(len(rule.Metas)), Failed: rule.Conclusion}
	if !s.readForm(&a, parts) {
		return a
	}
	for _, p := range rule.Premises {
		if p.Each && !a.ForEach(func() bool { return s.holds(&a, p, subterms) }) || !p.Each && !s.holds(&a, p, subterms) {
			a.Failed = p
			return a
		}
	}
	if typ := s.Evaluate(&a, rule.Conclusion.Right); typ != nil && !a.escapes(typ) && !a.isUndetermined() {
		a.Type, a.Failed = typ, nil
	}
	return a
}

// readForm matches the conclusion with what the term itself says. The annotations come last,
// since their patterns may mention a label.
func (s *Solver) readForm(a *Attempt, parts []*notation.Tree) bool {
	if a.Form.Row != nil {
		a.SetEntries(a.Form.Entries)
	}
	for _, kind := range [...]notation.Kind{notation.Labels, notation.TypeNames, notation.Types} {
		for slot, sort := range a.Form.Slots {
			if sort.Kind != kind {
				continue
			}
			var declared int
			declared, a.Entry = a.Form.DeclaredSlot(slot)
			if !s.Match(a, a.Rule.Conclusion.Left.Parts[declared], parts[slot], false) {
				return false
			}
		}
	}
	a.Entry = 0
	return true
}

func (s *Solver) holds(a *Attempt, p *rules.Premise, subterms Subterms) bool {
	switch p.Relation {
	case rules.HasType:
		bound := s.bound(a, p)
		return !slices.Contains(bound, nil) && s.Match(a, p.Right, subterms(a.Slot(p.Slot), bound), false)
	case rules.Equals:
		return s.Match(a, p.Left, s.Evaluate(a, p.Right), false)
	case rules.Matches:
		return s.Match(a, p.Right, s.Evaluate(a, p.Left), true)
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

// bound returns the type of each name in the context of a premise, and the atom of each type name.
func (s *Solver) bound(a *Attempt, p *rules.Premise) []Type {
	bound := make([]Type, len(p.Context))
	for i, b := range p.Context {
		bound[i] = s.Evaluate(a, cmp.Or(b.Type, b.Name))
	}
	return bound
}

// escapes reports whether a type mentions a variable that is bound only within the rule.
func (a *Attempt) escapes(t Type) bool {
	if !t.HasVariables() {
		return false
	}
	for _, meta := range a.Rule.Metas {
		staysInside := func() bool {
			if atom := a.Value(meta); atom != nil && t.Mentions(atom) {
				a.Escaped = atom
			}
			return a.Escaped == nil
		}
		if meta.Form.Sort.Kind == notation.TypeNames && (meta.Family && !a.ForEach(staysInside) || !staysInside()) {
			return true
		}
	}
	return false
}

// isUndetermined reports whether an empty row has left a metavariable that its entries share
// without a value. A derived rule says so itself, by asking for both of no types.
func (a *Attempt) isUndetermined() bool {
	return a.row != nil && a.row.entries == 0 && a.Rule.Casts == nil && slices.ContainsFunc(a.Rule.Metas, func(meta *notation.Tree) bool {
		return meta.Form.Sort.Kind == notation.Types && !meta.Family && a.Value(meta) == nil
	})
}
