package typelaws

import (
	"example.com/agt/gradual"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

// An OperatorFault is a mistake in <:♯, ∨♯, ∧♯ or a part.
type OperatorFault = lawkit.Fault[typecheck.Operators]

// OperatorFaults returns the planted ones. Each is one wrong rule, which applies at
// every depth of a type.
func OperatorFaults() []OperatorFault {
	const unknown = gradual.UnknownHead
	both := func(s, t gradual.Type, head types.Head) bool { return s.Head() == head && t.Head() == head }
	part := func(s gradual.Type, p types.Part) gradual.Type { found, _ := s.Part(p); return found }
	return []OperatorFault{
		subtypeFault("covariant-domain", "a function's domain is compared in the same direction as its result",
			func(o typecheck.Operators, s, t gradual.Type) (bool, bool) {
				return both(s, t, types.ArrowHead) && o.Subtype(part(s, types.Dom), part(t, types.Dom)) &&
					o.Subtype(part(s, types.Cod), part(t, types.Cod)), both(s, t, types.ArrowHead)
			}),
		subtypeFault("unknown-only-top", "? is a top type, like any",
			func(_ typecheck.Operators, s, t gradual.Type) (bool, bool) {
				return t == gradual.Any || t == gradual.Unknown, s.Head() == unknown
			}),
		subtypeFault("unknown-only-bottom", "? is a bottom type, like none",
			func(_ typecheck.Operators, s, t gradual.Type) (bool, bool) {
				return s == gradual.None || s == gradual.Unknown, t.Head() == unknown
			}),
		subtypeFault("any-is-unknown", "any may be used as anything, like ?",
			func(_ typecheck.Operators, s, _ gradual.Type) (bool, bool) { return true, s == gradual.Any }),
		subtypeFault("plain-consistency", "types must be consistent, with no subtyping for none and any",
			func(_ typecheck.Operators, s, t gradual.Type) (bool, bool) {
				return false, s.Head() != t.Head() && s.Head() != unknown && t.Head() != unknown
			}),
		subtypeFault("shallow-subtype", "any two function types are related",
			func(_ typecheck.Operators, s, t gradual.Type) (bool, bool) { return true, both(s, t, types.ArrowHead) }),
		subtypeFault("sum-left-only", "only the left sides of two sums are compared",
			func(o typecheck.Operators, s, t gradual.Type) (bool, bool) {
				return both(s, t, types.SumHead) && o.Subtype(part(s, types.Left), part(t, types.Left)), both(s, t, types.SumHead)
			}),
		subtypeFault("no-width-subtyping", "a record may not have more fields than a closed type lists",
			func(_ typecheck.Operators, s, t gradual.Type) (bool, bool) {
				return false, both(s, t, types.RecordHead) && !t.IsOpen() && len(s.Fields()) > len(t.Fields())
			}),
		subtypeFault("row-supplies-nothing", "an open record is treated as closed when it is the subtype",
			func(o typecheck.Operators, s, t gradual.Type) (bool, bool) {
				return s.IsOpen() && o.Subtype(gradual.Record(s.Fields()), t), s.IsOpen()
			}),
		subtypeFault("row-excuses-fields", "a record need not have the fields of an open supertype",
			func(o typecheck.Operators, s, t gradual.Type) (bool, bool) {
				applies := s.Head() == types.RecordHead && !s.IsOpen() && t.IsOpen()
				return applies && o.Subtype(gradual.OpenRecord(s.Fields()), t), applies
			}),

		boundFault("consistency-join", "? ∨ S = S, the join of plain consistency", join,
			func(s, t, right gradual.Type) gradual.Type {
				if s == gradual.Unknown {
					return t
				} else if t == gradual.Unknown {
					return s
				}
				return right
			}),
		boundFault("join-gives-up", "the join of unrelated types is ?, not any", join,
			func(s, t, right gradual.Type) gradual.Type {
				if right == gradual.Any && s != gradual.Any && t != gradual.Any {
					return gradual.Unknown
				}
				return right
			}),
		boundFault("vague-join", "the join is ? as soon as either type contains one", join, vague),
		boundFault("vague-meet", "the meet is ? as soon as either type contains one", meet, vague),
		boundFault("join-unknown-is-any", "? ∨ S = any, as if ? were the top type", join,
			func(_, _, right gradual.Type) gradual.Type {
				if right == gradual.Unknown {
					return gradual.Any
				}
				return right
			}),
		boundFault("join-covariant-domain", "the join of two functions joins their domains", join,
			func(s, t, right gradual.Type) gradual.Type {
				if both(s, t, types.ArrowHead) {
					return right.WithPart(types.Dom, gradual.Paper.Join(part(s, types.Dom), part(t, types.Dom)))
				}
				return right
			}),
		boundFault("meet-is-any", "the meet of unrelated types is any", meet,
			func(s, t, right gradual.Type) gradual.Type {
				if right == gradual.None && s != gradual.None && t != gradual.None {
					return gradual.Any
				}
				return right
			}),
		boundFault("join-sum-keeps-first", "the join of two sums keeps the first one's right side", join,
			func(s, t, right gradual.Type) gradual.Type {
				if both(s, t, types.SumHead) {
					return right.WithPart(types.Right, part(s, types.Right))
				}
				return right
			}),
		boundFault("join-closes-rows", "the join of two records is always closed", join,
			func(_, _, right gradual.Type) gradual.Type {
				if right.IsOpen() {
					return gradual.Record(right.Fields())
				}
				return right
			}),
		boundFault("join-opens-rows", "the join of two records is open if either is", join,
			func(s, t, right gradual.Type) gradual.Type {
				if both(s, t, types.RecordHead) && (s.IsOpen() || t.IsOpen()) {
					return gradual.OpenRecord(right.Fields())
				}
				return right
			}),
		boundFault("meet-ignores-row", "a field that one record lists stays as it is, though the other's row may have it too", meet,
			func(s, t, right gradual.Type) gradual.Type {
				if both(s, t, types.RecordHead) && right.IsOpen() {
					return gradual.OpenRecord(gradual.Paper.Meet(gradual.Record(s.Fields()), gradual.Record(t.Fields())).Fields())
				}
				return right
			}),

		partFault("dom-none-is-none", "dom none = none", gradual.None, true,
			func(s gradual.Type, p types.Part) bool { return s == gradual.None && p == types.Dom }),
		partFault("cod-unknown-is-any", "cod ? = any", gradual.Any, true,
			func(s gradual.Type, p types.Part) bool { return s == gradual.Unknown && p == types.Cod }),
		partFault("any-has-parts", "any can be applied and taken apart, like ?", gradual.Unknown, true,
			func(s gradual.Type, _ types.Part) bool { return s == gradual.Any }),
		partFault("none-has-no-parts", "none cannot be applied or taken apart", gradual.Unknown, false,
			func(s gradual.Type, _ types.Part) bool { return s == gradual.None }),
		partFault("row-has-no-fields", "an open record has only the fields that it lists", gradual.Unknown, false,
			func(s gradual.Type, p types.Part) bool {
				_, listed := s.Fields()[p.Label()]
				return s.IsOpen() && !listed
			}),
	}
}

func vague(s, t, right gradual.Type) gradual.Type {
	if !s.IsPrecise() || !t.IsPrecise() {
		return gradual.Unknown
	}
	return right
}

// DataOperatorFaults returns those that concern data types.
func DataOperatorFaults() []OperatorFault {
	return []OperatorFault{subtypeFault("data-types-confused", "any two data types are related, since they have one head",
		func(_ typecheck.Operators, s, t gradual.Type) (bool, bool) {
			return true, s.Head() == types.DataHead && t.Head() == types.DataHead
		})}
}
