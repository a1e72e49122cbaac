package gen

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// A stock has what cases are drawn from, besides the forms of the grammar. It comes from all
// that is mentioned, since what a file or a claim says of one label or numeral may be false of it alone.
type stock struct {
	mentioned []*tree

	labels       []*tree   // a, b, c, those mentioned, and at least one that is not
	numerals     []int64   // a few that any calculus should be tried on, and one that is not mentioned
	critical     [][]int64 // numerals that matter together
	counts       []int64   // those mentioned that could be the length of a list, say
	types, terms []*tree   // those that are mentioned whole
}

func (g *Generator) takeStock() {
	written := slices.Concat(g.Values, g.Exceptions, g.Contexts)
	all := slices.Concat(g.Subtyping, g.Rules, g.GradualRules)
	for _, f := range g.Functions {
		all = append(all, f.Static...)
	}
	for _, rule := range all {
		written = append(written, rule.Trees()...)
	}
	for _, step := range g.Steps {
		written, g.critical = append(written, step.Trees()...), append(g.critical, criticalNumerals(step)...)
	}
	minusOne, _ := g.Grammar.Programs.ReadFile(g.Grammar.Term, source.NewFile("", "-1"))
	g.isUnsigned = minusOne != nil && !minusOne.Is(notation.Numeral)
	g.stock = g.Mentioning(written).stock
}

// Mentioning returns a generator that also draws from what is in some trees.
func (g *Generator) Mentioning(trees []*tree) *Generator {
	wider := *g
	wider.stock = stock{mentioned: slices.Concat(g.mentioned, trees), critical: slices.Clone(g.critical)}
	var labels []*tree
	for node := range notation.List(wider.mentioned).All() {
		switch {
		case node.Is(notation.Label):
			labels = withTree(labels, &tree{Form: node.Form, Text: node.Text})
		case node.Is(notation.Numeral):
			wider.critical = append(wider.critical, neighbours(nil, node.Number)...)
			if node.Number > 2 && node.Number <= mostRepeats {
				wider.counts = append(wider.counts, node.Number)
			}
		case !node.Is(notation.Declared) || len(node.Parts) == 0 || !isWhole(node):
		case node.IsType():
			wider.types = withTree(wider.types, node)
		case node.Form.Sort == g.Grammar.Term:
			wider.terms = withTree(wider.terms, node)
		}
	}
	slices.SortFunc(wider.critical, slices.Compare)
	wider.critical = slices.CompactFunc(wider.critical, slices.Equal)
	fresh := int64(5)
	for slices.Contains(slices.Concat(wider.critical...), fresh) {
		fresh++
	}
	wider.numerals = []int64{0, 1, 2, 0, 1, 2, -1, fresh}
	for n, hasFresh := 0, false; n < 3 || !hasFresh; n++ {
		wider.labels = append(wider.labels, g.Grammar.NthLabel(n))
		hasFresh = hasFresh || len(withTree(labels, wider.labels[n])) > len(labels)
	}
	for _, label := range labels {
		wider.labels = withTree(wider.labels, label)
	}
	return &wider
}

// numeralFor drops the sign of a number that a program could not write.
func (g *Generator) numeralFor(n int64) *tree {
	if g.isUnsigned {
		n = max(n, -n, 0)
	}
	return g.Grammar.NewNumeral(n)
}

func withTree(trees []*tree, t *tree) []*tree {
	if slices.ContainsFunc(trees, func(other *tree) bool { return notation.Equal(other, t) }) {
		return trees
	}
	return append(slices.Clip(trees), t)
}

// isWhole reports whether a part of a rule or a claim could stand in a static program as it is.
func isWhole(t *tree) bool {
	isOpen := func(node *tree) bool {
		return node.Is(notation.Meta) || node.IsComputed() || node.Form.Spread != notation.Exact
	}
	return t.Size() <= LargestGuess && t.First(isOpen) == nil && t.IsPrecise() && !t.Dangles()
}

// quoted returns one of the terms that are mentioned, if it meets the goal.
func (w *drawing) quoted(r request) typed {
	if made := w.answer(pick(w.Draw, w.terms), r.scope); made.found() && consistent(made.typ, r.goal) {
		return made
	}
	return typed{}
}
