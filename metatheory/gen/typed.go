package gen

import (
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

// GoString is how rapid prints a draw.
func (t Typed) GoString() string { return syntax.Format(t.Term) + "  -- of type " + t.Type.String() }

// WellTyped generates closed, well-typed terms. Beyond the core, half are programs:
// a row of lets, and then uses of what they define. Most behave as their types
// suggest; now and then a "?" covers a value of the wrong kind, so that running
// them fails casts too.
func (l Language) WellTyped() *rapid.Generator[Typed] { return generator(l, (*chooser).wellTyped) }

func (c *chooser) wellTyped() Typed {
	b := c.builder()
	if b.manyItems {
		return b.program(1+c.below(4), 1+c.below(6))
	}
	largest := [...]int{Core: 52, Ints: 32, Data: 28}[c.Level] // each gives 30 to 40 nodes on average
	return b.term(b.goal(1), 1+c.below(largest))
}

// A builder builds a term towards a goal, and returns one whose type is a
// consistent subtype of that.
type builder struct {
	*chooser
	*mix
	scope      []variable // those that are not shadowed
	bound      int        // how many binders are around the term
	inArgument bool       // of a call to a variable, where a leaf must not be another such call
	shallow    bool       // in a field of a leaf, where data must not nest any further
}

func (c *chooser) builder() builder {
	b := builder{chooser: c, mix: new(c.mix())}
	if c.Declared != nil && c.oneIn(2) { // so that a constructor is also passed around and cast
		b.scope = []variable{pick(c, c.Declared.variants...).variable()}
	}
	return b
}

// goal chooses a precise type that closed terms can have. It is often one that a
// variable can supply, so that variables get used.
func (b builder) goal(depth int) gradual.Type {
	var s gradual.Type
	if len(b.scope) > 0 && b.oneIn(2) {
		s = b.someVariable().intended
		for parts := usableParts(s); len(parts) > 0 && (s.Size() > 7 || b.oneIn(2)); parts = usableParts(s) {
			s, _ = s.Part(pick(b.chooser, parts...))
		}
	} else {
		s = b.precise().typ(b.below(depth + 2))
	}
	if inhabited(s) {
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
	if !b.Precise && b.lies > 0 && b.oneIn(b.lies) {
		return b.lie(goal, size-1)
	}
	if size > 1 {
		return b.fitting(pick(b.chooser, b.forms...)(b, goal, size-1), goal)
	}
	if !b.oneIn(8) {
		if t, ok := b.use(goal, 0); ok {
			return t
		}
	}
	return b.fitting(b.introduce(goal, 0), goal)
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

// ascription casts a term once or twice. It may start from a subtype of the goal.
func (b builder) ascription(goal gradual.Type, size int) Typed {
	start := goal
	if below := b.supertype(goal, false); b.oneIn(3) && inhabited(below) {
		start = below
	}
	t := b.term(start, size)
	if b.oneIn(3) {
		t = b.castTo(t, b.annotation(start, 3))
	}
	return b.castTo(t, b.annotation(goal, 2))
}

func (b builder) castTo(t Typed, target gradual.Type) Typed {
	return ascribed(b.fitting(t, target), target)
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
	left, right := pick(b.chooser, b.goal(0), goal), b.goal(0)
	if b.oneIn(2) {
		left, right = right, left
	}
	return b.cases(b.term(gradual.Sum(left, right), size/3), left, right, func(inner builder) Typed { return inner.term(goal, size/3) })
}

// cases takes apart a term that is meant to have the type left + right.
func (b builder) cases(operand Typed, left, right gradual.Type, branch func(inner builder) Typed) Typed {
	ifLeft, leftName := b.with(b.part(&operand, types.Left), left)
	ifRight, rightName := b.with(b.part(&operand, types.Right), right)
	first, second := branch(ifLeft), branch(ifRight)
	return Typed{
		&syntax.Case{Operand: operand.Term, Left: syntax.Branch{Name: leftName, Body: first.Term}, Right: syntax.Branch{Name: rightName, Body: second.Term}},
		b.Operators.Join(first.Type, second.Type),
	}
}
