package eval

import (
	"fmt"

	"example.com/agt/eval/internal/casts"
	"example.com/agt/eval/pairs"
	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/types"
)

// A pair is the evidence of Garcia, Clark and Tanter. It knows nothing of the types
// that it has been through, so an error can cite only the cast that fails.
type pair struct {
	pairs.Evidence
	at source.Span
}

func (p pair) equal(other evidence) bool {
	return gradual.Equal(p.Sub, other.(pair).Sub) && gradual.Equal(p.Super, other.(pair).Super)
}

func (p pair) exported() fmt.Stringer { return p.Evidence }

// castFrom returns p as a cast on a term of the given type, or nil if it goes from
// a precise type to the same. Any other cast counts, even one from "?" to "?":
// those are where a pair forgets.
func (p pair) castFrom(from gradual.Type) evidence {
	if from.IsPrecise() && gradual.Equal(from, p.Super) {
		return nil
	}
	return p
}

type pairDesign struct{}

func interior(from, to gradual.Type, at source.Span) pair {
	e, _ := pairs.Interior(from, to) // the checker has found that from <:♯ to
	return pair{e, at}
}

func (pairDesign) own(d derivation) evidence {
	return pair{pairs.Evidence{Sub: d.Type, Super: d.Type}, d.Term.Span()}
}

func (pairDesign) demand(rule derivation, i int) (gradual.Type, evidence) {
	premise := rule.Premises[i]
	to := premise.Cast.To
	switch casts.RoleOf(rule, i) {
	case casts.Kept:
		return to, nil
	case casts.TakenApart:
		to = gradual.Arrow(part(premise.Type, types.Dom), part(premise.Type, types.Cod))
	}
	if to.IsPrecise() && gradual.Equal(premise.Type, to) {
		return to, nil
	}
	return to, interior(premise.Type, to, premise.Cast.Origin)
}

func (pairDesign) compose(a, b evidence) (evidence, error) {
	first, second := a.(pair), b.(pair)
	composed, ok := pairs.Compose(first.Evidence, second.Evidence)
	if !ok {
		return nil, source.Errorf(source.Cast, second.at, "the evidence %v of the value and %v of this cast do not compose", a, b)
	}
	return pair{composed, second.at}, nil
}

// aroundCall is idom and icod:
//
//	idom ⟨S₁ -> S₂, T₁ -> T₂⟩ = ⟨T₁, S₁⟩      icod ⟨S₁ -> S₂, T₁ -> T₂⟩ = ⟨S₂, T₂⟩
func (d pairDesign) aroundCall(function *term) (dom, cod evidence) {
	e := evidenceOf(d, function).(pair)
	return pair{pairs.Evidence{Sub: part(e.Super, types.Dom), Super: part(e.Sub, types.Dom)}, e.at},
		pair{pairs.Evidence{Sub: part(e.Sub, types.Cod), Super: part(e.Super, types.Cod)}, e.at}.castFrom(function.from.Premises[0].Type)
}

func (pairDesign) justify(from, to gradual.Type, known evidence) evidence {
	if known != nil {
		return known
	}
	return interior(from, to, source.Span{})
}

func part(s gradual.Type, p types.Part) gradual.Type {
	found, _ := s.Part(p)
	return found
}

// A levelCheck finds the first use of data, which pairs do not cover. It
// remembers the function types that have none.
type levelCheck map[gradual.Type]bool

func (free levelCheck) derivation(d derivation) error {
	covered := free.covers(d.Type)
	for _, premise := range d.Premises {
		if err := free.derivation(premise); err != nil {
			return err
		}
		covered = covered && free.covers(premise.Cast.To) // fst of a "?" shows data in no other type
	}
	if covered {
		return nil
	}
	return source.Errorf(source.Limit, d.Term.Span(), "evidence as pairs is defined only for programs without tuples, sums, records and data types").
		Notef(source.Span{}, "the exact evidence, which is the default, covers the whole language")
}

func (free levelCheck) covers(s gradual.Type) bool {
	switch s.Head() {
	case gradual.UnknownHead, types.NoneHead, types.AnyHead, types.BoolHead, types.IntHead:
		return true
	case types.ArrowHead:
		free[s] = free[s] || free.covers(part(s, types.Dom)) && free.covers(part(s, types.Cod))
	}
	return free[s]
}
