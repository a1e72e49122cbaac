package gen

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
)

// Types lists the closed gradual types of a sort, smallest first, up to the largest size at which
// there are no more than the given number. It returns that size too.
func (g *Generator) Types(sort *notation.Sort, most int) (types []Type, size int) {
	counter, lister := g.newCounter(true), g.newTypeLister(true)
	for next := 1; next <= maxSize && float64(len(types))+counter.count(sort, visible{}, next) <= float64(most); next++ {
		if more := lister.list(sort, "", next); len(more) > 0 {
			types, size = append(types, more...), next
		}
	}
	return types, size
}

// A typeLister lists types by size.
type typeLister struct {
	*Generator
	gradual bool
	known   map[listed][]Type
}

type listed struct {
	sort *notation.Sort
	in   binders
	size int
}

func (g *Generator) newTypeLister(gradual bool) *typeLister {
	return &typeLister{g, gradual, map[listed][]Type{}}
}

func formsOf(sort *notation.Sort, gradual bool) []*notation.Form {
	if gradual {
		return sort.Written()
	}
	return sort.Forms
}

// list returns the types of one size that may stand under some binders.
func (l *typeLister) list(sort *notation.Sort, in binders, size int) []Type {
	types, ok := l.known[listed{sort, in, size}]
	if ok {
		return types
	}
	for _, f := range formsOf(sort, l.gradual) {
		if f.Role == notation.Declared || f.IsAlternatives() {
			for _, frame := range l.smallFrames(f, l.gradual) {
				types = l.fill(types, frame, 0, in, size-1)
			}
		} else if size == 1 {
			types = append(types, in.variables(sort)...)
		}
	}
	if size == 1 && l.gradual && sort.Gradual {
		types = append(types, sort.Unknown)
	}
	l.known[listed{sort, in, size}] = types
	return types
}

// fill appends each way to fill the slots of a frame, from the given one on, with so many nodes.
func (l *typeLister) fill(types []Type, f frame, slot int, in binders, size int) []Type {
	if slot == len(f.parts) {
		if size > 0 {
			return types
		}
		return append(types, notation.New(f.form, slices.Clone(f.parts)...))
	}
	switch sort := f.form.Slots[slot]; sort.Kind {
	case notation.TypeNames:
		f.parts[slot] = notation.NewHint(sort, l.typeName(len(in)))
		return l.fill(types, f, slot+1, in.with(sort.Ranges), size)
	case notation.Types:
		for _, share := range shares(size, nodesFrom(f.form, slot)) {
			for _, part := range l.list(sort, in, share) {
				f.parts[slot] = part
				types = l.fill(types, f, slot+1, in, size-share)
			}
		}
		return types
	}
	return l.fill(types, f, slot+1, in, size) // a label, which the frame has
}
