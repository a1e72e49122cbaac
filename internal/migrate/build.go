package migrate

import (
	"fmt"
	"slices"

	"example.com/agt/gradual"
	"example.com/agt/internal/shape"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

// This file turns a derivation into a graph, with a case for each typing rule.

// An analysis is the graph of one program, with what the later steps need to know of its text.
type analysis struct {
	*graph
	Config

	sites    []site   // in the same order for any two versions of a program
	holes    []*point // those at which a type may come from the uses
	joins    [][]branch
	casts    []cast
	declared []declaration

	bound  map[*typecheck.Assumption]*point
	fields map[*typecheck.Constructor][]*point
	shared shape.Memo[gradual.Type, *point]
}

// A site is an annotation, written or left out.
type site struct {
	kind     siteKind
	name     syntax.Name // of the parameter, the function or the constructor
	written  syntax.Type // or nil
	typ      gradual.Type
	point    *point
	declared int // how many declarations come before it

	lambda *syntax.Lambda // of a parameter, or the last before a result
	field  int
}

type siteKind int

const (
	parameter siteKind = iota
	result
	ascription
	field
)

func (c Config) analyse(items []syntax.Item, checked *typecheck.Program) *analysis {
	a := &analysis{graph: newGraph(), Config: c, bound: map[*typecheck.Assumption]*point{}, fields: map[*typecheck.Constructor][]*point{}}
	results, dataTypes, meanings := checked.Items, checked.DataTypes, map[string]gradual.Type{}
	declare := func(name syntax.Name, meaning gradual.Type) {
		meanings[name.Text], a.declared = meaning, append(a.declared, declaration{name.Text, meaning})
	}
	for _, item := range items {
		switch item := item.(type) {
		case *syntax.Alias:
			declare(item.Name, syntax.Meaning(item.Type, func(alias *syntax.TypeName) gradual.Type { return meanings[alias.Name] }))
		case *syntax.Data:
			for _, data := range dataTypes[:len(item.Defs)] {
				declare(data.Name, data.Type)
			}
			for i, def := range item.Defs {
				a.dataType(def, dataTypes[i])
			}
			dataTypes = dataTypes[len(item.Defs):]
		case *syntax.Binding:
			for i, def := range item.Defs {
				a.define(def, results[i].Defines, results[i].Derivation)
			}
			results = results[len(item.Defs):]
		default:
			a.term(results[0].Derivation)
			results = results[1:]
		}
	}
	a.solve()
	return a
}

func (a *analysis) dataType(def syntax.DataDef, data *typecheck.DataType) {
	for i, constructor := range data.Constructors {
		for j, written := range def.Variants[i].Fields {
			at := a.site(site{kind: field, name: constructor.Name, field: j, written: written, typ: constructor.Fields[j].Type})
			a.fields[constructor] = append(a.fields[constructor], at)
		}
	}
}

// variable returns the point of a name, which a let rec may use before it defines it.
func (a *analysis) variable(x *typecheck.Assumption) *point {
	if a.bound[x] == nil && x.Constructor != nil {
		a.bound[x] = a.constructor(x.Name, x.Type, a.fields[x.Constructor])
	} else if a.bound[x] == nil {
		a.bound[x] = a.newPoint()
	}
	return a.bound[x]
}

// constructor is a curried function whose parameters are the fields.
func (a *analysis) constructor(name syntax.Name, typ gradual.Type, fields []*point) *point {
	if len(fields) == 0 {
		return a.holding(newForm(typ, name))
	}
	rest, _ := typ.Part(types.Cod)
	return a.holding(newForm(typ, name, fields[0], a.constructor(name, rest, fields[1:])))
}

func (a *analysis) define(def syntax.Def, x *typecheck.Assumption, d *typecheck.Derivation) {
	first := len(a.sites)
	a.flow(a.term(d), a.variable(x))
	if own := first + len(def.Params); hasResult(def, d) {
		a.sites[own].kind, a.sites[own].name = result, def.Name
		if own > first {
			a.sites[own].lambda = a.sites[own-1].lambda
		}
	}
}

// hasResult reports whether the checker has put an ascription around the body of a definition.
func hasResult(def syntax.Def, d *typecheck.Derivation) bool {
	for range def.Params {
		d = d.Premises[0]
	}
	return d.Term != def.Body
}

// term returns the point that the values of a term reach.
func (a *analysis) term(d *typecheck.Derivation) *point {
	p := a.rule(d)
	if !gradual.Leq(d.Type, d.Cast.To) {
		a.casts = append(a.casts, cast{of: p, to: d.Cast.To, at: d.Cast.Origin})
	}
	return p
}

func (a *analysis) rule(d *typecheck.Derivation) *point {
	premises := d.Premises
	switch e := d.Term.(type) {
	case *syntax.Var:
		return a.variable(d.Refers)
	case *syntax.Bool, *syntax.Int, *syntax.Unary, *syntax.Binary:
		a.operands(premises)
		return a.holding(newForm(d.Type, e))
	case *syntax.Lambda:
		x := premises[0].Context
		a.bound[x] = a.site(site{kind: parameter, name: e.Param.Name, lambda: e, written: e.Param.Type, typ: x.Type})
		return a.holding(newForm(d.Type, e, a.bound[x], a.term(premises[0])))
	case *syntax.App:
		function, argument, result := a.term(premises[0]), a.term(premises[1]), a.newPoint()
		a.use(function, premises[0], argument, result)
		a.casts = append(a.casts, cast{of: argument, callee: function, at: e.Arg.Span()})
		return result
	case *syntax.Ascribe:
		at := a.site(site{kind: ascription, name: syntax.Name{Place: e.Place}, written: e.Type, typ: d.Type})
		a.flow(a.term(premises[0]), at)
		return at
	case *syntax.Let:
		body := premises[len(premises)-1]
		for i, x := range boundIn(d, body) {
			a.define(e.Binding.Defs[i], x, premises[i])
		}
		return a.term(body)
	case *syntax.Pair:
		return a.holding(newForm(d.Type, e, a.term(premises[0]), a.term(premises[1])))
	case *syntax.Record:
		record := &form{outline: outlineOf(d.Type), static: d.Type, at: e}
		for i, f := range e.Fields {
			record.parts = append(record.parts, shape.Child[*point]{Part: types.Field(f.Label.Text), Value: a.term(premises[i])})
		}
		record.parts.Sort()
		return a.holding(record)
	case *syntax.Inject:
		sum := newForm(d.Type, e, nil, nil)
		sum.parts = shape.Map(sum.parts, func(side types.Part, _ *point) *point {
			if side == e.Side {
				return a.term(premises[0])
			}
			return a.hole(sum)
		})
		return a.holding(sum)
	case *syntax.Project:
		operand, part := a.term(premises[0]), a.newPoint()
		use := a.use(operand, premises[0])
		use.parts = shape.Children[*point]{{Part: e.Part, Value: part}}
		return part
	case *syntax.If:
		a.operands(premises[:1])
		return a.join(e, premises[1:])
	case *syntax.Case:
		a.use(a.term(premises[0]), premises[0], a.variable(premises[1].Context), a.variable(premises[2].Context))
		return a.join(e, premises[1:])
	case *syntax.Match:
		a.use(a.term(premises[0]), premises[0])
		for i, constructor := range d.Arms {
			for j, x := range boundIn(d, premises[1+i]) {
				a.bound[x] = a.fields[constructor][j]
			}
		}
		return a.join(e, premises[1:])
	}
	panic(fmt.Sprintf("migrate: no case for the form %T", d.Term))
}

// operands visits terms that must be an Int or a Bool. One that is known to be needs no use.
func (a *analysis) operands(terms []*typecheck.Derivation) {
	for _, d := range terms {
		switch d.Term.(type) {
		case *syntax.Bool, *syntax.Int, *syntax.Unary, *syntax.Binary:
			a.operands(d.Premises)
		default:
			if p := a.term(d); d.Type != d.Cast.To {
				a.use(p, d)
			}
		}
	}
}

// use records what the rule around a term asks of it.
func (a *analysis) use(p *point, term *typecheck.Derivation, parts ...*point) *form {
	use := newForm(term.Cast.To, term.Term, parts...)
	p.uses = append(p.uses, use)
	return use
}

func (a *analysis) join(e syntax.Expr, arms []*typecheck.Derivation) *point {
	joined, branches := a.newPoint(), make([]branch, len(arms))
	for i, arm := range arms {
		p := a.term(arm)
		a.flow(p, joined)
		branches[i] = branch{arm.Type, position{p}, e}
	}
	a.joins = append(a.joins, branches)
	return joined
}

func (a *analysis) site(s site) *point {
	s.point, s.declared = a.annotation(s.typ, nil, s.place()), len(a.declared)
	s.point.whole = s.point.hole
	a.sites = append(a.sites, s)
	return s.point
}

// annotation returns the point of a written type. A precise type says all that is left
// of the values that pass it. Through any other they go on, to fill in what it leaves open.
func (a *analysis) annotation(t gradual.Type, within *form, at syntax.Node) *point {
	if t == gradual.Unknown {
		return a.hole(within)
	}
	return a.shared.Do(t.Size(), t, func() *point {
		written := &form{outline: outlineOf(t), static: t, at: at, within: within, annotation: true}
		p := a.annotated(written)
		if p.partOf = within; t == gradual.None {
			p.values, p.refuses, p.why = nil, true, &cause{reason: Fails, use: written}
		}
		for part, inner := range t.Parts() {
			written.parts = append(written.parts, shape.Child[*point]{Part: part, Value: a.annotation(inner, written, at)})
		}
		if !t.IsPrecise() {
			a.connect(p.entrance, p)
		}
		if t.IsOpen() {
			a.holes = append(a.holes, p)
		}
		return p
	})
}

func (a *analysis) hole(within *form) *point {
	p := a.newPoint()
	p.hole, p.partOf, a.holes = true, within, append(a.holes, p)
	return p
}

func newForm(t gradual.Type, at syntax.Node, parts ...*point) *form {
	f := &form{outline: outlineOf(t), static: t, at: at}
	if len(parts) > 0 {
		f.parts = shape.Fixed(t.Head(), parts...)
	}
	return f
}

// boundIn returns what a rule binds in one of its premises, in source order.
func boundIn(rule, premise *typecheck.Derivation) (bound []*typecheck.Assumption) {
	for x := premise.Context; x != rule.Context; x = x.Outer {
		bound = append(bound, x)
	}
	slices.Reverse(bound)
	return bound
}

// place is the annotation, or the name that goes without one.
func (s site) place() syntax.Node {
	if s.written != nil {
		return s.written
	}
	return s.name
}

func (s site) owner() string {
	switch name := source.Quote(s.name.Text); {
	case s.kind == ascription:
		return "this ascription"
	case s.kind == field:
		return fmt.Sprintf("field %d of %s", s.field+1, name)
	case s.kind == result && s.lambda != nil:
		return "the result of " + name
	default:
		return name
	}
}
