package metatheory

import (
	"cmp"
	"math/big"

	"example.com/agt/internal/shape"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// The plain evaluator is the yardstick for FAT and EDL at run time. It knows no
// types and has no casts, and shares no evaluation code with package eval. Like a
// dynamic language it checks the tag of each operand and callee, as soon as that
// has been computed.

type plainValue struct {
	head   types.Head
	number int64
	parts  shape.Children[*plainValue]
	lambda *syntax.Lambda
	scope  *plainScope
}

type plainScope struct {
	name  string
	value *plainValue
	outer *plainScope
}

// A plainRun's values mean nothing once it has failed.
type plainRun struct {
	fuel   int
	failed source.Kind // a wrong tag counts as a cast error
}

func runPlain(e syntax.Expr, fuel int) ending {
	run := plainRun{fuel: fuel}
	v := run.eval(e, nil)
	if run.failed != "" {
		return ending{failed: run.failed}
	}
	text, _ := shape.PrintValue(v, comparedNodes, func(v *plainValue) shape.ValueView[*plainValue] {
		return shape.ValueView[*plainValue]{Head: v.head, Number: v.number, Children: v.parts}
	})
	return ending{value: text}
}

func (r *plainRun) fail(kind source.Kind) *plainValue {
	r.failed = cmp.Or(r.failed, kind)
	return &plainValue{}
}

func (r *plainRun) tagged(head types.Head, e syntax.Expr, scope *plainScope) *plainValue {
	if v := r.eval(e, scope); v.head == head {
		return v
	}
	return r.fail(source.Cast)
}

func plainBool(b bool) *plainValue {
	if b {
		return &plainValue{head: types.BoolHead, number: 1}
	}
	return &plainValue{head: types.BoolHead}
}

func (r *plainRun) eval(e syntax.Expr, scope *plainScope) *plainValue {
	if r.failed != "" {
		return &plainValue{}
	}
	switch e := e.(type) {
	case *syntax.Var:
		for scope.name != e.Name {
			scope = scope.outer
		}
		return scope.value
	case *syntax.Bool:
		return plainBool(e.Value)
	case *syntax.Int:
		return &plainValue{head: types.IntHead, number: e.Value}
	case *syntax.Lambda:
		return &plainValue{head: types.ArrowHead, lambda: e, scope: scope}
	case *syntax.Ascribe:
		return r.eval(e.Operand, scope)
	case *syntax.App:
		f, argument := r.tagged(types.ArrowHead, e.Func, scope), r.eval(e.Arg, scope)
		if r.fuel--; r.fuel < 0 || r.failed != "" {
			return r.fail(source.Limit)
		}
		return r.eval(f.lambda.Body, &plainScope{f.lambda.Param.Name.Text, argument, f.scope})
	case *syntax.If:
		if r.tagged(types.BoolHead, e.Cond, scope).number != 0 {
			return r.eval(e.Then, scope)
		}
		return r.eval(e.Else, scope)
	case *syntax.Unary:
		if e.Op == syntax.Not {
			return plainBool(r.tagged(types.BoolHead, e.Operand, scope).number == 0)
		}
		return r.binary(&syntax.Binary{Op: syntax.Sub, Left: &syntax.Int{}, Right: e.Operand}, scope)
	case *syntax.Binary:
		return r.binary(e, scope)
	case *syntax.Let:
		return r.eval(e.Body, r.bind(e.Binding, scope))
	case *syntax.Pair:
		return &plainValue{head: types.PairHead, parts: shape.Fixed(types.PairHead, r.eval(e.Fst, scope), r.eval(e.Snd, scope))}
	case *syntax.Inject:
		return &plainValue{head: types.SumHead, parts: shape.Children[*plainValue]{{Part: e.Side, Value: r.eval(e.Operand, scope)}}}
	case *syntax.Record:
		fields := map[string]*plainValue{}
		for _, field := range e.Fields {
			fields[field.Label.Text] = r.eval(field.Value, scope)
		}
		return &plainValue{head: types.RecordHead, parts: shape.Fields(fields)}
	case *syntax.Project:
		if part, ok := r.eval(e.Operand, scope).parts.Get(e.Part); ok {
			return part
		}
	case *syntax.Case:
		sum := r.eval(e.Operand, scope)
		for side, branch := range map[types.Part]syntax.Branch{types.Left: e.Left, types.Right: e.Right} {
			if held, ok := sum.parts.Get(side); ok {
				return r.eval(branch.Body, &plainScope{branch.Name.Text, held, scope})
			}
		}
	}
	return r.fail(source.Cast)
}

func (r *plainRun) bind(b *syntax.Binding, outer *plainScope) *plainScope {
	inner := outer
	for _, def := range b.Defs {
		inner = &plainScope{name: def.Name.Text, outer: inner}
	}
	if b.Rec {
		outer = inner
	}
	for i, slot := len(b.Defs)-1, inner; i >= 0; i, slot = i-1, slot.outer {
		slot.value = r.eval(b.Term(i), outer)
	}
	return inner
}

func (r *plainRun) binary(e *syntax.Binary, scope *plainScope) *plainValue {
	if e.Op.IsLogical() {
		if left := r.tagged(types.BoolHead, e.Left, scope); (left.number != 0) == (e.Op == syntax.Or) {
			return left
		}
		return r.tagged(types.BoolHead, e.Right, scope)
	}
	a, b := r.tagged(types.IntHead, e.Left, scope).number, r.tagged(types.IntHead, e.Right, scope).number
	if e.Op.IsComparison() {
		return plainBool(map[syntax.Op]bool{
			syntax.Less: a < b, syntax.LessEqual: a <= b, syntax.Equal: a == b,
			syntax.Greater: a > b, syntax.GreaterEqual: a >= b, syntax.NotEqual: a != b,
		}[e.Op])
	}
	if b == 0 && (e.Op == syntax.Div || e.Op == syntax.Rem) {
		return r.fail(source.Arithmetic)
	}
	exact := exactArithmetic[e.Op](new(big.Int), big.NewInt(a), big.NewInt(b))
	if !exact.IsInt64() {
		return r.fail(source.Arithmetic)
	}
	return &plainValue{head: types.IntHead, number: exact.Int64()}
}

var exactArithmetic = map[syntax.Op]func(result, a, b *big.Int) *big.Int{
	syntax.Add: (*big.Int).Add, syntax.Sub: (*big.Int).Sub, syntax.Mul: (*big.Int).Mul,
	syntax.Div: (*big.Int).Quo, syntax.Rem: (*big.Int).Rem,
}
