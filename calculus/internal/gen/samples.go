package gen

import "sync"

// Sample returns the random term of a family that a seed stands for, or nil.
func (g *Generator) Sample(family Family, seed int) *tree {
	key := sample{family, seed}
	term, known := g.samples.get(key)
	if !known {
		d := g.Seeded(seed)
		term = d.Term(family, 5+d.Below(20))
		g.samples.put(key, term)
	}
	return term
}

// samples remembers the first terms that were drawn. The laws of one check have the same seeds,
// and drawing a term takes longer than most of what they do with it.
type samples struct {
	sync.Mutex
	terms map[sample]*tree
}

type sample struct {
	family Family
	seed   int
}

const mostSamples = 6000

func (s *samples) get(key sample) (term *tree, known bool) {
	s.Lock()
	defer s.Unlock()
	term, known = s.terms[key]
	return term, known
}

func (s *samples) put(key sample, term *tree) {
	s.Lock()
	defer s.Unlock()
	if s.terms == nil {
		s.terms = map[sample]*tree{}
	}
	if len(s.terms) < mostSamples {
		s.terms[key] = term
	}
}
