package gen

import (
	"cmp"
	"iter"
	"slices"

	"example.com/agt/calculus/internal/notation"
)

// Smaller lists simpler terms to try in the place of one that refutes a law, boldest first.
// They need not be closed or well typed: a law passes over those that are not.
func (g *Generator) Smaller(family Family, term *tree) iter.Seq[*tree] {
	return func(yield func(*tree) bool) {
		simple := g.simple()
		yield = onlyWellFormed(yield)
		for _, change := range []func(*tree) []*tree{
			descendants,
			shorterRows,
			g.inlinings,
			func(t *tree) []*tree { return g.simpler(t, term, simple) },
		} {
			if !anywhere(term, change, yield) {
				return
			}
		}
		if !g.retypings(term, simple, yield) || !g.rebuildings(term, yield) {
			return
		}
		for _, label := range g.labels {
			if !yield(withoutLabel(term, label.Text)) {
				return
			}
		}
		if !g.typesEverywhere([]*tree{term}, func(changed []*tree) bool { return yield(changed[0]) }) {
			return
		}
		g.freshStarts(family, Size(term), yield)
	}
}

// onlyWellFormed passes over a term in which a change has taken a type variable from under its binder.
func onlyWellFormed(yield func(*tree) bool) func(*tree) bool {
	return func(t *tree) bool { return t.Dangles() || yield(t) }
}

// withoutLabel drops a label from every row, of types and of terms.
func withoutLabel(t *tree, label string) *tree {
	for entry := range t.Form.Entries {
		if t.Label(entry).Text == label {
			t = withoutEntry(t, entry)
			break
		}
	}
	return t.Map(func(part *tree) *tree { return withoutLabel(part, label) })
}

// freshStarts draws new terms that are smaller than one that is still large, though no change
// to it refutes the law. The draws are the same each time.
func (g *Generator) freshStarts(family Family, size int, yield func(*tree) bool) {
	const smallEnough, drawsPerNode, mostDraws = 14, 200, 2000
	draw := g.Seeded(0)
	for i := range min((size-smallEnough)*drawsPerNode, mostDraws) {
		if term := draw.Term(family, 4+i%8); term != nil && Size(term) < size && !yield(term) {
			return
		}
	}
}

// listSimple lists the first few well-typed terms.
func (g *Generator) listSimple() (simple []*tree) {
	const enough = 40
	for t := range g.Small(Static, g.SizeFor(false, 50*enough)) {
		if simple = append(simple, t); len(simple) == enough {
			break
		}
	}
	return simple
}

// anywhere yields t with one of its nodes changed.
func anywhere(t *tree, change func(*tree) []*tree, yield func(*tree) bool) bool {
	if slices.ContainsFunc(change(t), func(changed *tree) bool { return !yield(changed) }) {
		return false
	}
	for slot, part := range t.Parts {
		if sort := t.Form.Slots[slot]; (isNode(sort) || sort.Kind == notation.Numbers) && !anywhere(part, change, func(changed *tree) bool { return yield(t.WithPart(slot, changed)) }) {
			return false
		}
	}
	return true
}

// descendants lists what lies under t and could stand in its place.
func descendants(t *tree) (found []*tree) {
	var visit func(node *tree, underBinder bool)
	visit = func(node *tree, underBinder bool) {
		for slot, part := range node.Parts {
			under := underBinder || node.Form.Binders(slot) > 0
			if node.Form.Slots[slot] == t.Form.Sort && !(under && part.Dangles()) {
				found = append(found, part)
			}
			visit(part, under)
		}
	}
	visit(t, false)
	return found
}

// inlinings lists the bodies of the binders at the top of t, each with some other subterm
// or annotation put for its variable. One of them is likely to be what t steps to.
func (g *Generator) inlinings(t *tree) (found []*tree) {
	if !t.Is(notation.Declared) || t.IsType() {
		return nil
	}
	others := slices.Clone(g.simple()[:min(len(g.simple()), 3)])
	for _, part := range t.Parts {
		others = append(append(others, part), part.Parts...)
	}
	others = slices.DeleteFunc(others, func(other *tree) bool { return !isNode(other.Form.Sort) })
	for _, binder := range append([]*tree{t}, t.Parts...) {
		if binder.IsType() || !binder.Is(notation.Declared) {
			continue
		}
		for slot, body := range binder.Parts {
			for _, name := range binder.Form.BoundIn(slot) {
				for _, other := range others {
					if sort := binder.Parts[name].Form.Sort; other.Form.Sort == cmp.Or(sort.Ranges, sort) {
						found = append(found, body.Replace(binder.Parts[name], other))
					}
				}
			}
		}
	}
	return found
}

// simpler lists what might stand for one node: a small term, a variable, or a small type.
func (g *Generator) simpler(t, whole *tree, simple []*tree) (found []*tree) {
	switch {
	case t.IsType():
		return g.SmallerTypes(t)
	case t.Is(notation.Numeral):
		return []*tree{g.Grammar.NewNumeral(0), g.Grammar.NewNumeral(1)}
	}
	found = slices.DeleteFunc(slices.Clone(simple), func(other *tree) bool { return Size(other) >= Size(t) })
	for node := range whole.All() {
		if node.Is(notation.Variable) && !slices.ContainsFunc(found, func(other *tree) bool { return other.Text == node.Text }) {
			found = append(found, node)
		}
	}
	return found
}

// replaceAll replaces each occurrence of a tree.
func replaceAll(t, old, with *tree) *tree {
	if notation.Equal(t, old) {
		return with
	}
	return t.Map(func(part *tree) *tree { return replaceAll(part, old, with) })
}
