package metatheory

import (
	"slices"

	"example.com/agt/metatheory/gen"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

func typeLaws() []Law {
	return slices.Concat([]Law{
		{Name: "precise-lattice", Statement: "<: is a partial order, with ∨ and ∧ its least upper and greatest lower bounds",
			search: onTypes(typeSearch{arity: 2, precise: true}, preciseLattice)},
		{Name: "precision-order", Statement: "⊑ is a partial order, with ⊔ its least upper bound",
			search: onTypes(typeSearch{arity: 2}, precisionOrder)},
		{Name: "correspondence", Statement: "τ ∈ μ(S) ⇔ η(τ) ⊑ S",
			search: onTypes(typeSearch{arity: 2, spec: true}, correspondence)},
		{Name: "subtype-spec", Statement: "S <:♯ T ⇔ ∃ σ ∈ μ(S), τ ∈ μ(T). σ <: τ",
			search: onTypes(typeSearch{arity: 2, spec: true}, subtypeSpec)},
		{Name: "subtype-monotone", Statement: "S <:♯ T, S ⊑ S′, T ⊑ T′ ⇒ S′ <:♯ T′",
			search: onTypes(typeSearch{arity: 2}, subtypeMonotone)},
		{Name: "parts-spec", Statement: "dom♯ S = ⊔ { η(dom τ) | τ ∈ μ(S) }, defined if any dom τ is; so for each part",
			search: onTypes(typeSearch{arity: 1, spec: true}, partsSpec)},
		{Name: "parts-monotone", Statement: "S ⊑ S′ ⇒ dom♯ S ⊑ dom♯ S′; so for each part",
			search: onTypes(typeSearch{arity: 1}, partsMonotone)},
	}, join.laws(), meet.laws(), []Law{
		{Name: "subtype-transitive", Statement: "S <:♯ T and T <:♯ U ⇒ S <:♯ U", refuted: always,
			search: onTypes(typeSearch{arity: 3}, subtypeTransitive)},
		{Name: "join-spec-as-printed", Statement: "U ⊑ S ∨♯ T ⇔ ∃ σ ∈ μ(S), τ ∈ μ(T). U ⊑ η(σ ∨ τ), with no ⊔", refuted: always,
			search: onTypes(typeSearch{arity: 2, spec: true}, joinAsPrinted)},
	})
}

func subtypeSpec(o typecheck.Operators, u *universe) func(typeCase) verdict {
	subtype := tabulate(u, types.Subtype)
	return func(c typeCase) verdict {
		s, t := c.types[0], c.types[1]
		witnesses, specified := u.pairs.Lift(subtype, c.pair())
		switch related := o.Subtype(s, t); {
		case specified && !related:
			return fail("%v <:♯ %v is denied, but %v <: %v", s, t, witnesses.First, witnesses.Second)
		case related && !specified:
			return fail("%v <:♯ %v is granted, but no members of their μ are subtypes", s, t)
		case related:
			return verdict{outcome: "related"}
		}
		return verdict{outcome: "unrelated"}
	}
}

func subtypeTransitive(o typecheck.Operators, _ *universe) func(typeCase) verdict {
	return func(c typeCase) verdict {
		s, t, u := c.types[0], c.types[1], c.types[2]
		switch {
		case !o.Subtype(s, t) || !o.Subtype(t, u):
			return vacuous
		case !o.Subtype(s, u):
			return fail("%v <:♯ %v <:♯ %v, but not %[1]v <:♯ %[3]v", s, t, u)
		}
		return pass
	}
}

// looserPairs lists the pairs one step above a case. A function that is monotone
// on each such step is monotone.
func looserPairs(u *universe) func(typeCase) []typePair {
	looser := perType(u, gen.LooserTypes)
	return func(c typeCase) (pairs []typePair) {
		s, t := c.types[0], c.types[1]
		for _, above := range looser(s) {
			pairs = append(pairs, typePair{First: above, Second: t})
		}
		for _, above := range looser(t) {
			pairs = append(pairs, typePair{First: s, Second: above})
		}
		return pairs
	}
}

func subtypeMonotone(o typecheck.Operators, u *universe) func(typeCase) verdict {
	above := looserPairs(u)
	return func(c typeCase) verdict {
		if !o.Subtype(c.types[0], c.types[1]) {
			return vacuous
		}
		for _, p := range above(c) {
			if !o.Subtype(p.First, p.Second) {
				return fail("they are related, but the less precise %v and %v are not", p.First, p.Second)
			}
		}
		return pass
	}
}
