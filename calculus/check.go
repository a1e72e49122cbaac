package calculus

import (
	"cmp"
	"slices"
	"strings"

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
	// Items has an entry for each term that could be read, whether or not it is given a name.
	Items []Item

	// Aliases are the types that are given a name.
	Aliases []Alias

	// Diagnostics are the errors, in source order.
	Diagnostics []*source.Diagnostic

	calculus *Calculus
	config   Config
	scope    *scope
	session  *Session // or nil
	exported map[*typing.Assumption]*Assumption
}

// An Item is a term with its type. After an error, the faulty part of a term counts as "?".
type Item struct {
	Name       source.Span // if the item is "name = term"
	Term       Term
	Type       Type
	Derivation *Derivation // if [Config.Derive] was set

	context, defines *typing.Assumption
	uses             []*typing.Assumption
}

// An Alias is an item "Name = type". The terms after it have the type written out.
type Alias struct {
	Name source.Span
	Type Type
	Uses []source.Span

	after int // so many of the program's Items
}

// Err returns the first diagnostic, or nil if the program is well typed.
func (p *Program) Err() error {
	if len(p.Diagnostics) == 0 {
		return nil
	}
	return p.Diagnostics[0]
}

// Check reads and checks a program: one or more items, with ";;" between them. An item is a term, or
// defines a name for those after it, as "name = term" and "Name = type" do.
func (c *Calculus) Check(file *source.File, config Config) *Program {
	return c.newProgram(config, nil).read(file)
}

func (c *Calculus) newProgram(config Config, outer *scope) *Program {
	return &Program{calculus: c, config: config, scope: newScope(outer), exported: map[*typing.Assumption]*Assumption{}}
}

func (p *Program) read(file *source.File) *Program {
	for phrase := range p.calculus.definition.Grammar.Phrases(file, p.scope.defined()) {
		p.add(phrase)
		if len(p.Diagnostics) >= source.MaxDiagnostics {
			break
		}
	}
	return p
}

// CheckTerms checks terms that c has read already. It panics on those of another calculus.
func (c *Calculus) CheckTerms(config Config, terms ...Term) *Program {
	p := c.newProgram(config, nil)
	for _, term := range terms {
		c.mustOwn(term, term.grammar)
		if term.tree == nil {
			p.Diagnostics = append(p.Diagnostics, source.Errorf(source.Syntax, source.Span{}, "expected a term, but found the zero Term"))
		} else {
			p.addTerm(source.Span{}, term.tree)
		}
	}
	return p
}

// MapAnnotations checks the items again, with what f makes of each of their annotations, in source order.
// The result belongs to no session.
func (p *Program) MapAnnotations(f func(written Type) Type) *Program {
	mapped := p.calculus.newProgram(p.config, nil)
	for _, item := range p.Items {
		mapped.addTerm(item.Name, item.Term.MapAnnotations(f).tree)
	}
	return mapped
}

// Derive returns the derivation of an item, even if [Config.Derive] was not set.
func (p *Program) Derive(item int) *Derivation {
	checker := p.checker(p.Items[item], true)
	return (&exporter{p, checker.Solver, map[*typing.Assumption]*Assumption{}}).derivation(new(checker.Check(p.Items[item].Term.tree)))
}

func (p *Program) checker(item Item, derive bool) *typing.Checker {
	checker := &typing.Checker{Solver: typing.NewSolver(p.calculus.definition), Derive: derive}
	if p.config.Precise {
		checker.System = typing.Static
	}
	if item.context != nil {
		checker.After(item.context, item.uses)
	}
	return checker
}

func (p *Program) add(phrase notation.Phrase) {
	for _, use := range phrase.Aliases {
		for i, alias := range slices.Backward(p.Aliases) {
			if alias.Name.Text() == use.Text() {
				p.Aliases[i].Uses = append(alias.Uses, use)
				break
			}
		}
	}
	switch name, unknown := phrase.Name.Text(), p.calculus.definition.Grammar.Types[0].Unknown; {
	case phrase.Problem != nil:
		p.Diagnostics = append(p.Diagnostics, phrase.Problem)
		// The name counts as "?", whichever it was to be, so that its uses have no errors of their own.
		if name != "" {
			p.define(phrase.Name, unknown, true)
		}
		if notation.IsCapital(name) {
			p.scope.types[name] = unknown
		}
	case phrase.Tree.IsType():
		p.scope.types[name] = phrase.Tree
		p.Aliases = append(p.Aliases, Alias{Name: phrase.Name, Type: p.calculus.typ(phrase.Tree), after: len(p.Items)})
	default:
		p.addTerm(phrase.Name, phrase.Tree)
	}
}

func (p *Program) define(name source.Span, typ typing.Type, isStandIn bool) *typing.Assumption {
	variable := p.calculus.definition.Grammar.NewVariable(name.Text()).At(name)
	p.scope.define(&typing.Assumption{Name: variable, Type: typ, Outer: p.scope.latest, StandIn: isStandIn})
	return p.scope.latest
}

func (p *Program) addTerm(name source.Span, term *notation.Tree) {
	item := Item{Name: name, Term: Term{grammar: p.calculus.definition.Grammar, tree: term}, context: p.scope.latest}
	if item.context != nil {
		for node := range term.All() {
			if a := p.scope.term(node.Text); a != nil {
				item.uses = append(item.uses, a)
			}
		}
	}
	checker, earlier := p.checker(item, p.config.Derive), len(p.Diagnostics)
	found := checker.Check(term)
	item.Type = p.calculus.typ(checker.Shown(found.Question.Judgement, found.Type))
	if p.config.Derive {
		item.Derivation = (&exporter{p, checker.Solver, p.exported}).derivation(&found)
	}
	for _, failure := range checker.Failures {
		p.Diagnostics = append(p.Diagnostics, noteOwnEquals(failure(), term))
	}
	source.Sort(p.Diagnostics[earlier:])
	if name.File != nil {
		item.defines = p.define(name, cmp.Or(checker.TypeIn(found.Type), checker.Unknown()), !found.Sound)
	}
	p.Items = append(p.Items, item)
}

// noteOwnEquals is for an item that was meant as a definition.
func noteOwnEquals(d *source.Diagnostic, item *notation.Tree) *source.Diagnostic {
	if rest, isFirst := strings.CutPrefix(item.Span.Text(), d.Span.Text()); isFirst && d.Kind == source.Scope && d.Span.Start == item.Span.Start &&
		strings.HasPrefix(strings.TrimSpace(rest), "= ") {
		d.Notef(source.Span{}, "this calculus has a `=` of its own, so this item is a term, and no definition")
	}
	return d
}
