package eval

import (
	"slices"

	"example.com/agt/eval/internal/casts"
	"example.com/agt/gradual"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

// In AGT a run is a proof being simplified. Each use of <:♯ in a derivation has
// evidence, and a step that brings two uses together must compose theirs.

// Justify returns a copy of a derivation in which each side condition S <:♯ T that
// holds has its [typecheck.Condition.Evidence]. Where a rule takes a part or joins
// branches, and that is a cast at run time, the copy has a condition for it too.
//
// The only error is that of [Config.Pairs].
func (c Config) Justify(d *typecheck.Derivation) (*typecheck.Derivation, error) {
	if c.Pairs {
		if err := (levelCheck{}).derivation(d); err != nil {
			return nil, err
		}
	}
	return justify(c.design(), d, nil), nil
}

// justify takes the evidence for a premise from known, if a run has put it there.
func justify(kind design, d derivation, known map[syntax.Expr]evidence) derivation {
	justified := *d
	justified.Premises, justified.Conditions = nil, slices.Clone(d.Conditions)
	var subsumed []evidence
	for i, premise := range d.Premises {
		justified.Premises = append(justified.Premises, justify(kind, premise, known))
		role := casts.RoleOf(d, i)
		if role == casts.Subsumed {
			subsumed = append(subsumed, known[premise.Term])
		} else if !d.Unfounded {
			justified.Conditions = withCast(kind, d, i, known[premise.Term], justified.Conditions)
		}
	}
	for i, c := range justified.Conditions {
		if c.Kind != typecheck.SubtypeCondition || c.Evidence != nil {
			continue
		}
		if c.Holds {
			justified.Conditions[i].Evidence = kind.justify(c.Left, c.Right, subsumed[0]).exported()
		}
		subsumed = subsumed[1:]
	}
	return &justified
}

// withCast adds the condition that the cast on the ith premise stands for, if there is a cast.
func withCast(kind design, d derivation, i int, known evidence, conditions []typecheck.Condition) []typecheck.Condition {
	to, demanded := kind.demand(d, i)
	if demanded == nil {
		return conditions
	}
	from, place := d.Premises[i].Type, len(conditions)
	if casts.RoleOf(d, i) == casts.TakenApart {
		place = 0
	}
	return slices.Insert(conditions, place, typecheck.Condition{
		Kind: typecheck.SubtypeCondition, Left: from, Right: to, Holds: true, Evidence: kind.justify(from, to, known).exported(),
	})
}

const derivedNodes = 2000

// Derivation returns the derivation of [Step.BareTerm], as [Config.Justify] would,
// but with the evidence that the run has come to. The redex is one of its nodes, or
// nil for a value. Both are nil if the term has more than some 2,000 nodes.
func (s Step) Derivation() (whole, redex *typecheck.Derivation) {
	if len(s.path) == 0 || len(s.path) > derivedNodes {
		return nil, nil
	}
	written := newSourceNotation(s)
	show := s.showing(written, derivedNodes-len(s.path))
	e := show.whole(s.path)
	items := slices.Concat(show.declarations(), show.assumptions(), []syntax.Item{e})
	if show.abbreviated {
		return nil, nil
	}
	checked := typecheck.Config{Operators: sameJoins{known: written.joins}, Derive: true}.CheckItems(slices.Values(items))
	whole = justify(s.run.design, checked.Items[len(checked.Items)-1].Derivation, written.evidence)
	if s.Rule != "" {
		redex = find(whole, show.redex)
	}
	return whole, redex
}

// assumptions declares the top-level names that the term uses, each with its type.
func (s *showing) assumptions() (items []syntax.Item) {
	for _, def := range s.mentioned {
		if def.visibleUntil >= s.step.item && def.constructor == nil {
			anything := ascribe(s, &syntax.Int{}, gradual.Unknown)
			items = append(items, &syntax.Binding{Defs: []syntax.Def{{Name: syntax.Name{Text: s.nameOf(def)}, Body: ascribe(s, anything, def.typ)}}})
		}
	}
	return items
}

// sameJoins joins types as the checker of the source did, whichever join that had.
type sameJoins struct {
	gradual.Joins
	known []typecheck.Condition
}

func (j sameJoins) Join(s, t gradual.Type) gradual.Type {
	for _, c := range j.known {
		if c.Kind == typecheck.JoinCondition && gradual.Equal(c.Left, s) && gradual.Equal(c.Right, t) {
			return c.Result
		}
	}
	return j.Joins.Join(s, t)
}

func find(d derivation, e syntax.Expr) derivation {
	if d.Term == e {
		return d
	}
	for _, premise := range d.Premises {
		if found := find(premise, e); found != nil {
			return found
		}
	}
	return nil
}
