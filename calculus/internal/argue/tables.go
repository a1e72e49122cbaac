package argue

import (
	"cmp"
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
)

// A table is a function between sorts that have only constants, such as a lattice of labels that is
// written out. Its clauses would make many cases that say nothing of its order. So an argument keeps
// the call, and learns what it needs by trying all arguments.

// callOfTable knows a table that is the join or the meet of its sort for what it is.
func (a *argument) callOfTable(f *rules.Function, call *tree) *tree {
	if !slices.ContainsFunc(call.Parts, func(t *tree) bool { return !t.Is(notation.Declared) }) {
		return cmp.Or(a.Call(typing.Static, f, call.Parts), call)
	}
	if !slices.Equal(f.Call.Slots, []*notation.Sort{f.Call.Sort, f.Call.Sort}) {
		return call
	}
	for way, bound := range []func(s, t *tree) *tree{a.Static.Join, a.Static.Meet} {
		isOther := func(arguments []*tree) bool {
			result, wanted := a.Call(typing.Static, f, arguments), bound(arguments[0], arguments[1])
			return result != nil && (wanted == nil || result.Form != wanted.Form)
		}
		if !slices.ContainsFunc(a.Order.Constants(f.Call.Slots), isOther) {
			return a.boundOfTwo([...]lifted.Variance{lifted.Covariant, lifted.Contravariant}[way], call.Parts[0], call.Parts[1])
		}
	}
	return call
}

// isMonotone reports whether a table never gives less for greater arguments.
func (a *argument) isMonotone(f *rules.Function) bool {
	all := a.Order.Constants(f.Call.Slots)
	results := make([]*tree, len(all))
	for i, arguments := range all {
		results[i] = a.Call(typing.Static, f, arguments)
	}
	for i, lower := range all {
		for j, upper := range all {
			areDefined := results[i] != nil && results[j] != nil
			if areDefined && slices.EqualFunc(lower, upper, a.Static.Subtype) && !a.Static.Subtype(results[i], results[j]) {
				return false
			}
		}
	}
	return true
}
