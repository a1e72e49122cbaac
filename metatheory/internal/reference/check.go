// Package reference is the language written down a second time, as plainly as its
// definition allows, for the laws to compare the real one with. It shares the
// syntax tree and the operators on types with that, and nothing else: no typing
// rule, no placing of casts, no evidence and no arithmetic.
package reference

import (
	"slices"

	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

// A Program is a list of items that has been checked. It can run if it has no errors.
type Program struct {
	// Types has the type of each top-level name and expression.
	Types []gradual.Type

	// Errors counts the premises that failed. A term with one counts as "?".
	Errors int

	items []func(*run, *scope) (*value, *scope)
}

// Check types a program.
func Check(operators typecheck.Operators, items []syntax.Item) *Program {
	c, program := newChecker(operators), new(Program)
	var context *assumptions
	for _, item := range items {
		switch item := item.(type) {
		case *syntax.Alias:
			c.aliases[item.Name.Text] = c.meaning(item.Type)
		case *syntax.Data:
			for _, v := range c.declare(item) {
				context = &assumptions{v.name, v.typeAfter(0), context, v}
			}
		case *syntax.Binding:
			defined, inner, bind := c.binding(item, context)
			program.Types, context = append(program.Types, defined...), inner
			program.items = append(program.items, func(r *run, s *scope) (*value, *scope) { s = bind(r, s); return s.value, s })
		case syntax.Expr:
			t := c.term(item, context)
			program.Types = append(program.Types, t.typ)
			program.items = append(program.items, func(r *run, s *scope) (*value, *scope) { return t.eval(r, s), s })
		default:
			c.require(false)
		}
	}
	program.Errors = c.errors
	return program
}

type checker struct {
	typecheck.Operators
	aliases  map[string]gradual.Type
	declared map[string]int // how many data types have had each name
	variants map[string]*variant
	errors   int
	failed   bool // the rule being applied has had an error
}

func newChecker(operators typecheck.Operators) *checker {
	return &checker{Operators: operators, aliases: map[string]gradual.Type{}, declared: map[string]int{}, variants: map[string]*variant{}}
}

type assumptions struct {
	name    string
	typ     gradual.Type
	outer   *assumptions
	variant *variant // if the name is a constructor
}

// A term has a type and a way to run.
type term struct {
	typ  gradual.Type
	eval func(*run, *scope) *value

	// own, if set, are the links that a function which returns this term takes as
	// the start of its result's chain.
	own []link
	at  source.Span
}

func (c *checker) require(holds bool) {
	if !holds {
		c.errors, c.failed = c.errors+1, true
	}
}

func (c *checker) meaning(t syntax.Type) gradual.Type {
	return syntax.Meaning(t, func(name *syntax.TypeName) gradual.Type {
		s, defined := c.aliases[name.Name]
		c.mention(defined)
		return s
	})
}

// mention counts an error that leaves the rule's conclusion standing.
func (c *checker) mention(right bool) {
	if !right {
		c.errors++
	}
}

// castTo is t, with its value cast as soon as it has been computed.
func castTo(t term, to gradual.Type, origin source.Span) term {
	return term{typ: to, at: t.at, eval: func(r *run, s *scope) *value { return r.cast(t.eval(r, s), link{to, origin}) }}
}

// below is a premise with the side condition that its type is ≲ needed.
func (c *checker) below(t term, needed gradual.Type) term {
	c.require(c.Subtype(t.typ, needed))
	return castTo(t, needed, t.at)
}

// parts takes parts of one constructor from t's type, with one error at most.
func (c *checker) parts(t term, which ...types.Part) (parts [2]gradual.Type) {
	for i, p := range which {
		part, ok := c.Part(t.typ, p)
		if c.require(ok); !ok {
			return [2]gradual.Type{}
		}
		parts[i] = part
	}
	return parts
}

func (c *checker) joined(at source.Span, a, b term) (term, term) {
	join := c.Join(a.typ, b.typ)
	return castTo(a, join, at), castTo(b, join, at)
}

func (c *checker) binding(b *syntax.Binding, outer *assumptions) (defined []gradual.Type, inner *assumptions, bind func(*run, *scope) *scope) {
	inner = outer
	terms := make([]term, len(b.Defs))
	for i, def := range b.Defs {
		errors := c.errors // those of the annotations are counted with the term
		typ := c.meaning(def.Result)
		for _, param := range slices.Backward(def.Params) {
			typ = gradual.Arrow(c.meaning(param.Type), typ)
		}
		if c.errors = errors; !b.Rec {
			terms[i] = c.term(b.Term(i), outer)
			typ = terms[i].typ
		}
		c.mention(!slices.ContainsFunc(b.Defs[:i], func(other syntax.Def) bool { return other.Name.Text == def.Name.Text }))
		defined, inner = append(defined, typ), &assumptions{name: def.Name.Text, typ: typ, outer: inner}
	}
	for i := 0; b.Rec && i < len(terms); i++ {
		terms[i] = c.term(b.Term(i), inner)
	}
	return defined, inner, func(r *run, s *scope) *scope {
		return bindAll(b, s, func(i int, s *scope) *value { return terms[i].eval(r, s) })
	}
}
