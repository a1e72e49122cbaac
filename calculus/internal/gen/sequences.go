package gen

import (
	"iter"
	"slices"
)

// Cases are listed lazily, since a search stops at the first one that it can use.

// Concat lists one sequence after another.
func Concat[T any](sequences ...iter.Seq[T]) iter.Seq[T] {
	return func(yield func(T) bool) {
		for _, sequence := range sequences {
			for item := range sequence {
				if !yield(item) {
					return
				}
			}
		}
	}
}

// Map lists what a function makes of each item of a sequence.
func Map[S, T any](sequence iter.Seq[S], change func(S) T) iter.Seq[T] {
	return func(yield func(T) bool) {
		sequence(func(item S) bool { return yield(change(item)) })
	}
}

func without[T any](sequence iter.Seq[T], isUnwanted func(T) bool) iter.Seq[T] {
	return func(yield func(T) bool) {
		sequence(func(item T) bool { return isUnwanted(item) || yield(item) })
	}
}

// Combinations lists every way to take one tree from each list. The last list varies fastest.
func Combinations(choices [][]*tree) iter.Seq[[]*tree] {
	return func(yield func([]*tree) bool) {
		if len(choices) == 0 {
			yield(nil)
			return
		}
		last := len(choices) - 1
		for earlier := range Combinations(choices[:last]) {
			for _, t := range choices[last] {
				if !yield(append(slices.Clip(earlier), t)) {
					return
				}
			}
		}
	}
}
