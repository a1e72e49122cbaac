package claims

import (
	"context"
	"iter"
	"slices"
)

// smaller lists simpler cases to try in the place of a counterexample. The premises tie the values
// together, so that one can seldom shrink alone.
func (p *plan) smaller(ctx context.Context, c values) iter.Seq[values] {
	return func(yield func(values) bool) {
		s := shrinker{p, ctx, c, yield}
		_ = s.eachAlone() && s.together() && s.withLaterDrawnAgain() && s.freshStarts()
	}
}

// Each method of a shrinker reports whether more cases are wanted.
type shrinker struct {
	*plan
	ctx     context.Context
	current values
	yield   func(values) bool
}

func (s shrinker) with(meta, value *tree) values {
	changed := slices.Clone(s.current)
	changed[meta.Number] = value
	return changed
}

func (s shrinker) eachAlone() bool {
	for _, meta := range s.drawn {
		for value := range s.Simpler(s.familyOf(meta), s.current[meta.Number]) {
			if !s.yield(s.with(meta, value)) {
				return false
			}
		}
	}
	return true
}

func (s shrinker) together() bool {
	drawn := make(values, len(s.current))
	for _, meta := range s.drawn {
		drawn[meta.Number] = s.current[meta.Number]
	}
	for changed := range s.SmallerTogether(drawn) {
		if !s.yield(changed) {
			return false
		}
	}
	return true
}

// withLaterDrawnAgain shrinks one value, and draws anew those that were drawn to suit it.
func (s shrinker) withLaterDrawnAgain() bool {
	const tries, mostValues = 4, 150
	for i, meta := range s.drawn[:len(s.drawn)-1] {
		count := 0
		for value := range s.Simpler(s.familyOf(meta), s.current[meta.Number]) {
			count++
			if count > mostValues {
				break
			}
			for seed := range uint64(tries) {
				c := s.redraw(s.with(meta, value), s.drawn[i+1:], seed)
				if c == nil {
					break
				}
				if !s.yield(c) {
					return false
				}
			}
		}
	}
	return true
}

// redraw keeps the values of a case, but for those of some metavariables.
func (s shrinker) redraw(c values, dropped []*tree, seed uint64) values {
	b := s.newBuilder(s.ctx, seed, 4)
	b.effort = 4 + len(dropped)
	for i, m := range s.premises {
		if !slices.Contains(m.draws, dropped[0]) {
			if b.take(m, c) != holds {
				return nil
			}
			continue
		}
		for _, meta := range m.draws[:slices.Index(m.draws, dropped[0])] {
			b.Set(meta, c[meta.Number])
		}
		return b.build(s.premises[i:])
	}
	return nil
}

// freshStarts draws small cases, the same ones each time, if the counterexample is still large.
func (s shrinker) freshStarts() bool {
	const smallEnough, drawsPerNode, mostDraws = 8, 50, 600
	for seed := range min((s.size(s.current)-smallEnough)*drawsPerNode, mostDraws) {
		if c := s.newBuilder(s.ctx, uint64(seed), 2+seed%8).build(s.premises); c != nil && !s.yield(c) {
			return false
		}
	}
	return true
}
