package domain

import (
	"fmt"
	"iter"
	"math/big"
	"slices"

	"example.com/agt/galois/while"
)

// A Parity is a set of the classes even and odd. Unlike the tutorial's parities
// it covers negative numbers, and has a none for results that do not exist.
type Parity uint8

// The parities.
const (
	NoParity Parity = iota
	Even
	Odd
	AnyParity
)

// String returns none, even, odd or any.
func (p Parity) String() string {
	if p > AnyParity {
		return fmt.Sprintf("Parity(%d)", uint8(p))
	}
	return [...]string{"none", "even", "odd", "any"}[p]
}

// Parities is the domain of parities. Its operators are optimal.
type Parities struct{ sets[Parity] }

// Elements lists all four parities.
func (Parities) Elements() iter.Seq[Parity] {
	return slices.Values([]Parity{NoParity, Even, Odd, AnyParity})
}

// Any returns [AnyParity].
func (Parities) Any() Parity { return AnyParity }

// Eta returns the parity of i.
func (Parities) Eta(i *big.Int) Parity { return Even << i.Bit(0) }

// Mu tests i ∈ μ(p).
func (Parities) Mu(p Parity, i *big.Int) bool {
	return p&Even != 0 && i.Bit(0) == 0 || p&Odd != 0 && i.Bit(0) == 1
}

// Apply is arithmetic modulo 2. A truncated quotient can have either parity.
func (Parities) Apply(op while.ArithOp, a, b Parity) Parity {
	var result Parity
	for x, y := range classPairs(a, b) {
		switch {
		case op == while.Divide:
			result |= AnyParity
		case op == while.Multiply && x == Odd && y == Odd, op != while.Multiply && x != y:
			result |= Odd
		default:
			result |= Even
		}
	}
	return result
}

// Assume learns only from an equality that holds.
func (Parities) Assume(op while.CompareOp, outcome bool, a, b Parity) (left, right Parity) {
	switch {
	case a == NoParity || b == NoParity:
		return NoParity, NoParity
	case op == while.Equal && outcome:
		return a & b, a & b
	}
	return a, b
}
