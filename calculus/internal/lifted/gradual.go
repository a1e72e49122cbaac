package lifted

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/internal/shape"
)

// Gradual is the best abstraction of each operation of [Static], defined directly and
// in the same order. One goroutine uses it at a time.
type Gradual struct {
	*Order
	Precision
	subtypes shape.Memo[pair, bool]
	bounds   shape.Memo[pair, bound]
	sharps   shape.Memo[Type, Type]
}

// Subtype reports whether a <:♯ b: whether some member of a is a subtype of some member of b.
func (g *Gradual) Subtype(a, b Type) bool {
	if a.Is(notation.Unknown) || b.Is(notation.Unknown) {
		return true
	}
	if a.IsAlternatives() || b.IsAlternatives() {
		return g.subtypes.Do(forked(a, b), pair{a: a, b: b}, func() bool { return somePair(a, b, g.Subtype) })
	}
	if a == b || !SameHead(a, b) {
		return g.Below(a.Form, b.Form)
	}
	return g.subtypes.Do(a.Size(), pair{a: a, b: b}, func() bool {
		parts := Align(a, b)
		for i := range parts.Left {
			if !g.fits(g.Variance(a.Form, i), parts.Left[i], parts.Right[i]) {
				return false
			}
		}
		return true
	})
}

// fits is Subtype in a place of some variance.
func (g *Gradual) fits(way Variance, a, b Type) bool {
	if way == Invariant {
		return g.Consistent(a, b)
	}
	return g.Subtype(Directed(way, a, b))
}

// Join returns the ⊔ of the joins of members that exist, or nil if none does.
func (g *Gradual) Join(a, b Type) Type { return g.best(Covariant, a, b) }

// Meet is the dual of Join.
func (g *Gradual) Meet(a, b Type) Type { return g.best(Contravariant, a, b) }

// best rounds only at the end, since a union further out may be able to say what one of its parts cannot.
func (g *Gradual) best(way Variance, a, b Type) Type {
	return g.round(g.bound(way, g.sharpen(g.Simplify(a)), g.sharpen(g.Simplify(b))).best)
}

// bound sums up the bounds of all members. So both of its fields may be set: some
// pairs of members have a join, and others have no common supertype.
func (g *Gradual) bound(way Variance, a, b Type) bound {
	switch unknown := a.Form.Sort.Unknown; {
	case way == Invariant:
		both := g.Both(a, b)
		return bound{both, both == nil || !a.IsPrecise() || !b.IsPrecise()}
	case a == b && a.IsPrecise():
		return bound{best: a}
	case a.IsAlternatives() || b.IsAlternatives():
		return g.bounds.Do(forked(a, b), pair{way, a, b}, func() (found bound) {
			somePair(a, b, func(x, y Type) bool {
				found = g.gather(found, g.bound(way, x, y))
				return g.GaveUp != ""
			})
			return found
		})
	case a.Form == unknown.Form && b.Form == unknown.Form:
		return bound{unknown, g.lacksBounds(way, a.Form.Sort, nil)}
	case a.Form == unknown.Form:
		return g.boundOfUnknown(way, b)
	case b.Form == unknown.Form:
		return g.boundOfUnknown(way, a)
	case !SameHead(a, b):
		return g.boundOfHeads(way, a, b)
	}
	return g.bounds.Do(max(a.Size(), b.Size()), pair{way, a, b}, func() (found bound) {
		aligned := Align(a, b)
		parts := make([]Type, len(aligned.Left))
		for i := range parts {
			part := g.bound(way*g.Variance(a.Form, i), aligned.Left[i], aligned.Right[i])
			if part.unbounded {
				found = g.beyond(way, a.Form.Sort)
			}
			parts[i] = part.best
		}
		return g.gather(found, bound{best: g.rebuild(aligned, parts)})
	})
}

// gather sums up the bounds of some members and those of others.
func (g *Gradual) gather(some, others bound) bound {
	return bound{g.exactly(some.best, others.best), some.unbounded || others.unbounded}
}

// boundOfUnknown tries each head in the place of "?". If t is a variable, that is one of them.
func (g *Gradual) boundOfUnknown(way Variance, t Type) (found bound) {
	if least := g.Extreme(-way, t.Form.Sort); least != nil && least.Form == t.Form {
		return bound{best: t.Form.Sort.Unknown}
	}
	if !t.Is(notation.Declared) {
		found.best = t
	}
	for _, f := range t.Form.Sort.Forms {
		found = g.gather(found, g.bound(way, g.sharpen(g.Ground(f)), t))
	}
	return found
}

// lacksBounds reports whether two members of a sort may have no common supertype. They
// all have one only if some head is above all others, and that head's parts have too.
func (g *Gradual) lacksBounds(way Variance, sort *notation.Sort, within []pair) bool {
	here := pair{way: way, a: sort.Unknown}
	if way == Invariant {
		return !g.sharpen(sort.Unknown).IsPrecise()
	}
	if slices.Contains(within, here) {
		return false
	}
	greatest := sort.Forms[0]
	for _, f := range sort.Forms {
		if g.Below(Directed(way, greatest, f)) {
			greatest = f
		}
	}
	if greatest == sort.Variable || slices.ContainsFunc(sort.Forms, func(f *notation.Form) bool { return !g.Below(Directed(way, f, greatest)) }) {
		return true
	}
	for i, part := range PartsAt(g.Ground(greatest), nil) {
		if part.Is(notation.Unknown) && g.lacksBounds(way*g.Variance(greatest, i), part.Form.Sort, append(slices.Clip(within), here)) {
			return true
		}
	}
	return false
}

// Equivalent reports whether two types have the same members.
func (g *Gradual) Equivalent(a, b Type) bool { return g.Leq(a, b) && g.Leq(b, a) }

// sharpen returns the most precise type with the members of t. The two differ only where
// a sort has a single form: if every type is [U @ l], then "?" says no more than [? @ ?].
func (g *Gradual) sharpen(t Type) Type {
	if !g.sharpened || t.IsPrecise() {
		return t
	}
	if forms := t.Form.Sort.Forms; t.Is(notation.Unknown) && len(forms) == 1 {
		t = g.Ground(forms[0])
	}
	return g.sharps.Do(t.Size(), t, func() Type { return t.Map(g.sharpen) })
}

// Safe reports whether every value of one type can be cast to another: whether the second
// asks for no head that the first leaves unknown. The two must be consistent.
func (o *Order) Safe(from, to Type) bool {
	var checked shape.Memo[pair, bool]
	g := Gradual{Order: o}
	var safe func(from, to Type, way Variance) bool
	safe = func(from, to Type, way Variance) bool {
		switch {
		case to == nil || from == to || to.Is(notation.Unknown) || from.IsPrecise():
			return true
		case from.IsAlternatives() || to.IsAlternatives():
			return checked.Do(forked(from, to), pair{way, from, to}, func() bool {
				return g.Leq(from, to) || all(Alternatives(from), func(x Type) bool {
					return slices.ContainsFunc(Alternatives(to), func(y Type) bool { return g.fits(way, x, y) && safe(x, y, way) })
				})
			})
		case from.Is(notation.Unknown):
			return way != Invariant && o.Extreme(way, to.Form.Sort) != nil && o.Extreme(way, to.Form.Sort).Form == to.Form
		case !SameHead(from, to):
			return true
		}
		return checked.Do(from.Size(), pair{way, from, to}, func() bool {
			parts := Align(from, to)
			for i := range parts.Left {
				if !safe(parts.Left[i], parts.Right[i], way*o.Variance(from.Form, i)) {
					return false
				}
			}
			return true
		})
	}
	return safe(from, to, Covariant)
}
