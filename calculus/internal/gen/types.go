package gen

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
)

// A typeLister lists types by size.
type typeLister struct {
	gradual bool
	known   map[sized][]Type
}

type sized struct {
	sort *notation.Sort
	size int
}

func newTypeLister(gradual bool) *typeLister { return &typeLister{gradual, map[sized][]Type{}} }

func (l *typeLister) list(sort *notation.Sort, size int) []Type {
	types, ok := l.known[sized{sort, size}]
	if ok {
		return types
	}
	for _, f := range sort.Forms {
		var fill func(parts []Type, room int)
		fill = func(parts []Type, room int) {
			if len(parts) == len(f.Slots) {
				if room == 0 {
					types = append(types, notation.New(f, parts...))
				}
				return
			}
			for _, share := range shares(room, len(f.Slots)-len(parts)) {
				for _, part := range l.list(f.Slots[len(parts)], share) {
					fill(append(slices.Clip(parts), part), room-share)
				}
			}
		}
		fill(nil, size-1)
	}
	if size == 1 && l.gradual && sort.Gradual {
		types = append(types, sort.Unknown)
	}
	l.known[sized{sort, size}] = types
	return types
}

// shares lists the sizes that the first of some parts can have, if together they have the given size.
func shares(size, parts int) (sizes []int) {
	for share := 1; share <= size-parts+1; share++ {
		if parts > 1 || share == size {
			sizes = append(sizes, share)
		}
	}
	return sizes
}

// Types lists the gradual types of a sort, smallest first, up to the largest size at which
// there are no more than the given number. It returns that size too.
func (g *Generator) Types(sort *notation.Sort, most int) (types []Type, size int) {
	counter, lister := g.newCounter(true), newTypeLister(true)
	for next := 1; next <= maxSize && float64(len(types))+counter.count(sort, 0, next) <= float64(most); next++ {
		if more := lister.list(sort, next); len(more) > 0 {
			types, size = append(types, more...), next
		}
	}
	return types, size
}

// A Draw makes the random choices of one case.
type Draw struct {
	*Generator

	// Below returns a number from 0 to n − 1.
	Below func(n int) int
}

func (d Draw) oneIn(n int) bool { return d.Below(n) == n-1 }

func pick[T any](d Draw, choices []T) T { return choices[d.Below(len(choices))] }

// Type draws a precise type of about the given size.
func (d Draw) Type(sort *notation.Sort, size int) Type {
	for range 3 {
		f := pick(d, sort.Forms)
		if len(f.Slots) == 0 || len(f.Slots) < size || len(sort.Forms) == 1 {
			return d.Order.Ground(f).Map(func(part Type) Type { return d.Type(part.Form.Sort, (size-1)/len(f.Slots)) })
		}
	}
	return d.Order.Least(sort.Unknown)
}

// Member draws a member of μ(t).
func (d Draw) Member(t Type, size int) Type {
	if t.Is(notation.Unknown) {
		return d.Type(t.Form.Sort, size)
	}
	return t.Map(func(part Type) Type { return d.Member(part, size) })
}

// Loosen puts "?" for each node of a type, or of a term's annotations, with a chance of one in n.
func (d Draw) Loosen(t *tree, n int) *tree { return t.Loosen(func(Type) bool { return d.oneIn(n) }) }

// Related draws a supertype of t or, with Contravariant, a subtype. That is often t itself.
func (d Draw) Related(t Type, way lifted.Variance) Type {
	if d.Order.Trivial || way == lifted.Invariant || t.Is(notation.Unknown) {
		return t
	}
	if d.oneIn(2) {
		// Few terms have a top type, and often none has a bottom one, so those come up less.
		extreme, heads := d.Order.Extreme(way, t.Form.Sort), make([]*notation.Form, 0, 16)
		for _, f := range t.Form.Sort.Forms {
			if f != t.Form && d.Order.Below(lifted.Directed(way, t.Form, f)) && (extreme == nil || extreme.Form != f || d.oneIn(4)) {
				heads = append(heads, f)
			}
		}
		if len(heads) > 0 {
			return d.Order.Ground(pick(d, heads))
		}
	}
	slot := -1
	return t.Map(func(part Type) Type {
		slot++
		return d.Related(part, way*d.Order.SlotVariance(t.Form, slot))
	})
}

// Vary draws a type that is like t, with a part changed here and there.
func (d Draw) Vary(t Type) Type {
	if d.oneIn(2 + t.Size()) {
		return d.Type(t.Form.Sort, 3)
	}
	return t.Map(d.Vary)
}
