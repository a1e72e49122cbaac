package typing

import (
	"cmp"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
)

// Match gives a pattern's new metavariables their values, and compares the rest literally, but for
// the names that are bound. If asLifted, a "?" is matched as if it were the pattern's constructor
// over "?"s, and a union or a choice by those of its alternatives that match.
// A metavariable under a binder gets a type in which the binder's variable is an atom.
func (s *Solver) Match(a *Attempt, pattern, t *notation.Tree, asLifted bool) bool {
	switch {
	case t == nil:
		return false
	case pattern.IsComputed():
		computed := s.Evaluate(a, pattern)
		return computed != nil && s.Static.Equal(computed, t)
	case asLifted && t.IsAlternatives() && !pattern.StandsForType():
		return s.Match(a, pattern, s.matching(a, pattern, t), true)
	case asLifted && t.Is(notation.Unknown) && pattern.Form.Sort.Kind == notation.TypeNames:
		return true
	case pattern.Is(notation.Meta) && a.Value(pattern) != nil:
		return notation.Alike(a.Value(pattern), t, s.Static.Equal)
	case pattern.Is(notation.Meta):
		if !s.Admits(pattern, t) {
			return false
		}
		a.Set(pattern, t)
		return true
	case pattern.Form.IsNumbered() && pattern.Form.Spread == notation.Among && pattern.Form.Entries > 0 && a.Label(pattern.Label(0)) != nil && !a.Label(pattern.Label(0)).IsNumber():
		return false // though an open row may have any other label
	case asLifted && t.Is(notation.Unknown) && pattern.Is(notation.Declared):
		t = s.Order.Ground(pattern.Form)
	}
	return a.Pair(pattern, t, asLifted, func(pattern, part *notation.Tree) bool { return s.Match(a, pattern, part, asLifted) })
}

// matching merges the alternatives of a type that match a pattern, or returns nil if none does.
func (s *Solver) matching(a *Attempt, pattern, t Type) (merged Type) {
	for _, alternative := range lifted.Alternatives(t) {
		trial := *a
		trial.Valuation = a.Clone()
		if s.Match(&trial, pattern, alternative, true) {
			merged = s.Gradual.Merge(cmp.Or(merged, alternative), alternative)
		}
	}
	return merged
}

// Admits reports whether a metavariable may stand for a tree. One for terms stands for a closed term.
func (s *Solver) Admits(meta, value *notation.Tree) bool {
	if !s.IsIn(s.Grammar.ClassOf(meta), value) {
		return false
	}
	switch meta.Form.Sort.Kind {
	case notation.Types:
		return !value.Dangles()
	case notation.Numbers:
		return value.Is(notation.Numeral)
	case notation.Locations:
		return value.Is(notation.Cell)
	case notation.Values:
		return s.IsValue(value) && value.IsClosed()
	case notation.Terms:
		return value.IsClosed()
	}
	return true
}
