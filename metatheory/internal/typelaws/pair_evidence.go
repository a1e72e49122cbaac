package typelaws

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"example.com/agt/eval/pairs"
	"example.com/agt/galois"
	"example.com/agt/gradual"
	"example.com/agt/law"
	"example.com/agt/metatheory/gen"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/types"
)

// In Garcia, Clark and Tanter's AGT, the evidence for S <:♯ T is a pair of
// gradual types. This file calculates the best composition that such pairs can
// have, to check package pairs by, and to show that even that one is not associative.

// pairEvidence is ⟨S, T⟩, which stands for the σ ∈ μ(S) and τ ∈ μ(T) with σ <: τ.
type pairEvidence struct {
	typePair
	undefined bool
}

func (e pairEvidence) String() string {
	if e.undefined {
		return "undefined"
	}
	return fmt.Sprintf("⟨%v, %v⟩", e.First, e.Second)
}

// bestPairComposition abstracts transitivity: from σ <: τ and τ <: υ, σ <: υ.
func bestPairComposition(u *universe) func(a, b pairEvidence) pairEvidence {
	transitivity := galois.Operator[galois.Pair[memberPair, memberPair], galois.Pair[typePair, typePair], memberPair, typePair]{
		In:  galois.Product(u.pairs, u.pairs),
		Out: u.pairs,
		Concrete: func(p galois.Pair[memberPair, memberPair]) (memberPair, bool) {
			low, middle, high := p.First.First, p.First.Second, p.Second.Second
			linked := middle == p.Second.First && types.Subtype(low.Type, middle.Type) && types.Subtype(middle.Type, high.Type)
			return memberPair{First: low, Second: high}, linked
		},
	}
	transitivity.Out.Abstract.Elements = nil // no evidence stands for the empty set
	return func(a, b pairEvidence) pairEvidence {
		if a.undefined || b.undefined {
			return pairEvidence{undefined: true}
		}
		best := transitivity.Calculate(galois.Pair[typePair, typePair]{First: a.typePair, Second: b.typePair})
		return pairEvidence{best.Best, !best.Exists}
	}
}

// bestInterior abstracts the members of S and T that are subtypes.
func bestInterior(u *universe, p typePair) pairEvidence {
	related := galois.Operator[memberPair, typePair, memberPair, typePair]{In: u.pairs, Out: u.pairs, Concrete: func(p memberPair) (memberPair, bool) {
		return p, types.Subtype(p.First.Type, p.Second.Type)
	}}
	related.Out.Abstract.Elements = nil
	best := related.Calculate(p)
	return pairEvidence{best.Best, !best.Exists}
}

func (e pairEvidence) equal(other pairEvidence) bool {
	return e.undefined == other.undefined && (e.undefined || gradual.Equal(e.First, other.First) && gradual.Equal(e.Second, other.Second))
}

func (e pairEvidence) mustBe(best pairEvidence) law.Verdict {
	if !e.equal(best) {
		return law.Fail("it is given as %v, but the best is %v", e, best)
	}
	return law.Verdict{Outcome: lawkit.Either(best.undefined, "undefined", "defined")}
}

func fromPackage(e pairs.Evidence, defined bool) pairEvidence {
	return pairEvidence{typePair{First: e.Sub, Second: e.Super}, !defined}
}

func interiorOptimal(ctx context.Context) law.Search {
	u := newUniverse(ctx, gen.Ints.Families(1)[1])
	cases := typeCases
	cases.Small, cases.SmallMethod = tuples(u, u.Gradual, 2), "all pairs of "+u.Name
	return law.ForAll(cases, func(c typeCase) law.Verdict {
		return fromPackage(pairs.Interior(c.types[0], c.types[1])).mustBe(bestInterior(u, c.pair()))
	})
}

// A pairChain is some pairs to compose, as twice as many types.
type pairChain struct{ typeCase }

func (c pairChain) evidence() (all []pairEvidence) {
	for pair := range slices.Chunk(c.types, 2) {
		all = append(all, pairEvidence{typePair: typePair{First: pair[0], Second: pair[1]}})
	}
	return all
}

func (c pairChain) String() string {
	var texts []string
	for _, e := range c.evidence() {
		texts = append(texts, e.String())
	}
	return strings.Join(texts, " ∘ ")
}

// onPairChains checks chains of well-formed pairs: those that are the best
// description of what they stand for.
func onPairChains(ctx context.Context, length int, check func(compose func(a, b pairEvidence) pairEvidence, chain []pairEvidence) law.Verdict) law.Search {
	u := newUniverse(ctx, gen.Core.Families(1)[0])
	compose, wellFormed := bestPairComposition(u), map[typePair]bool{}
	for c := range tuples(u, u.Gradual, 2) {
		wellFormed[c.pair()] = bestInterior(u, c.pair()).equal(pairEvidence{typePair: c.pair()})
	}
	chains := law.Cases[pairChain]{
		Small:       lawkit.Map(tuples(u, u.Gradual, 2*length), func(c typeCase) pairChain { return pairChain{c} }),
		SmallMethod: "all " + lawkit.Either(length == 2, "pairs", "triples") + " of well-formed pairs of " + u.Name,
		Size:        pairChain.size,
	}
	return law.ForAll(chains, func(c pairChain) law.Verdict {
		chain := c.evidence()
		if slices.ContainsFunc(chain, func(e pairEvidence) bool { return !wellFormed[e.typePair] }) {
			return law.Vacuous()
		}
		return check(compose, chain)
	})
}

func pairCompositionOptimal(ctx context.Context) law.Search {
	return onPairChains(ctx, 2, func(best func(a, b pairEvidence) pairEvidence, e []pairEvidence) law.Verdict {
		a, b := pairs.Evidence{Sub: e[0].First, Super: e[0].Second}, pairs.Evidence{Sub: e[1].First, Super: e[1].Second}
		return fromPackage(pairs.Compose(a, b)).mustBe(best(e[0], e[1]))
	})
}

func pairEvidenceAssociative(ctx context.Context) law.Search {
	return onPairChains(ctx, 3, func(compose func(a, b pairEvidence) pairEvidence, e []pairEvidence) law.Verdict {
		if left, right := compose(compose(e[0], e[1]), e[2]), compose(e[0], compose(e[1], e[2])); !left.equal(right) {
			return law.Fail("grouped to the left it is %v, but grouped to the right %v", left, right)
		}
		return law.Pass()
	})
}
