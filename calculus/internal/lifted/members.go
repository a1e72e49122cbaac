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
	case t.Is(notation.Choice):
		return o.Least(Alternatives(t)[0])
	case t.Is(notation.Union):
		return slices.MinFunc([]Type{o.Least(t.Parts[0]), o.Least(t.Parts[1])}, func(a, b Type) int { return a.Size() - b.Size() })
	}
	return Zip(t, t, func(part, _ Type) Type { return o.Least(part) })
}

// Witness returns members of a and of b that are subtypes if any are. It gives each
// "?" what stands opposite it.
func (g *Gradual) Witness(a, b Type) (Type, Type) { return g.witness(Covariant, a, b) }

func (g *Gradual) witness(way Variance, a, b Type) (Type, Type) {
	if a.IsAlternatives() || b.IsAlternatives() {
		somePair(a, b, func(x, y Type) bool {
			a, b = x, y
			return g.fits(way, x, y)
		})
	}
	switch {
	case a.Is(notation.Unknown):
		a = b
	case b.Is(notation.Unknown):
		b = a
	case SameHead(a, b):
		parts := Align(a, b)
		as, bs := make([]Type, len(parts.Left)), make([]Type, len(parts.Left))
		for i := range as {
			as[i], bs[i] = g.witness(way*g.Variance(a.Form, i), parts.Left[i], parts.Right[i])
		}
		return parts.Rebuild(as), Align(b, a).Rebuild(bs)
	}
	return g.Least(a), g.Least(b)
}

// Members lists μ(t), smallest first. The list is endless if μ(t) is. Under a binder, a "?" may
// be the variable. An open row gets further entries with the labels a, b, c and so on, of which
// each counts as one node more than the last, so that every member has its turn.
func (o *Order) Members(t Type) iter.Seq[Type] {
	return func(yield func(Type) bool) {
		l := lister{o, map[Type]sizes{}}
		for size, room := l.sizes(t).least, l.sizes(t); size <= room.most && l.fill(t, nil, size, yield); size++ {
		}
	}
}

// sizes bound those of a type's members. Labels and the names of variables do not count.
type sizes struct{ least, most int }

const endless = math.MaxInt32

type lister struct {
	*Order
	known map[Type]sizes
}

// A binders lists the sorts of the variables that are bound around a part, innermost last.
type binders []*notation.Sort

func (l lister) sizes(t Type) sizes {
	found, ok := l.known[t]
	switch {
	case ok:
		return found
	case !t.IsType():
		return sizes{}
	case t.Is(notation.Unknown):
		found.least = 1
		l.known[t] = sizes{found.least, endless} // met again below, the sort is recursive
		for _, f := range t.Form.Sort.Forms {
			found.most = max(found.most, l.sizes(l.Ground(f)).most)
		}
	case t.Is(notation.Union):
		a, b := l.sizes(t.Parts[0]), l.sizes(t.Parts[1])
		found = sizes{min(a.least, b.least), max(a.most, b.most)}
	default:
		parts := l.total(t.Parts)
		found = sizes{parts.least + 1, min(parts.most+1, endless)}
		if t.Form.Spread == notation.Open {
			found.most = endless
		}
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
func (l lister) fill(t Type, scope binders, size int, yield func(Type) bool) bool {
	switch room := l.sizes(t); {
	case size < room.least || size > room.most:
		return true
	case t.IsPrecise():
		return yield(t)
	case t.IsAlternatives():
		alternatives := Alternatives(t)
		for i, alternative := range alternatives {
			if !l.fill(alternative, scope, size, func(member Type) bool { return new(Precision).inOneOf(member, alternatives[:i]) || yield(member) }) {
				return false
			}
		}
		return true
	case t.Form.Spread == notation.Open:
		return l.fillRow(t.WithEntries(t.Entries(), notation.Exact), 0, scope, size, yield)
	case !t.Is(notation.Unknown):
		return l.fillParts(t, nil, scope, size-1, yield)
	}
	for _, f := range t.Form.Sort.Forms {
		if f.Role == notation.Declared && !l.fill(l.Ground(f), scope, size, yield) {
			return false
		}
	}
	for i, sort := range scope {
		if sort == t.Form.Sort && size == 1 && !yield(notation.NewBound(sort, len(scope)-1-i, "")) {
			return false
		}
	}
	return true
}

// fillRow yields the members of a row, and of those with further labels from the given one on.
func (l lister) fillRow(t Type, next int, scope binders, size int, yield func(Type) bool) bool {
	if !l.fill(t, scope, size, yield) {
		return false
	}
	row := t.Form.Row
	for n := next; n < size-l.sizes(t).least; n++ {
		wider := t.WithEntry(l.Grammar.NthLabel(n), row.Present.Slots[0].Unknown)
		if t.Form.IsNumbered() { // which has only one way to go on
			return l.fillRow(wider, 0, scope, size, yield)
		}
		if wider != t && !l.fillRow(wider, n+1, scope, size-n, yield) {
			return false
		}
	}
	return true
}

func (l lister) fillParts(t Type, filled []Type, scope binders, size int, yield func(Type) bool) bool {
	if len(filled) == len(t.Parts) {
		return size > 0 || yield(notation.New(t.Form, filled...))
	}
	next, inner := t.Parts[len(filled)], scope
	if next.Is(notation.Hint) {
		inner = append(slices.Clip(scope), next.Form.Sort.Ranges)
	}
	room, rest := l.sizes(next), l.total(t.Parts[len(filled)+1:])
	for share := max(room.least, size-rest.most); share <= min(room.most, size-rest.least); share++ {
		if !l.fill(next, scope, share, func(part Type) bool {
			return l.fillParts(t, append(slices.Clip(filled), part), inner, size-share, yield)
		}) {
			return false
		}
	}
	return true
}
