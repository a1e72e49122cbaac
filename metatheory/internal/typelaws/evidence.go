package typelaws

import (
	"context"
	"fmt"
	"iter"
	"math"
	"slices"

	"pgregory.net/rapid"

	"example.com/agt/eval"
	"example.com/agt/gradual"
	"example.com/agt/law"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/source"
	"example.com/agt/types"
)

// EvidenceLaws returns those of the group "runtime" that concern types alone.
func EvidenceLaws(c Config) []law.Law {
	return lawkit.InGroup("runtime", []law.Law{
		{Name: "evidence-exact", Statement: "S₁ ∘ … ∘ Sₙ is defined ⇔ ∃ τᵢ ∈ μ(Sᵢ). τ₁ <: … <: τₙ", Search: law.Deferred(c.evidenceExact)},
		{Name: "evidence-associative", Statement: "(ε₁ ∘ ε₂) ∘ ε₃ = ε₁ ∘ (ε₂ ∘ ε₃), or neither is defined", Search: law.Deferred(c.evidenceAssociative)},
		{Name: "evidence-blame", Statement: "if S₁ ∘ … ∘ Sₙ is undefined, its conflict cites parts of some Sᵢ and Sⱼ, i < j, that alone conflict",
			Search: law.Deferred(c.evidenceBlame), Cases: 5000},
		{Name: "interior-optimal", Statement: "I(S, T) = α { (σ, τ) | σ ∈ μ(S), τ ∈ μ(T), σ <: τ }", Search: law.Deferred(interiorOptimal)},
		{Name: "pair-composition-optimal", Statement: "⟨S, T₁⟩ ∘ ⟨T₂, U⟩ = α { (σ, υ) | σ ∈ μ(S), τ ∈ μ(T₁) ∩ μ(T₂), υ ∈ μ(U), σ <: τ <: υ }",
			Search: law.Deferred(pairCompositionOptimal)},
		{Name: "pair-evidence-associative", Statement: "(ε₁ ∘ ε₂) ∘ ε₃ = ε₁ ∘ (ε₂ ∘ ε₃), if evidence is a pair ⟨S, T⟩ and ∘ is the best composition of pairs",
			Refuted: true, Search: law.Deferred(pairEvidenceAssociative)},
	})
}

// chains searches the chains of types. From each family it takes those of every
// length from the shortest up, for as long as they are not too many; the longest
// only from the core.
func (c Config) chains(ctx context.Context, shortest int, judged string, prepare func(*universe) func(typeCase) law.Verdict) law.Search {
	const longest = 4
	most := 170_000.0 * math.Pow(20, float64(c.Depth-2))
	large := extremesUniverse(ctx)
	checks := map[*universe]func(typeCase) law.Verdict{large: prepare(large)}
	byLength := make([][]iter.Seq[typeCase], longest+1)
	families := c.families(1)
	for i, family := range families {
		u := newUniverse(ctx, family)
		checks[u] = prepare(u)
		for length := shortest; (length < longest || length == longest && i == 0) && math.Pow(float64(len(u.Gradual)), float64(length)) <= most; length++ {
			byLength[length] = append(byLength[length], tuples(u, u.Gradual, length))
		}
	}
	s := typeCases
	s.Small = lawkit.Concat(slices.Concat(byLength...)...)
	s.SmallMethod = fmt.Sprintf("all chains of ≤ %d shallow types of one family (≤ %d in the core), for each length that has ≤ %.0f", longest-1, longest, most)
	s.Random = rapid.Custom(func(t *rapid.T) typeCase {
		return typeCase{c.language(false).RelatedTypes(3+law.Below(t, 4)).Draw(t, "chain"), large}
	})
	s.RandomMethod, s.Smaller = "chains of 3 to 6 related types"+judged, lawkit.Listed(typeCase.shorterOrSmaller)
	return law.ForAll(s, func(c typeCase) law.Verdict { return checks[c.in](c) })
}

func (c typeCase) shorterOrSmaller() (all []typeCase) {
	for i := 0; i < len(c.types) && len(c.types) > 2; i++ {
		all = append(all, typeCase{slices.Delete(slices.Clone(c.types), i, i+1), c.in})
	}
	return append(all, c.smaller()...)
}

