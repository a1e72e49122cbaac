package claims

import (
	"context"
	"iter"
	"slices"

	"example.com/agt/calculus/internal/gen"
	"example.com/agt/calculus/internal/notation"
)

// smaller lists simpler cases to try in the place of a counterexample. The premises tie the values
// together, so that one can seldom shrink alone.
func (p *plan) smaller(ctx context.Context, c values) iter.Seq[values] {
	return func(yield func(values) bool) {
		s := shrinker{p, ctx, c, yield}
		_ = s.eachAlone() && s.typesTogether() && s.plainerCasts() && s.withLaterDrawnAgain() && s.freshStarts()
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

func (s shrinker) simpler(meta *tree) iter.Seq[*tree] {
	value := s.current[meta.Number]
	switch meta.Form.Sort.Kind {
	case notation.Numbers:
		var numerals []*tree
		for _, n := range []int64{0, 1, 2, value.Number / 2, max(value.Number-1, 0)} {
			numerals = append(numerals, s.Grammar.NewNumeral(n))
		}
		return slices.Values(numerals)
	case notation.Types:
		return func(yield func(*tree) bool) {
			for row := range s.SmallerRows([]*tree{value}, 1) {
				if row[0].Sort() == value.Sort() && !yield(row[0]) {
					return
				}
			}
		}
	}
	return s.Smaller(s.familyOf(meta), value)
}

func (s shrinker) eachAlone() bool {
	for _, meta := range s.drawn {
		for value := range s.simpler(meta) {
			if !s.yield(s.with(meta, value)) {
				return false
			}
		}
	}
	return true
}

// typesTogether changes a type wherever it stands, and takes the same part of several types.
func (s shrinker) typesTogether() bool {
	for _, meta := range s.drawn {
		for node := range s.current[meta.Number].All() {
			if !node.IsType() {
				continue
			}
			for _, other := range s.SmallerTypes(node) {
				if !s.yield(s.mapDrawn(func(value *tree) *tree { return replace(value, node, other) })) {
					return false
				}
			}
			for slot := range node.Parts {
				if node == s.current[meta.Number] && !s.yield(s.mapDrawn(func(value *tree) *tree { return partOf(value, node.Form, slot) })) {
					return false
				}
			}
		}
	}
	return true
}

func (s shrinker) mapDrawn(change func(*tree) *tree) values {
	changed := slices.Clone(s.current)
	for _, meta := range s.drawn {
		changed[meta.Number] = change(changed[meta.Number])
	}
	return changed
}

func replace(t, old, with *tree) *tree {
	if notation.Equal(t, old) {
		return with
	}
	return t.Map(func(part *tree) *tree { return replace(part, old, with) })
}

func partOf(t *tree, f *notation.Form, slot int) *tree {
	if t.Form == f && f.Slots[slot] == f.Sort {
		return t.Parts[slot]
	}
	return t
}

// plainerCasts tries a plain cast in the place of each subterm, which may be a long way to write one.
func (s shrinker) plainerCasts() bool {
	for _, meta := range s.drawn {
		whole := s.current[meta.Number]
		for part := range whole.All() {
			for _, cast := range s.castsWithin(part) {
				if gen.Size(cast) < gen.Size(part) && !s.yield(s.with(meta, replace(whole, part, cast))) {
					return false
				}
			}
		}
	}
	return true
}

// castsWithin lists "e :: ?" and "e :: ? :: T", for each leaf e and each type T of a small term.
func (s shrinker) castsWithin(term *tree) (casts []*tree) {
	if term.Form.Sort != s.Grammar.Term || term.Size() > largestGuess || !s.Grammar.Types[0].Gradual {
		return nil
	}
	unknown := s.Grammar.Types[0].Unknown
	for leaf := range term.All() {
		if leaf.Form.Sort != s.Grammar.Term || len(leaf.Parts) > 0 {
			continue
		}
		for _, hidden := range s.casts(leaf, unknown) {
			casts = append(casts, hidden)
			for typ := range term.All() {
				if typ.Form.Sort == unknown.Form.Sort && !typ.Dangles() {
					casts = append(casts, s.casts(hidden, typ)...)
				}
			}
		}
	}
	return casts
}

// withLaterDrawnAgain shrinks one value, and draws anew those that were drawn to suit it.
func (s shrinker) withLaterDrawnAgain() bool {
	const tries, mostValues = 4, 150
	for i, meta := range s.drawn[:len(s.drawn)-1] {
		count := 0
		for value := range s.simpler(meta) {
			if count++; count > mostValues {
				break
			}
			for seed := range uint64(tries) {
				if c := s.redraw(s.with(meta, value), s.drawn[i+1:], seed); c == nil {
					break
				} else if !s.yield(c) {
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
			b.attempt.Set(meta, c[meta.Number])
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
