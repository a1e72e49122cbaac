package gradual

import "example.com/agt/types"

// A Variant is a set of operators for package typecheck, with rules of your own.
//
// The operators are recursive, and a step function replaces one step of that
// recursion, so it is asked at every depth of a type. It answers the cases that it
// cares about, and leaves the rest to the usual rules:
//
//	gradual.Variant{JoinStep: func(v gradual.Variant, s, t gradual.Type) gradual.Type {
//		if s == gradual.Unknown {
//			return t
//		}
//		return v.UsualJoin(s, t)
//	}}
//
// A step function may also recurse by itself, with v.Join, v.Meet and v.Subtype.
// It must not keep v.
type Variant struct {
	// Base has the usual rules.
	Base Joins

	SubtypeStep        func(v Variant, s, t Type) bool
	JoinStep, MeetStep func(v Variant, s, t Type) Type

	// These remember results during one operation.
	subtyping *subtyping
	lattice   *lattice
}

func (v Variant) started() Variant {
	if v.subtyping == nil {
		running := v
		running.subtyping, running.lattice = &subtyping{variant: &running}, &lattice{joins: v.Base, variant: &running}
		return running
	}
	return v
}

// Subtype reports whether s <:♯ t in the variant.
func (v Variant) Subtype(s, t Type) bool {
	if v.SubtypeStep == nil {
		return Subtype(s, t)
	}
	return v.SubtypeStep(v.started(), s, t)
}

// Join returns s ∨♯ t in the variant.
func (v Variant) Join(s, t Type) Type {
	if v.JoinStep == nil {
		return v.UsualJoin(s, t)
	}
	return v.JoinStep(v.started(), s, t)
}

// Meet returns s ∧♯ t in the variant.
func (v Variant) Meet(s, t Type) Type {
	if v.MeetStep == nil {
		return v.UsualMeet(s, t)
	}
	return v.MeetStep(v.started(), s, t)
}

// Part is [Type.Part]. That does not recurse, so to change it, embed the Variant
// in a struct and override the method.
func (Variant) Part(s Type, p types.Part) (Type, bool) { return s.Part(p) }

// UsualSubtype applies the usual rule to the heads of s and t, and the variant to
// their parts.
func (v Variant) UsualSubtype(s, t Type) bool { return v.started().subtyping.step(s, t) }

// UsualJoin is [Variant.UsualSubtype] for the join.
func (v Variant) UsualJoin(s, t Type) Type { return v.started().lattice.step(true, s, t) }

// UsualMeet is [Variant.UsualSubtype] for the meet.
func (v Variant) UsualMeet(s, t Type) Type { return v.started().lattice.step(false, s, t) }
