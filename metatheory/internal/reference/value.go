package reference

import (
	"cmp"
	"math/big"
	"slices"

	"example.com/agt/internal/shape"
	"example.com/agt/law/theorem"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

type value struct {
	head    types.Head
	number  int64 // an integer, or a boolean as 0 or 1
	parts   shape.Children[*value]
	call    func(argument *value) *value
	chain   []link
	variant *variant // of a value of a data type, and of a constructor that lacks fields
}

func integer(n int64) *value { return &value{head: types.IntHead, number: n} }

func boolean(b bool) *value {
	if b {
		return &value{head: types.BoolHead, number: 1}
	}
	return &value{head: types.BoolHead}
}

type scope struct {
	name  string
	value *value
	outer *scope
}

func (s *scope) lookUp(name string) *value {
	for s.name != name {
		s = s.outer
	}
	return s.value
}

// bindAll extends a scope with a let or a let rec, given the value of each definition.
func bindAll(b *syntax.Binding, outer *scope, eval func(i int, s *scope) *value) *scope {
	inner := outer
	for _, def := range b.Defs {
		inner = &scope{name: def.Name.Text, outer: inner}
	}
	if b.Rec {
		outer = inner
	}
	for i, slot := len(b.Defs)-1, inner; i >= 0; i, slot = i-1, slot.outer {
		slot.value = eval(i, outer)
	}
	return inner
}

// A run's values mean nothing once it has failed.
type run struct {
	fuel   int
	failed source.Kind
	blamed []Ends

	variants map[string]*variant // of a plain run
}

// outOfFuel charges for a call of f. A constructor is free.
func (r *run) outOfFuel(f *value) bool {
	if f.variant == nil {
		r.fuel--
	}
	return r.fuel < 0
}

func (r *run) fail(kind source.Kind) *value {
	r.failed = cmp.Or(r.failed, kind)
	return nil
}

// ComparedNodes is how much of a value is printed. It can be exponentially large.
const ComparedNodes = 1000

func (r *run) ending(v *value) theorem.Ending {
	if r.failed != "" {
		return theorem.Ending{Error: theorem.Kind(r.failed)}
	}
	text, _ := shape.PrintValue(v, ComparedNodes, func(v *value) shape.ValueView[*value] {
		view := shape.ValueView[*value]{Head: v.head, Number: v.number, Children: v.parts}
		if v.head == types.DataHead {
			view.Constructor = v.variant.name
		}
		return view
	})
	return theorem.Ending{Value: text}
}

// compute applies an operator to integers without bounds. It returns nil if the
// result is undefined or does not fit in 64 bits.
func compute(op syntax.Op, a, b int64) *value {
	x, y := big.NewInt(a), big.NewInt(b)
	if orders, compares := comparisons[op]; compares {
		return boolean(slices.Contains(orders, x.Cmp(y)))
	}
	if b == 0 && (op == syntax.Div || op == syntax.Rem) || !arithmetic[op](x, x, y).IsInt64() {
		return nil
	}
	return integer(x.Int64())
}

var comparisons = map[syntax.Op][]int{
	syntax.Less: {-1}, syntax.LessEqual: {-1, 0}, syntax.Equal: {0},
	syntax.Greater: {1}, syntax.GreaterEqual: {0, 1}, syntax.NotEqual: {-1, 1},
}

var arithmetic = map[syntax.Op]func(result, a, b *big.Int) *big.Int{
	syntax.Add: (*big.Int).Add, syntax.Sub: (*big.Int).Sub, syntax.Mul: (*big.Int).Mul,
	syntax.Div: (*big.Int).Quo, syntax.Rem: (*big.Int).Rem,
}
