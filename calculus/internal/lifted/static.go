package lifted

import (
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/internal/shape"
)

// Static is subtyping, join and meet on precise types. It remembers what it has
// found for large types, so one goroutine uses it at a time.
type Static struct {
	*Order
	notation.Equality
	subtypes shape.Memo[pair, bool]
	bounds   shape.Memo[pair, bound]
}

// Subtype reports whether a <: b.
func (s *Static) Subtype(a, b Type) bool {
	if a == b || !SameHead(a, b) {
		return s.Below(a.Form, b.Form)
	}
	return s.subtypes.Do(a.Size(), pair{a: a, b: b}, func() bool {
		parts := Align(a, b)
		for i := range parts.Left {
			variance := s.Variance(a.Form, i)
			x, y := Directed(variance, parts.Left[i], parts.Right[i])
			if variance == Invariant && !s.Equal(x, y) || variance != Invariant && !s.Subtype(x, y) {
				return false
			}
		}
		return true
	})
}

// Join returns the least common supertype, or nil if there is none.
func (s *Static) Join(a, b Type) Type { return s.bound(Covariant, a, b).best }

// Meet returns the greatest common subtype, or nil if there is none.
func (s *Static) Meet(a, b Type) Type { return s.bound(Contravariant, a, b).best }

func (s *Static) bound(way Variance, a, b Type) bound {
	switch {
	case way == Invariant && !s.Equal(a, b):
		return bound{unbounded: true}
	case way == Invariant || a == b:
		return bound{best: a}
	case !SameHead(a, b):
		return s.boundOfHeads(way, a, b)
	}
	return s.bounds.Do(a.Size(), pair{way, a, b}, func() bound {
		aligned := Align(a, b)
		parts := make([]Type, len(aligned.Left))
		for i := range parts {
			part := s.bound(way*s.Variance(a.Form, i), aligned.Left[i], aligned.Right[i])
			if part.unbounded {
				return s.beyond(way, a.Form.Sort)
			}
			parts[i] = part.best
		}
		return bound{best: aligned.Rebuild(parts)}
	})
}
