// Package eval runs gradual programs.
//
// Wherever a typing rule only made it plausible that a value fits, the value is
// cast. Each value carries [gradual.Evidence] for the chain of types that it has
// been cast through, a cast appends one more, and the program stops when the
// chain is no longer plausible. The error names both links that disagree: its span
// is the later, and its first note the earlier. Further notes say which annotation
// made the demand, and which call and which item were being run.
//
// There are two evaluators, and package metatheory checks that they agree.
// [Config.Trace] is the small-step semantics, written to be read: term.go has its
// terms and reduce.go its rules. A [Machine] is tuned for speed, and its code is
// in the package internal/machine.
//
// Both take a well-typed [typecheck.Program] that was checked with Derive set:
// the derivation says where the casts go.
package eval

import (
	"errors"

	"example.com/agt/gradual"
	"example.com/agt/internal/shape"
	"example.com/agt/source"
	"example.com/agt/typecheck"
)

const defaultMemory = 2 << 30

// A Config bounds a run, as does a fixed limit on the calls that are pending.
// Past a bound comes a diagnostic of kind [source.Limit].
type Config struct {
	// Fuel, if positive, is the number of calls that one run may make. A
	// function of two parameters takes two, and a constructor none.
	Fuel int64

	// Memory is in bytes, pending calls included. Unless it is positive, it is 2 GiB.
	Memory int64

	// Casts, if set, replaces [Exact] in the small-step semantics, so that
	// another design can be tried. A Machine ignores it.
	Casts Casts

	// Pairs makes the small-step semantics use the evidence of package pairs, in
	// place of Casts. That has no sums, pairs, records or data types, and a program
	// with any gets an error. A Machine ignores it.
	Pairs bool
}

// Casts are the operations on evidence that the small-step semantics uses.
type Casts interface {
	NewEvidence(s gradual.Type, origin source.Span) gradual.Evidence
	Compose(a, b gradual.Evidence) (gradual.Evidence, *gradual.Conflict)
}

// Exact is the evidence of package gradual. To try a change, embed it in a
// struct and override a method.
type Exact struct{}

// NewEvidence is [gradual.NewEvidence].
func (Exact) NewEvidence(s gradual.Type, origin source.Span) gradual.Evidence {
	return gradual.NewEvidence(s, origin)
}

// Compose is [gradual.Compose].
func (Exact) Compose(a, b gradual.Evidence) (gradual.Evidence, *gradual.Conflict) {
	return gradual.Compose(a, b)
}

// A Value is the result of an item.
type Value struct {
	print func(maxNodes int) (string, bool)
}

func newValue[T any](root T, view func(T) shape.ValueView[T]) Value {
	return Value{func(maxNodes int) (string, bool) { return shape.PrintValue(root, maxNodes, view) }}
}

// Abbreviate prints the first nodes of v, and reports whether that is all of it.
func (v Value) Abbreviate(nodes int) (text string, whole bool) {
	if v.print == nil {
		return "", true
	}
	return v.print(nodes)
}

// String prints v, even the fields that its type hides. Past [source.MaxNodes]
// it abbreviates.
func (v Value) String() string {
	text, _ := v.Abbreviate(source.MaxNodes)
	return text
}

func checkRunnable(program *typecheck.Program) error {
	if err := program.Err(); err != nil {
		return err
	}
	for _, item := range program.Items {
		if item.Derivation == nil {
			return errors.New("eval: the program was checked without typecheck.Config.Derive")
		}
	}
	return nil
}
