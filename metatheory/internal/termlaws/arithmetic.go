package termlaws

import (
	"math"

	"example.com/agt/law"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/syntax"
)

// edgeOperations are cases that chance would hardly ever make.
var edgeOperations = law.Cases[program]{
	SmallMethod: "each operator on pairs of integers near 0 and the ends of 32 and 64 bits, as literals, as arguments and in a condition",
	Small: func(yield func(program) bool) {
		var operands []syntax.Expr
		for _, n := range []int64{0, 1, 2, 3, 1<<31 - 1, 1 << 31, 1 << 32, 3037000500, 1 << 62, math.MaxInt64} {
			operands = append(operands, &syntax.Int{Value: n}, &syntax.Unary{Op: syntax.Sub, Operand: &syntax.Int{Value: n}})
		}
		operands = append(operands, &syntax.Binary{Op: syntax.Sub, Left: operands[len(operands)-1], Right: operands[2]})
		for pair := range lawkit.Sequences(operands, 2) {
			for _, e := range operationsOn(pair[0], pair[1]) {
				if !yield(program{term: e}) {
					return
				}
			}
		}
	},
	Size:     program.size,
	Describe: func(_ program, found *law.Counterexample) { showWith(found, "run") },
}

// operationsOn writes each operation in the ways that a compiler may tell apart.
func operationsOn(a, b syntax.Expr) []syntax.Expr {
	named := func(body syntax.Expr) syntax.Expr {
		return &syntax.App{Func: &syntax.Lambda{Param: syntax.Param{Name: syntax.Name{Text: "x"}}, Body: body}, Arg: b}
	}
	x := &syntax.Var{Name: "x"}
	all := []syntax.Expr{named(&syntax.Unary{Op: syntax.Sub, Operand: x})}
	for _, op := range []syntax.Op{
		syntax.Add, syntax.Sub, syntax.Mul, syntax.Div, syntax.Rem,
		syntax.Less, syntax.LessEqual, syntax.Equal, syntax.NotEqual, syntax.GreaterEqual, syntax.Greater,
	} {
		for _, right := range []syntax.Expr{b, x} {
			e := &syntax.Binary{Op: op, Left: a, Right: right}
			if all = append(all, named(e)); op.IsComparison() {
				all = append(all, named(&syntax.If{Cond: e, Then: &syntax.Bool{Value: true}, Else: &syntax.Bool{}}))
			}
		}
	}
	return all
}
