package finite

import (
	"fmt"

	"example.com/agt/galois"
)

// atConcrete refutes a law at a concrete value.
func atConcrete[A, B any](law string, x A, format string, args ...any) *galois.Counterexample[A, B] {
	return &galois.Counterexample[A, B]{Law: law, Concrete: []A{x}, Reason: fmt.Sprintf(format, args...)}
}

// atAbstract refutes a law at an abstract value.
func atAbstract[A, B any](law string, y B, format string, args ...any) *galois.Counterexample[A, B] {
	return &galois.Counterexample[A, B]{Law: law, Abstract: []B{y}, Reason: fmt.Sprintf(format, args...)}
}

// correspondence checks that two relations agree on every x and y. The format
// describes them, given x, y and the two truth values.
func correspondence[A, B any](concrete galois.Poset[A], abstract galois.Poset[B], sides func(A, B) (bool, bool), format string) *galois.Counterexample[A, B] {
	for x := range concrete.Elements {
		for y := range abstract.Elements {
			if left, right := sides(x, y); left != right {
				return &galois.Counterexample[A, B]{
					Law: "correspondence", Concrete: []A{x}, Abstract: []B{y}, Reason: fmt.Sprintf(format, x, y, left, right),
				}
			}
		}
	}
	return nil
}

// monotone checks both mappings of a connection, given the orders of their results.
func monotone[A, B, RA, RB any](concrete galois.Poset[A], alpha func(A) RB, alphaLeq func(RB, RB) bool,
	abstract galois.Poset[B], gamma func(B) RA, gammaLeq func(RA, RA) bool) *galois.Counterexample[A, B] {
	if pair, reason := disorder(concrete, alpha, alphaLeq); pair != nil {
		return &galois.Counterexample[A, B]{Law: "monotone", Concrete: pair, Reason: reason}
	}
	if pair, reason := disorder(abstract, gamma, gammaLeq); pair != nil {
		return &galois.Counterexample[A, B]{Law: "monotone", Abstract: pair, Reason: reason}
	}
	return nil
}

// disorder finds a ⊑ b with f(a) ⋢ f(b).
func disorder[T, R any](p galois.Poset[T], f func(T) R, leq func(R, R) bool) (pair []T, reason string) {
	for a := range p.Elements {
		for b := range p.Elements {
			if p.Leq(a, b) && !leq(f(a), f(b)) {
				return []T{a, b}, fmt.Sprintf("%v ⊑ %v, but of their images %v ⋢ %v", a, b, f(a), f(b))
			}
		}
	}
	return nil, ""
}
