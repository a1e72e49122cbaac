// Package typelaws has the laws about types: the orders, the gradual operators and
// evidence, each against the specification that the Galois connection induces.
package typelaws

import (
	"slices"

	"example.com/agt/eval"
	"example.com/agt/gradual"
	"example.com/agt/law"
	"example.com/agt/metatheory/gen"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

// A Config holds the definitions under test, and says how far to search.
type Config struct {
	Operators typecheck.Operators
	Casts     eval.Casts
	Join      gradual.Joins // says whether the bounds should be optimal
	Level     gen.Level
	Depth     int
	DataTypes bool // some cases have them
}

func (c Config) families(depth int) []gen.Family {
	if c.DataTypes {
		return append(c.Level.Families(depth), gen.SmallDeclarations().Family())
	}
	return c.Level.Families(depth)
}

func (c Config) language(precise bool) gen.Language {
	l := gen.Language{Level: c.Level, Precise: precise}
	if c.DataTypes {
		l.Declared = gen.SmallDeclarations()
	}
	return l
}

// Laws returns the group "types".
func Laws(c Config) []law.Law {
	shallow := c
	shallow.Depth = 1
	return lawkit.InGroup("types", slices.Concat([]law.Law{
		{Name: "precise-lattice", Statement: "<: is a partial order, with ∨ and ∧ its least upper and greatest lower bounds",
			Search: c.onTypes(typeSearch{arity: 2, precise: true}, preciseLattice)},
		{Name: "precision-order", Statement: "⊑ is a partial order, with ⊔ its least upper bound",
			Search: c.onTypes(typeSearch{arity: 2}, precisionOrder)},
		{Name: "correspondence", Statement: "τ ∈ μ(S) ⇔ η(τ) ⊑ S",
			Search: c.onTypes(typeSearch{arity: 2, spec: true}, correspondence)},
		{Name: "subtype-spec", Statement: "S <:♯ T ⇔ ∃ σ ∈ μ(S), τ ∈ μ(T). σ <: τ",
			Search: c.onTypes(typeSearch{arity: 2, spec: true}, subtypeSpec)},
		{Name: "subtype-witnesses", Statement: "if S <:♯ T, the witnesses shown are σ ∈ μ(S), τ ∈ μ(T) with σ <: τ; if not, the parts shown do clash",
			Search: shallow.onTypes(typeSearch{arity: 2}, subtypeWitnesses)},
		{Name: "subtype-monotone", Statement: "S <:♯ T, S ⊑ S′, T ⊑ T′ ⇒ S′ <:♯ T′",
			Search: c.onTypes(typeSearch{arity: 2}, subtypeMonotone)},
		{Name: "parts-spec", Statement: "dom♯ S = ⊔ { η(dom τ) | τ ∈ μ(S) }, defined if any dom τ is; so for each part",
			Search: c.onTypes(typeSearch{arity: 1, spec: true}, partsSpec)},
		{Name: "parts-monotone", Statement: "S ⊑ S′ ⇒ dom♯ S ⊑ dom♯ S′; so for each part",
			Search: c.onTypes(typeSearch{arity: 1}, partsMonotone)},
	}, join.laws(c), meet.laws(c), []law.Law{
		{Name: "large-types", Statement: "each operator treats a large type, with shared parts, as it treats the small one that it was padded from",
			Search: c.onLargeTypes(), Cases: 400},
		{Name: "subtype-transitive", Statement: "S <:♯ T and T <:♯ U ⇒ S <:♯ U", Refuted: true,
			Search: c.onTypes(typeSearch{arity: 3}, subtypeTransitive)},
		{Name: "join-spec-as-printed", Statement: "U ⊑ S ∨♯ T ⇔ ∃ σ ∈ μ(S), τ ∈ μ(T). U ⊑ η(σ ∨ τ), with no ⊔", Refuted: true,
			Search: c.onTypes(typeSearch{arity: 2, spec: true}, joinAsPrinted)},
	}))
}

func subtypeSpec(o typecheck.Operators, u *universe) func(typeCase) law.Verdict {
	subtype := tabulate(u, types.Subtype)
	return func(c typeCase) law.Verdict {
		s, t := c.types[0], c.types[1]
		witnesses, specified := u.pairs.Lift(subtype, c.pair())
		switch related := o.Subtype(s, t); {
		case specified && !related:
			return law.Fail("%v <:♯ %v is denied, but %v <: %v", s, t, witnesses.First, witnesses.Second)
		case related && !specified:
			return law.Fail("%v <:♯ %v is granted, but no members of their μ are subtypes", s, t)
		case related:
			return law.Verdict{Outcome: "related"}
		}
		return law.Verdict{Outcome: "unrelated"}
	}
}

func subtypeWitnesses(typecheck.Operators, *universe) func(typeCase) law.Verdict {
	return func(c typeCase) law.Verdict {
		s, t := c.types[0], c.types[1]
		sub, super, found := gradual.Witnesses(s, t)
		switch clash := gradual.Explain(s, t); {
		case found != pairwisePlausible(c.types) || found != (clash == nil):
			return law.Fail("there should be either witnesses or a clash, and witnesses only if they are related")
		case found && !(gradual.Mu(s, sub) && gradual.Mu(t, super) && types.Subtype(sub, super)):
			return law.Fail("%v and %v are no witnesses", sub, super)
		case found:
			return law.Verdict{Outcome: "related"}
		case !clashes(s, t, clash):
			return law.Fail("it is not so that %v", clash)
		}
		return law.Verdict{Outcome: "unrelated"}
	}
}

func clashes(s, t gradual.Type, c *gradual.Clash) bool {
	sub, _ := partAt(s, c.Path)
	super, _ := partAt(t, c.Path)
	if reverses(c.Path) {
		sub, super = super, sub
	}
	return c.Reversed == reverses(c.Path) && gradual.Equal(sub, c.Sub) && gradual.Equal(super, c.Super) && failsAtRoot(sub, super, c.Missing)
}

func subtypeTransitive(o typecheck.Operators, _ *universe) func(typeCase) law.Verdict {
	return func(c typeCase) law.Verdict {
		s, t, u := c.types[0], c.types[1], c.types[2]
		switch {
		case !o.Subtype(s, t) || !o.Subtype(t, u):
			return law.Vacuous()
		case !o.Subtype(s, u):
			return law.Fail("%v <:♯ %v <:♯ %v, but not %[1]v <:♯ %[3]v", s, t, u)
		}
		return law.Pass()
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

func subtypeMonotone(o typecheck.Operators, u *universe) func(typeCase) law.Verdict {
	above := looserPairs(u)
	return func(c typeCase) law.Verdict {
		if !o.Subtype(c.types[0], c.types[1]) {
			return law.Vacuous()
		}
		looser := above(c)
		for _, p := range looser {
			if !o.Subtype(p.First, p.Second) {
				return law.Fail("they are related, but the less precise %v and %v are not", p.First, p.Second)
			}
		}
		return law.Verdict{Vacuous: len(looser) == 0}
	}
}
