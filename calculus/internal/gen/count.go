package gen

import (
	"cmp"
	"sync"

	"example.com/agt/calculus/internal/notation"
)

// maxSize ends the search for a size in a sort that has few members, or none beyond some size.
const maxSize = 12

// A counter counts the trees of each size, well typed or not, without making them. So a
// report can say how far a listing goes before the listing has begun.
type counter struct {
	*Generator
	gradual bool
	known   map[counted]float64
}

// counters are kept, since each law asks for a size.
type counters struct {
	sync.Mutex
	of map[bool]*counter // by whether it is gradual
}

type counted struct {
	sort *notation.Sort
	form *notation.Form // with slot, for the slots of a form from that one on
	slot int
	size int
	visible
}

// A visible says which variables are in scope.
type visible struct {
	names int
	types binders
}

func (g *Generator) newCounter(gradual bool) *counter {
	return &counter{g, gradual, map[counted]float64{}}
}

func (c *counter) count(sort *notation.Sort, in visible, size int) float64 {
	if sort.Kind == notation.Types {
		in.names = 0
	}
	key := counted{sort: sort, visible: in, size: size}
	total, ok := c.known[key]
	if ok {
		return total
	}
	for _, f := range formsOf(sort, c.gradual) {
		switch {
		case f.Role == notation.Declared || f.IsAlternatives():
			for _, frame := range c.smallFrames(f, c.gradual) {
				total += c.countSlots(frame.form, 0, in, size-1)
			}
		case size > 1:
		case f.Role == notation.Variable:
			total += float64(in.names)
		case f.Role == notation.TypeVariable:
			total += float64(len(in.types.variables(sort)))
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

func (c *counter) countSlots(f *notation.Form, slot int, in visible, size int) float64 {
	if slot == len(f.Slots) {
		if size == 0 {
			return 1
		}
		return 0
	}
	sort := f.Slots[slot]
	declared, _ := f.DeclaredSlot(slot)
	switch {
	case sort.Kind == notation.Numbers:
		return smallNumerals * c.countSlots(f, slot+1, in, size)
	case sort.Kind == notation.Labels && !f.InEntry(declared):
		return smallLabels * c.countSlots(f, slot+1, in, size)
	case !isNode(sort):
		return c.countSlots(f, slot+1, in, size)
	}
	key := counted{form: f, slot: slot, visible: in, size: size}
	total, ok := c.known[key]
	if ok {
		return total
	}
	for share := 1; share <= size; share++ {
		if rest := c.countSlots(f, slot+1, in, size-share); rest > 0 {
			total += rest * c.count(sort, c.inSlot(f, slot, in), share)
		}
	}
	c.known[key] = total
	return total
}

// inSlot adds the variables that a form binds in one of its slots.
func (c *counter) inSlot(f *notation.Form, slot int, in visible) visible {
	for _, name := range f.BoundIn(slot) {
		switch sort := f.Slots[name]; sort.Kind {
		case notation.Names:
			in.names++
		case notation.TypeNames:
			in.types = in.types.with(sort.Ranges)
		}
	}
	return in
}

// SizeFor returns the largest size up to which there are no more closed terms than the given
// number, counting the ill-typed ones too.
func (g *Generator) SizeFor(gradual bool, most float64) (size int) {
	g.counters.Lock()
	defer g.counters.Unlock()
	counter := cmp.Or(g.counters.of[gradual], g.newCounter(gradual))
	g.counters.of[gradual] = counter
	for size < maxSize {
		most -= counter.count(g.Grammar.Term, visible{}, size+1)
		if most < 0 {
			break
		}
		size++
	}
	return size
}
