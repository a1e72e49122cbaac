// Package gen makes the types and terms of a user's calculus, for laws to range over:
// all the small ones (small.go), and large ones drawn from the rules (random.go).
package gen

import (
	"slices"
	"sync"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
)

type (
	tree = notation.Tree

	// A Type is a tree of a sort of types.
	Type = typing.Type
)

// A Generator is safe for concurrent use.
type Generator struct {
	*rules.Definition

	rules     []*rules.Rule // the static ones, those that best finish a term first
	costs     map[*rules.Rule]int
	names     []string
	typeNames []string
	labels    []*tree
	numerals  []int64 // 0, 1, 2, and those near any that a step looks for
	simple    func() []*tree
}

// New returns the generator for a calculus.
func New(d *rules.Definition) *Generator {
	g := &Generator{Definition: d, numerals: []int64{0, 1, 2}}
	g.rules = d.InOrder(func(f *rules.Form) []*rules.Rule { return f.Static })
	g.costs = map[*rules.Rule]int{}
	for _, rule := range g.rules {
		g.costs[rule] = g.cost(rule)
	}
	slices.SortStableFunc(g.rules, func(a, b *rules.Rule) int { return g.costs[a] - g.costs[b] })
	g.simple = sync.OnceValue(g.listSimple)
	for range 64 {
		g.names = append(g.names, d.Grammar.FreshName(g.names))
	}
	for n := range 16 {
		g.typeNames = append(g.typeNames, d.Grammar.NthTypeName(n))
	}
	for n := range 3 {
		g.labels = append(g.labels, d.Grammar.NthLabel(n))
	}
	for _, step := range d.Steps {
		for _, t := range append(slices.Clip(step.When), step.Left) {
			for node := range t.All() {
				if node.Is(notation.Numeral) {
					g.numerals = append(g.numerals, node.Number, max(node.Number-1, 0), max(node.Number+1, 0))
				}
			}
		}
	}
	slices.Sort(g.numerals)
	g.numerals = slices.Compact(g.numerals)
	return g
}

// roundabout is the cost of a rule that does not make the wanted type any smaller.
const roundabout = 3

// cost ranks a rule by how far it is from ending a term.
func (g *Generator) cost(rule *rules.Rule) int {
	cost, conclusion := g.subterms(g.FormOf(rule)), rule.Conclusion.Right
	again := func(p *rules.Premise) bool { return p.Relation == rules.HasType && notation.Equal(p.Right, conclusion) }
	if cost > 0 && (!conclusion.Is(notation.Declared) || slices.ContainsFunc(rule.Premises, again)) {
		cost += roundabout
	}
	return cost
}

// finishes reports whether a rule brings a term nearer its end. A fixed point does, since it
// binds a variable of the wanted type, and it is the only way to end a stream.
func (g *Generator) finishes(rule *rules.Rule) bool {
	return g.costs[rule] <= roundabout || g.costs[rule] == roundabout+1 && g.Of(g.FormOf(rule)).IsBinder()
}

func (g *Generator) subterms(f *notation.Form) (count int) {
	for _, sort := range f.Slots {
		if sort == g.Grammar.Term {
			count++
		}
	}
	return count
}

// A scope lists the variables that a term may use, outermost first.
type scope []variable

type variable struct {
	name string
	typ  Type
}

// with adds the names that a form binds in one slot.
func (s scope) with(form *rules.Form, parts []*tree, slot int, bound []Type) scope {
	for i, nameSlot := range form.Binds[slot] {
		name := parts[nameSlot].Text
		if slices.ContainsFunc(s, func(v variable) bool { return v.name == name }) {
			s = slices.DeleteFunc(slices.Clone(s), func(v variable) bool { return v.name == name })
		}
		s = append(slices.Clip(s), variable{name, bound[i]})
	}
	return s
}

// name returns the variable for a depth. Past the last, names come round again.
func (g *Generator) name(depth int) *tree { return g.Grammar.NewVariable(g.names[depth%len(g.names)]) }

func (g *Generator) typeName(depth int) string { return g.typeNames[depth%len(g.typeNames)] }
