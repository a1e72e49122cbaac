// Package subsume makes rules algorithmic. Lifted as it stands, the subsumption rule would give every
// term every type, by way of "?". So it is taken out, and each other rule is made to find the least
// type that it could have found with its help:
//
//	e1 : T1 -> T2    e2 : T1       becomes   e1 : T1 -> T2    e2 : S    S <: T1
//	e2 : T    e3 : T   over  T               e2 : S    e3 : U    over  join(S, U)
//	e1 : T1 -> T2      over  T2              also  e1 : Bot      over  Bot
//
// Each place where a premise has a metavariable gives a bound on it (bounds.go). Where the rule uses
// that metavariable then says which bound is best (least.go).
package subsume

import (
	"slices"

	"example.com/agt/calculus/internal/derive"
	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

type tree = notation.Tree

// Rules replaces a definition's typing rules, if one of them is subsumption. Subtyping must be known.
func Rules(d *rules.Definition) {
	s := &subsumption{Definition: d, places: map[*rules.Judgement][]int{}}
	declarative := slices.DeleteFunc(d.Rules, s.take)
	if len(s.places) == 0 || d.Order.Trivial {
		d.Rules = declarative
		return
	}
	d.Rules = nil
	for _, rule := range declarative {
		if s.places[rule.Conclusion.Judgement] == nil && !slices.ContainsFunc(rule.Premises, func(p *rules.Premise) bool { return s.places[p.Judgement] != nil }) {
			d.Rules = append(d.Rules, rule)
			continue
		}
		for _, c := range derive.CasesOf(d, rule) {
			s.add(withoutDefinitions(c), 0)
		}
	}
}

// A subsumption says in which places of which judgements a term may be given a supertype.
type subsumption struct {
	*rules.Definition
	places map[*rules.Judgement][]int
}

// take reports whether a rule is "e : S" and "S <: T" over "e : T", and notes its places.
func (s *subsumption) take(rule *rules.Rule) bool {
	conclusion, j := rule.Conclusion, rule.Conclusion.Judgement
	at := slices.IndexFunc(rule.Premises, func(p *rules.Premise) bool { return p.Judgement == j })
	if at < 0 || conclusion.Term() == nil || conclusion.Term().Form != s.AnyTerm || rule.Premises[at].Context != nil {
		return false
	}
	var places []int
	for i, place := range j.Places {
		sub, super := rule.Premises[at].Arguments[i], conclusion.Arguments[i]
		relates := func(p *rules.Premise) bool {
			return p.Judgement == rules.Subtype && slices.EqualFunc(p.Arguments, []*tree{sub, super}, notation.Equal)
		}
		switch {
		case place.Takes == rules.Term || sub.StandsForType() && notation.Equal(sub, super):
		case place.Mode == rules.Found && sub.StandsForType() && super.StandsForType() && slices.ContainsFunc(rule.Premises, relates):
			places = append(places, i)
		default:
			return false
		}
	}
	if places == nil || len(rule.Premises) != 1+len(places) {
		return false
	}
	s.places[j] = append(s.places[j], places...)
	s.Dissolve("rules", rule.Typed)
	return true
}

// withoutDefinitions puts the join of an equation such as "T = join(S1, S2)" wherever the rule uses its name.
func withoutDefinitions(rule *rules.Rule) *rules.Rule {
	for at, p := range rule.Premises {
		rest := *rule
		rest.Premises = slices.Delete(slices.Clone(rule.Premises), at, at+1)
		for side, name := range p.Arguments {
			isDefinition := p.Judgement == rules.Equals && name.StandsForType() && p.Arguments[1-side].Computed() != nil && !p.Arguments[1-side].Has(name)
			if isDefinition && !notation.List(rule.Patterns()).Has(name) && notation.List(rest.Trees()).Has(name) {
				return withoutDefinitions(rest.Map(func(t *tree) *tree { return t.ReplaceAll(name, p.Arguments[1-side]) }))
			}
		}
	}
	return rule
}

// add adds the algorithmic rule. From some premise on, it then adds one for each way in which a subterm that
// should have a constructor has the bottom type instead.
func (s *subsumption) add(rule *rules.Rule, from int) {
	earlier := len(s.Faults)
	if !s.Within(rules.MaxRules, len(s.Rules)+1, rule.Span, "algorithmic rules") {
		return
	}
	x := newTranslation(s, rule)
	s.Rules = append(s.Rules, x.algorithmic())
	for _, at := range x.mayBeBottom {
		if at.premise < from || s.FaultsSince(earlier) {
			continue
		}
		variant := rule.Map(func(t *tree) *tree { return t })
		pattern := &variant.Premises[at.premise].Arguments[at.place]
		*pattern = s.Order.Extreme(lifted.Contravariant, (*pattern).Form.Sort).At((*pattern).Span)
		if rule.Name != "" {
			variant.Name += "-" + (*pattern).Form.String()
		}
		s.add(variant, at.premise+1)
	}
}
