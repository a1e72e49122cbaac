package gen

import "sync"

// samples remembers the first terms that were drawn. The laws of one check have the same seeds,
// and drawing a term takes longer than most of what they do with it.
type samples struct {
	sync.Mutex
	terms map[sample]func() *tree
}

type sample struct {
	family Family
	seed   int
}

// Sample returns the random term of a family that a seed stands for, or nil.
func (g *Generator) Sample(family Family, seed int) *tree {
	const mostSamples = 6000
	g.samples.Lock()
	term, known := g.samples.terms[sample{family, seed}]
	if !known {
		term = sync.OnceValue(func() *tree {
			d := g.Seeded(seed)
			return d.Term(family, 5+d.Below(20))
		})
		if len(g.samples.terms) < mostSamples {
			g.samples.terms[sample{family, seed}] = term
		}
	}
	g.samples.Unlock()
	return term() // outside the lock, so that terms are drawn in parallel
}
