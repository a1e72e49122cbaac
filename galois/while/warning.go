package while

import (
	"cmp"
	"slices"

	"example.com/agt/source"
)

// A WarningKind is the stable code of a warning. Messages may be reworded; kinds stay.
type WarningKind string

// The kinds of warning. A run can divide by zero, read an unset variable or draw
// from an empty range only where there is a warning of that kind.
const (
	Unreachable    WarningKind = "unreachable"      // no run reaches a command
	DivisionByZero WarningKind = "division-by-zero" // a divisor may be zero
	Unset          WarningKind = "unset"            // a variable may be read before it is set
	EmptyRange     WarningKind = "empty-range"      // rand may have a lower bound above its upper one
	Imprecise      WarningKind = "imprecise"        // a loop settled too slowly, so its invariants are coarse
)

// A Warning is something that the invariants show about a node.
type Warning struct {
	Kind    WarningKind
	At      Node
	Message string
}

// warnings reads the invariants. Of a stretch of unreachable commands, it
// reports the first.
func (s *solver[V]) warnings(program Command) []Warning {
	var warnings []Warning
	alarmed := map[Arith]bool{}
	watcher := evaluator[V]{s.Interpreter, func(at Arith, certain bool) {
		if !alarmed[at] {
			alarmed[at] = true
			warnings = append(warnings, stuck(at, certain))
		}
	}}
	var visit func(c Command) (reached bool)
	visit = func(c Command) bool {
		env := s.invariants[c]
		if !env.Reachable() {
			if first, _ := focus(c); first != nil {
				warnings = append(warnings, Warning{Unreachable, first, "this code is unreachable"})
				return false
			}
			return true
		}
		watcher.transfer(c, env)
		switch c := c.(type) {
		case *If:
			visit(c.Then)
			visit(c.Else)
		case *While:
			if s.loops[c].imprecise {
				warnings = append(warnings, Warning{Imprecise, c, "this loop settles too slowly, so the variables that it assigns are taken to be any integer"})
			}
			visit(c.Body)
		case *Seq:
			return !slices.ContainsFunc(c.Commands, func(part Command) bool { return !visit(part) })
		}
		return true
	}
	visit(program)
	slices.SortStableFunc(warnings, func(a, b Warning) int { return cmp.Compare(a.At.span().Start, b.At.span().Start) })
	return warnings
}

func stuck(at Arith, certain bool) Warning {
	variable, isRead := at.(*Variable)
	_, isRange := at.(*Range)
	switch {
	case isRange && certain:
		return Warning{EmptyRange, at, "this range is empty"}
	case isRange:
		return Warning{EmptyRange, at, "this range may be empty"}
	case isRead && certain:
		return Warning{Unset, at, source.Quote(variable.Name) + " is unset here"}
	case isRead:
		return Warning{Unset, at, source.Quote(variable.Name) + " may be unset here"}
	case certain:
		return Warning{DivisionByZero, at, "division by zero"}
	}
	return Warning{DivisionByZero, at, "possible division by zero"}
}
