package claims

import (
	"context"
	"iter"
	"slices"

	"example.com/agt/calculus/internal/gen"
)

// smaller lists simpler cases to try in the place of a counterexample. The premises tie the values
// together, so where gen's changes fail, it draws some of the values again, and at last all of them.
func (p *plan) smaller(ctx context.Context, c drawn) iter.Seq[drawn] {
	var families []gen.Family
	for _, meta := range p.drawn {
		families = append(families, p.familyOf(meta))
	}
	return gen.Concat(p.SmallerCases(c, families...), p.withLaterDrawnAgain(ctx, c), p.freshStarts(ctx, gen.TotalSize(c)))
}

// withLaterDrawnAgain shrinks one value, and draws anew those that were drawn to suit it.
func (p *plan) withLaterDrawnAgain(ctx context.Context, c drawn) iter.Seq[drawn] {
	const tries, mostValues = 4, 150
	return func(yield func(drawn) bool) {
		for i := range len(c) - 1 {
			count := 0
			for value := range p.Simpler(p.familyOf(p.drawn[i]), c[i]) {
				count++
				if count > mostValues {
					break
				}
				for seed := range uint64(tries) {
					other := p.redraw(ctx, append(slices.Clip(c[:i]), value), seed)
					if other == nil {
						break
					}
					if !yield(other) {
						return
					}
				}
			}
		}
	}
}

// redraw completes a case of which only the first values are kept. It returns nil if it cannot.
func (p *plan) redraw(ctx context.Context, kept drawn, seed uint64) drawn {
	b := p.newBuilder(ctx, seed, 4)
	b.effort = 4 + len(p.drawn) - len(kept)
	for i, m := range p.premises {
		if len(kept) < len(m.draws) {
			for j, value := range kept {
				b.Set(m.draws[j], value)
			}
			return b.build(p.premises[i:])
		}
		if b.take(m, kept) != holds {
			return nil
		}
		kept = kept[len(m.draws):]
	}
	return nil
}

// freshStarts draws small cases, the same ones each time, if the counterexample is still large.
func (p *plan) freshStarts(ctx context.Context, size int) iter.Seq[drawn] {
	const smallEnough, drawsPerNode, mostDraws = 8, 50, 600
	return func(yield func(drawn) bool) {
		for seed := range min((size-smallEnough)*drawsPerNode, mostDraws) {
			c := p.newBuilder(ctx, uint64(seed), 2+seed%8).build(p.premises)
			if c != nil && !yield(c) {
				return
			}
		}
	}
}
