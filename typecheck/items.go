package typecheck

import (
	"iter"
	"slices"

	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// A checker is the rules instantiated with one system, for one program.
type checker[T any] struct {
	system[T]
	*environment
	boolType, intType T
	derive            bool

	// hiding has, for each ascription that may hide fields, the type before it.
	hiding map[Origin]T
}

func newChecker[T any](config Config, s system[T]) *checker[T] {
	return &checker[T]{
		system:      s,
		environment: newEnvironment(config.Scope),
		boolType:    s.construct(types.BoolHead),
		intType:     s.construct(types.IntHead),
		derive:      config.Derive,
	}
}

func (c *checker[T]) program(items iter.Seq[syntax.Item]) *Program {
	program := &Program{Scope: c.scope}
	for item := range items {
		earlier := len(c.diagnostics)
		c.current = item
		program.Items = c.item(program.Items, item)
		source.Sort(c.diagnostics[earlier:])
		c.review(program, earlier)
		if len(c.diagnostics) > source.MaxDiagnostics {
			last := c.diagnostics[source.MaxDiagnostics].Span
			c.diagnostics = append(c.diagnostics[:source.MaxDiagnostics],
				source.Errorf(source.Limit, last, "checking stops here, after %d errors", source.MaxDiagnostics))
			break
		}
	}
	c.scope.compact()
	source.Sort(program.Warnings)
	program.Diagnostics, program.DataTypes = c.diagnostics, c.declared
	return program
}

// item checks one item and appends its results.
func (c *checker[T]) item(results []Item, item syntax.Item) []Item {
	switch item := item.(type) {
	case *syntax.Alias:
		guesses := c.guesses
		meaning, resolved := c.resolve(item.Type)
		if _, expressible := c.fromGradual(meaning); resolved && !expressible {
			c.reportImprecise(item.Type, item)
		}
		definition, _ := c.originOf(item.Type, item).spelledOut().node.(syntax.Type)
		c.scope.defineAlias(item.Name.Text, alias{meaning, definition, c.guesses > guesses})
	case *syntax.Data:
		c.declare(item)
	case *syntax.Binding:
		for _, def := range c.define(item, c.scope.define) {
			results = append(results, Item{def.Name.Text, def.Name.At, def.Type, def.derivation, def.Assumption})
		}
	case syntax.Expr:
		j := c.infer(item)
		results = append(results, Item{Span: item.Span(), Type: c.toGradual(j.typ), Derivation: j.derivation})
	case *syntax.Broken:
		c.report(item.Err)
		for _, name := range item.Aliases {
			c.scope.defineAlias(name.Text, alias{standIn: true})
		}
		for _, name := range item.Inner {
			if c.find(name.Text) == nil {
				c.scope.define(&Assumption{Name: name, StandIn: true})
			}
		}
		for _, name := range item.Names {
			unknown := &Assumption{Name: name, StandIn: true}
			c.scope.define(unknown)
			results = append(results, Item{Name: name.Text, Span: name.At, Defines: unknown})
		}
	}
	return results
}

type definition[T any] struct {
	*Assumption
	judgement[T]
	twice bool // its let rec has the name already
}

// define checks the definitions of a let or a let rec, and brings their names
// into scope with bind.
func (c *checker[T]) define(b *syntax.Binding, bind func(*Assumption)) []definition[T] {
	defs := make([]definition[T], len(b.Defs))
	if !b.Rec {
		for i, def := range b.Defs {
			j := c.infer(b.Term(i))
			defs[i] = definition[T]{c.assumption(def.Name, j.sourced), j, false}
			bind(defs[i].Assumption)
		}
		return defs
	}
	declared := make(map[string]source.Span, len(b.Defs))
	for i, def := range b.Defs {
		if first, twice := declared[def.Name.Text]; twice {
			c.report(source.Errorf(source.Scope, def.Name.At, "%s is defined twice in one `let rec`", source.Quote(def.Name.Text)).
				Notef(first, "it is first defined here"))
			defs[i].twice = true
		}
		declared[def.Name.Text] = def.Name.At
		defs[i].term = b.Term(i)
		defs[i].Assumption = c.signature(def)
		bind(defs[i].Assumption)
	}
	for i := range defs {
		defs[i].judgement = c.infer(defs[i].term)
	}
	return defs
}

// signature reads a recursive function's type off its annotations. Their errors
// are reported when the function itself is checked.
func (c *checker[T]) signature(def syntax.Def) *Assumption {
	reported, guesses := len(c.diagnostics), c.guesses
	whole := syntax.Place{At: def.Name.At.Through(def.Body.Span())}
	f := &Assumption{Name: def.Name, origin: c.originOf(def.Result, def.Body)}
	f.Type, _ = c.resolve(def.Result)
	for _, param := range slices.Backward(def.Params) {
		dom, _ := c.resolve(param.Type)
		f.Type = gradual.Arrow(dom, f.Type)
		f.origin = constructionOf(&syntax.Lambda{Place: whole, Param: param}, types.ArrowHead, c.originOf(param.Type, param.Name), f.origin)
	}
	c.diagnostics = c.diagnostics[:reported]
	if f.Type.Size() > source.MaxNodes {
		return &Assumption{Name: def.Name, StandIn: true, origin: Origin{whole}}
	}
	_, expressible := c.fromGradual(f.Type)
	f.StandIn = c.guesses > guesses || !expressible
	return f
}

func (c *checker[T]) assumption(name syntax.Name, t sourced[T]) *Assumption {
	return &Assumption{Name: name, Type: c.toGradual(t.typ), StandIn: t.standIn, origin: t.origin}
}
