package gen

import (
	"fmt"
	"iter"
	"slices"

	"example.com/agt/calculus/internal/notation"
)

// A metavariable of a claim, or a parameter of a function, may be of any sort. These list and
// shrink its values, whatever that is.

// SmallOf lists at most so many small members of a sort, and says which they are. Terms are of the given family.
func (g *Generator) SmallOf(sort *notation.Sort, family Family, most int) (found []*tree, which string) {
	switch sort.Kind {
	case notation.Numbers:
		for n := range min(most, 3) {
			found = append(found, g.Grammar.NewNumeral(int64(n)))
		}
		return found, fmt.Sprintf("below %d", len(found))
	case notation.Types:
		types, size := g.Types(sort, most)
		return types, fmt.Sprintf("among the %d types of size ≤ %d", len(types), size)
	}
	size := g.SizeFor(family == Gradual, float64(8*most))
	for term := range g.Small(family, size) {
		if len(found) == most { // only whole sizes are kept
			size = Size(term) - 1
			found = slices.DeleteFunc(found, func(t *tree) bool { return Size(t) > size })
			break
		}
		found = append(found, term)
	}
	kind := [...]string{Static: "well-typed static terms", Gradual: "well-typed terms", Annotated: "fully annotated terms"}[family]
	return found, fmt.Sprintf("among the %d %s of size ≤ %d", len(found), kind, size)
}

// Simpler lists what to try in the place of a numeral, a type or a term.
func (g *Generator) Simpler(family Family, value *tree) iter.Seq[*tree] {
	return func(yield func(*tree) bool) {
		if value.IsType() {
			anywhere(value, g.SmallerTypes, yield)
			return
		}
		for _, n := range []int64{0, 1, 2, value.Number / 2, max(value.Number-1, 0)} {
			if value.Is(notation.Numeral) && !yield(g.Grammar.NewNumeral(n)) {
				return
			}
		}
		for term := range g.Smaller(family, value) {
			if !yield(term) {
				return
			}
		}
		g.plainerCasts(value, yield)
	}
}

// SmallerTogether changes several values at once, since one may be unable to shrink alone. It
// passes over those that are nil.
func (g *Generator) SmallerTogether(values []*tree) iter.Seq[[]*tree] {
	return func(yield func([]*tree) bool) {
		_ = g.typesEverywhere(values, yield) && sameParts(values, yield)
	}
}

// typesEverywhere changes a type wherever it stands, as one that two annotations must agree on has to.
func (g *Generator) typesEverywhere(values []*tree, yield func([]*tree) bool) bool {
	for typ := range notation.List(slices.DeleteFunc(slices.Clone(values), isNil)).All() {
		if !typ.IsType() || len(typ.Form.Sort.Forms) == 0 {
			continue
		}
		for _, other := range g.SmallerTypes(typ) {
			if !yield(mapValues(values, func(value *tree) *tree { return replaceAll(value, typ, other) })) {
				return false
			}
		}
	}
	return true
}

// sameParts puts the same part in the place of each type that has one constructor.
func sameParts(values []*tree, yield func([]*tree) bool) bool {
	for _, model := range slices.DeleteFunc(slices.Clone(values), isNil) {
		for slot, sort := range model.Form.Slots {
			partOf := func(value *tree) *tree {
				if value.Form == model.Form {
					return value.Parts[slot]
				}
				return value
			}
			if model.IsType() && sort == model.Form.Sort && !yield(mapValues(values, partOf)) {
				return false
			}
		}
	}
	return true
}

func isNil(t *tree) bool { return t == nil }

func mapValues(values []*tree, change func(*tree) *tree) []*tree {
	changed := make([]*tree, len(values))
	for i, value := range values {
		if value != nil {
			changed[i] = change(value)
		}
	}
	return changed
}
