package gradual

import (
	"example.com/agt/internal/shape"
	"example.com/agt/types"
)

// Subtype reports whether s <:♯ t, consistent subtyping: s might be a subtype
// of t. It is not transitive. The rules are those of [types.Subtype] and:
//
//	───────   ───────     a label of t may be missing from s if s is open
//	? <:♯ S   S <:♯ ?
func Subtype(s, t Type) bool { return new(subtyping).holds(s, t) }

type subtyping struct {
	shape.Memo[[2]Type, bool]
	variant *Variant // if set, it takes each step
}

func (r *subtyping) holds(s, t Type) bool {
	if r.variant != nil {
		return r.variant.Subtype(s, t)
	}
	return s == t || r.step(s, t)
}

func (r *subtyping) step(s, t Type) bool {
	switch {
	case s == Unknown, t == Unknown:
		return true
	case s == None, t == Any:
		return true
	case !sameConstructor(s, t):
		return false
	}
	return r.Do(s.Size(), [2]Type{s, t}, func() bool {
		for _, needed := range t.parts() {
			sub, listed := s.parts().Get(needed.Part)
			if !listed && !s.IsOpen() {
				return false
			}
			super := needed.Value
			if needed.Part.Contravariant() {
				sub, super = super, sub
			}
			if listed && !r.holds(sub, super) {
				return false
			}
		}
		return true
	})
}

// Joins chooses between the two definitions of ∨♯ and ∧♯. They differ only
// where "?" meets any in a join, or none in a meet.
//
// Either value is a complete set of operators for package typecheck. To change
// a rule at every depth of a type, use a [Variant].
type Joins int

const (
	// Paper has ? ∨♯ S = ? for every S, as Darais and Van Horn do. It is sound
	// but not optimal.
	Paper Joins = iota

	// Optimal has ? ∨♯ any = any, since every precise type joined with any is any.
	Optimal
)

// String returns "paper" or "optimal".
func (j Joins) String() string {
	if j == Optimal {
		return "optimal"
	}
	return "paper"
}

// Subtype is the function [Subtype].
func (Joins) Subtype(s, t Type) bool { return Subtype(s, t) }

// Part is [Type.Part].
func (Joins) Part(s Type, p types.Part) (Type, bool) { return s.Part(p) }

// Join returns s ∨♯ t. The rules are those of [types.Join] and:
//
//	? ∨♯ S = ?       except that with Optimal, ? ∨♯ any = any
//
// A joined record is open if its labels might be more: if both are open, or if
// one is open and might have a label that the other lists.
func (j Joins) Join(s, t Type) Type { return (&lattice{joins: j}).bound(true, s, t) }

// Meet returns s ∧♯ t, the dual of [Joins.Join]. A field that one record lists
// is met with the "?" that the other's row might hold for it.
func (j Joins) Meet(s, t Type) Type { return (&lattice{joins: j}).bound(false, s, t) }

type lattice struct {
	shape.Memo[question, Type]
	joins   Joins
	variant *Variant // if set, it takes each step
}

type question struct {
	upper bool
	s, t  Type
}

// bound is the join if upper is set, and the meet if not.
func (l *lattice) bound(upper bool, s, t Type) Type {
	switch {
	case l.variant != nil && upper:
		return l.variant.Join(s, t)
	case l.variant != nil:
		return l.variant.Meet(s, t)
	case s == t:
		return s
	}
	return l.step(upper, s, t)
}

func (l *lattice) step(upper bool, s, t Type) Type {
	absorbing, neutral := Any, None
	if !upper {
		absorbing, neutral = None, Any
	}
	switch {
	case l.joins == Optimal && (s == absorbing || t == absorbing):
		return absorbing
	case s == Unknown, t == Unknown:
		return Unknown
	case t == neutral:
		return s
	case s == neutral:
		return t
	case !sameConstructor(s, t):
		return absorbing
	}
	return l.Do(s.Size(), question{upper, s, t}, func() Type {
		open := s.IsOpen() && t.IsOpen() || !upper && (s.IsOpen() || t.IsOpen())
		onlyOneLists := func(field, other Type) (Type, bool) {
			if other.IsOpen() {
				open = true
				field = l.bound(upper, field, Unknown)
			}
			return field, !upper
		}
		parts := shape.Zip(s.parts(), t.parts(), func(p types.Part, ofS, ofT *Type) (Type, bool) {
			switch {
			case ofT == nil:
				return onlyOneLists(*ofS, t)
			case ofS == nil:
				return onlyOneLists(*ofT, s)
			}
			return l.bound(upper != p.Contravariant(), *ofS, *ofT), true
		})
		return s.with(parts, open)
	})
}

// Part returns a part of s, such as dom♯ and cod♯, or false if no member of
// μ(s) has that part. The rules are those of [types.Type.Part] and:
//
//	every part of ? is ?       an unlisted field of an open record is ?
func (s Type) Part(p types.Part) (Type, bool) {
	if part, listed := s.parts().Get(p); listed {
		return part, true
	}
	switch {
	case s == None && p.Contravariant():
		return Any, true
	case s == None:
		return None, true
	}
	return Unknown, s == Unknown || s.IsOpen() && p.Head() == types.RecordHead
}
