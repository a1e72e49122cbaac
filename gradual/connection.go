package gradual

import (
	"example.com/agt/internal/shape"
	"example.com/agt/types"
)

// Eta is the extraction η. It is the identity: a precise type is its own best
// description.
func Eta(t types.Type) Type { return new(extraction).of(t) }

type extraction struct{ shape.Memo[types.Type, Type] }

func (e *extraction) of(t types.Type) Type {
	if t.Head() == types.DataHead {
		return Data(t.Name())
	}
	return e.Do(t.Size(), t, func() Type {
		var parts shape.Children[Type]
		for p, part := range t.Parts() {
			parts = append(parts, shape.Child[Type]{Part: p, Value: e.of(part)})
		}
		return build(t.Head(), parts, false)
	})
}

// Mu is the interpretation μ as a membership test: it reports whether t ∈ μ(s).
// [Members] lists the same set.
//
//	μ(?)             = every precise type
//	μ(S₁ -> S₂)      = { τ₁ -> τ₂ | τ₁ ∈ μ(S₁), τ₂ ∈ μ(S₂) }, and so for each constructor
//	μ({l: S, …, ?})  = { {l: τ, …, and any further fields} | τ ∈ μ(S), … }
func Mu(s Type, t types.Type) bool { return new(membership).holds(s, t) }

type membership struct{ shape.Memo[candidate, bool] }

type candidate struct {
	s Type
	t types.Type
}

func (m *membership) holds(s Type, t types.Type) bool {
	if s.Head() != t.Head() || s.Name() != t.Name() {
		return s == Unknown
	}
	return m.Do(s.Size(), candidate{s, t}, func() bool {
		matched := 0
		for p, part := range t.Parts() {
			described, listed := s.parts().Get(p)
			if listed && m.holds(described, part) {
				matched++
			} else if listed || !s.IsOpen() {
				return false
			}
		}
		return matched == len(s.parts())
	})
}

// Precise returns the one member of μ(s), or false if s contains a "?". It is
// the inverse of [Eta].
func Precise(s Type) (types.Type, bool) {
	if !s.IsPrecise() {
		return types.None, false
	}
	return new(extremes).of(s, Unknown, false), true
}

// Witnesses returns σ ∈ μ(s) and τ ∈ μ(t) with σ <: τ, or false if there are
// none. Each "?" takes after whatever stands opposite it.
func Witnesses(s, t Type) (sub, super types.Type, ok bool) {
	if !Subtype(s, t) {
		return sub, super, false
	}
	var e extremes
	return e.of(s, t, false), e.of(t, s, true), true
}

type extremes struct {
	shape.Memo[question, types.Type]
}

// of picks a member of μ(s) that lies above a member of μ(other) if upper is
// set, and below one if not.
func (e *extremes) of(s, other Type, upper bool) types.Type {
	switch {
	case s == Unknown && other == Unknown:
		return types.Bool
	case s == Unknown:
		return e.of(other, Unknown, !upper)
	}
	return e.Do(s.Size(), question{upper, s, other}, func() types.Type {
		opposite := other.parts()
		if other.Head() != s.Head() {
			opposite = nil
		}
		return buildPrecise(s, shape.Zip(s.parts(), opposite, func(p types.Part, own, facing *Type) (types.Type, bool) {
			switch {
			case own == nil && (upper || !s.IsOpen()):
				return types.None, false
			case own == nil: // the row supplies a field that the supertype needs
				own = &Unknown
			case facing == nil:
				facing = &Unknown
			}
			return e.of(*own, *facing, upper != p.Contravariant()), true
		}))
	})
}

// buildPrecise returns the constructor of s over precise parts.
func buildPrecise(s Type, parts shape.Children[types.Type]) types.Type {
	switch s.Head() {
	case types.DataHead:
		return types.Data(s.Name())
	case types.RecordHead:
		fields := make(map[string]types.Type, len(parts))
		for _, field := range parts {
			fields[field.Part.Label()] = field.Value
		}
		return types.Record(fields)
	}
	values := make([]types.Type, len(parts))
	for i, part := range parts {
		values[i] = part.Value
	}
	return types.New(s.Head(), values...)
}
