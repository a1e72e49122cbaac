package gradual

import (
	"example.com/agt/internal/shape"
	"example.com/agt/types"
)

// Leq reports whether s ⊑ t: s is at least as precise as t. Unlike subtyping,
// precision runs forwards in a function's domain too.
//
//	                   S₁₁ ⊑ S₂₁   S₁₂ ⊑ S₂₂                     each Sᵢ ⊑ Tᵢ
//	─────   ─────    ───────────────────────     ───────────────────────────────────
//	S ⊑ S   S ⊑ ?    S₁₁ -> S₁₂ ⊑ S₂₁ -> S₂₂     {lᵢ: Sᵢ, …, more} ⊑ {lᵢ: Tᵢ, …, ?}
func Leq(s, t Type) bool { return new(precision).holds(s, t) }

type precision struct{ shape.Memo[[2]Type, bool] }

func (r *precision) holds(s, t Type) bool {
	switch {
	case s == t, t == Unknown:
		return true
	case !sameConstructor(s, t):
		return false
	case !t.IsOpen() && (s.IsOpen() || len(s.parts()) != len(t.parts())):
		return false
	}
	return r.Do(t.Size(), [2]Type{s, t}, func() bool {
		for _, loose := range t.parts() {
			if tight, listed := s.parts().Get(loose.Part); !listed || !r.holds(tight, loose.Value) {
				return false
			}
		}
		return true
	})
}

// Lub returns s ⊔ t, the least upper bound under precision: all that s and t
// agree on, with "?" for the rest.
func Lub(s, t Type) Type {
	var memo shape.Memo[[2]Type, Type]
	var lub func(s, t Type) Type
	lub = func(s, t Type) Type {
		switch {
		case s == t:
			return s
		case !sameConstructor(s, t):
			return Unknown
		}
		return memo.Do(s.Size(), [2]Type{s, t}, func() Type {
			open := s.IsOpen() || t.IsOpen()
			common := shape.Zip(s.parts(), t.parts(), func(_ types.Part, ofS, ofT *Type) (Type, bool) {
				if ofS == nil || ofT == nil {
					open = true
					return Unknown, false
				}
				return lub(*ofS, *ofT), true
			})
			return s.with(common, open)
		})
	}
	return lub(s, t)
}
