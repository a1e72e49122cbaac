// Package domain has abstractions of the integers for the WHILE analyzer. Each
// is a [while.Domain] with no state, so its zero value is ready to use:
//
//	[Signs]         the paper's eight signs, with optimal operators
//	[PrintedSigns]  the same, with addition as the paper prints it
//	[Parities]      even and odd
//	[Intervals]     bounds, an infinite lattice that needs widening
//
// In each, the zero value of the abstract type is none.
package domain

import "iter"

// sets is the lattice of all sets of some classes that partition the integers.
// A set has a bit for each class.
type sets[S ~uint8] struct{}

// None returns the empty set.
func (sets[S]) None() S { return 0 }

// Leq is inclusion.
func (sets[S]) Leq(a, b S) bool { return a&^b == 0 }

// Join is union.
func (sets[S]) Join(a, b S) S { return a | b }

// Meet is intersection.
func (sets[S]) Meet(a, b S) S { return a & b }

// Widen returns next: the lattice is finite.
func (sets[S]) Widen(_, next S) S { return next }

// Narrow returns old: widening lost nothing.
func (sets[S]) Narrow(old, _ S) S { return old }

// classPairs lists each class of a with each class of b.
func classPairs[S ~uint8](a, b S) iter.Seq2[S, S] {
	return func(yield func(S, S) bool) {
		// For a set s, s&-s is its lowest bit and s&(s-1) the rest.
		for left := a; left != 0; left &= left - 1 {
			for right := b; right != 0; right &= right - 1 {
				if !yield(left&-left, right&-right) {
					return
				}
			}
		}
	}
}
