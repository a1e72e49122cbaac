package typelaws

import (
	"example.com/agt/gradual"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

// planted are some operators with one of them replaced. The rest stay as they are,
// and so may be a user's own, or hold another fault.
type planted struct {
	typecheck.Operators
	variant gradual.Variant
}

func (p planted) Subtype(s, t gradual.Type) bool {
	if p.variant.SubtypeStep == nil {
		return p.Operators.Subtype(s, t)
	}
	return p.variant.Subtype(s, t)
}

func (p planted) Join(s, t gradual.Type) gradual.Type { return p.bounds().Join(s, t) }
func (p planted) Meet(s, t gradual.Type) gradual.Type { return p.bounds().Meet(s, t) }

// bounds replaces the join and the meet together, since each calls the other.
func (p planted) bounds() typecheck.Operators {
	if p.variant.JoinStep == nil && p.variant.MeetStep == nil {
		return p.Operators
	}
	return p.variant
}

func variantFault(name, description string, variant gradual.Variant) OperatorFault {
	return OperatorFault{Name: name, Description: description, Plant: func(right typecheck.Operators) typecheck.Operators {
		wrong := planted{right, variant}
		if right.Join(gradual.Unknown, gradual.Any) == gradual.Any {
			wrong.variant.Base = gradual.Optimal
		}
		return wrong
	}}
}

func subtypeFault(name, description string, rule func(o typecheck.Operators, s, t gradual.Type) (related, applies bool)) OperatorFault {
	return variantFault(name, description, gradual.Variant{SubtypeStep: func(v gradual.Variant, s, t gradual.Type) bool {
		if related, applies := rule(v, s, t); applies {
			return related
		}
		return v.UsualSubtype(s, t)
	}})
}

// boundFault spoils the result of each step of the join or of the meet.
func boundFault(name, description string, b bound, spoil func(s, t, right gradual.Type) gradual.Type) OperatorFault {
	if b.name == meet.name {
		return variantFault(name, description, gradual.Variant{MeetStep: func(v gradual.Variant, s, t gradual.Type) gradual.Type { return spoil(s, t, v.UsualMeet(s, t)) }})
	}
	return variantFault(name, description, gradual.Variant{JoinStep: func(v gradual.Variant, s, t gradual.Type) gradual.Type { return spoil(s, t, v.UsualJoin(s, t)) }})
}

// wrongPart gives one fixed answer in some cases.
type wrongPart struct {
	typecheck.Operators
	answer  gradual.Type
	defined bool
	applies func(gradual.Type, types.Part) bool
}

func partFault(name, description string, answer gradual.Type, defined bool, applies func(gradual.Type, types.Part) bool) OperatorFault {
	return OperatorFault{Name: name, Description: description, Plant: func(right typecheck.Operators) typecheck.Operators { return wrongPart{right, answer, defined, applies} }}
}

func (w wrongPart) Part(s gradual.Type, p types.Part) (gradual.Type, bool) {
	if w.applies(s, p) {
		return w.answer, w.defined
	}
	return w.Operators.Part(s, p)
}
