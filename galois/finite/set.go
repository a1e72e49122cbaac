// Package finite runs the metatheory of Galois connections (sections 3 and 6
// of Darais and Van Horn's paper) on finite posets, where every quantifier can
// be decided by trying all cases.
//
// A specification is a downward-closed [Set]. Sets form a monad ([Ret],
// [Bind]), and three kinds of connection differ in how much of it they use:
//
//	constructive   η : A → B          μ : B → ℘(A)       [galois.Connection]
//	Kleisli       κα : A → ℘(B)      κγ : B → ℘(A)       [Kleisli]
//	classical      α : ℘(A) → ℘(B)    γ : ℘(B) → ℘(A)    [Classical]
//
// [Lift] and [Kleisli.Lift] go down this table. [Kleisli.Induce] always comes
// back up; [Lower] does not always, as [IndependentAttributes] shows.
//
// A poset must list all its elements, each once. A powerset is exponentially
// larger, so keep to a handful.
package finite

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"sync"

	"example.com/agt/galois"
)

// A Set is an immutable, downward-closed subset of a poset:
//
//	x ∈ X ∧ x′ ⊑ x  ⇒  x′ ∈ X
//
// The zero Set is empty.
type Set[T comparable] struct{ members []T }

// Down returns the least downward-closed set that contains the given elements.
func Down[T comparable](p galois.Poset[T], elements ...T) Set[T] {
	return where(p, func(x T) bool {
		return slices.ContainsFunc(elements, func(above T) bool { return p.Leq(x, above) })
	})
}

// where returns { x | condition(x) }. The condition must be antitone.
func where[T comparable](p galois.Poset[T], condition func(T) bool) Set[T] {
	var s Set[T]
	for x := range p.Elements {
		if condition(x) {
			s.members = append(s.members, x)
		}
	}
	return s
}

// All lists the members of s.
func (s Set[T]) All() iter.Seq[T] { return slices.Values(s.members) }

// Contains reports whether x ∈ s.
func (s Set[T]) Contains(x T) bool { return slices.Contains(s.members, x) }

// SubsetOf reports whether s ⊆ t.
func (s Set[T]) SubsetOf(t Set[T]) bool {
	return !slices.ContainsFunc(s.members, func(x T) bool { return !t.Contains(x) })
}

// Equal reports whether s and t have the same members.
func (s Set[T]) Equal(t Set[T]) bool { return s.SubsetOf(t) && t.SubsetOf(s) }

func (s Set[T]) union(t Set[T]) Set[T] {
	members := slices.Clip(s.members)
	for _, x := range t.members {
		if !s.Contains(x) {
			members = append(members, x)
		}
	}
	return Set[T]{members}
}

// String returns "{a, b}". Equal sets print alike.
func (s Set[T]) String() string {
	names := make([]string, len(s.members))
	for i, x := range s.members {
		names[i] = fmt.Sprint(x)
	}
	slices.Sort(names)
	return "{" + strings.Join(names, ", ") + "}"
}

// Powerset returns ℘(p): the downward-closed subsets of p, ordered by inclusion
// and listed smallest first.
func Powerset[T comparable](p galois.Poset[T]) galois.Poset[Set[T]] {
	all := sync.OnceValue(func() []Set[T] {
		// With smaller elements first, each set is built in exactly one way.
		elements := slices.SortedStableFunc(p.Elements, func(a, b T) int { return bySize(Ret(p, a), Ret(p, b)) })
		sets := []Set[T]{{}}
		for _, x := range elements {
			below := Ret(p, x)
			for _, s := range sets {
				if larger := s.union(below); len(larger.members) == len(s.members)+1 {
					sets = append(sets, larger)
				}
			}
		}
		slices.SortStableFunc(sets, bySize)
		return sets
	})
	return galois.Poset[Set[T]]{
		Elements: func(yield func(Set[T]) bool) { slices.Values(all())(yield) },
		Leq:      Set[T].SubsetOf,
		Lub:      Set[T].union,
	}
}

func bySize[T comparable](s, t Set[T]) int { return len(s.members) - len(t.members) }