// A partial is evidence, or the failure to compose it.
type partial struct {
	gradual.Evidence
	undefined bool
}

func (p partial) String() string {
	if p.undefined {
		return "undefined"
	}
	return p.Evidence.String()
}

func compose(casts eval.Casts, a, b partial) partial {
	if a.undefined || b.undefined {
		return partial{undefined: true}
	}
	composed, conflict := casts.Compose(a.Evidence, b.Evidence)
	return partial{composed, conflict != nil}
}

// chainEvidence returns a function that composes a chain from the left.
func chainEvidence(casts eval.Casts, u *universe) func([]gradual.Type) partial {
	of := perType(u, func(s gradual.Type) partial { return partial{Evidence: casts.NewEvidence(s, source.Span{})} })
	return func(chain []gradual.Type) partial {
		whole := of(chain[0])
		for _, s := range chain[1:] {
			whole = compose(casts, whole, of(s))
		}
		return whole
	}
}

func (c Config) evidenceExact(ctx context.Context) law.Search {
	return c.chains(ctx, 2, ", judged pair by pair at the ends of μ", func(u *universe) func(typeCase) law.Verdict {
		evidence, plausible := chainEvidence(c.Casts, u), bruteForcePlausible(u)
		if u.members == nil {
			plausible = pairwisePlausible
		}
		return func(chain typeCase) law.Verdict {
			switch whole, possible := evidence(chain.types), plausible(chain.types); {
			case whole.undefined && possible:
				return law.Fail("the chain is plausible, but its evidence does not compose")
			case !whole.undefined && !possible:
				return law.Fail("the chain is implausible, but its evidence composes to %v", whole)
			case possible:
				return law.Verdict{Outcome: "plausible"}
			}
			return law.Verdict{Outcome: "implausible"}
		}
	})
}

// bruteForcePlausible follows a chain with the set of precise types that can
// stand at each link.
func bruteForcePlausible(u *universe) func([]gradual.Type) bool {
	subtype := tabulate(u, types.Subtype)
	mu := perType(u, func(s gradual.Type) []*member { return slices.Collect(u.connection.Members(s)) })
	return func(chain []gradual.Type) bool {
		possible := mu(chain[0])
		for _, s := range chain[1:] {
			var next []*member
			for _, above := range mu(s) {
				if slices.ContainsFunc(possible, func(below *member) bool { return subtype(memberPair{First: below, Second: above}) }) {
					next = append(next, above)
				}
			}
			possible = next
		}
		return len(possible) > 0
	}
}

// pairwisePlausible judges chains that are too large for brute force, with which
// a test compares it. A chain is plausible if each link can lie below each later
// one: its least member below the other's greatest.
func pairwisePlausible(chain []gradual.Type) bool {
	for i, s := range chain {
		for _, t := range chain[i+1:] {
			if !types.Subtype(endOfMu(s, false), endOfMu(t, true)) {
				return false
			}
		}
	}
	return true
}

func (c Config) evidenceAssociative(ctx context.Context) law.Search {
	return c.chains(ctx, 3, "", func(u *universe) func(typeCase) law.Verdict {
		evidence := chainEvidence(c.Casts, u)
		return func(chain typeCase) law.Verdict {
			links, decided := chain.types, law.Vacuous()
			for i := 1; i < len(links); i++ {
				for j := i + 1; j < len(links); j++ {
					a, b, d := evidence(links[:i]), evidence(links[i:j]), evidence(links[j:])
					if a.undefined || b.undefined || d.undefined {
						continue
					}
					left, right := compose(c.Casts, compose(c.Casts, a, b), d), compose(c.Casts, a, compose(c.Casts, b, d))
					if left.undefined != right.undefined || !left.undefined && !left.Equal(right.Evidence) {
						return law.Fail("(%v ∘ %v) ∘ %v is %v, but grouped to the right it is %v", a, b, d, left, right)
					}
					if !left.undefined {
						decided = law.Verdict{Outcome: "defined"}
					} else if decided.Vacuous {
						decided = law.Verdict{Outcome: "undefined"}
					}
				}
			}
			return decided
		}
	})
}
