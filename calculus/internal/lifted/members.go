package lifted

import (
	"iter"
	"math"
	"slices"

	"example.com/agt/calculus/internal/notation"
)

// Least returns a smallest member of μ(t). For the "?" of a sort, that is the sort's smallest tree.
func (o *Order) Least(t Type) Type {
	switch {
	case t.IsPrecise():
		return t
	case t.Is(notation.Unknown):
		return o.smallest[t.Form.Sort]
	}
	return t.Map(o.Least)
}

// Witness returns members of a and of b that are subtypes if any are. It gives each
// "?" what stands opposite it.
func (o *Order) Witness(a, b Type) (Type, Type) {
	switch {
	case a.Is(notation.Unknown):
		a = b
	case b.Is(notation.Unknown):
		b = a
	case a.Form == b.Form:
		as, bs := make([]Type, len(a.Parts)), make([]Type, len(a.Parts))
		for i := range as {
			as[i], bs[i] = o.Witness(a.Parts[i], b.Parts[i])
		}
		return a.With(as...), b.With(bs...)
	}
	return o.Least(a), o.Least(b)
}

// Members lists μ(t), smallest first. The list is endless if μ(t) is.
func (o *Order) Members(t Type) iter.Seq[Type] {
	return func(yield func(Type) bool) {
		l := lister{o, map[Type]sizes{}}
		for size, room := l.sizes(t).least, l.sizes(t); size <= room.most && l.fill(t, size, yield); size++ {
		}
	}
}

// sizes bound those of a type's members.
type sizes struct{ least, most int }

const endless = math.MaxInt32

type lister struct {
	*Order
	known map[Type]sizes
}

func (l lister) sizes(t Type) sizes {
	found, ok := l.known[t]
	switch {
	case ok:
		return found
	case t.IsPrecise():
		return sizes{t.Size(), t.Size()}
	case t.Is(notation.Unknown):
		found.least = l.Least(t).Size()
		l.known[t] = sizes{found.least, endless} // met again below, the sort is recursive
		for _, f := range t.Form.Sort.Forms {
			found.most = max(found.most, l.sizes(l.Ground(f)).most)
		}
	default:
		parts := l.total(t.Parts)
		found = sizes{parts.least + 1, min(parts.most+1, endless)}
	}
	l.known[t] = found
	return found
}

func (l lister) total(types []Type) (sum sizes) {
	for _, t := range types {
		sum = sizes{sum.least + l.sizes(t).least, sum.most + l.sizes(t).most}
	}
	return sum
}

// fill yields the members of t that have the given size.
func (l lister) fill(t Type, size int, yield func(Type) bool) bool {
	switch room := l.sizes(t); {
	case size < room.least || size > room.most:
		return true
	case t.IsPrecise():
		return yield(t)
	case t.Is(notation.Unknown):
		return !slices.ContainsFunc(t.Form.Sort.Forms, func(f *notation.Form) bool { return !l.fill(l.Ground(f), size, yield) })
	}
	return l.fillParts(t, nil, size-1, yield)
}

func (l lister) fillParts(t Type, filled []Type, size int, yield func(Type) bool) bool {
	if len(filled) == len(t.Parts) {
		return yield(notation.New(t.Form, filled...))
	}
	next := t.Parts[len(filled)]
	room, rest := l.sizes(next), l.total(t.Parts[len(filled)+1:])
	for share := max(room.least, size-rest.most); share <= min(room.most, size-rest.least); share++ {
		if !l.fill(next, share, func(part Type) bool { return l.fillParts(t, append(slices.Clip(filled), part), size-share, yield) }) {
			return false
		}
	}
	return true
}
