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

	recursion *recursion // the one under way
}

// NewSolver returns a solver for a calculus.
func NewSolver(d *rules.Definition) *Solver {
	return &Solver{Definition: d, Static: lifted.Static{Order: d.Order}, Gradual: lifted.Gradual{Order: d.Order}, Composer: lifted.Composer{Order: d.Order}}
}

// Resume lets a solver go on after it has given up, and returns why it did, or "".
func (s *Solver) Resume() (why string) {
	why = s.Gradual.GaveUp
	if why != "" {
		s.Gradual = lifted.Gradual{Order: s.Order}
	}
	return why
}

// Of returns the system's rules in a set.
func (system System) Of(set *rules.RuleSet) []*rules.Rule {
	return [...][]*rules.Rule{Gradual: set.Gradual, Derived: set.Derived, Static: set.Static, Casting: set.Casting}[system]
}

// Rules returns a system's rules for a form, in one judgement.
func (s *Solver) Rules(system System, j *rules.Judgement, f *notation.Form) []*rules.Rule {
	return rules.Concluding(j, system.Of(&s.Of(f).RuleSet))
}

// An Attempt is one rule tried on one term.
type Attempt struct {
	Rule   *rules.Rule
	System System
	Form   *notation.Form // of the term
	notation.Valuation

	// The rule applies if it gives a Type. Otherwise Failed is the premise that does not
	// hold, or the conclusion if its type does not exist or mentions the variable Escaped.
	Type    Type
	Failed  *rules.Premise
	Escaped Type
}

// Slot returns where the term has a slot of the rule's conclusion, for the entry at hand.
func (a *Attempt) Slot(declared int) int { return a.Form.Slot(declared, a.Entry) }

// Subterms answers a question about the subterm in a slot, when the names bound in it have the given
// types. For a type name, that is its atom. It is asked each question once, and may give nil for no.
type Subterms func(slot int, bound []Type, q Question) Type

// Decide answers a question about a form with the given parts, of which it reads only the
// annotations, the labels, and the atoms that stand for its type names. The result is nil if no rule
// applies, and then the attempts are those that failed. Otherwise they are those that gave the result.
func (s *Solver) Decide(system System, q Question, f *notation.Form, parts []*notation.Tree, subterms Subterms) (Type, []Attempt) {
	all := s.Rules(system, q.Judgement, f)
	if len(all) == 1 {
		attempt := s.try(system, all[0], f, parts, q.Given, subterms)
		return attempt.Type, []Attempt{attempt}
	}
	type answer struct {
		Question
		result Type
	}
	answers, isPrecise := make([][]answer, max(len(parts), 1)), arePrecise(q.Given)
	for slot, sort := range f.Slots {
		isPrecise = isPrecise && (sort == s.Grammar.Term || parts[slot].IsPrecise())
	}
	once := func(slot int, bound []Type, q Question) Type {
		at := slices.IndexFunc(answers[slot], func(earlier answer) bool { return s.SameQuestion(earlier.Question, q) })
		if at >= 0 {
			return answers[slot][at].result
		}
		result := subterms(slot, bound, q)
		answers[slot] = append(answers[slot], answer{q, result})
		for _, place := range q.Places {
			isPrecise = isPrecise && (result == nil || !place.InResult || q.Unpack(result, place).IsPrecise())
		}
		return result
	}
	return s.choose(all, &isPrecise, func(rule *rules.Rule) Attempt { return s.try(system, rule, f, parts, q.Given, once) })
}

// choose takes the first rule that applies if all that it has seen is precise. Otherwise
// the result is the ⊔ of those of all that apply.
func (s *Solver) choose(all []*rules.Rule, isPrecise *bool, try func(*rules.Rule) Attempt) (result Type, _ []Attempt) {
	var applied, failed []Attempt
	for _, rule := range all {
		attempt := try(rule)
		if attempt.Type == nil {
			failed = append(failed, attempt)
			continue
		}
		result, applied = s.Gradual.Either(result, attempt.Type), append(applied, attempt)
		if *isPrecise {
			break
		}
	}
	if result == nil {
		return nil, failed
	}
	return result, applied
}

// try reads a rule from left to right.
func (s *Solver) try(system System, rule *rules.Rule, f *notation.Form, parts, given []*notation.Tree, subterms Subterms) Attempt {
	a := Attempt{Rule: rule, System: system, Form: f, Valuation: notation.NewValuation(len(rule.Metas)), Failed: rule.Conclusion}
	if !s.readForm(&a, parts) {
		return a
	}
	for place, t := range given {
		if t != nil && !s.Match(&a, rule.Conclusion.Arguments[place], t, false) {
			return a
		}
	}
	typeOfSubterm := func(p *rules.Premise) Type {
		names := s.context(&a, p)
		if q, exists := s.QuestionOf(&a, p); exists && !slices.Contains(names, nil) {
			return subterms(a.Slot(p.Slot), names, q)
		}
		return nil
	}
	for _, p := range rule.Premises {
		if !a.For(p.Each, func() bool { return s.Holds(&a, p, typeOfSubterm) }) {
			a.Failed = p
			return a
		}
	}
	if typ := s.confined(&a, s.Evaluate(&a, rule.Result())); typ != nil && !a.isUndetermined() {
		a.Type, a.Failed = typ, nil
	}
	return a
}

