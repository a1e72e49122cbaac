package gen

import (
	"iter"
	"math/rand/v2"
	"slices"

	"example.com/agt/calculus/internal/notation"
)

// Smaller lists simpler terms to try in the place of one that refutes a law, boldest first.
// They need not be closed or well typed: a law passes over those that are not.
func (g *Generator) Smaller(family Family, term *tree) iter.Seq[*tree] {
	return func(yield func(*tree) bool) {
		simple := g.simple()
		for _, change := range []func(*tree) []*tree{
			descendants,
			g.inlinings,
			func(t *tree) []*tree { return g.simpler(t, term, simple) },
		} {
			if !anywhere(term, change, yield) {
				return
			}
		}
		if !g.retypings(term, simple, yield) {
			return
		}
		// A type that two annotations must agree on can only change in both at once.
		for _, annotation := range term.Annotations() {
			for typ := range annotation.All() {
				for _, other := range g.SmallerTypes(typ) {
					if !yield(replaceAll(term, typ, other)) {
						return
					}
				}
			}
		}
		g.freshStarts(family, Size(term), yield)
	}
}

// freshStarts draws new terms that are smaller than one that is still large, though no change
// to it refutes the law. The draws are the same each time.
func (g *Generator) freshStarts(family Family, size int, yield func(*tree) bool) {
	const smallEnough, drawsPerNode, mostDraws = 14, 200, 2000
	draw := Draw{Generator: g, Below: rand.New(rand.NewPCG(0, 0)).IntN}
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
// put for its variable. One of them is likely to be what t steps to.
func (g *Generator) inlinings(t *tree) (found []*tree) {
	if !t.Is(notation.Declared) || t.IsType() {
		return nil
	}
	others := slices.Clone(g.simple()[:min(len(g.simple()), 3)])
	for _, part := range t.Parts {
		others = append(append(others, part), part.Parts...)
	}
	others = slices.DeleteFunc(others, (*tree).IsType)
	for _, binder := range append([]*tree{t}, t.Parts...) {
		if binder.IsType() || !binder.Is(notation.Declared) {
			continue
		}
		for slot, names := range g.Of(binder.Form).Binds {
			for _, name := range names {
				for _, other := range others {
					found = append(found, g.substitute(binder.Parts[slot], binder.Parts[name].Text, other))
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

// replaceAll replaces each occurrence of a type.
func replaceAll(t, old, with *tree) *tree {
	if notation.Equal(t, old) {
		return with
	}
	return t.Map(func(part *tree) *tree { return replaceAll(part, old, with) })
}

func (g *Generator) substitute(term *tree, name string, with *tree) *tree {
	if term.Is(notation.Variable) && term.Text == name {
		return with
	}
	for slot, sort := range term.Form.Slots {
		hides := func(binder int) bool { return term.Parts[binder].Text == name }
		if sort == g.Grammar.Term && !slices.ContainsFunc(g.Of(term.Form).Binds[slot], hides) {
			term = term.WithPart(slot, g.substitute(term.Parts[slot], name, with))
		}
	}
	return term
}
