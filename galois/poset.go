package galois

import (
	"fmt"
	"iter"
	"slices"
)

// A Poset is a partial order together with the elements that checks range over.
type Poset[T any] struct {
	// Elements lists the poset, or a finite sample of it. Listing small
	// elements first gives small counterexamples.
	Elements iter.Seq[T]

	// Leq is the order, a ⊑ b.
	Leq func(a, b T) bool

	// Lub, if set, is the least upper bound a ⊔ b. Without it, least upper
	// bounds are searched for among the Elements.
	Lub func(a, b T) T
}

// Discrete returns the poset in which each element is related only to itself.
func Discrete[T comparable](elements ...T) Poset[T] {
	return Poset[T]{Elements: slices.Values(elements), Leq: func(a, b T) bool { return a == b }}
}

// Equal reports whether a ⊑ b and b ⊑ a.
func (p Poset[T]) Equal(a, b T) bool { return p.Leq(a, b) && p.Leq(b, a) }

// least returns the element that satisfies the condition and is below all
// others that do.
func (p Poset[T]) least(condition func(T) bool) (least T, ok bool) {
	for x := range p.Elements {
		if condition(x) && (!ok || p.Leq(x, least)) {
			least, ok = x, true
		}
	}
	for x := range p.Elements {
		if ok && condition(x) && !p.Leq(least, x) {
			return least, false
		}
	}
	return least, ok
}

// A Pair is an element of a product, and the argument of a binary operator.
type Pair[A, B any] struct {
	First  A
	Second B
}

// String returns "(first, second)".
func (p Pair[A, B]) String() string { return fmt.Sprintf("(%v, %v)", p.First, p.Second) }

func productPoset[A, B any](first Poset[A], second Poset[B]) Poset[Pair[A, B]] {
	product := Poset[Pair[A, B]]{
		Elements: pairs(first.Elements, second.Elements),
		Leq: func(a, b Pair[A, B]) bool {
			return first.Leq(a.First, b.First) && second.Leq(a.Second, b.Second)
		},
	}
	if first.Lub != nil && second.Lub != nil {
		product.Lub = func(a, b Pair[A, B]) Pair[A, B] {
			return Pair[A, B]{first.Lub(a.First, b.First), second.Lub(a.Second, b.Second)}
		}
	}
	return product
}

func pairs[A, B any](firsts iter.Seq[A], seconds iter.Seq[B]) iter.Seq[Pair[A, B]] {
	return func(yield func(Pair[A, B]) bool) {
		seconds := slices.Collect(seconds)
		for a := range firsts {
			for _, b := range seconds {
				if !yield(Pair[A, B]{a, b}) {
					return
				}
			}
		}
	}
}
