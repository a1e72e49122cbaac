package lifted

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/internal/shape"
)

// Precision is the order ⊑ on gradual types, with its two bounds. It is structural,
// because μ is, and so needs nothing of the calculus. The zero Precision is ready for
// use by one goroutine.
type Precision struct {
	leqs           shape.Memo[pair, bool]
	boths, eithers shape.Memo[pair, Type]
}

// Leq reports whether a ⊑ b. For a precise a, that is a ∈ μ(b).
func (p *Precision) Leq(a, b Type) bool {
	if a == b || b.Is(notation.Unknown) {
		return true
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
	case !SameHead(a, b):
		return nil
	}
	return p.boths.Do(a.Size(), pair{a: a, b: b}, func() Type { return Zip(a, b, p.Both) })
}

// Consistent reports whether a ∼ b: whether they share a member.
func (p *Precision) Consistent(a, b Type) bool { return p.Both(a, b) != nil }

// Either returns a ⊔ b, the most precise type that has the members of each. A nil
// type has no members.
func (p *Precision) Either(a, b Type) Type {
	switch {
	case a == b || b == nil:
		return a
	case a == nil:
		return b
	case !SameHead(a, b):
		return a.Form.Sort.Unknown
	}
	return p.eithers.Do(a.Size(), pair{a: a, b: b}, func() Type { return Zip(a, b, p.Either) })
}
