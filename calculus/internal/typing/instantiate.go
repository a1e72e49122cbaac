package typing

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
)

// Evaluate fills in a type or a term of the attempt's rule. It returns nil if a bound or a call in
// it is undefined, or if a metavariable has no value yet. A row with dots becomes an open one.
func (s *Solver) Evaluate(a *Attempt, t *notation.Tree) Type {
	evaluate := func(part *notation.Tree) Type { return s.Evaluate(a, part) }
	switch {
	case t.Is(notation.Meta) && t.Form.Sort.Kind == notation.TypeNames:
		return a.Atom(t, notation.Stem(t.Text))
	case t.Is(notation.Meta):
		return a.Value(t)
	case t.Is(notation.Unknown):
		return t.Form.Sort.Unknown
	case t.IsBound():
		return s.bound(a.System, t.Form, a.Members(evaluate, t.Parts...))
	case len(t.Parts) == 0 && t.Form.Row == nil && t.IsType() && t.Is(notation.Declared):
		return s.Order.Ground(t.Form) // which, unlike t, has no place in the calculus file
	case len(t.Parts) == 0 && t.Form.Row == nil:
		return t
	}
	switch built := a.Build(t, evaluate); {
	case built == nil:
		return nil
	case !t.IsType():
		return notation.Written(built.Form, built.Parts).At(t.Span)
	case t.Is(notation.Substitute):
		return s.Gradual.Simplify(built.Parts[0].Substitute(built.Replacements()...))
	case t.Is(notation.Union):
		return s.Gradual.Simplify(built)
	case t.Is(notation.Call):
		return s.Call(a.System, s.FunctionOf(t.Form), built.Parts)
	case built.Form.Spread.HasDots():
		return built.WithEntries(built.Entries(), notation.Open)
	default:
		return built
	}
}

// bound folds join or one of its kin over some arguments. The join of none is the bottom.
func (s *Solver) bound(system System, bound *notation.Form, arguments []Type) Type {
	switch {
	case slices.Contains(arguments, nil):
		return nil
	case len(arguments) > 0:
		return s.fold(system, bound.Role, arguments)
	case bound.Role == notation.Join:
		return s.Order.Extreme(lifted.Contravariant, bound.Sort)
	case bound.Role == notation.Meet:
		return s.Order.Extreme(lifted.Covariant, bound.Sort)
	}
	return nil
}

// fold goes by halves, so that the join of n variants of one label each takes n log n.
func (s *Solver) fold(system System, role notation.Role, types []Type) Type {
	if len(types) == 1 {
		return types[0]
	}
	left, right := s.fold(system, role, types[:(len(types)+1)/2]), s.fold(system, role, types[(len(types)+1)/2:])
	switch {
	case left == nil || right == nil:
		return nil
	case role == notation.Join && system == Static:
		return s.Static.Join(left, right)
	case role == notation.Meet && system == Static:
		return s.Static.Meet(left, right)
	case role == notation.Join:
		return s.Gradual.Join(left, right)
	case role == notation.Meet:
		return s.Gradual.Meet(left, right)
	case role == notation.Both:
		return s.Gradual.Both(left, right)
	}
	return s.Gradual.Either(left, right)
}
