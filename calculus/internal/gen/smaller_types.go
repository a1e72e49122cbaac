package gen

import (
	"iter"
	"slices"

	"example.com/agt/calculus/internal/notation"
)

// SmallerTypes lists simpler types to try in the place of one.
func (g *Generator) SmallerTypes(t Type) []Type {
	const constants = 8
	sort := t.Form.Sort
	found := append(descendants(t), g.Order.Least(sort.Unknown))
	for _, f := range sort.Forms {
		if f.Role == notation.Declared && len(f.Slots) == 0 && len(found) < t.Size()+constants {
			found = append(found, g.Order.Ground(f))
		}
	}
	if sort.Gradual && !t.IsPrecise() {
		found = append(found, sort.Unknown)
	}
	if t.Form.Spread == notation.Open {
		found = append(found, t.WithEntries(t.Entries(), notation.Exact))
	}
	return append(found, shorterRows(t)...)
}

// shorterRows lists a type or a term without each entry of its row in turn.
func shorterRows(t *tree) (found []*tree) {
	for entry := range t.Form.Entries {
		found = append(found, withoutEntry(t, entry))
	}
	return found
}

// SmallerRows lists simpler lists of types, of at least some length: with one left out, with one
// part changed, or with a part in the place of each whole.
func (g *Generator) SmallerRows(types []Type, least int) iter.Seq[[]Type] {
	return func(yield func([]Type) bool) {
		for i, t := range types {
			if len(types) > least && !yield(slices.Delete(slices.Clone(types), i, i+1)) ||
				!anywhere(t, g.SmallerTypes, func(other Type) bool { return yield(slices.Replace(slices.Clone(types), i, i+1, other)) }) {
				return
			}
		}
		for slot := range types[0].Parts {
			var parts []Type
			for _, t := range types {
				if t.Form == types[0].Form && t.Parts[slot].IsType() && !t.Parts[slot].Dangles() {
					parts = append(parts, t.Parts[slot])
				}
			}
			if len(parts) >= least && !yield(parts) {
				return
			}
		}
	}
}
