package types

import "example.com/agt/internal/shape"

// Subtype reports whether s <: t.
//
//	                          τ₂₁ <: τ₁₁   τ₁₂ <: τ₂₂       each lᵢ: τᵢ has an lᵢ: σᵢ <: τᵢ
//	─────────   ────────     ────────────────────────      ───────────────────────────────
//	none <: τ   τ <: any     τ₁₁ -> τ₁₂ <: τ₂₁ -> τ₂₂         {lⱼ: σⱼ, …} <: {lᵢ: τᵢ, …}
func Subtype(s, t Type) bool { return new(subtyping).holds(s, t) }

type subtyping struct{ shape.Memo[[2]Type, bool] }

func (r *subtyping) holds(s, t Type) bool {
	switch {
	case s == t, s.Head() == NoneHead, t.Head() == AnyHead:
		return true
	case !sameConstructor(s, t):
		return false
	}
	return r.Do(s.Size(), [2]Type{s, t}, func() bool {
		for _, needed := range t.parts() {
			sub, listed := s.parts().Get(needed.Part)
			if !listed {
				return false
			}
			super := needed.Value
			if needed.Part.Contravariant() {
				sub, super = super, sub
			}
			if !r.holds(sub, super) {
				return false
			}
		}
		return true
	})
}

// Join returns s ∨ t, the least upper bound under subtyping.
//
//	any ∨ τ = any        (τ₁₁ -> τ₁₂) ∨ (τ₂₁ -> τ₂₂) = τ₁₁ ∧ τ₂₁ -> τ₁₂ ∨ τ₂₂
//	none ∨ τ = τ         records keep the labels that both have
//	otherwise any
func Join(s, t Type) Type { return new(lattice).bound(true, s, t) }

// Meet returns s ∧ t, the greatest lower bound. It is the dual of [Join];
// records keep the labels that either has.
func Meet(s, t Type) Type { return new(lattice).bound(false, s, t) }

type lattice struct{ shape.Memo[question, Type] }

type question struct {
	upper bool
	s, t  Type
}

// bound is the join if upper is set, and the meet if not.
func (l *lattice) bound(upper bool, s, t Type) Type {
	absorbing, neutral := Any, None
	if !upper {
		absorbing, neutral = None, Any
	}
	switch {
	case s == t, t.Head() == neutral.Head():
		return s
	case s.Head() == neutral.Head():
		return t
	case !sameConstructor(s, t):
		return absorbing
	case s.Head() == DataHead:
		return s
	}
	return l.Do(s.Size(), question{upper, s, t}, func() Type {
		return build(s.Head(), shape.Zip(s.parts(), t.parts(), func(p Part, ofS, ofT *Type) (Type, bool) {
			switch {
			case ofT == nil:
				return *ofS, !upper
			case ofS == nil:
				return *ofT, !upper
			}
			return l.bound(upper != p.Contravariant(), *ofS, *ofT), true
		}))
	})
}

// Part returns a part of t, such as the paper's dom and cod, or false if t has
// no such part. Since none is a subtype of every function, sum, pair and
// record, it has all their parts:
//
//	dom none = any       every other part of none is none
func (t Type) Part(p Part) (Type, bool) {
	switch {
	case t.Head() != NoneHead:
		return t.parts().Get(p)
	case p.Contravariant():
		return Any, true
	}
	return None, true
}
