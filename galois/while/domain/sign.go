package domain

import (
	"fmt"
	"iter"
	"math/big"
	"slices"

	"example.com/agt/galois/while"
)

// A Sign is a set of the classes negative, zero and positive.
type Sign uint8

// The paper's eight signs.
const (
	NoSign  Sign = 0
	Neg     Sign = 1
	Zer     Sign = 2
	Pos     Sign = 4
	NegZ         = Neg | Zer
	NZer         = Neg | Pos
	PosZ         = Zer | Pos
	AnySign      = Neg | Zer | Pos
)

// String returns the paper's name: none, neg, zer, pos, negz, nzer, posz or any.
func (s Sign) String() string {
	if s > AnySign {
		return fmt.Sprintf("Sign(%d)", uint8(s))
	}
	return [...]string{"none", "neg", "zer", "negz", "pos", "nzer", "posz", "any"}[s]
}

func (s Sign) has(class Sign) bool { return s&class != 0 }

// Signs is the paper's domain ℤ♯. Its operators are optimal, because they work
// class by class.
type Signs struct{ sets[Sign] }

// Elements lists all eight signs.
func (Signs) Elements() iter.Seq[Sign] {
	return slices.Values([]Sign{NoSign, Neg, Zer, Pos, NegZ, NZer, PosZ, AnySign})
}

// Any returns [AnySign].
func (Signs) Any() Sign { return AnySign }

// Eta is ηz: neg if i < 0, zer if i = 0, and pos if i > 0.
func (Signs) Eta(i *big.Int) Sign { return [...]Sign{Neg, Zer, Pos}[i.Sign()+1] }

// Mu tests i ∈ μz(s).
func (Signs) Mu(s Sign, i *big.Int) bool {
	return s.has(Neg) && i.Sign() < 0 || s.has(Zer) && i.Sign() == 0 || s.has(Pos) && i.Sign() > 0
}

// Apply is the rule of signs. Division by zer gives none.
func (Signs) Apply(op while.ArithOp, a, b Sign) Sign {
	var result Sign
	for x, y := range classPairs(a, b) {
		switch {
		case op == while.Add:
			result |= sumSign(x, y)
		case op == while.Subtract:
			result |= sumSign(x, productSign(Neg, y))
		case op == while.Multiply:
			result |= productSign(x, y)
		case y != Zer:
			result |= productSign(x, y) | Zer // 1 / 2 truncates to 0
		}
	}
	return result
}

func sumSign(x, y Sign) Sign {
	switch {
	case x == Zer:
		return y
	case y == Zer || x == y:
		return x
	}
	return AnySign
}

func productSign(x, y Sign) Sign {
	switch {
	case x == Zer || y == Zer:
		return Zer
	case x == y:
		return Pos
	}
	return Neg
}

// Assume keeps the classes between which the comparison can have the outcome.
func (Signs) Assume(op while.CompareOp, outcome bool, a, b Sign) (left, right Sign) {
	for x, y := range classPairs(a, b) {
		// The classes are numbered in order. Within neg or pos, anything can happen.
		holds := op == while.Less && x < y || op == while.Equal && x == y
		if holds == outcome || x == y && x != Zer {
			left, right = left|x, right|y
		}
	}
	return left, right
}

// PrintedSigns is [Signs] with the paper's addition. That is sound but not
// optimal: none + pos is pos, though no sum has an operand in μ(none).
type PrintedSigns struct{ Signs }

// Apply differs from [Signs.Apply] only for addition:
//
//	⟦+⟧♯(a, b) = ⊔  pos  if pos ⊑ a ∨ pos ⊑ b
//	                neg  if neg ⊑ a ∨ neg ⊑ b
//	                zer  if zer ⊑ a ∧ zer ⊑ b
//	                zer  if pos ⊑ a ∧ neg ⊑ b
//	                zer  if neg ⊑ a ∧ pos ⊑ b
func (d PrintedSigns) Apply(op while.ArithOp, a, b Sign) Sign {
	if op != while.Add {
		return d.Signs.Apply(op, a, b)
	}
	var sum Sign
	if a.has(Pos) || b.has(Pos) {
		sum |= Pos
	}
	if a.has(Neg) || b.has(Neg) {
		sum |= Neg
	}
	if a.has(Zer) && b.has(Zer) || a.has(Pos) && b.has(Neg) || a.has(Neg) && b.has(Pos) {
		sum |= Zer
	}
	return sum
}
