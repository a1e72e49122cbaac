package finite

import (
	"fmt"

	"example.com/agt/galois"
)

// An Attribute is a value for one side of a pair: Side is 1 or 2. A set of
// attributes is a pair of sets, so ℘(T) × ℘(T) is the powerset of attributes,
// and [Lower] applies to it.
type Attribute[T comparable] struct {
	Side  int
	Value T
}

// String returns "(value, _)" or "(_, value)".
func (a Attribute[T]) String() string {
	if a.Side == 1 {
		return fmt.Sprintf("(%v, _)", a.Value)
	}
	return fmt.Sprintf("(_, %v)", a.Value)
}

// IndependentAttributes abstracts a relation between two posets by its two
// projections, forgetting which values go together:
//
//	α(R)     = ⟨{ x | ∃ y. ⟨x, y⟩ ∈ R }, { y | ∃ x. ⟨x, y⟩ ∈ R }⟩
//	γ(X, Y)  = { ⟨x, y⟩ | x ∈ X ∧ y ∈ Y }
//
// It also returns the two posets whose powersets it connects. Unless one side
// is empty it is no lifting: α takes one pair to two unrelated attributes.
func IndependentAttributes[T comparable](first, second galois.Poset[T]) (
	connection Classical[Set[galois.Pair[T, T]], Set[Attribute[T]]],
	pairs galois.Poset[galois.Pair[T, T]],
	attributes galois.Poset[Attribute[T]],
) {
	pairs = galois.Product(galois.Connection[T, T]{Concrete: first}, galois.Connection[T, T]{Concrete: second}).Concrete
	attributes = disjointUnion(first, second)
	connection.Concrete, connection.Abstract = Powerset(pairs), Powerset(attributes)
	connection.Alpha = Star(func(p galois.Pair[T, T]) Set[Attribute[T]] {
		return Down(attributes, Attribute[T]{1, p.First}, Attribute[T]{2, p.Second})
	})
	connection.Gamma = func(s Set[Attribute[T]]) Set[galois.Pair[T, T]] {
		return where(pairs, func(p galois.Pair[T, T]) bool {
			return s.Contains(Attribute[T]{1, p.First}) && s.Contains(Attribute[T]{2, p.Second})
		})
	}
	return connection, pairs, attributes
}

func disjointUnion[T comparable](sides ...galois.Poset[T]) galois.Poset[Attribute[T]] {
	var elements []Attribute[T]
	for i, side := range sides {
		for value := range side.Elements {
			elements = append(elements, Attribute[T]{i + 1, value})
		}
	}
	union := galois.Discrete(elements...)
	union.Leq = func(a, b Attribute[T]) bool { return a.Side == b.Side && sides[a.Side-1].Leq(a.Value, b.Value) }
	return union
}
