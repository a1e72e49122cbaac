package notation

import "slices"

// Smallest returns a smallest tree of each sort of types and of the terms. A sort
// in which every form needs another member of it has none.
func (g *Grammar) Smallest() map[*Sort]*Tree {
	smallest := map[*Sort]*Tree{g.Name: g.NewVariable(g.FreshName(nil)), g.Number: g.NewNumeral(0)}
	for changed := true; changed; {
		changed = false
		for _, s := range g.Sorts() {
			for _, f := range s.Forms {
				if t := g.Sample(f, smallest); t != nil && (smallest[s] == nil || t.Size() < smallest[s].Size()) {
					smallest[s], changed = t, true
				}
			}
		}
	}
	return smallest
}

// Sample fills each slot of a form with the tree given for its sort. It returns nil
// if one is missing.
func (g *Grammar) Sample(f *Form, fillers map[*Sort]*Tree) *Tree {
	switch f {
	case g.Variable:
		return fillers[g.Name]
	case g.Numeral:
		return fillers[g.Number]
	}
	parts := make([]*Tree, len(f.Slots))
	for i, sort := range f.Slots {
		if parts[i] = fillers[sort]; parts[i] == nil {
			return nil
		}
	}
	return New(f, parts...)
}

// NewVariable returns the leaf for a name.
func (g *Grammar) NewVariable(name string) *Tree { return &Tree{Form: g.Variable, Text: name} }

// NewNumeral returns the leaf for a number.
func (g *Grammar) NewNumeral(n int64) *Tree { return &Tree{Form: g.Numeral, Number: n} }

// FreshName returns the first of x, y, z, u, w, x′, … that is neither taken nor reserved.
func (g *Grammar) FreshName(taken []string) string {
	for primes := ""; ; primes += "'" {
		for _, letter := range []string{"x", "y", "z", "u", "w"} {
			if name := letter + primes; !slices.Contains(taken, name) && !g.Programs.Reserves(name) {
				return name
			}
		}
	}
}
