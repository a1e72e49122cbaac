// Package lawkit has the few helpers that the subjects of package metatheory share.
package lawkit

import (
	"iter"
	"slices"

	"example.com/agt/galois"
	"example.com/agt/gradual"
	"example.com/agt/law"
)

// A Fault is a plausible mistake in some definitions D.
type Fault[D any] struct {
	Name, Description string

	// Plant returns the definitions with the mistake in them.
	Plant func(right D) D
}

// Criteria are the four ways to state soundness and completeness.
var Criteria = []galois.Criterion{galois.EtaMu, galois.MuMu, galois.EtaEta, galois.MuEta}

// InGroup sets the group of each law.
func InGroup(group string, laws []law.Law) []law.Law {
	for i := range laws {
		laws[i].Group = group
	}
	return laws
}

// Unless turns the result of one of galois's checks into a verdict.
func Unless[A, B any](failure *galois.Counterexample[A, B]) law.Verdict {
	if failure != nil {
		return law.Fail("%v", failure)
	}
	return law.Pass()
}

// Either chooses between two texts.
func Either(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

// Listed adapts a shrinker that returns a slice to [law.Cases].
func Listed[C any](smaller func(C) []C) func(C) iter.Seq[C] {
	return func(c C) iter.Seq[C] { return slices.Values(smaller(c)) }
}

// Only narrows a poset's quantifier to one element.
func Only[T any](element T) iter.Seq[T] { return slices.Values([]T{element}) }

// Map applies f to each value.
func Map[A, B any](values iter.Seq[A], f func(A) B) iter.Seq[B] {
	return func(yield func(B) bool) { values(func(a A) bool { return yield(f(a)) }) }
}

// Concat lists one sequence after another.
func Concat[T any](seqs ...iter.Seq[T]) iter.Seq[T] {
	return func(yield func(T) bool) {
		for _, seq := range seqs {
			for element := range seq {
				if !yield(element) {
					return
				}
			}
		}
	}
}

// EveryPair lists the product of two lists.
func EveryPair[A, B any](firsts iter.Seq[A], seconds iter.Seq[B]) iter.Seq[galois.Pair[A, B]] {
	return func(yield func(galois.Pair[A, B]) bool) {
		for a := range firsts {
			for b := range seconds {
				if !yield(galois.Pair[A, B]{First: a, Second: b}) {
					return
				}
			}
		}
	}
}

// Sequences lists all those of the given length.
func Sequences[T any](values []T, length int) iter.Seq[[]T] {
	if length == 0 {
		return Only[[]T](nil)
	}
	return Map(EveryPair(Sequences(values, length-1), slices.Values(values)), func(pair galois.Pair[[]T, T]) []T {
		return append(slices.Clip(pair.First), pair.Second)
	})
}

// MentionsTopOrBottom reports whether any or none occurs in s.
func MentionsTopOrBottom(s gradual.Type) bool {
	for _, part := range s.Parts() {
		if MentionsTopOrBottom(part) {
			return true
		}
	}
	return s == gradual.Any || s == gradual.None
}
