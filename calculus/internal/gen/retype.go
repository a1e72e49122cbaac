package gen

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/typing"
)

// retypings changes one type throughout a term: each subterm that makes that type becomes a small
// term, and each annotation follows. Branches that must agree could never shrink one at a time.
func (g *Generator) retypings(term *tree, simple []*tree, yield func(*tree) bool) bool {
	const smallest = 6
	checker := typing.Checker{Solver: typing.NewSolver(g.Definition), Derive: true}
	root := checker.Check(term)
	for _, old := range typesIn(&root, nil) {
		for _, other := range simple[:min(len(simple), smallest)] {
			if !yield(replaceAll(replaceMakers(&root, old, other), old, checker.Check(other).Type)) {
				return false
			}
		}
	}
	return true
}

func typesIn(d *typing.Derivation, found []Type) []Type {
	if d.Type.Size() <= largestType && !slices.ContainsFunc(found, func(t Type) bool { return notation.Equal(t, d.Type) }) {
		found = append(found, d.Type)
	}
	for _, premise := range d.Premises {
		if premise != nil {
			found = typesIn(premise, found)
		}
	}
	return found
}

// replaceMakers replaces the subterms that have a type which they do not get from a part or a name.
func replaceMakers(d *typing.Derivation, typ Type, with *tree) *tree {
	term, inherits := d.Term, d.Term.Is(notation.Variable)
	for slot, premise := range d.Premises {
		if premise != nil {
			term = term.WithPart(slot, replaceMakers(premise, typ, with))
			inherits = inherits || premise.Type.Size() <= largestType && replaceAll(premise.Type, typ, with) != premise.Type
		}
	}
	if !inherits && notation.Equal(d.Type, typ) {
		return with
	}
	return term
}

// rebuildings puts in the place of each subterm the smallest of some others that have its type.
func (g *Generator) rebuildings(term *tree, yield func(*tree) bool) bool {
	checker := typing.Checker{Solver: typing.NewSolver(g.Definition), Derive: true}
	root := checker.Check(term)
	return g.Seeded(0).newDrawing(Static).rebuild(&root, yield)
}

func (w *drawing) rebuild(d *typing.Derivation, yield func(*tree) bool) bool {
	const draws = 4
	smallest := d.Term
	for i := 0; i < draws && Size(smallest) > 2 && !d.Type.HasVariables(); i++ {
		if made := w.term(request{goal: d.Type, size: 1}); made.found() && Size(made.term) < Size(smallest) {
			smallest = made.term
		}
	}
	if smallest != d.Term && !yield(smallest) {
		return false
	}
	for slot, premise := range d.Premises {
		if premise != nil && !w.rebuild(premise, func(part *tree) bool { return yield(d.Term.WithPart(slot, part)) }) {
			return false
		}
	}
	return true
}
