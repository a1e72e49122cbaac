package gen

import (
	"cmp"
	"iter"
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/typing"
)

// Smaller lists simpler terms to try in the place of one that refutes a law, boldest first.
// They need not be closed or well typed: a law passes over those that are not.
func (g *Generator) Smaller(family Family, term *tree) iter.Seq[*tree] {
	checker := typing.Checker{Solver: typing.NewSolver(g.Definition), Derive: true}
	derivation := checker.Check(term)
	candidates := Concat(
		anywhere(term, descendants),
		anywhere(term, shorterRows),
		anywhere(term, g.inlinings),
		anywhere(term, func(node *tree) []*tree { return g.standIns(node, term) }),
		g.retypings(&checker, &derivation),
		g.Seeded(0).newDrawing(Static).rebuildings(&derivation),
		Map(slices.Values(g.labels), func(label *tree) *tree { return withoutLabel(term, label.Text) }),
		Map(g.typesEverywhere([]*tree{term}), func(changed []*tree) *tree { return changed[0] }),
		g.freshStarts(family, Size(term)),
	)
	// A change may have taken a type variable from under its binder.
	return without(candidates, (*tree).Dangles)
}

// freshStarts draws new terms that are smaller than one that is still large, though no change
// to it refutes the law. The draws are the same each time.
func (g *Generator) freshStarts(family Family, size int) iter.Seq[*tree] {
	const smallEnough, drawsPerNode, mostDraws = 14, 200, 2000
	return func(yield func(*tree) bool) {
		draw := g.Seeded(0)
		for i := range min((size-smallEnough)*drawsPerNode, mostDraws) {
			if term := draw.Term(family, 4+i%8); term != nil && Size(term) < size && !yield(term) {
				return
			}
		}
	}
}

// listSimple lists the first few well-typed terms.
func (g *Generator) listSimple() (simple []*tree) {
	const enough = 40
	for t := range g.Small(Static, g.SizeFor(false, 50*enough)) {
		simple = append(simple, t)
		if len(simple) == enough {
			break
		}
	}
	return simple
}

// anywhere lists t with one of its nodes or numerals changed, the outer ones first.
func anywhere(t *tree, change func(*tree) []*tree) iter.Seq[*tree] {
	return func(yield func(*tree) bool) {
		ways := []iter.Seq[*tree]{slices.Values(change(t))}
		for slot, part := range t.Parts {
			if sort := t.Form.Slots[slot]; isNode(sort) || sort.Kind == notation.Numbers {
				ways = append(ways, Map(anywhere(part, change), func(other *tree) *tree { return t.WithPart(slot, other) }))
			}
		}
		Concat(ways...)(yield)
	}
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

// standIns lists what might stand for one node: a small term, a variable, or a small type.
func (g *Generator) standIns(t, whole *tree) (found []*tree) {
	switch {
	case t.IsType():
		return g.smallerTypes(t)
	case t.Is(notation.Numeral):
		return []*tree{g.Grammar.NewNumeral(0), g.Grammar.NewNumeral(1), g.numeralFor(-1)}
	}
	found = slices.DeleteFunc(slices.Clone(g.simple()), func(other *tree) bool { return Size(other) >= Size(t) })
	for node := range whole.All() {
		if node.Is(notation.Variable) && !slices.ContainsFunc(found, func(other *tree) bool { return other.Text == node.Text }) {
			found = append(found, node)
		}
	}
	return found
}

// smallerTypes lists simpler types to try in the place of one.
func (g *Generator) smallerTypes(t Type) []Type {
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
	if t.Is(notation.Choice) {
		found = append(found, lifted.Alternatives(t)...)
	}
	if t.Form.Spread == notation.Open {
		found = append(found, t.WithEntries(t.Entries(), notation.Exact))
	}
	return append(found, shorterRows(t)...)
}

// shorterRows lists a type or a term without each entry of its row in turn.
func shorterRows(t *tree) (found []*tree) {
	for entry := range t.Form.Entries {
		found = append(found, t.WithoutEntry(entry))
	}
	return found
}

// withoutLabel drops a label from every row, of types and of terms.
func withoutLabel(t *tree, label string) *tree {
	if entry, isListed := t.Find(label); isListed {
		t = t.WithoutEntry(entry)
	}
	return t.Map(func(part *tree) *tree { return withoutLabel(part, label) })
}
