package typing

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// Evaluate fills in a type of the attempt's rule. It returns nil if a bound or a call in it is
// undefined, or if a metavariable has no value yet. A row with dots becomes an open one.
func (s *Solver) Evaluate(a *Attempt, t *notation.Tree) Type {
	switch role := t.Form.Role; {
	case role == notation.Meta:
		return a.Value(t)
	case role == notation.Unknown:
		return t.Form.Sort.Unknown
	case role == notation.Label:
		return t
	case notation.Join <= role && role <= notation.Either:
		return s.evaluateBound(a, t)
	case t.Ranges():
		return s.evaluateRanging(a, t)
	case len(t.Parts) == 0 && t.Form.Row == nil:
		return s.Order.Ground(t.Form) // which, unlike t, has no place in the calculus file
	}
	parts := s.evaluateParts(a, t)
	switch {
	case slices.Contains(parts, nil):
		return nil
	case t.Is(notation.Substitute):
		return parts[0].Substitute(parts[2], parts[1])
	case t.Is(notation.Call):
		return s.Call(a.System, s.FunctionOf(t.Form), parts)
	case t.Form.Row != nil:
		built := notation.New(t.Form, parts...)
		return withRow(built, built.Entries(), t.Form.Spread != notation.Exact)
	}
	return notation.New(t.Form, parts...)
}

// evaluateParts evaluates each part of t, and closes those that are under its binders.
func (s *Solver) evaluateParts(a *Attempt, t *notation.Tree) []Type {
	parts := make([]Type, len(t.Parts))
	var atoms []Type
	for slot, part := range t.Parts {
		if sort := t.Form.Slots[slot]; sort.Kind == notation.TypeNames && t.Is(notation.Declared) {
			atom := a.Atom(part, notation.Stem(part.Text))
			parts[slot], atoms = notation.NewHint(sort, atom.WrittenName()), append(atoms, atom)
		} else if parts[slot] = s.Evaluate(a, part); parts[slot] != nil && atoms != nil {
			parts[slot] = parts[slot].Closed(atoms...)
		}
	}
	return parts
}

func (s *Solver) evaluateRanging(a *Attempt, t *notation.Tree) Type {
	var entries [][]Type
	frame := s.Evaluate(a, t.WithEntries(nil, notation.Exact))
	if frame == nil || a.row == nil || !a.ForEach(func() bool {
		parts := s.evaluateParts(a, t)
		entries = append(entries, parts[t.Form.Row.First:][:t.Form.Row.Width])
		return !slices.Contains(parts, nil)
	}) {
		return nil
	}
	return withRow(frame, entries, t.Form.Spread.HasDots() || a.row.open)
}

// withRow returns nil if two entries have one label.
func withRow(t Type, entries [][]Type, open bool) Type {
	spread := notation.Exact
	if open {
		spread = notation.Open
	}
	t = t.WithEntries(entries, spread)
	if _, repeated := t.RepeatedLabel(); repeated != nil {
		return nil
	}
	return t
}

// evaluateBound folds join or one of its kin over its arguments. The join of none is the bottom.
func (s *Solver) evaluateBound(a *Attempt, t *notation.Tree) Type {
	arguments := make([]Type, 0, 2)
	for _, part := range t.Parts {
		if !part.Is(notation.Each) {
			arguments = append(arguments, s.Evaluate(a, part))
			continue
		}
		a.ForEach(func() bool {
			arguments = append(arguments, s.Evaluate(a, part.Parts[0]))
			return true
		})
		if a.row != nil && a.row.open {
			arguments = append(arguments, t.Form.Sort.Unknown)
		}
	}
	switch {
	case slices.Contains(arguments, nil):
		return nil
	case len(arguments) > 0:
		return s.fold(a.System, t.Form.Role, arguments)
	case t.Is(notation.Join):
		return s.Order.Extreme(lifted.Contravariant, t.Form.Sort)
	case t.Is(notation.Meet):
		return s.Order.Extreme(lifted.Covariant, t.Form.Sort)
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

// Call applies a function on types, and returns nil where it is undefined. The lifted function
// is the ⊔ of the results of the clauses that might match.
func (s *Solver) Call(system System, function *rules.Function, arguments []Type) (result Type) {
	clauses := function.Derived
	if system == Static {
		clauses = function.Static
	}
	for _, clause := range clauses {
		result = s.Gradual.Either(result, s.try(system, clause, function.Call, arguments, nil).Type)
	}
	return result
}
