package finite

import "example.com/agt/galois"

// Ret is the monad's unit, the "singleton" of a poset:
//
//	ret(x) = { x′ | x′ ⊑ x }
func Ret[T comparable](p galois.Poset[T], x T) Set[T] { return Down(p, x) }

// Bind applies f to every member. The monad laws need f to be monotone.
//
//	bind(X, f) = { y | x ∈ X ∧ y ∈ f(x) }
func Bind[A, B comparable](s Set[A], f func(A) Set[B]) Set[B] {
	var result Set[B]
	for x := range s.All() {
		result = result.union(f(x))
	}
	return result
}

// Star is Moggi's extension of f to sets:
//
//	f*(X) = bind(X, f)
func Star[A, B comparable](f func(A) Set[B]) func(Set[A]) Set[B] {
	return func(s Set[A]) Set[B] { return Bind(s, f) }
}

// Pure makes a function into a specification that has no effect:
//
//	pure(f)(x) = ret(f(x))
func Pure[A, B comparable](results galois.Poset[B], f func(A) B) func(A) Set[B] {
	return func(x A) Set[B] { return Ret(results, f(x)) }
}
