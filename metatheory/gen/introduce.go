package gen

import (
	"example.com/agt/gradual"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// introduce builds a term with the form that makes values of the goal's kind.
// The goal is precise and inhabited.
func (b builder) introduce(goal gradual.Type, size int) Typed {
	switch goal.Head() {
	case types.BoolHead:
		return Typed{b.boolean(size), goal}
	case types.IntHead:
		return Typed{b.integer(size), goal}
	case types.ArrowHead:
		return b.lambda(goal, size)
	case types.PairHead:
		return pair(b.component(goal, types.Fst, size/2), b.component(goal, types.Snd, size/2))
	case types.SumHead:
		return b.injection(goal, size)
	case types.RecordHead:
		return b.record(goal, size)
	case types.DataHead:
		return b.construct(goal, size)
	}
	if size <= 0 {
		return b.introduce(gradual.Bool, 0)
	}
	return b.term(b.goal(0), size) // anything is an any
}

func pair(fst, snd Typed) Typed {
	return Typed{&syntax.Pair{Fst: fst.Term, Snd: snd.Term}, gradual.Pair(fst.Type, snd.Type)}
}

func (b builder) component(goal gradual.Type, p types.Part, size int) Typed {
	part, _ := goal.Part(p)
	return b.term(part, size)
}

func (b builder) boolean(size int) syntax.Expr {
	if size <= 0 {
		return &syntax.Bool{Value: b.oneIn(2)}
	}
	if !b.Level.Includes(Ints) {
		return ascribed(b.term(gradual.Bool, size), gradual.Bool).Term
	}
	switch op := pick(b.chooser, syntax.Not, syntax.And, syntax.Or, syntax.Less, syntax.Equal); op {
	case syntax.Not:
		return &syntax.Unary{Op: op, Operand: b.term(gradual.Bool, size).Term}
	case syntax.And, syntax.Or:
		return b.binary(op, gradual.Bool, size)
	}
	return b.binary(pick(b.chooser, comparisons...), gradual.Int, size)
}

var (
	comparisons = []syntax.Op{syntax.Less, syntax.LessEqual, syntax.Equal, syntax.NotEqual, syntax.GreaterEqual, syntax.Greater}
	arithmetic  = []syntax.Op{syntax.Add, syntax.Sub, syntax.Mul, syntax.Add, syntax.Sub, syntax.Mul, syntax.Div, syntax.Rem}
)

func (b builder) integer(size int) syntax.Expr {
	switch {
	case size <= 0:
		return b.literal()
	case b.oneIn(8):
		return &syntax.Unary{Op: syntax.Sub, Operand: b.term(gradual.Int, size).Term}
	}
	return b.binary(pick(b.chooser, arithmetic...), gradual.Int, size)
}

func (b builder) binary(op syntax.Op, operands gradual.Type, size int) syntax.Expr {
	first, second := b.split(size + 1)
	return &syntax.Binary{Op: op, Left: b.term(operands, first).Term, Right: b.term(operands, second).Term}
}

func (b builder) lambda(goal gradual.Type, size int) Typed {
	intended, _ := goal.Part(types.Dom)
	if b.oneIn(12) {
		intended = gradual.Any // a function may accept more than it must
	}
	declared := b.annotation(intended, 3)
	inner, name := b.with(declared, intended)
	body := inner.component(goal, types.Cod, size)
	return Typed{&syntax.Lambda{Param: b.parameter(name, declared), Body: body.Term}, gradual.Arrow(declared, body.Type)}
}

func (b builder) injection(goal gradual.Type, size int) Typed {
	left, _ := goal.Part(types.Left)
	right, _ := goal.Part(types.Right)
	side := types.Left
	if !inhabited(left) || inhabited(right) && b.oneIn(2) {
		side = types.Right
	}
	held := b.component(goal, side, size)
	return Typed{&syntax.Inject{Side: side, Operand: held.Term}, gradual.Sum(gradual.None, gradual.None).WithPart(side, held.Type)}
}

// record may add a field that the goal does not ask for, in front of the others.
func (b builder) record(goal gradual.Type, size int) Typed {
	built, fields := new(syntax.Record), map[string]gradual.Type{}
	add := func(label string, value Typed) {
		built.Fields = append(built.Fields, syntax.Field{Label: syntax.Name{Text: label}, Value: value.Term})
		fields[label] = value.Type
	}
	extra := pick(b.chooser, "w", "x", "y", "z")
	if _, asked := goal.Part(types.Field(extra)); !asked && b.oneIn(2) {
		add(extra, b.introduce(gradual.Bool, 0))
	}
	for p := range goal.Parts() {
		add(p.Label(), b.component(goal, p, size/2))
	}
	return Typed{built, gradual.Record(fields)}
}
