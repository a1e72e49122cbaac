package reference

import (
	"fmt"

	"example.com/agt/gradual"
	"example.com/agt/internal/shape"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// term gives each form its type and its meaning. Once a run has failed, a form
// gives nil, except that it lets the value which failed a cast go on through the
// casts that are waiting for it.
func (c *checker) term(e syntax.Expr, context *assumptions) term {
	outer := c.failed
	c.failed = false
	t := c.form(e, context)
	if c.failed {
		t.typ = gradual.Unknown
	}
	c.failed = outer
	if t.at = e.Span(); t.own == nil {
		t.own = []link{{t.typ, t.at}}
	}
	eval := t.eval
	t.eval = func(r *run, s *scope) *value {
		if r.failed != "" {
			return nil
		}
		return eval(r, s)
	}
	return t
}

// strict evaluates the operands from left to right, and goes on if none failed.
func strict(typ gradual.Type, then func(r *run, s *scope, v []*value) *value, operands ...term) term {
	return term{typ: typ, eval: func(r *run, s *scope) *value {
		values := make([]*value, len(operands))
		for i, operand := range operands {
			if values[i] = operand.eval(r, s); r.failed != "" {
				return nil
			}
		}
		return then(r, s, values)
	}}
}

func (c *checker) form(e syntax.Expr, context *assumptions) term {
	at := e.Span()
	sub := func(e syntax.Expr) term { return c.term(e, context) }
	switch e := e.(type) {
	case *syntax.Var:
		for ; context != nil; context = context.outer {
			if v := context.variant; context.name == e.Name && v != nil {
				return term{typ: context.typ, own: v.chainAfter(0, at), eval: func(*run, *scope) *value { return v.with(nil, at) }}
			} else if context.name == e.Name {
				return term{typ: context.typ, eval: func(_ *run, s *scope) *value { return s.lookUp(e.Name) }}
			}
		}
		c.require(false)
		return term{}
	case *syntax.Bool:
		return strict(gradual.Bool, func(*run, *scope, []*value) *value { return boolean(e.Value).from(at) })
	case *syntax.Int:
		return strict(gradual.Int, func(*run, *scope, []*value) *value { return integer(e.Value).from(at) })
	case *syntax.Lambda:
		return c.lambda(e, context)
	case *syntax.App:
		f := sub(e.Func)
		parts := c.parts(f, types.Dom, types.Cod)
		return strict(parts[1], func(r *run, _ *scope, v []*value) *value { return r.call(v[0], v[1]) },
			castTo(f, gradual.Ground(types.Dom), f.at), c.below(sub(e.Arg), parts[0]))
	case *syntax.If:
		yes, no := c.joined(at, sub(e.Then), sub(e.Else))
		return choice(c.below(sub(e.Cond), gradual.Bool), yes, no)
	case *syntax.Ascribe:
		operand := sub(e.Operand)
		if e.Type != nil {
			operand.at = e.Type.Span()
		}
		t := c.below(operand, c.meaning(e.Type))
		t.own = []link{{t.typ, operand.at}}
		return t
	case *syntax.Unary:
		if e.Op == syntax.Not {
			return strict(gradual.Bool, func(_ *run, _ *scope, v []*value) *value { return boolean(v[0].number == 0).from(at) }, c.below(sub(e.Operand), gradual.Bool))
		}
		return c.binary(at, e.Op, sub(&syntax.Int{}), sub(e.Operand))
	case *syntax.Binary:
		return c.binary(at, e.Op, sub(e.Left), sub(e.Right))
	case *syntax.Let:
		_, inner, bind := c.binding(e.Binding, context)
		body := c.term(e.Body, inner)
		return term{typ: body.typ, eval: func(r *run, s *scope) *value { return body.eval(r, bind(r, s)) }}
	case *syntax.Pair:
		return data(at, gradual.Ground(types.Fst), []types.Part{types.Fst, types.Snd}, sub(e.Fst), sub(e.Snd))
	case *syntax.Inject:
		return data(at, gradual.Sum(gradual.None, gradual.None).WithPart(e.Side, gradual.Unknown), []types.Part{e.Side}, sub(e.Operand))
	case *syntax.Record:
		fields, parts, components := map[string]gradual.Type{}, []types.Part{}, []term{}
		for _, field := range e.Fields {
			fields[field.Label.Text] = gradual.Unknown
			parts, components = append(parts, types.Field(field.Label.Text)), append(components, sub(field.Value))
		}
		return data(at, gradual.Record(fields), parts, components...)
	case *syntax.Project:
		whole := sub(e.Operand)
		if e.Part.Head() != types.RecordHead {
			at = whole.at
		}
		return strict(c.parts(whole, e.Part)[0], func(_ *run, _ *scope, v []*value) *value { part, _ := v[0].parts.Get(e.Part); return part },
			castTo(whole, gradual.Ground(e.Part), at))
	case *syntax.Case:
		return c.caseOf(e, context)
	case *syntax.Match:
		return c.match(e, context)
	}
	panic(fmt.Sprintf("reference: no rule for %T", e))
}

func (c *checker) lambda(e *syntax.Lambda, context *assumptions) term {
	name, dom := e.Param.Name.Text, c.meaning(e.Param.Type)
	body := c.term(e.Body, &assumptions{name: name, typ: dom, outer: context})
	own := []link{{gradual.Ground(types.Dom), e.At}}
	if e.Param.Type != nil {
		own = append(own, link{gradual.Arrow(dom, gradual.Unknown), e.Param.Type.Span()})
	}
	for _, l := range body.own {
		own = append(own, link{gradual.Arrow(gradual.Unknown, l.typ), l.origin})
	}
	return term{typ: gradual.Arrow(dom, body.typ), own: own, eval: func(r *run, s *scope) *value {
		return &value{head: types.ArrowHead, chain: own, call: func(argument *value) *value { return body.eval(r, &scope{name, argument, s}) }}
	}}
}

func choice(condition, yes, no term) term {
	return strict(yes.typ, func(r *run, s *scope, v []*value) *value {
		if v[0].number != 0 {
			return yes.eval(r, s)
		}
		return no.eval(r, s)
	}, condition)
}

func (c *checker) binary(at source.Span, op syntax.Op, left, right term) term {
	if op.IsLogical() {
		early := strict(gradual.Bool, func(*run, *scope, []*value) *value { return boolean(op == syntax.Or).from(at) })
		if op == syntax.Or {
			return choice(c.below(left, gradual.Bool), early, c.below(right, gradual.Bool))
		}
		return choice(c.below(left, gradual.Bool), c.below(right, gradual.Bool), early)
	}
	result := gradual.Int
	if op.IsComparison() {
		result = gradual.Bool
	}
	return strict(result, func(r *run, _ *scope, v []*value) *value {
		computed := compute(op, v[0].number, v[1].number)
		if computed == nil {
			r.blamed = []Ends{{Later: at}}
			return r.fail(source.Arithmetic)
		}
		return computed.from(at)
	}, c.below(left, gradual.Int), c.below(right, gradual.Int))
}

// data builds a pair, an injection or a record. Its own link says nothing of the
// components, which have chains of their own.
func data(at source.Span, bare gradual.Type, parts []types.Part, components ...term) term {
	typ := bare
	for i, p := range parts {
		typ = typ.WithPart(p, components[i].typ)
	}
	return strict(typ, func(_ *run, _ *scope, v []*value) *value {
		made := &value{head: bare.Head(), chain: []link{{bare, at}}}
		for i, p := range parts {
			made.parts = append(made.parts, shape.Child[*value]{Part: p, Value: v[i]})
		}
		made.parts.Sort()
		return made
	}, components...)
}

func (c *checker) caseOf(e *syntax.Case, context *assumptions) term {
	sum := c.term(e.Operand, context)
	sides := c.parts(sum, types.Left, types.Right)
	left, right := c.joined(e.At,
		c.term(e.Left.Body, &assumptions{name: e.Left.Name.Text, typ: sides[0], outer: context}),
		c.term(e.Right.Body, &assumptions{name: e.Right.Name.Text, typ: sides[1], outer: context}))
	return strict(left.typ, func(r *run, s *scope, v []*value) *value {
		held := v[0].parts[0]
		if held.Part == types.Left {
			return left.eval(r, &scope{e.Left.Name.Text, held.Value, s})
		}
		return right.eval(r, &scope{e.Right.Name.Text, held.Value, s})
	}, castTo(sum, gradual.Ground(types.Left), sum.at))
}
