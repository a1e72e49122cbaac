package typelaws

import (
	"context"
	"fmt"

	"example.com/agt/galois"
	"example.com/agt/gradual"
	"example.com/agt/law"
	"example.com/agt/metatheory/gen"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/types"
)

// In Garcia, Clark and Tanter's AGT, the evidence for S <:♯ T is a pair of
// gradual types. This file calculates the best composition that such pairs can
// have, to show that even that one is not associative.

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

// pairChain is three pairs, as six types.
type pairChain struct{ typeCase }

func (c pairChain) evidence(i int) pairEvidence {
	return pairEvidence{typePair: typePair{First: c.types[2*i], Second: c.types[2*i+1]}}
}

func (c pairChain) String() string {
	return fmt.Sprintf("%v ∘ %v ∘ %v", c.evidence(0), c.evidence(1), c.evidence(2))
}

func pairEvidenceAssociative(ctx context.Context) law.Search {
	u := newUniverse(ctx, gen.Core.Families(1)[0])
	compose := bestPairComposition(u)
	same := func(a, b pairEvidence) bool {
		return a.undefined == b.undefined && (a.undefined || gradual.Equal(a.First, b.First) && gradual.Equal(a.Second, b.Second))
	}
	// Evidence is well formed if it is the best description of what it stands for.
	wellFormed := func(e pairEvidence) bool {
		related := galois.Operator[memberPair, typePair, memberPair, typePair]{In: u.pairs, Out: u.pairs, Concrete: func(p memberPair) (memberPair, bool) {
			return p, types.Subtype(p.First.Type, p.Second.Type)
		}}
		related.Out.Abstract.Elements = nil
		best := related.Calculate(e.typePair)
		return same(e, pairEvidence{best.Best, !best.Exists})
	}
	chains := law.Cases[pairChain]{
		Small:       lawkit.Map(tuples(u, u.Gradual, 6), func(c typeCase) pairChain { return pairChain{c} }),
		SmallMethod: "all triples of well-formed pairs of " + u.Name,
		Size:        pairChain.size,
	}
	return law.ForAll(chains, func(chain pairChain) law.Verdict {
		a, b, c := chain.evidence(0), chain.evidence(1), chain.evidence(2)
		if !wellFormed(a) || !wellFormed(b) || !wellFormed(c) {
			return law.Vacuous()
		}
		if left, right := compose(compose(a, b), c), compose(a, compose(b, c)); !same(left, right) {
			return law.Fail("grouped to the left it is %v, but grouped to the right %v", left, right)
		}
		return law.Pass()
	})
}
