// Package gen makes the cases that the laws are checked on: large random ones,
// as rapid generators, and all the small ones, smallest first.
//
// Random terms are almost never well typed, so [Language.WellTyped] builds them
// by reading the typing rules backwards, from a type to a term. It works out
// each term's type as it goes, which makes it a second opinion on the checker.
//
// The generators can be used in any rapid test.
package gen

import (
	"pgregory.net/rapid"

	"example.com/agt/gradual"
	"example.com/agt/typecheck"
)

// A Level is a part of the language. The zero Level is all of it.
type Level int

// The levels, each within the one before it.
const (
	Data Level = iota // with pairs, sums and records
	Ints              // with integers, let and recursion
	Core              // the paper's calculus
)

var levelNames = [...]string{Data: "data", Ints: "ints", Core: "core"}

// String returns "core", "ints" or "data".
func (l Level) String() string { return levelNames[l] }

// Includes reports whether l has all that other has.
func (l Level) Includes(other Level) bool { return l <= other }

// A Language says what to generate. The zero Language is the whole gradual one.
type Language struct {
	Level Level

	// Precise leaves out "?", so that terms are fully annotated.
	Precise bool

	// Operators are those that terms are to be well typed under. The default is
	// [gradual.Paper].
	Operators typecheck.Operators
}

// A chooser makes one random value. Each choice is a rapid draw, and the
// simplest alternative is numbered 0, which is what rapid shrinks towards.
type chooser struct {
	Language
	t *rapid.T
}

func generator[V any](l Language, build func(*chooser) V) *rapid.Generator[V] {
	if l.Operators == nil {
		l.Operators = gradual.Paper
	}
	return rapid.Custom(func(t *rapid.T) V {
		c := &chooser{l, t}
		c.oneIn(2) // rapid insists on at least one draw
		return build(c)
	})
}

var coin = rapid.Bool()

// below chooses from 0 to n − 1. It tosses coins because rapid's own integers
// favour small values, which would starve the later alternatives.
func (c *chooser) below(n int) int {
	choice, span := 0, 1
	for ; span < 2*n && n > 1; span *= 2 {
		if choice *= 2; coin.Draw(c.t, "") {
			choice++
		}
	}
	return choice * n / span
}

func (c *chooser) oneIn(n int) bool { return c.below(n) == n-1 }

func pick[T any](c *chooser, choices ...T) T { return choices[c.below(len(choices))] }
