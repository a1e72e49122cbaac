package gen

import "example.com/agt/calculus/internal/notation"

// maxSize ends the search for a size in a sort that has few members, or none beyond some size.
const maxSize = 12

// A counter counts the trees of each size, well typed or not, without making them. So a
// report can say how far a listing goes before the listing has begun.
type counter struct {
	*Generator
	gradual bool
	known   map[counted]float64
}

type counted struct {
	sort        *notation.Sort
	form        *notation.Form // with slot, for the slots of a form from that one on
	slot        int
	names, size int
}

func (g *Generator) newCounter(gradual bool) *counter {
	return &counter{g, gradual, map[counted]float64{}}
}

func (c *counter) count(sort *notation.Sort, names, size int) float64 {
	if sort.Kind == notation.Types {
		names = 0
	}
	key := counted{sort: sort, names: names, size: size}
	total, ok := c.known[key]
	if ok {
		return total
	}
	for _, f := range sort.Forms {
		switch {
		case f.Role == notation.Declared:
			total += c.countSlots(f, 0, names, size-1)
		case size > 1:
		case f.Role == notation.Variable:
			total += float64(names)
		default:
			total += smallNumerals
		}
	}
	if size == 1 && c.gradual && sort.Gradual {
		total++
	}
	c.known[key] = total
	return total
}

func (c *counter) countSlots(f *notation.Form, slot, names, size int) float64 {
	switch {
	case slot == len(f.Slots) && size == 0:
		return 1
	case slot == len(f.Slots):
		return 0
	case f.Slots[slot].Kind == notation.Names:
		return c.countSlots(f, slot+1, names, size)
	case f.Slots[slot].Kind == notation.Numbers:
		return smallNumerals * c.countSlots(f, slot+1, names, size)
	}
	key := counted{form: f, slot: slot, names: names, size: size}
	total, ok := c.known[key]
	if !ok {
		inner := names
		if f.Sort.Kind == notation.Terms {
			inner += len(c.Of(f).Binds[slot])
		}
		for share := 1; share <= size; share++ {
			if rest := c.countSlots(f, slot+1, names, size-share); rest > 0 {
				total += rest * c.count(f.Slots[slot], inner, share)
			}
		}
		c.known[key] = total
	}
	return total
}

// SizeFor returns the largest size up to which there are no more closed terms than the given
// number, counting the ill-typed ones too.
func (g *Generator) SizeFor(gradual bool, most float64) (size int) {
	counter := g.newCounter(gradual)
	for size < maxSize {
		if most -= counter.count(g.Grammar.Term, 0, size+1); most < 0 {
			break
		}
		size++
	}
	return size
}
