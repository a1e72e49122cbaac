// Package galois makes the constructive Galois connections of Darais and Van
// Horn (ICFP 2016) executable. It knows no particular language.
//
// A [Connection] links concrete values to abstract ones with an extraction η,
// which gives a value's best description, and an interpretation μ, which gives
// the values that a description stands for. The two must correspond:
//
//	x ∈ μ(y)  ⇔  η(x) ⊑ y
//
// A connection induces a specification for the abstraction of any function
// ([Operator]) or relation ([Connection.Lift]). An abstract operator can be
// checked against it, or calculated from it.
//
// Every quantifier ranges over the elements that a [Poset] lists. When those
// are a sample of an infinite set, a law that passes has been checked on the
// sample and no more. A law that fails returns a [Counterexample].
package galois

import "iter"

// A Connection is a constructive Galois connection between concrete values A
// and abstract values B.
type Connection[A, B any] struct {
	Concrete Poset[A]
	Abstract Poset[B]

	// Eta is the extraction η.
	Eta func(x A) B

	// Mu is the interpretation μ as a membership test: x ∈ μ(y).
	Mu func(y B, x A) bool

	// Enumerate, if set, lists the part of μ(y) that checks range over. Set it
	// when filtering the concrete elements with Mu would be too slow.
	Enumerate func(y B) iter.Seq[A]
}

// Members lists μ(y), as far as the connection's universe reaches.
func (c Connection[A, B]) Members(y B) iter.Seq[A] {
	if c.Enumerate != nil {
		return c.Enumerate(y)
	}
	return func(yield func(A) bool) {
		for x := range c.Concrete.Elements {
			if c.Mu(y, x) && !yield(x) {
				return
			}
		}
	}
}

// Lift is the abstraction that the connection induces for a predicate:
//
//	P♯(y)  ⇔  ∃ x ∈ μ(y). P(x)
//
// It returns the first such x. To lift a relation, use a [Product].
func (c Connection[A, B]) Lift(predicate func(A) bool, y B) (witness A, ok bool) {
	for x := range c.Members(y) {
		if predicate(x) {
			return x, true
		}
	}
	return witness, false
}

// Product connects pairs, component by component.
func Product[A, B, C, D any](first Connection[A, B], second Connection[C, D]) Connection[Pair[A, C], Pair[B, D]] {
	return Connection[Pair[A, C], Pair[B, D]]{
		Concrete: productPoset(first.Concrete, second.Concrete),
		Abstract: productPoset(first.Abstract, second.Abstract),
		Eta: func(x Pair[A, C]) Pair[B, D] {
			return Pair[B, D]{first.Eta(x.First), second.Eta(x.Second)}
		},
		Mu: func(y Pair[B, D], x Pair[A, C]) bool {
			return first.Mu(y.First, x.First) && second.Mu(y.Second, x.Second)
		},
		Enumerate: func(y Pair[B, D]) iter.Seq[Pair[A, C]] {
			return pairs(first.Members(y.First), second.Members(y.Second))
		},
	}
}
