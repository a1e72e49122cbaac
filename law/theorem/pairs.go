package theorem

import (
	"cmp"
	"iter"
	"slices"

	"pgregory.net/rapid"

	"example.com/agt/law"
)

// A Pair is a term and a less precise version of it: Term ⊑ Looser.
type Pair[E any] struct{ Term, Looser E }

// Loosened pairs each of the terms with less precise versions of it. A small term
// is paired with each that is one step looser: a guarantee that holds on every such
// step holds on all terms that are further apart. It needs Looser.
func (l Language[E, T]) Loosened(terms law.Cases[E]) law.Cases[Pair[E]] {
	pairs := law.Cases[Pair[E]]{
		SmallMethod:   cmp.Or(terms.SmallMethod, "all small terms") + ", each loosened by each single step",
		RandomMethod:  cmp.Or(terms.RandomMethod, "random terms") + ", loosened at random",
		ParallelDraws: terms.ParallelDraws,
		Smaller:       func(p Pair[E]) iter.Seq[Pair[E]] { return l.smallerPairs(terms, p) },
		Print: func(p Pair[E]) string {
			return terms.Text(p.Term) + cmp.Or(l.Separator, "; ") + terms.Text(p.Looser)
		},
	}
	if terms.Small != nil {
		pairs.Small = func(yield func(Pair[E]) bool) {
			for e := range terms.Small {
				for _, looser := range l.Looser(e) {
					if !yield(Pair[E]{e, looser}) {
						return
					}
				}
			}
		}
	}
	if terms.Random != nil {
		pairs.Random = rapid.Custom(func(t *rapid.T) Pair[E] {
			e := terms.Random.Draw(t, "term")
			return Pair[E]{e, l.loosen(t, e)}
		})
	}
	if terms.Size != nil {
		pairs.Size = func(p Pair[E]) int { return terms.Size(p.Term) }
	}
	if terms.Rules != nil {
		pairs.Rules = func(p Pair[E]) []string { return terms.Rules(p.Term) }
	}
	if terms.Describe != nil {
		pairs.Describe = func(p Pair[E], c *law.Counterexample) { terms.Describe(p.Term, c) }
	}
	return pairs
}

// forAllPairs searches the loosened terms. A term may have nothing to loosen, and
// comparing it with itself shows nothing, so such a pair is not counted.
func (l Language[E, T]) forAllPairs(terms law.Cases[E], check func(Pair[E]) law.Verdict) law.Search {
	return law.ForAll(l.Loosened(terms), func(p Pair[E]) law.Verdict {
		verdict := check(p)
		if verdict.Failure == "" && !verdict.Vacuous && same(terms, p.Term, p.Looser) {
			return law.Vacuous()
		}
		return verdict
	})
}

// same looks at the sizes first, since they cost less than the texts.
func same[E any](terms law.Cases[E], a, b E) bool {
	return (terms.Size == nil || terms.Size(a) == terms.Size(b)) && terms.Text(a) == terms.Text(b)
}

func (l Language[E, T]) loosen(t *rapid.T, e E) E {
	if l.Loosen != nil {
		return l.Loosen(t, e)
	}
	for range 1 + law.Below(t, 4) {
		if looser := l.Looser(e); len(looser) > 0 {
			e = law.Pick(t, looser...)
		}
	}
	return e
}

// smallerPairs shrinks the first term and loosens it anew. It tries each single
// step, and then walks to the loosest version, since a failure may need several.
func (l Language[E, T]) smallerPairs(terms law.Cases[E], p Pair[E]) iter.Seq[Pair[E]] {
	var firsts []E
	if terms.Smaller != nil {
		firsts = slices.Collect(terms.Smaller(p.Term))
	}
	firsts = append(slices.Clip(firsts), p.Term)
	return func(yield func(Pair[E]) bool) {
		for _, e := range firsts {
			for _, looser := range l.Looser(e) {
				if !yield(Pair[E]{e, looser}) {
					return
				}
			}
		}
		const longestWalk = 200
		for _, e := range firsts {
			for looser, steps := l.Looser(e), 0; len(looser) > 0 && steps < longestWalk; looser, steps = l.Looser(looser[0]), steps+1 {
				if steps > 0 && !yield(Pair[E]{e, looser[0]}) {
					return
				}
			}
		}
	}
}
