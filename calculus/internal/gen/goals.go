package gen

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
)

// consistent is [lifted.Precision.Consistent] for goals. Those are small and are compared all the
// time, so it builds nothing and remembers nothing.
func consistent(a, b Type) bool {
	switch {
	case a == b || a.Is(notation.Unknown) || b.Is(notation.Unknown):
		return true
	case a.IsAlternatives() || b.IsAlternatives():
		return new(lifted.Precision).Consistent(a, b)
	case !lifted.SameHead(a, b):
		return false
	case a.Form.Row == nil:
		return slices.EqualFunc(a.Parts, b.Parts, consistent)
	}
	for declared := range a.Form.Head().Slots {
		if !a.Form.InEntry(declared) && !consistent(a.Parts[a.Form.Slot(declared, 0)], b.Parts[b.Form.Slot(declared, 0)]) {
			return false
		}
	}
	shared := 0
	for entry := range a.Form.Entries {
		if other, listed := b.Find(a.Label(entry).Text); listed {
			if !consistent(a.EntryType(entry), b.EntryType(other)) {
				return false
			}
			shared++
		}
	}
	return (shared == a.Form.Entries || b.Form.Spread == notation.Open) && (shared == b.Form.Entries || a.Form.Spread == notation.Open)
}

// both returns a goal that asks all that two others do, or nil.
func both(a, b Type) Type {
	switch {
	case !consistent(a, b):
		return nil
	case a.IsPrecise():
		return a
	case b.IsPrecise():
		return b
	}
	return new(lifted.Precision).Both(a, b)
}

// holds reports whether some part of a type meets a goal.
func holds(t, goal Type) bool {
	return lifted.SameHead(t, goal) && consistent(t, goal) || slices.ContainsFunc(t.Parts, func(part Type) bool { return holds(part, goal) })
}
