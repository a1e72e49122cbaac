package calculus

import (
	"cmp"
	"iter"
	"maps"
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/reduce"
	"example.com/agt/calculus/internal/typing"
	"example.com/agt/source"
)

// A scope has what some items define.
type scope struct {
	terms  map[string]*typing.Assumption
	types  map[string]*notation.Tree
	latest *typing.Assumption // of all that a derivation has in its context
	outer  *scope
}

func newScope(outer *scope) *scope {
	s := &scope{terms: map[string]*typing.Assumption{}, types: map[string]*notation.Tree{}, outer: outer}
	if outer != nil {
		s.latest = outer.latest
	}
	return s
}

func (s *scope) term(name string) *typing.Assumption {
	if s == nil {
		return nil
	}
	return cmp.Or(s.terms[name], s.outer.term(name))
}

func (s *scope) typ(name string) *notation.Tree {
	if s == nil {
		return nil
	}
	return cmp.Or(s.types[name], s.outer.typ(name))
}

func (s *scope) define(a *typing.Assumption) { s.terms[a.Name.Text], s.latest = a, a }

func (s *scope) defined() notation.Defined {
	return notation.Defined{Type: s.typ, Term: func(name string) bool { return s.term(name) != nil }}
}

// A Session remembers definitions from one program to the next. An item is defined once [Program.Values]
// has run it. One goroutine at a time may use a session and its programs.
type Session struct {
	calculus *Calculus
	config   Config
	scope    *scope
	store    reduce.Store
}

// NewSession returns a session in which nothing is defined.
func (c *Calculus) NewSession(config Config) *Session {
	return &Session{calculus: c, config: config, scope: newScope(nil)}
}

// Names lists those of the terms and types that are defined, sorted.
func (s *Session) Names() []string {
	names := slices.AppendSeq(slices.Collect(maps.Keys(s.scope.terms)), maps.Keys(s.scope.types))
	return slices.Compact(slices.Sorted(slices.Values(names)))
}

// Check is like [Calculus.Check].
func (s *Session) Check(file *source.File) *Program {
	return s.newProgram().read(file)
}

// CheckEach makes a program of each item, so that an error in one stops no other. Run each before asking for the next.
func (s *Session) CheckEach(file *source.File) iter.Seq[*Program] {
	return func(yield func(*Program) bool) {
		for phrase := range s.calculus.definition.Grammar.Phrases(file, s.scope.defined()) {
			p := s.newProgram()
			p.add(phrase)
			if !yield(p) {
				return
			}
		}
	}
}

// ParseTypes is like [Calculus.ParseTypes].
func (s *Session) ParseTypes(files ...*source.File) ([]Type, *source.Diagnostic) {
	return s.calculus.parseTypes(s.scope, files)
}

func (s *Session) newProgram() *Program {
	p := s.calculus.newProgram(s.config, s.scope)
	p.session = s
	return p
}

// KeepUnrun takes the place of a run in a calculus without steps: it gives the session all that
// a well-typed program defines. In any other calculus it does nothing.
func (p *Program) KeepUnrun() {
	for i := 0; i <= len(p.Items) && p.runnable() == ErrNoSteps; i++ {
		p.keep(i)
	}
}

// keep gives a program's session the last of so many items that have run, and the types that are defined before the next.
func (p *Program) keep(done int) {
	if p.session == nil {
		return
	}
	if done > 0 && p.Items[done-1].defines != nil {
		p.session.scope.define(p.Items[done-1].defines)
	}
	for _, alias := range p.Aliases {
		if alias.after == done {
			p.session.scope.types[alias.Name.Text()] = alias.Type.tree
		}
	}
}
