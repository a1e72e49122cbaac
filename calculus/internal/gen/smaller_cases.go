package gen

import (
	"iter"
	"slices"

	"example.com/agt/calculus/internal/notation"
)

// A case may be a list of values of any sorts: those of a claim's metavariables, the arguments of a
// call, or the links of a chain of casts. This file shrinks such a list.

// SmallerCases lists simpler values to try in the place of some that refute a law. It changes each
// alone, and then several at once, since one may be unable to shrink alone. The terms that it draws
// for the i-th value are of the i-th family. Values that are no terms need none.
func (g *Generator) SmallerCases(values []*tree, families ...Family) iter.Seq[[]*tree] {
	var ways []iter.Seq[[]*tree]
	for i, value := range values {
		family := Gradual
		if i < len(families) {
			family = families[i]
		}
		ways = append(ways, Map(g.Simpler(family, value), func(other *tree) []*tree {
			return slices.Replace(slices.Clone(values), i, i+1, other)
		}))
	}
	ways = append(ways, g.typesEverywhere(values), sameParts(values))
	return without(Concat(ways...), func(changed []*tree) bool { return slices.ContainsFunc(changed, (*tree).Dangles) })
}

// Simpler lists what to try in the place of one value. A label stays as it is.
func (g *Generator) Simpler(family Family, value *tree) iter.Seq[*tree] {
	var numerals []*tree
	switch {
	case value.IsType():
		return anywhere(value, g.smallerTypes)
	case value.Is(notation.Label):
		return Concat[*tree]()
	case value.Is(notation.Numeral):
		for _, n := range []int64{0, 1, 2, value.Number / 2, max(value.Number-1, 0)} {
			numerals = append(numerals, g.Grammar.NewNumeral(n))
		}
	}
	return Concat(slices.Values(numerals), g.Smaller(family, value), g.plainerCasts(value))
}

// typesEverywhere changes a type wherever it stands, as one that two annotations must agree on has to.
func (g *Generator) typesEverywhere(values []*tree) iter.Seq[[]*tree] {
	return func(yield func([]*tree) bool) {
		all := notation.List(values)
		for typ := range all.All() {
			if !typ.IsType() || len(typ.Form.Sort.Forms) == 0 {
				continue
			}
			for _, other := range g.smallerTypes(typ) {
				if !yield(all.ReplaceAll(typ, other).Parts) {
					return
				}
			}
		}
	}
}

// sameParts puts the same part in the place of each type that has one constructor.
func sameParts(values []*tree) iter.Seq[[]*tree] {
	return func(yield func([]*tree) bool) {
		for _, model := range values {
			for slot, sort := range model.Form.Slots {
				partOf := func(value *tree) *tree {
					if value.Form == model.Form {
						return value.Parts[slot]
					}
					return value
				}
				if model.IsType() && sort == model.Form.Sort && !yield(notation.List(values).Map(partOf).Parts) {
					return
				}
			}
		}
	}
}
