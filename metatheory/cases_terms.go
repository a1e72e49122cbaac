package metatheory

import (
	"fmt"
	"iter"

	"pgregory.net/rapid"

	"example.com/agt/metatheory/gen"
	"example.com/agt/syntax"
)

// A termCase is a term, and for the guarantees a less precise version of it.
type termCase struct {
	term, looser syntax.Expr
	command      []string // what shows it, before "-e PROGRAM"
}

func (c termCase) size() int { return syntax.Size(c.term) }

func (c termCase) describe() Counterexample {
	program := syntax.Format(c.term)
	if c.looser != nil {
		program += "; " + syntax.Format(c.looser)
	}
	return Counterexample{Text: program, Size: c.size(), Program: program, Command: append(c.command[:len(c.command):len(c.command)], "-e", program)}
}

// withEachLooser pairs the term with each that is one step less precise. A
// guarantee that holds on every such step holds on all that are further apart.
func (c termCase) withEachLooser() (all []termCase) {
	for _, c.looser = range gen.LooserTerms(c.term) {
		all = append(all, c)
	}
	return all
}

func (c termCase) smaller() (all []termCase) {
	for _, c.term = range gen.SmallerTerms(c.term) {
		if c.looser == nil {
			all = append(all, c)
		} else {
			all = append(all, c.withEachLooser()...)
		}
	}
	return all
}

// A termSource is where the cases of a law about terms come from.
type termSource struct {
	all          iter.Seq[syntax.Expr]
	allMethod    string
	random       *rapid.Generator[syntax.Expr]
	randomMethod string
	loosened     bool // each term comes with a less precise one
}

func termSize(c Config) int { return 2*c.Depth + 4 }

func describeTerms(c Config, kind string, size int) string {
	method := fmt.Sprintf("all %s of ≤ %d nodes in the core", kind, size)
	if c.Level != gen.Core {
		method += fmt.Sprintf(", ≤ %d beyond it", size-2)
	}
	return method
}

func wellTypedTerms(c Config, l gen.Language) termSource {
	kind := "terms"
	if l.Precise {
		kind = "fully annotated terms"
	}
	return termSource{
		all: l.Terms(termSize(c)), allMethod: describeTerms(c, kind, termSize(c)),
		random: rapid.Map(l.WellTyped(), func(t gen.Typed) syntax.Expr { return t.Term }), randomMethod: "well-typed " + kind,
	}
}

func untypedTerms(c Config) termSource {
	size := termSize(c) - 1
	return termSource{
		all: c.language().UntypedTerms(size), allMethod: describeTerms(c, "untyped terms", size),
		random: c.language().Untyped(), randomMethod: "untyped terms",
	}
}

func (c Config) preciseLanguage() gen.Language { return gen.Language{Level: c.Level, Precise: true} }

func (source termSource) withLooser() termSource {
	source.loosened = true
	source.allMethod += ", each loosened by each single step"
	source.randomMethod += ", loosened at random"
	return source
}

// search checks a law on the source's terms. The command is the one to show a counterexample with.
func (source termSource) search(check func(termCase) verdict, command ...string) search[termCase] {
	return search[termCase]{
		all: func(yield func(termCase) bool) {
			for e := range source.all {
				cases := []termCase{{term: e, command: command}}
				if source.loosened {
					cases = cases[0].withEachLooser()
				}
				for _, c := range cases {
					if !yield(c) {
						return
					}
				}
			}
		},
		random: rapid.Custom(func(t *rapid.T) termCase {
			c := termCase{term: source.random.Draw(t, "term"), command: command}
			if source.loosened {
				c.looser = gen.LessPrecise(c.term).Draw(t, "looser")
			}
			return c
		}),
		allMethod:    source.allMethod,
		randomMethod: source.randomMethod,
		check:        check,
		smaller:      termCase.smaller,
		term:         func(c termCase) syntax.Expr { return c.term },
	}
}
