// Package lifted holds the operations on the types of a user's calculus: the static
// ones that its subtyping section gives (static.go), their best abstractions
// (gradual.go), and the evidence that casts compose (evidence.go).
package lifted

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
)

// A Type is a tree of a sort of types. It is gradual if it may hold "?".
type Type = *notation.Tree

// A Variance says which way subtyping goes in a parameter. Variances multiply.
type Variance int

// The variances.
const (
	Invariant     Variance = 0
	Covariant     Variance = 1
	Contravariant Variance = -1
)

// An Order is the subtyping of a calculus, as far as heads and variances give it.
// Once built, it is safe for concurrent use.
type Order struct {
	Grammar *notation.Grammar
	sorts   []sortOrder

	// Trivial is set if subtyping is equality.
	Trivial bool

	smallest  map[*notation.Sort]Type
	sharpened bool // whether some sort has only one form
}

// The tables of a sortOrder go by the index of a form.
type sortOrder struct {
	top, bottom *notation.Form
	below       [][]bool // reflexive and transitive
	variances   [][]Variance
	grounds     []Type // each form over "?"s
}

// NewOrder returns equality, to which [Order.Relate] and its kin can add. Every sort
// must have a member.
func NewOrder(g *notation.Grammar) *Order {
	o := &Order{Grammar: g, Trivial: true, smallest: g.Smallest()}
	o.sharpened = slices.ContainsFunc(g.Types, func(s *notation.Sort) bool { return len(s.Forms) == 1 })
	for _, s := range g.Types {
		o.addSort(s)
	}
	for _, s := range g.Types {
		for _, f := range s.Forms {
			if f.Row != nil {
				f.Row.Fields.Index, o.smallest[f.Row.Fields] = len(o.sorts), notation.New(f.Row.Absent)
				o.addSort(f.Row.Fields)
			}
		}
	}
	for _, tuple := range g.Tuples {
		tuple.Sort.Index, o.sharpened = len(o.sorts), true
		o.addSort(tuple.Sort)
		o.smallest[tuple.Sort] = g.Sample(tuple, o.smallest)
		for slot := range tuple.Slots {
			o.SetVariance(tuple, slot, Covariant)
		}
	}
	return o
}

func (o *Order) addSort(s *notation.Sort) {
	var order sortOrder
	for i, f := range s.Forms {
		order.below = append(order.below, make([]bool, len(s.Forms)))
		order.below[i][i] = true
		order.variances = append(order.variances, make([]Variance, len(f.Slots)))
		order.grounds = append(order.grounds, o.overUnknowns(f))
	}
	o.sorts = append(o.sorts, order)
}

func (o *Order) overUnknowns(f *notation.Form) Type {
	if f.Role == notation.TypeVariable {
		return notation.NewAtom(f.Sort, o.Grammar.NthTypeName(0))
	}
	if f.Row != nil {
		f = f.WithRow(0, notation.Open)
	}
	parts := make([]Type, len(f.Slots))
	for i, sort := range f.Slots {
		parts[i] = sort.Unknown
		if sort.Kind == notation.TypeNames {
			parts[i] = notation.NewHint(sort, o.Grammar.NthTypeName(0))
		}
	}
	return notation.New(f, parts...)
}

// Relate puts one head below another. It returns false, and does nothing, if that
// would make a cycle.
func (o *Order) Relate(sub, super *notation.Form) bool {
	if o.Below(sub, super) {
		return true
	}
	if o.Below(super, sub) {
		return false
	}
	below := o.sorts[sub.Sort.Index].below
	for _, row := range below {
		if row[sub.Index] && !row[super.Index] {
			for j, above := range below[super.Index] {
				row[j] = row[j] || above
			}
		}
	}
	o.Trivial = false
	return true
}

