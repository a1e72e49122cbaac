package lifted

import (
	"slices"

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
	if a == b || a.Form != b.Form {
		return s.Below(a.Form, b.Form)
	}
	return s.subtypes.Do(a.Size(), pair{a: a, b: b}, func() bool {
		for i, variance := range s.Variances(a.Form) {
			x, y := Directed(variance, a.Parts[i], b.Parts[i])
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
	case a.Form != b.Form:
		return s.boundOfHeads(way, a, b)
	}
	return s.bounds.Do(a.Size(), pair{way, a, b}, func() bound {
		parts := make([]Type, len(a.Parts))
		for i, variance := range s.Variances(a.Form) {
			part := s.bound(way*variance, a.Parts[i], b.Parts[i])
			if part.unbounded {
				return s.beyond(way, a.Form.Sort)
			}
			parts[i] = part.best
		}
		return bound{best: rebuild(a, parts)}
	})
}

// rebuild returns t's constructor over the parts, or nil if one is missing.
func rebuild(t Type, parts []Type) Type {
	switch {
	case slices.Contains(parts, nil):
		return nil
	case slices.Equal(parts, t.Parts):
		return t
	}
	return notation.New(t.Form, parts...)
}
