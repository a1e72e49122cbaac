package gen

import (
	"slices"

	"example.com/agt/gradual"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// program builds definitions as people write them, and then uses each a few times.
// A definition named "_" stands for an expression whose value is not used again.
func (b builder) program(items, size int) Typed {
	if items == 0 {
		return b.uses(1 + b.below(3))
	}
	define := pick(b.chooser, builder.value, builder.value, builder.function, builder.function, builder.recursion, builder.view, builder.view, builder.statement)
	if len(b.scope) == 0 {
		define = pick(b.chooser, builder.value, builder.function)
	}
	binding, inner := define(b, size)
	return letIn(binding, inner.program(items-1, size))
}

func (b builder) uses(n int) Typed {
	v := b.someVariable()
	first := b.observe(b.mention(v), v.intended)
	if n == 1 || !b.Level.Includes(Data) {
		return first
	}
	return pair(first, b.uses(n-1))
}

func letIn(binding *syntax.Binding, body Typed) Typed {
	return Typed{&syntax.Let{Binding: binding, Body: body.Term}, body.Type}
}

func (b builder) let(goal gradual.Type, size int) Typed {
	first, second := b.split(size)
	binding, inner := pick(b.chooser, builder.value, builder.value, builder.function, builder.view)(b, first)
	return letIn(binding, inner.term(goal, second))
}

func (b builder) define(def syntax.Def, declared, intended gradual.Type) (*syntax.Binding, builder) {
	b, def.Name = b.with(declared, intended)
	return &syntax.Binding{Defs: []syntax.Def{def}}, b
}

func (b builder) statement(int) (*syntax.Binding, builder) {
	return &syntax.Binding{Defs: []syntax.Def{{Name: syntax.Name{Text: "_"}, Body: b.uses(1).Term}}}, b
}

func (b builder) value(size int) (*syntax.Binding, builder) {
	intended := b.goal(1)
	for i := 0; b.wide && b.Level.Includes(Data) && i < 33 && b.bound == 0; i++ {
		intended = gradual.Pair(gradual.Int, intended)
	}
	def, declared := b.result(intended, size)
	return b.define(def, declared, intended)
}

// result builds the body of a definition, and sometimes declares its type.
func (b builder) result(intended gradual.Type, size int) (syntax.Def, gradual.Type) {
	body := b.term(intended, size)
	if !b.oneIn(3) {
		return syntax.Def{Body: body.Term}, body.Type
	}
	declared := b.annotation(intended, 3)
	return syntax.Def{Result: syntax.Annotation(declared), Body: b.fitting(body, declared).Term}, declared
}

// view gives a variable a second name, at a supertype. The first must not notice.
func (b builder) view(size int) (*syntax.Binding, builder) {
	if len(b.scope) == 0 {
		return b.value(size)
	}
	v := b.someVariable()
	intended := b.supertype(v.intended, true)
	t := b.castTo(b.mention(v), b.annotation(intended, 6))
	return b.define(syntax.Def{Body: t.Term}, t.Type, intended)
}

// function defines one of up to three parameters. They often have one type, so
// that a mix-up between them is no type error, and the result is often made of them.
func (b builder) function(size int) (*syntax.Binding, builder) {
	inner, common := b, b.goal(1)
	var params []syntax.Param
	var declared, intended []gradual.Type
	for i := range 1 + b.below(3) {
		intended = append(intended, pick(b.chooser, common, b.goal(1)))
		declared = append(declared, b.annotation(intended[i], 3))
		var name syntax.Name
		inner, name = inner.with(declared[i], intended[i])
		params = append(params, b.parameter(name, declared[i]))
	}
	goal := inner.goal(1)
	def, result := inner.result(goal, size)
	def.Params = params
	return b.define(def, arrows(declared, result), arrows(intended, goal))
}

func arrows(params []gradual.Type, result gradual.Type) gradual.Type {
	for _, param := range slices.Backward(params) {
		result = gradual.Arrow(param, result)
	}
	return result
}

func (b builder) parameter(name syntax.Name, declared gradual.Type) syntax.Param {
	if declared == gradual.Unknown && b.oneIn(2) {
		return syntax.Param{Name: name}
	}
	return syntax.Param{Name: name, Type: syntax.Annotation(declared)}
}

func (b builder) letRec(goal gradual.Type, size int) Typed {
	binding, inner := b.countDown(goal, size)
	f := inner.scope[len(inner.scope)-1]
	count := Typed{&syntax.Int{Value: int64(b.below(6))}, gradual.Int}
	if b.wide {
		count.Term = &syntax.Int{Value: 20}
	}
	call := inner.applied(inner.mention(f), count)
	if cod, _ := f.intended.Part(types.Cod); !gradual.Equal(cod, goal) {
		call, _ = inner.take(call, cod, types.Cod, 1)
	}
	return letIn(binding, call)
}

func (b builder) recursion(size int) (*syntax.Binding, builder) { return b.countDown(b.goal(1), size) }

// countDown defines one or two functions that count down by calling each other, in
// tail position or not, perhaps with an accumulator. Each declares its own view of
// the common result.
func (b builder) countDown(goal gradual.Type, size int) (*syntax.Binding, builder) {
	b = b.without("f").without("g")
	intended := []gradual.Type{gradual.Int, goal}[:1+b.below(2)]
	functions := make([]variable, 1+b.below(2))
	declared := make([][]gradual.Type, len(functions))
	results := make([]gradual.Type, len(functions))
	for i := range functions {
		for _, param := range intended {
			declared[i] = append(declared[i], b.annotation(param, 3))
		}
		results[i] = b.annotation(goal, 2)
		functions[i] = variable{"fg"[i : i+1], arrows(declared[i], results[i]), arrows(intended, goal)}
	}
	binding := &syntax.Binding{Rec: true}
	for i, f := range functions {
		def, inner := syntax.Def{Name: syntax.Name{Text: f.name}, Result: syntax.Annotation(results[i])}, b
		for j := range intended {
			var name syntax.Name
			inner, name = inner.with(declared[i][j], intended[j])
			def.Params = append(def.Params, b.parameter(name, declared[i][j]))
		}
		n, one := &syntax.Var{Name: def.Params[0].Name.Text}, &syntax.Int{Value: 1}
		step := b.applied(b.mention(functions[(i+1)%len(functions)]), Typed{&syntax.Binary{Op: syntax.Sub, Left: n, Right: one}, gradual.Int})
		if len(intended) > 1 {
			step = b.applied(step, inner.term(goal, size/4))
		}
		if b.oneIn(3) {
			step = b.applied(inner.lambda(gradual.Arrow(goal, goal), size/4), step)
		}
		def.Body = b.fitting(b.choice(&syntax.Binary{Op: syntax.Less, Left: n, Right: one}, inner.term(goal, size/4), step), results[i]).Term
		binding.Defs = append(binding.Defs, def)
	}
	b.scope = append(b.scope, functions...)
	return binding, b
}
