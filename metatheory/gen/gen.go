// Package gen makes the cases that the laws are checked on: large random ones,
// as rapid generators, and all the small ones, smallest first.
//
// Random terms are almost never well typed, so [Language.WellTyped] builds them
// by reading the typing rules backwards, from a type to a term. It works out
// each term's type as it goes, which makes it a second opinion on the checker.
//
// The generators can be used in any rapid test, and [Shrink] makes a term that
// fails one small. [Language.Cases] has all of this ready for package law.
package gen

import (
	"pgregory.net/rapid"

	"example.com/agt/gradual"
	"example.com/agt/law"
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

	// Declared, if set, are data types for types to mention and for terms to use.
	// Such terms are closed only after the declarations.
	Declared *Declarations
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
	return law.Generator(func(t *rapid.T) V { return build(&chooser{l, t}) })
}

// precise returns a chooser that leaves out "?".
func (c chooser) precise() *chooser {
	c.Precise = true
	return &c
}

func (c *chooser) below(n int) int { return law.Below(c.t, n) }

func (c *chooser) oneIn(n int) bool { return c.below(n) == n-1 }

func pick[T any](c *chooser, choices ...T) T { return choices[c.below(len(choices))] }
