package lifted

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/internal/shape"
)

// Precision is the order ⊑ on gradual types, with its two bounds. It follows μ,
// and so needs nothing of the calculus but its forms. The zero Precision is ready for
// use by one goroutine.
type Precision struct {
	leqs           shape.Memo[pair, bool]
	boths, eithers shape.Memo[pair, Type]
	simplified     shape.Memo[Type, Type]
	coarse         bool // whether it goes by the text alone, and has only "?" to round to

	// GaveUp says which limit has been met, such as [TooMany], if any has. No result means anything from then on.
	GaveUp string
}

// Leq reports whether a ⊑ b. For a precise a, that is a ∈ μ(b).
func (p *Precision) Leq(a, b Type) bool {
	if a == b || b.Is(notation.Unknown) {
		return true
	}
	if !p.coarse && (a.IsAlternatives() || b.IsAlternatives() || a.Is(notation.Unknown) && len(a.Form.Sort.Forms) == 1) {
		return p.leqs.Do(forked(a, b), pair{a: a, b: b}, func() bool { return p.covered(a, b) })
	}
	if !SameHead(a, b) {
		return false
	}
	parts := Align(a, b)
	return slices.EqualFunc(parts.Left, parts.Right, func(x, y Type) bool {
		return p.leqs.DoPart(a.Size(), x.Size(), pair{a: x, b: y}, func() bool { return p.Leq(x, y) })
	})
}

// Both returns a ⊓ b, whose members are those of both, or nil if they share none.
func (p *Precision) Both(a, b Type) Type {
	switch {
	case a == b || b.Is(notation.Unknown):
		return a
	case a.Is(notation.Unknown):
		return b
	case a.Is(notation.Union) || !SameHead(a, b) && (a.IsAlternatives() || b.IsAlternatives()):
		return p.boths.Do(forked(a, b), pair{a: a, b: b}, func() (shared Type) {
			somePair(a, b, func(x, y Type) bool {
				shared = p.Either(shared, p.Both(x, y))
				return p.GaveUp != ""
			})
			return shared
		})
	case !SameHead(a, b):
		return nil
	}
	return p.boths.Do(a.Size(), pair{a: a, b: b}, func() Type { return Zip(a, b, p.Both) })
}

// Consistent reports whether a ∼ b: whether they share a member.
func (p *Precision) Consistent(a, b Type) bool { return p.Both(a, b) != nil }

// Either returns a ⊔ b, the most precise type that can be written and has the members of each: their
// union if the sort has one, or else they are rounded. A nil type has no members.
func (p *Precision) Either(a, b Type) Type {
	switch {
	case a == b || b == nil:
		return a
	case a == nil:
		return b
	case a.Form.Sort.HasUnion() && !p.coarse:
		return p.unite(a, b)
	}
	return p.Merge(a, b)
}

// Merge is Either with no union at the top: one head or choice, over the ⊔ of the parts. Neither type is a union.
func (p *Precision) Merge(a, b Type) Type {
	if !SameHead(a, b) {
		choice := a.Form.Sort.LeastChoice(a.Form, b.Form)
		if choice == nil || p.coarse {
			return a.Form.Sort.Unknown
		}
		a, b = a.Under(choice), b.Under(choice)
	}
	return p.eithers.Do(a.Size(), pair{a: a, b: b}, func() Type { return Zip(a, b, p.Either) })
}
