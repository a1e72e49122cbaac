package metatheory

import (
	"context"
	"fmt"
	"iter"
	"math"
	"slices"

	"pgregory.net/rapid"

	"example.com/agt/eval"
	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/types"
)

func evidenceLaws() []Law {
	return []Law{
		{Name: "evidence-exact", Statement: "S₁ ∘ … ∘ Sₙ is defined ⇔ ∃ τᵢ ∈ μ(Sᵢ). τ₁ <: … <: τₙ", search: evidenceExact},
		{Name: "evidence-associative", Statement: "(ε₁ ∘ ε₂) ∘ ε₃ = ε₁ ∘ (ε₂ ∘ ε₃), or neither is defined", search: evidenceAssociative},
		{Name: "pair-evidence-associative", Statement: "the same, for the best composition of pairs ⟨S, T⟩", refuted: always, search: pairEvidenceAssociative},
	}
}

// chains searches the chains of types. From each family it takes those of every
// length from the shortest up, for as long as they are not too many; the longest
// only from the core.
func chains(ctx context.Context, c Config, shortest int, prepare func(*universe) func(typeCase) verdict) search[typeCase] {
	const longest = 4
	most := 170_000.0 * math.Pow(20, float64(c.Depth-DefaultDepth))
	large := extremesUniverse(ctx)
	checks := map[*universe]func(typeCase) verdict{large: prepare(large)}
	byLength := make([][]iter.Seq[typeCase], longest+1)
	families := c.Level.Families(1)
	for i, family := range families {
		u := newUniverse(ctx, family)
		checks[u] = prepare(u)
		for length := shortest; (length < longest || length == longest && i == 0) && math.Pow(float64(len(u.Gradual)), float64(length)) <= most; length++ {
			byLength[length] = append(byLength[length], tuples(u, u.Gradual, length))
		}
	}
	return search[typeCase]{
		all:       concat(slices.Concat(byLength...)...),
		allMethod: fmt.Sprintf("all chains of ≤ %d shallow types of one family (≤ %d in the core), for each length that has ≤ %.0f", longest-1, longest, most),
		random: rapid.Custom(func(t *rapid.T) typeCase {
			return typeCase{c.language().RelatedTypes(rapid.IntRange(3, 6).Draw(t, "length")).Draw(t, "chain"), large}
		}),
		randomMethod: "chains of 3 to 6 related types",
		smaller:      typeCase.shorterOrSmaller,
		check:        func(c typeCase) verdict { return checks[c.in](c) },
	}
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

func evidenceExact(ctx context.Context, c Config) searcher {
	s := chains(ctx, c, 2, func(u *universe) func(typeCase) verdict {
		evidence, plausible := chainEvidence(c.Casts, u), bruteForcePlausible(u)
		if u.members == nil {
			plausible = pairwisePlausible
		}
		return func(chain typeCase) verdict {
			switch whole, possible := evidence(chain.types), plausible(chain.types); {
			case whole.undefined && possible:
				return fail("the chain is plausible, but its evidence does not compose")
			case !whole.undefined && !possible:
				return fail("the chain is implausible, but its evidence composes to %v", whole)
			case possible:
				return verdict{outcome: "plausible"}
			}
			return verdict{outcome: "implausible"}
		}
	})
	s.randomMethod += ", judged pair by pair at the ends of μ"
	return s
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

func evidenceAssociative(ctx context.Context, c Config) searcher {
	return chains(ctx, c, 3, func(u *universe) func(typeCase) verdict {
		evidence := chainEvidence(c.Casts, u)
		return func(chain typeCase) verdict {
			links, decided := chain.types, vacuous
			for i := 1; i < len(links); i++ {
				for j := i + 1; j < len(links); j++ {
					a, b, d := evidence(links[:i]), evidence(links[i:j]), evidence(links[j:])
					if a.undefined || b.undefined || d.undefined {
						continue
					}
					left, right := compose(c.Casts, compose(c.Casts, a, b), d), compose(c.Casts, a, compose(c.Casts, b, d))
					if left.undefined != right.undefined || !left.undefined && !left.Equal(right.Evidence) {
						return fail("(%v ∘ %v) ∘ %v is %v, but grouped to the right it is %v", a, b, d, left, right)
					}
					if !left.undefined {
						decided = verdict{outcome: "defined"}
					} else if decided.vacuous {
						decided = verdict{outcome: "undefined"}
					}
				}
			}
			return decided
		}
	})
}
