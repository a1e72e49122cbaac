package while

import (
	"iter"
	"math/big"

	"example.com/agt/galois"
)

// A Domain is an abstraction of the integers: a lattice of values V, which
// should print well with %v. Its methods must not change their arguments.
//
// To vary a domain, embed it in a struct and replace a method.
type Domain[V any] interface {
	// Elements lists the lattice, or a small sample of it, for checking laws.
	Elements() iter.Seq[V]

	None() V // describes no integer
	Any() V  // describes every integer
	Leq(a, b V) bool
	Join(a, b V) V
	Meet(a, b V) V

	// Eta and Mu must correspond: i ∈ μ(v) ⇔ η(i) ⊑ v.
	Eta(i *big.Int) V
	Mu(v V, i *big.Int) bool

	// Apply is ⟦op⟧♯. It describes each defined ⟦op⟧(i, j) with i ∈ μ(a), j ∈ μ(b).
	Apply(op ArithOp, a, b V) V

	// Assume describes those i ∈ μ(a) and j ∈ μ(b) for which ⟦op⟧(i, j) = outcome.
	// None on either side says that there are no such integers. The analyzer
	// asks only about [Less] and [Equal], and puts the others in their terms.
	Assume(op CompareOp, outcome bool, a, b V) (V, V)

	// Widen takes old ⊑ next to a value above next. A chain of widenings must
	// end; in a finite lattice, return next.
	Widen(old, next V) V

	// Narrow takes next ⊑ old to a value between them, to win back what Widen
	// gave away. If it gave nothing away, return old.
	Narrow(old, next V) V
}

// Integers is a domain's connection with the integers from -radius to radius.
func Integers[V any](domain Domain[V], radius int) galois.Connection[*big.Int, V] {
	return galois.Connection[*big.Int, V]{
		Concrete: galois.Poset[*big.Int]{
			Elements: func(yield func(*big.Int) bool) {
				for i := range int64(radius) + 1 {
					if !yield(big.NewInt(i)) || i > 0 && !yield(big.NewInt(-i)) {
						return
					}
				}
			},
			Leq: Equal.Apply,
		},
		Abstract: galois.Poset[V]{Elements: domain.Elements(), Leq: domain.Leq, Lub: domain.Join},
		Eta:      domain.Eta,
		Mu:       domain.Mu,
	}
}

// Arithmetic sets ⟦op⟧ beside a domain's ⟦op⟧♯, on [Integers] with that radius.
func Arithmetic[V any](domain Domain[V], op ArithOp, radius int) galois.Operator[galois.Pair[*big.Int, *big.Int], galois.Pair[V, V], *big.Int, V] {
	integers := Integers(domain, radius)
	return galois.Operator[galois.Pair[*big.Int, *big.Int], galois.Pair[V, V], *big.Int, V]{
		In:       galois.Product(integers, integers),
		Out:      integers,
		Concrete: func(i galois.Pair[*big.Int, *big.Int]) (*big.Int, bool) { return op.Apply(i.First, i.Second) },
		Abstract: func(v galois.Pair[V, V]) V { return domain.Apply(op, v.First, v.Second) },
	}
}

// Comparison is [Arithmetic] for a comparison. Its abstraction has each outcome
// that the domain can assume.
func Comparison[V any](domain Domain[V], op CompareOp, radius int) galois.Operator[galois.Pair[*big.Int, *big.Int], galois.Pair[V, V], bool, Truth] {
	integers := Integers(domain, radius)
	return galois.Operator[galois.Pair[*big.Int, *big.Int], galois.Pair[V, V], bool, Truth]{
		In:       galois.Product(integers, integers),
		Out:      Booleans(),
		Concrete: galois.Total(func(i galois.Pair[*big.Int, *big.Int]) bool { return op.Apply(i.First, i.Second) }),
		Abstract: func(v galois.Pair[V, V]) Truth {
			return Truth{canBe(domain, op, true, v.First, v.Second), canBe(domain, op, false, v.First, v.Second)}
		},
	}
}

// assume is [Domain.Assume] for every comparison.
//
//	a > b  ⇔  b < a        a <= b  ⇔  ¬(b < a)
//	a != b ⇔  ¬(a = b)     a >= b  ⇔  ¬(a < b)
func assume[V any](domain Domain[V], op CompareOp, outcome bool, a, b V) (left, right V) {
	switch op {
	case Greater:
		right, left = domain.Assume(Less, outcome, b, a)
	case LessEqual:
		right, left = domain.Assume(Less, !outcome, b, a)
	case GreaterEqual:
		left, right = domain.Assume(Less, !outcome, a, b)
	case NotEqual:
		left, right = domain.Assume(Equal, !outcome, a, b)
	default:
		left, right = domain.Assume(op, outcome, a, b)
	}
	return left, right
}

// canBe reports whether a comparison of members of a and b may have an outcome.
func canBe[V any](domain Domain[V], op CompareOp, outcome bool, a, b V) bool {
	left, right := assume(domain, op, outcome, a, b)
	return !domain.Leq(left, domain.None()) && !domain.Leq(right, domain.None())
}