// SetExtreme makes a constant the top of its sort, or with Contravariant the bottom.
// If that would make a cycle, it returns the other head of the cycle.
func (o *Order) SetExtreme(way Variance, constant *notation.Form) *notation.Form {
	for _, f := range constant.Sort.Forms {
		if sub, super := Directed(way, f, constant); !o.Relate(sub, super) {
			return f
		}
	}
	if order := &o.sorts[constant.Sort.Index]; way == Covariant {
		order.top = constant
	} else {
		order.bottom = constant
	}
	return nil
}

// Directed returns a and b, the other way round if that is Contravariant.
func Directed[T any](way Variance, a, b T) (T, T) {
	if way == Contravariant {
		return b, a
	}
	return a, b
}

// SetVariance says which way subtyping goes in a slot of a declared form.
func (o *Order) SetVariance(f *notation.Form, slot int, way Variance) {
	*o.variance(f, slot) = way
}

// SlotVariance returns the variance of a slot, in any variant of a form.
func (o *Order) SlotVariance(f *notation.Form, slot int) Variance {
	declared, _ := f.DeclaredSlot(slot)
	return *o.variance(f, declared)
}

func (o *Order) variance(f *notation.Form, declared int) *Variance {
	if f.InEntry(declared) {
		f, declared = f.Row.Present, 0
	}
	return &o.sorts[f.Sort.Index].variances[f.Index][PartOf(f, declared)]
}

// Variance returns that of one of a constructor's [Aligned] parts.
func (o *Order) Variance(f *notation.Form, part int) Variance {
	if f.IsAlternatives() { // only each of its alternatives has one
		return Invariant
	}
	if f.Row != nil && part >= len(f.Head().Slots)-f.Row.Width {
		return Covariant
	}
	return o.sorts[f.Sort.Index].variances[f.Index][part]
}

// Below reports whether one head may stand below another. To it, "?" and each variable are
// constants that are related only to themselves, the top and the bottom.
func (o *Order) Below(sub, super *notation.Form) bool {
	order := &o.sorts[sub.Sort.Index]
	if sub.Role != notation.Declared || super.Role != notation.Declared {
		return sub == super || sub == order.bottom || super == order.top
	}
	return order.below[sub.Index][super.Index]
}

// Extreme returns the top of a sort, or with Contravariant its bottom, or nil.
func (o *Order) Extreme(way Variance, sort *notation.Sort) Type {
	order := &o.sorts[sort.Index]
	if extreme, _ := Directed(way, order.top, order.bottom); extreme != nil {
		return o.Ground(extreme)
	}
	return nil
}

// Ground returns a declared form with "?" in each slot, and an open row. For the alternative that
// is a variable, it returns one that is like no other.
func (o *Order) Ground(f *notation.Form) Type { return o.sorts[f.Sort.Index].grounds[f.Index] }

// A bound is what comes of joining two types, or with Contravariant of meeting them.
// Two types can have common supertypes and yet no least one: then neither field is set.
type bound struct {
	best      Type
	unbounded bool // they have no common supertype at all
}

// boundOfHeads joins two types whose heads differ.
func (o *Order) boundOfHeads(way Variance, a, b Type) bound {
	below := func(x, y *notation.Form) bool { return o.Below(Directed(way, x, y)) }
	switch {
	case below(a.Form, b.Form):
		return bound{best: b}
	case below(b.Form, a.Form):
		return bound{best: a}
	}
	var common []*notation.Form
	var least *notation.Form
	for _, f := range a.Form.Sort.Forms {
		if below(a.Form, f) && below(b.Form, f) {
			common = append(common, f)
			if least == nil || below(f, least) {
				least = f
			}
		}
	}
	if least == nil || slices.ContainsFunc(common, func(f *notation.Form) bool { return !below(least, f) }) {
		return bound{unbounded: least == nil}
	}
	return bound{best: o.Ground(least)}
}

// beyond joins two types of one constructor whose parts have no bound.
func (o *Order) beyond(way Variance, sort *notation.Sort) bound {
	extreme := o.Extreme(way, sort)
	return bound{extreme, extreme == nil}
}

type pair struct {
	way  Variance
	a, b Type
}
