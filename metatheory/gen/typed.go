package gen

import (
	"slices"

	"pgregory.net/rapid"

	"example.com/agt/gradual"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// Typed is a term with the type that its construction predicts.
type Typed struct {
	Term syntax.Expr
	Type gradual.Type
}

// WellTyped generates closed, well-typed terms. Most behave as their types
// suggest; now and then a "?" covers a value of the wrong kind, so that running
// them fails casts too.
func (l Language) WellTyped() *rapid.Generator[Typed] { return generator(l, (*chooser).wellTyped) }

func (c *chooser) wellTyped() Typed {
	b := builder{chooser: c}
	largest := [...]int{Core: 52, Ints: 32, Data: 28}[c.Level] // each gives 30 to 35 nodes on average
	return b.term(b.goal(1), 1+c.below(largest))
}

// A builder builds a term towards a goal, and returns one whose type is a
// consistent subtype of that.
type builder struct {
	*chooser
	scope []variable
}

// A variable's intended type is what it will really hold. Its annotation may say less.
type variable struct {
	name               string
	declared, intended gradual.Type
}

// The names come round again, so terms shadow.
var names = []string{"a", "b", "c", "d", "e"}

func (b builder) with(declared, intended gradual.Type) (builder, syntax.Name) {
	name := names[len(b.scope)%len(names)]
	b.scope = append(slices.Clip(b.scope), variable{name, declared, intended})
	return b, syntax.Name{Text: name}
}

func (b builder) visible() []variable { return b.scope[max(0, len(b.scope)-len(names)):] }

// goal chooses a precise type that closed terms can have.
func (b builder) goal(depth int) gradual.Type {
	precise := *b.chooser
	precise.Precise = true
	if s := precise.typ(b.below(depth + 2)); inhabited(s) {
		return s
	}
	return gradual.Bool
}

func inhabited(s gradual.Type) bool {
	all, some := s != gradual.None, false
	for p, part := range s.Parts() {
		if p != types.Dom {
			all, some = all && inhabited(part), some || inhabited(part)
		}
	}
	return all || some && s.Head() == types.SumHead
}

// fitting makes a term acceptable where the given type is needed, through "?"
// if it must. Without "?" that never happens, since subtyping is then transitive.
func (b builder) fitting(t Typed, needed gradual.Type) Typed {
	if b.Operators.Subtype(t.Type, needed) {
		return t
	}
	return ascribed(t, gradual.Unknown)
}

func ascribed(t Typed, s gradual.Type) Typed {
	return Typed{&syntax.Ascribe{Operand: t.Term, Type: syntax.Annotation(s)}, s}
}

// part is the given part of a term's type, after making sure that it has one.
func (b builder) part(t *Typed, p types.Part) gradual.Type {
	part, ok := b.Operators.Part(t.Type, p)
	if !ok {
		*t = ascribed(*t, gradual.Unknown)
	}
	return part
}

func (b builder) split(size int) (int, int) {
	first := b.below(max(size, 1))
	return first, size - first - 1
}

func (b builder) term(goal gradual.Type, size int) Typed {
	if !b.Precise && b.oneIn(16) {
		return ascribed(b.term(b.goal(0), size-1), gradual.Unknown) // a lie
	}
	if size <= 1 {
		if t, ok := b.use(goal); ok {
			return t
		}
		return b.fitting(b.introduce(goal, 0), goal)
	}
	forms := []func(builder, gradual.Type, int) Typed{
		builder.introduce, builder.introduce, builder.apply, builder.apply, builder.conditional, builder.ascription,
		builder.let, builder.letRec,
		builder.projection, builder.caseAnalysis,
	}
	available := [...]int{Core: 6, Ints: 8, Data: 10}[b.Level]
	return b.fitting(pick(b.chooser, forms[:available]...)(b, goal, size-1), goal)
}

// use finds a variable for the goal, or one that gives the goal when it is
// applied or taken apart.
func (b builder) use(goal gradual.Type) (Typed, bool) {
	visible := b.visible()
	for i, start := 0, b.below(len(visible)+1); i < len(visible); i++ {
		v := visible[(start+i)%len(visible)]
		t := Typed{&syntax.Var{Name: v.name}, v.declared}
		if gradual.Subtype(v.intended, goal) {
			return b.fitting(t, goal), true
		}
		for p, part := range v.intended.Parts() {
			dom, _ := v.intended.Part(types.Dom)
			switch {
			case p == types.Dom || p.Head() == types.SumHead || !gradual.Subtype(part, goal):
			case p != types.Cod:
				return b.fitting(b.projected(t, p), goal), true
			case inhabited(dom) && b.oneIn(2):
				return b.fitting(b.applied(t, b.introduce(dom, 0)), goal), true
			}
		}
	}
	return Typed{}, false
}

func (b builder) applied(function, argument Typed) Typed {
	dom, cod := b.part(&function, types.Dom), b.part(&function, types.Cod)
	return Typed{&syntax.App{Func: function.Term, Arg: b.fitting(argument, dom).Term}, cod}
}

func (b builder) projected(whole Typed, p types.Part) Typed {
	part := b.part(&whole, p)
	return Typed{&syntax.Project{Part: p, Operand: whole.Term}, part}
}

func (b builder) apply(goal gradual.Type, size int) Typed {
	dom := b.goal(1)
	first, second := b.split(size)
	return b.applied(b.term(gradual.Arrow(dom, goal), max(first, second)), b.term(dom, min(first, second)))
}

func (b builder) conditional(goal gradual.Type, size int) Typed {
	condition := b.term(gradual.Bool, size/4)
	first, second := b.split(size - size/4)
	return b.choice(condition.Term, b.term(goal, first), b.term(goal, second))
}

func (b builder) choice(condition syntax.Expr, yes, no Typed) Typed {
	return Typed{&syntax.If{Cond: condition, Then: yes.Term, Else: no.Term}, b.Operators.Join(yes.Type, no.Type)}
}

func (b builder) ascription(goal gradual.Type, size int) Typed {
	target := b.loosen(goal, 2)
	return ascribed(b.fitting(b.term(goal, size), target), target)
}

func (b builder) let(goal gradual.Type, size int) Typed {
	first, second := b.split(size)
	intended := b.goal(1)
	bound := b.term(intended, first)
	def := syntax.Def{Body: bound.Term}
	if b.oneIn(3) {
		declared := b.loosen(intended, 3)
		def.Result, def.Body, bound.Type = syntax.Annotation(declared), b.fitting(bound, declared).Term, declared
	}
	b, def.Name = b.with(bound.Type, intended)
	body := b.term(goal, second)
	return Typed{&syntax.Let{Binding: &syntax.Binding{Defs: []syntax.Def{def}}, Body: body.Term}, body.Type}
}

// letRec defines one or two functions that count down by calling each other,
// in tail position or not. Each declares its own view of the common result.
func (b builder) letRec(goal gradual.Type, size int) Typed {
	binding := &syntax.Binding{Rec: true, Defs: make([]syntax.Def, 1+b.below(2))}
	functions := make([]Typed, len(binding.Defs))
	for i := range functions {
		name := "fg"[i : i+1]
		functions[i] = Typed{&syntax.Var{Name: name}, gradual.Arrow(b.loosen(gradual.Int, 3), b.loosen(goal, 2))}
		binding.Defs[i].Name.Text = name
	}
	for i := range functions {
		def := &binding.Defs[i]
		dom, _ := functions[i].Type.Part(types.Dom)
		result, _ := functions[i].Type.Part(types.Cod)
		inner, counter := b.with(dom, gradual.Int)
		n := &syntax.Var{Name: counter.Text}
		step := b.applied(functions[(i+1)%len(functions)], Typed{&syntax.Binary{Op: syntax.Sub, Left: n, Right: &syntax.Int{Value: 1}}, gradual.Int})
		if b.oneIn(3) {
			step = b.applied(inner.lambda(gradual.Arrow(goal, goal), size/4), step)
		}
		done := &syntax.Binary{Op: syntax.Less, Left: n, Right: &syntax.Int{Value: 1}}
		def.Params = []syntax.Param{{Name: counter, Type: syntax.Annotation(dom)}}
		def.Result = syntax.Annotation(result)
		def.Body = b.fitting(b.choice(done, inner.term(goal, size/4), step), result).Term
	}
	call := b.applied(functions[0], b.term(gradual.Int, 1))
	return Typed{&syntax.Let{Binding: binding, Body: call.Term}, call.Type}
}

func (b builder) projection(goal gradual.Type, size int) Typed {
	p := pick(b.chooser, types.Fst, types.Snd, types.Field("x"), types.Field("y"))
	other := b.goal(0)
	whole := gradual.Pair(other, other)
	if p.Head() == types.RecordHead {
		whole = gradual.Record(map[string]gradual.Type{p.Label(): other, pick(b.chooser, labels...): other})
	}
	return b.projected(b.term(whole.WithPart(p, goal), size), p)
}

func (b builder) caseAnalysis(goal gradual.Type, size int) Typed {
	left, right := b.goal(0), b.goal(0)
	operand := b.term(gradual.Sum(left, right), size/3)
	ifLeft, leftName := b.with(b.part(&operand, types.Left), left)
	ifRight, rightName := b.with(b.part(&operand, types.Right), right)
	first, second := ifLeft.term(goal, size/3), ifRight.term(goal, size/3)
	return Typed{
		&syntax.Case{Operand: operand.Term, Left: syntax.Branch{Name: leftName, Body: first.Term}, Right: syntax.Branch{Name: rightName, Body: second.Term}},
		b.Operators.Join(first.Type, second.Type),
	}
}
