package gen

import (
	"iter"
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/typing"
)

// retypings changes one type throughout a term: each subterm that makes that type becomes a small
// term, and each annotation follows. Branches that must agree could never shrink one at a time.
func (g *Generator) retypings(checker *typing.Checker, root *typing.Derivation) iter.Seq[*tree] {
	const smallest = 6
	others := g.simple()[:min(len(g.simple()), smallest)]
	return Map(Combinations([][]*tree{typesIn(root, nil), others}), func(pair []*tree) *tree {
		old, other := pair[0], pair[1]
		return replaceMakers(root, old, other).ReplaceAll(g.TypeIn(old), g.TypeIn(checker.Check(other).Type))
	})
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
	d = d.Own()
	term, inherits := d.Term, d.Term.Is(notation.Variable)
	for slot, premise := range d.Premises {
		if premise != nil {
			term = term.WithPart(slot, replaceMakers(premise, typ, with))
			inherits = inherits || premise.Type.Size() <= largestType && premise.Type.ReplaceAll(typ, with) != premise.Type
		}
	}
	if !inherits && notation.Equal(d.Type, typ) {
		return with
	}
	return term
}

// rebuildings puts in the place of each subterm the smallest of some others that have its type.
func (w *drawing) rebuildings(d *typing.Derivation) iter.Seq[*tree] {
	const draws = 4
	d = d.Own()
	return func(yield func(*tree) bool) {
		smallest := d.Term
		for i := 0; i < draws && Size(smallest) > 2 && !d.Type.HasVariables(); i++ {
			made := w.term(request{goal: d.Type, size: 1})
			if made.found() && Size(made.term) < Size(smallest) {
				smallest = made.term
			}
		}
		if smallest != d.Term && !yield(smallest) {
			return
		}
		for slot, premise := range d.Premises {
			if premise == nil {
				continue
			}
			for part := range w.rebuildings(premise) {
				if !yield(d.Term.WithPart(slot, part)) {
					return
				}
			}
		}
	}
}
