// Package gen makes the types and terms of a user's calculus, for laws to range over. It lists
// all the small ones (small.go, small_types.go), draws large ones (random.go, types.go), and
// shrinks one that refutes a law (smaller.go, smaller_cases.go).
//
// It knows no form by name. What it knows of a rule, such as that it takes a pair apart, it
// works out from the rule (recipe.go).
package gen

import (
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
	cookbook
	stock

	anything   Type // the "?" of the types that terms have
	names      []string
	typeNames  []string
	isUnsigned bool // whether -1 is a form of the calculus, and no numeral
	simple     func() []*tree
	samples    *samples
	counters   *counters
}

// New returns the generator for a calculus.
func New(d *rules.Definition) *Generator {
	g := &Generator{Definition: d, anything: d.Unknown(), samples: &samples{terms: map[sample]func() *tree{}}, counters: &counters{of: map[bool]*counter{}}}
	for range 64 {
		g.names = append(g.names, d.Grammar.FreshName(g.names))
	}
	for n := range 16 {
		g.typeNames = append(g.typeNames, d.Grammar.NthTypeName(n))
	}
	g.takeStock()
	g.studyRules()
	g.simple = sync.OnceValue(g.listSimple)
	return g
}

// name returns the variable for a depth. Past the last, names come round again.
func (g *Generator) name(depth int) *tree { return g.Grammar.NewVariable(g.names[depth%len(g.names)]) }

func (g *Generator) typeName(depth int) string { return g.typeNames[depth%len(g.typeNames)] }

func (g *Generator) subterms(f *notation.Form) (count int) {
	for _, sort := range f.Slots {
		if sort == g.Grammar.Term {
			count++
		}
	}
	return count
}

// A Family is a set of closed terms.
type Family int

// The families.
const (
	Static    Family = iota // well typed by the static rules
	Gradual                 // well typed by the gradual rules, and with "?" in their annotations
	Annotated               // fully annotated, and well typed or not
)

// System returns the rules by which the terms of a family are typed.
func (f Family) System() typing.System {
	if f == Static {
		return typing.Static
	}
	return typing.Gradual
}

// A typed is a term with its type. The zero value says that no term was found.
type typed struct {
	term *tree
	typ  Type
}

func (t typed) found() bool { return t.term != nil }
