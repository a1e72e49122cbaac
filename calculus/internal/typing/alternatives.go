package typing

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// A match merges the alternatives of a union, and so forgets which parts belong together. That would make
// swap(Int * Bool ⊕ Bool * Int) a pair of unions. So a function is applied to one alternative at a time,
// wherever a clause looks into a type or uses it twice.

// mostWays bounds the ways to choose those. Arguments with more are left whole, which is sound.
const mostWays = 256

// waysOf lists arguments that together have the members of the given ones.
func waysOf(function *rules.Function, arguments []Type) [][]Type {
	ways := [][]Type{arguments}
	if !slices.ContainsFunc(arguments, Type.HasAlternatives) {
		return ways
	}
	for _, clause := range function.Static {
		var finer [][]Type
		for _, way := range ways {
			more := splitEach(clause, clause.Inputs(), way)
			finer = append(finer, more...)
			if more == nil || len(finer) > mostWays {
				return [][]Type{arguments}
			}
		}
		ways = finer
	}
	return ways
}

// splitEach splits some types by their patterns. It returns nil if there are too many ways.
func splitEach(clause *rules.Rule, patterns []*notation.Tree, types []Type) [][]Type {
	ways := [][]Type{nil}
	for i, t := range types {
		var longer [][]Type
		for _, alternative := range split(clause, patterns[min(i, len(patterns)-1)], t) {
			for _, way := range ways {
				longer = append(longer, append(slices.Clip(way), alternative))
			}
		}
		if longer == nil || len(longer) > mostWays {
			return nil
		}
		ways = longer
	}
	return ways
}

func split(clause *rules.Rule, pattern *notation.Tree, t Type) (alternatives []Type) {
	if !t.HasAlternatives() || pattern.StandsForType() && !isUsedTwice(clause, pattern) {
		return []Type{t}
	}
	for _, alternative := range lifted.Alternatives(t) {
		patterns := []*notation.Tree{pattern} // a metavariable is the pattern for all parts
		if pattern.Form == alternative.Form {
			patterns = pattern.Parts
		} else if !pattern.StandsForType() {
			alternatives = append(alternatives, alternative)
			continue
		}
		ways := splitEach(clause, patterns, alternative.Parts)
		if ways == nil {
			return nil
		}
		for _, parts := range ways {
			alternatives = append(alternatives, alternative.With(parts...))
		}
	}
	return alternatives
}

func isUsedTwice(clause *rules.Rule, meta *notation.Tree) bool {
	count := func(trees []*notation.Tree) int {
		return len(slices.DeleteFunc(notation.List(trees).Metas(), func(other *notation.Tree) bool { return other.Text != meta.Text }))
	}
	return count(clause.Trees())-count(clause.Inputs()) > 1
}
