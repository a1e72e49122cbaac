package calculus

import (
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/typing"
	"example.com/agt/source"
)

// A Config says how to check a program, and how to run it. The zero Config is the gradual
// calculus, within the usual limits.
type Config struct {
	// Precise chooses the static calculus: no "?", and no casts.
	Precise bool

	// Derive asks for derivations.
	Derive bool

	// Fuel, if positive, is the number of steps that each term may take. Casts are free.
	Fuel int64

	// Memory, if positive, lowers the limit on the bytes that a run may hold, which is 2 GiB.
	Memory int64
}

// A Program is what the checker found out about some terms.
type Program struct {
	// Items has an entry for each term that could be read.
	Items []Item

	// Diagnostics are the errors, in source order.
	Diagnostics []*source.Diagnostic

	calculus *Calculus
	config   Config
}

// An Item is a term with its type. After an error, the faulty part of a term counts as "?".
type Item struct {
	Term       Term
	Type       Type
	Derivation *Derivation // if [Config.Derive] was set
}

// Err returns the first diagnostic, or nil if the program is well typed.
func (p *Program) Err() error {
	if len(p.Diagnostics) == 0 {
		return nil
	}
	return p.Diagnostics[0]
}

// Check reads and checks a program: one or more terms, with ";;" between them.
func (c *Calculus) Check(file *source.File, config Config) *Program {
	p := &Program{calculus: c, config: config}
	for term, problem := range c.definition.Grammar.Terms(file) {
		if problem == nil {
			p.add(term)
		} else {
			p.Diagnostics = append(p.Diagnostics, problem)
		}
		if len(p.Diagnostics) >= source.MaxDiagnostics {
			break
		}
	}
	return p
}

// CheckTerms checks terms that c has read already. It panics on those of another calculus.
func (c *Calculus) CheckTerms(config Config, terms ...Term) *Program {
	p := &Program{calculus: c, config: config}
	for _, term := range terms {
		c.mustOwn(term, term.grammar)
		if term.tree == nil {
			p.Diagnostics = append(p.Diagnostics, source.Errorf(source.Syntax, source.Span{}, "expected a term, but found the zero Term"))
		} else {
			p.add(term.tree)
		}
	}
	return p
}

func (p *Program) checker(derive bool) *typing.Checker {
	checker := &typing.Checker{Solver: typing.NewSolver(p.calculus.definition), Derive: derive}
	if p.config.Precise {
		checker.System = typing.Static
	}
	return checker
}

func (p *Program) add(term *notation.Tree) {
	checker, earlier := p.checker(p.config.Derive), len(p.Diagnostics)
	found := checker.Check(term)
	item := Item{Term: Term{checker.Grammar, term}, Type: p.calculus.typ(checker.Shown(found.Question.Judgement, found.Type))}
	if p.config.Derive {
		item.Derivation = (&exporter{p, checker.Solver, map[*typing.Assumption]*Assumption{}}).derivation(&found)
	}
	for _, failure := range checker.Failures {
		p.Diagnostics = append(p.Diagnostics, failure())
	}
	source.Sort(p.Diagnostics[earlier:])
	p.Items = append(p.Items, item)
}
