package claims

import (
	"context"
	"iter"
	"math"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"example.com/agt/calculus/internal/compile"
	"example.com/agt/calculus/internal/gen"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/law"
)

// Search returns the search for a counterexample to a claim.
func Search(g *gen.Generator, compiled *compile.Calculus, claim *rules.Claim) law.Search {
	return law.Deferred(func(ctx context.Context) law.Search {
		p := newPlan(g.Mentioning(claim.Trees()), compiled, claim)
		against := p.contrary()
		cases := law.Cases[drawn]{
			Size:     p.size,
			Print:    func(c drawn) string { return p.print(ctx, c) },
			Describe: func(c drawn, found *law.Counterexample) { p.addCommand(ctx, c, found) },
		}
		cases.Small, cases.SmallMethod = p.smallCases()
		if len(p.drawn) > 0 {
			cases.RandomMethod, cases.ParallelDraws = "values drawn to meet the premises", true
			cases.Random = law.Generator(func(t *rapid.T) drawn {
				seed, size := uint64(law.Below(t, 1<<29)), law.Pick(t, 6, 12, 20, 32)
				if against != nil && seed%4 == 0 {
					if b := against.newBuilder(ctx, seed, size); b.build(b.premises) != nil {
						return b.valuesOf(p.drawn)
					}
				}
				return p.newBuilder(ctx, seed, size).wholeCase()
			})
			cases.Smaller = func(c drawn) iter.Seq[drawn] { return p.smaller(ctx, c) }
		}
		return law.ForAll(cases, func(c drawn) law.Verdict { return p.check(ctx, c) })
	})
}

// contrary returns, for a claim that concludes "%not J", the plan that has J among its premises. Any case of
// that refutes the claim. It returns nil for any other claim.
func (p *plan) contrary() *plan {
	if !p.claim.Conclusion.Negated {
		return nil
	}
	claim, denied := *p.claim, *p.claim.Conclusion
	denied.Negated = false
	claim.Premises = append(slices.Clip(claim.Premises), &denied)
	return newPlan(p.Generator, p.compiled, &claim)
}

func (p *plan) check(ctx context.Context, c drawn) law.Verdict {
	t := p.newTrial(ctx)
	result := t.assume(c)
	if result == holds {
		before := t.save()
		f := t.decide(p.conclusion)
		result = f.truth
		if result == fails {
			t.restore(before)
			return law.Fail("%s", t.explain(p.conclusion, f))
		}
	}
	return law.Verdict{OutOfFuel: result == outOfFuel, Vacuous: result == fails || result == unjudged}
}

func (p *plan) size(c drawn) int {
	if len(p.drawn) == 0 {
		return gen.Size(p.claim.Conclusion.Arguments[0])
	}
	return gen.TotalSize(c)
}

// smallCases lists every way to give the drawn metavariables small values. They share a budget
// evenly, and what one leaves goes to the next.
func (p *plan) smallCases() (cases iter.Seq[drawn], method string) {
	if len(p.drawn) == 0 {
		return gen.Combinations(nil), "the one case that there is"
	}
	const mostOfOne = 3000
	room := 20_000.0
	choices, methods := make([][]*tree, len(p.drawn)), make([]string, len(p.drawn))
	remaining := len(p.drawn)
	for _, kind := range []notation.Kind{notation.Numbers, notation.Types, notation.Values, notation.Terms} {
		for i, meta := range p.drawn {
			if meta.Form.Sort.Kind == kind {
				choices[i], methods[i] = p.SmallOf(meta.Form.Sort, p.familyOf(meta), min(int(math.Pow(room, 1/float64(remaining))), mostOfOne))
				methods[i] = meta.Text + " " + methods[i]
				room, remaining = room/float64(max(len(choices[i]), 1)), remaining-1
			}
		}
	}
	if slices.ContainsFunc(choices, func(list []*tree) bool { return len(list) == 0 }) {
		return nil, ""
	}
	return gen.Combinations(choices), strings.Join(methods, ", ")
}

func (p *plan) familyOf(meta *tree) gen.Family {
	switch precise, typed := p.mustBePrecise(meta), p.mustBeTyped(meta); {
	case precise && typed:
		return gen.Static
	case precise:
		return gen.Annotated
	}
	return gen.Gradual
}
