package typelaws

import (
	"pgregory.net/rapid"

	"example.com/agt/gradual"
	"example.com/agt/law"
	"example.com/agt/metatheory/gen"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/source"
	"example.com/agt/types"
)

// The operators remember their results on large types, and so take other paths
// than on any type that the other laws reach. This law pads small types in a way
// that cannot change an answer, and asks again.

func (c Config) onLargeTypes() law.Search {
	cases := typeCases
	cases.RandomMethod = "pairs of related types that repeat their parts, each part padded to over 64 nodes"
	cases.Random = rapid.Custom(func(t *rapid.T) typeCase {
		pool := c.language(law.Below(t, 3) == 0).RelatedTypes(3).Draw(t, "parts")
		outer, inner := someHead(t, c.Level), someHead(t, c.Level)
		repeating := func() gradual.Type {
			part := func() gradual.Type { return law.Pick(t, pool[0], pool[0], pool[0], pool[1], pool[2]) }
			return gradual.New(outer, gradual.Arrow(part(), part()), gradual.New(inner, part(), part()))
		}
		return typeCase{types: []gradual.Type{repeating(), repeating()}}
	})
	return law.ForAll(cases, func(pair typeCase) law.Verdict {
		s, t, pad := pair.types[0], pair.types[1], newPadder()
		small, large := c.answers(s, t), c.answers(pad(s), newPadder()(t))
		for i, answer := range small {
			if !gradual.Equal(pad(answer.result), large[i].result) || answer.holds != large[i].holds {
				return law.Fail("%s changes when the last part X of each ->, * and + becomes W -> X, for one large type W", answer.question)
			}
		}
		return law.Verdict{Outcome: lawkit.Either(small[0].holds, "related", "unrelated")}
	})
}

func someHead(t *rapid.T, level gen.Level) types.Head {
	if !level.Includes(gen.Data) {
		return types.ArrowHead
	}
	return law.Pick(t, types.ArrowHead, types.PairHead, types.SumHead)
}

// newPadder returns the padding. Equal parts come out as the very same tree, which
// is what makes an operator meet a question twice.
func newPadder() func(gradual.Type) gradual.Type {
	wide := gradual.Bool
	for range 32 {
		wide = gradual.Arrow(gradual.Bool, wide)
	}
	padded := map[string]gradual.Type{}
	var pad func(gradual.Type) gradual.Type
	pad = func(s gradual.Type) gradual.Type {
		text := s.String()
		if _, done := padded[text]; !done {
			padded[text] = s.MapParts(func(p types.Part, part gradual.Type) gradual.Type {
				if p == types.Cod || p == types.Snd || p == types.Right {
					return gradual.Arrow(wide, pad(part))
				}
				return pad(part)
			})
		}
		return padded[text]
	}
	return pad
}

// An answer is that of a relation or of an operator.
type answer struct {
	question string
	holds    bool
	result   gradual.Type
}

func (c Config) answers(s, t gradual.Type) []answer {
	of := func(s gradual.Type) partial { return partial{Evidence: c.Casts.NewEvidence(s, source.Span{})} }
	both := compose(c.Casts, of(s), of(t))
	sigma, tau := endOfMu(s, false), endOfMu(t, true)
	return []answer{
		{question: "S <:♯ T", holds: c.Operators.Subtype(s, t)},
		{question: "S ∨♯ T", result: c.Operators.Join(s, t)},
		{question: "S ∧♯ T", result: c.Operators.Meet(s, t)},
		{question: "S ⊑ T", holds: gradual.Leq(s, t)},
		{question: "S ⊔ T", result: gradual.Lub(s, t)},
		{question: "whether S ∘ T is defined", holds: !both.undefined},
		{question: "whether S ∘ T ∘ S is defined", holds: !compose(c.Casts, both, of(s)).undefined},
		{question: "whether S ∘ T = S", holds: both.Equal(of(s).Evidence)},
		{question: "σ ∈ μ(T), for the least σ ∈ μ(S),", holds: gradual.Mu(t, sigma)},
		{question: "σ <: τ, for the least σ ∈ μ(S) and the greatest τ ∈ μ(T),", holds: types.Subtype(sigma, tau)},
		{question: "σ ∨ τ, for the least σ ∈ μ(S) and the greatest τ ∈ μ(T),", result: gradual.Eta(types.Join(sigma, tau))},
		{question: "σ ∧ τ, for the least σ ∈ μ(S) and the greatest τ ∈ μ(T),", result: gradual.Eta(types.Meet(sigma, tau))},
	}
}
