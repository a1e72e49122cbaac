package reference

import (
	"fmt"

	"example.com/agt/internal/shape"
	"example.com/agt/law/theorem"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// RunPlain runs a closed term with no types and no casts: the yardstick for FAT and
// EDL at run time. Like a dynamic language it checks the tag of each operand and
// callee as soon as that has been computed. A wrong tag counts as a cast error.
// Of the items before the term, it heeds those that declare data types.
func RunPlain(before []syntax.Item, e syntax.Expr, fuel int) theorem.Ending {
	c := newChecker(nil)
	var constructors *scope
	for _, item := range before {
		if data, ok := item.(*syntax.Data); ok {
			for _, v := range c.declare(data) {
				constructors = &scope{v.name, v.with(nil, source.Span{}), constructors}
			}
		}
	}
	r := &run{fuel: fuel, variants: c.variants}
	return r.ending(r.plain(e, constructors))
}

// failing is the value of a plain run that has failed.
func (r *run) failing(kind source.Kind) *value {
	r.fail(kind)
	return &value{}
}

func (r *run) tagged(head types.Head, e syntax.Expr, s *scope) *value {
	if v := r.plain(e, s); v.head == head {
		return v
	}
	return r.failing(source.Cast)
}

func (r *run) plain(e syntax.Expr, s *scope) *value {
	if r.failed != "" {
		return &value{}
	}
	switch e := e.(type) {
	case *syntax.Var:
		return s.lookUp(e.Name)
	case *syntax.Bool:
		return boolean(e.Value)
	case *syntax.Int:
		return integer(e.Value)
	case *syntax.Lambda:
		return &value{head: types.ArrowHead, call: func(argument *value) *value { return r.plain(e.Body, &scope{e.Param.Name.Text, argument, s}) }}
	case *syntax.Ascribe:
		return r.plain(e.Operand, s)
	case *syntax.App:
		f, argument := r.tagged(types.ArrowHead, e.Func, s), r.plain(e.Arg, s)
		if r.outOfFuel(f) || r.failed != "" {
			return r.failing(source.Limit)
		}
		return f.call(argument)
	case *syntax.If:
		if r.tagged(types.BoolHead, e.Cond, s).number != 0 {
			return r.plain(e.Then, s)
		}
		return r.plain(e.Else, s)
	case *syntax.Unary:
		if e.Op == syntax.Not {
			return boolean(r.tagged(types.BoolHead, e.Operand, s).number == 0)
		}
		return r.plainBinary(&syntax.Binary{Op: syntax.Sub, Left: &syntax.Int{}, Right: e.Operand}, s)
	case *syntax.Binary:
		return r.plainBinary(e, s)
	case *syntax.Let:
		return r.plain(e.Body, bindAll(e.Binding, s, func(i int, s *scope) *value { return r.plain(e.Binding.Term(i), s) }))
	case *syntax.Pair:
		return &value{head: types.PairHead, parts: shape.Fixed(types.PairHead, r.plain(e.Fst, s), r.plain(e.Snd, s))}
	case *syntax.Inject:
		return &value{head: types.SumHead, parts: shape.Children[*value]{{Part: e.Side, Value: r.plain(e.Operand, s)}}}
	case *syntax.Record:
		fields := map[string]*value{}
		for _, field := range e.Fields {
			fields[field.Label.Text] = r.plain(field.Value, s)
		}
		return &value{head: types.RecordHead, parts: shape.Fields(fields)}
	case *syntax.Project:
		if part, ok := r.plain(e.Operand, s).parts.Get(e.Part); ok {
			return part
		}
		return r.failing(source.Cast)
	case *syntax.Case:
		sum := r.tagged(types.SumHead, e.Operand, s)
		if held, ok := sum.parts.Get(types.Left); ok {
			return r.plain(e.Left.Body, &scope{e.Left.Name.Text, held, s})
		}
		held, _ := sum.parts.Get(types.Right)
		return r.plain(e.Right.Body, &scope{e.Right.Name.Text, held, s})
	case *syntax.Match:
		return r.plainMatch(e, s)
	}
	panic(fmt.Sprintf("reference: no plain meaning for %T", e))
}

func (r *run) plainBinary(e *syntax.Binary, s *scope) *value {
	if e.Op.IsLogical() {
		if left := r.tagged(types.BoolHead, e.Left, s); (left.number != 0) == (e.Op == syntax.Or) {
			return left
		}
		return r.tagged(types.BoolHead, e.Right, s)
	}
	if result := compute(e.Op, r.tagged(types.IntHead, e.Left, s).number, r.tagged(types.IntHead, e.Right, s).number); result != nil {
		return result
	}
	return r.failing(source.Arithmetic)
}
