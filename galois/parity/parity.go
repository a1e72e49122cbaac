// Package parity is the tutorial of Darais and Van Horn's paper (sections 2
// and 3): an analysis that knows of a natural number only whether it is even.
//
// The analyzers are [Succ], [Max] and [Unknown]. A [Universe] sets them beside
// the functions that they abstract, ready for the laws of package galois. Over
// ℙ = {even, odd}, succ♯ is sound in all four ways, and complete in two:
//
//	ημ  yes  it is optimal
//	ηη  yes  parity(succ(n)) = succ♯(parity(n))
//	μμ  no   succ♯(odd) allows 0, which is no successor
//	μη  no   it is not precise: succ♯(parity(0)) allows 3
//
// The same holds of the classical ↑succ♯. Over ℙ⁺, which adds any, succ♯ and
// max♯ are optimal in the sense of [galois.Operator.Optimal] but not ημ
// complete, since no number has the parity any.
package parity

import "fmt"

// A Parity describes natural numbers.
type Parity int

// The parities. Even and Odd make up ℙ, and ℙ⁺ has Any above them.
const (
	Even Parity = iota
	Odd
	Any
)

// String returns "even", "odd" or "any".
func (p Parity) String() string {
	if p < Even || p > Any {
		return fmt.Sprintf("Parity(%d)", int(p))
	}
	return [...]string{"even", "odd", "any"}[p]
}

// Of is the extraction η:
//
//	parity(0) = even        parity(succ(n)) = flip(parity(n))
func Of(n uint) Parity { return Parity(n % 2) }

// Contains is the interpretation μ, as the test n ∈ ⟦p⟧:
//
//	⟦even⟧ = { n | even(n) }        ⟦odd⟧ = { n | odd(n) }        ⟦any⟧ = ℕ
func (p Parity) Contains(n uint) bool {
	return p == Even && n%2 == 0 || p == Odd && n%2 == 1 || p == Any
}

// Leq is the order: even ⊑ any and odd ⊑ any.
func (p Parity) Leq(q Parity) bool { return p == q || q == Any }

// Succ is succ♯:
//
//	succ♯(even) = odd        succ♯(odd) = even        succ♯(any) = any
func Succ(p Parity) Parity {
	switch p {
	case Even:
		return Odd
	case Odd:
		return Even
	}
	return Any
}

// Unknown is the analyzer that always says "I don't know". It is sound for
// every function, and not optimal for succ.
func Unknown(Parity) Parity { return Any }

// Max is max♯. The larger of an even and an odd number may be either, so no
// max♯ is sound without any.
//
//	max♯(p, p) = p        max♯(p, q) = any  if p ≠ q
func Max(p, q Parity) Parity {
	if p == q {
		return p
	}
	return Any
}
