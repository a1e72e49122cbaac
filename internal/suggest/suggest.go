// Package suggest finds what a misspelt word was meant to be.
package suggest

import (
	"iter"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the candidate closest to word, or "" if none is close enough
// to be a slip. Ties go to the first in alphabetical order.
func Nearest(word string, candidates iter.Seq[string]) string {
	const longest = 64
	if len(word) > longest {
		return ""
	}
	folded := strings.ToLower(word)
	best, bound := "", (len([]rune(word))+1)/3
	for candidate := range candidates {
		if candidate == word || len(candidate) > longest {
			continue
		}
		other := strings.ToLower(candidate)
		distance := levenshtein.ComputeDistance(folded, other)
		if distance == 2 && sameLetters(folded, other) {
			distance = 1 // two letters swapped
		}
		if distance < bound || distance == bound && (best == "" || candidate < best) {
			best, bound = candidate, distance
		}
	}
	return best
}

func sameLetters(a, b string) bool {
	return slices.Equal(slices.Sorted(slices.Values([]rune(a))), slices.Sorted(slices.Values([]rune(b))))
}