// readForm matches the conclusion with what it is given. The annotations come last,
// since their patterns may mention a label.
func (s *Solver) readForm(a *Attempt, parts []*notation.Tree) bool {
	if a.Form.Row != nil {
		a.SetEntries(a.Form.Entries)
	}
	inputs := a.Rule.Inputs()
	for _, kind := range [...]notation.Kind{notation.Labels, notation.TypeNames, notation.Types} {
		for slot, sort := range a.Form.Slots {
			if sort.Kind != kind {
				continue
			}
			var declared int
			declared, a.Entry = a.Form.DeclaredSlot(slot)
			if !s.Match(a, inputs[declared], parts[slot], false) {
				return false
			}
		}
	}
	a.Entry = 0
	return true
}

// Holds decides a premise of a rule or a claim, and gives values to the patterns in its found places.
// Whoever follows the rule knows best how to come by a term's type or value, so a judgement about a
// term is put to ask. That returns the judgement's result, or nil if it does not hold.
func (s *Solver) Holds(a *Attempt, p *rules.Premise, ask func(*rules.Premise) *notation.Tree) bool {
	var result *notation.Tree
	switch j := p.Judgement; {
	case j.Call != nil:
		result = s.Evaluate(a, p.AsCall())
	case p.Term() != nil:
		result = ask(p)
	default:
		result = s.find(a, p)
	}
	for i, place := range p.Judgement.Places {
		if result != nil && place.Mode == rules.Found && !s.Match(a, p.Arguments[i], p.Judgement.Unpack(result, place), p.Judgement == rules.Matches) {
			return false
		}
	}
	return result != nil
}

// find computes the given places of a premise. If its relation holds of them, it returns the last.
// So "P = A" and "A |> P" find A, and leave the rest to the pattern.
func (s *Solver) find(a *Attempt, p *rules.Premise) *notation.Tree {
	var first, last *notation.Tree
	for i, place := range p.Judgement.Places {
		if place.Mode != rules.Given {
			continue
		}
		last = s.Evaluate(a, p.Arguments[i])
		if last == nil {
			return nil
		}
		first = cmp.Or(first, last)
	}
	if !s.relates(p.Judgement, first, last) {
		return nil
	}
	return last
}

func (s *Solver) relates(j *rules.Judgement, a, b *notation.Tree) bool {
	switch j {
	case rules.Subtype:
		return s.Static.Subtype(a, b)
	case rules.ConsistentSubtype:
		return s.Gradual.Subtype(a, b)
	case rules.Consistent:
		return s.Gradual.Consistent(a, b)
	case rules.AsPrecise:
		return notation.Alike(a, b, s.Gradual.Leq)
	case rules.Precise:
		return a.IsPrecise()
	}
	return true
}

// context returns the type of each name in the context of a premise, and the atom of each type name.
func (s *Solver) context(a *Attempt, p *rules.Premise) []Type {
	bound := make([]Type, 0, len(p.Context))
	for _, b := range p.Context {
		a.For(b.Each, func() bool {
			bound = append(bound, s.Evaluate(a, cmp.Or(b.Type, b.Name)))
			return true
		})
	}
	return bound
}

// confined leaves out of a type the members that mention a variable that is bound only within the rule. If that
// is all of them, it returns nil.
func (s *Solver) confined(a *Attempt, t Type) Type {
	if t == nil || !t.HasVariables() {
		return t
	}
	for _, meta := range a.Rule.Metas {
		staysInside := func() bool {
			if atom := a.Value(meta); atom != nil {
				t = s.Gradual.Without(t, atom)
			}
			if t == nil {
				a.Escaped = a.Value(meta)
			}
			return t != nil
		}
		if meta.Form.Sort.Kind == notation.TypeNames && !a.For(meta.Family, staysInside) {
			break
		}
	}
	return t
}

// isUndetermined reports whether an empty row has left a metavariable that its entries share
// without a value. A derived rule says so itself, by asking for both of no types.
func (a *Attempt) isUndetermined() bool {
	return a.hasNoEntries() && a.Rule.Casts == nil && slices.ContainsFunc(a.Rule.Metas, a.lacksValue)
}

func (a *Attempt) hasNoEntries() bool { return a.HasRow() && a.Entries() == 0 }
