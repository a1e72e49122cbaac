package laws

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/reduce"
	"example.com/agt/calculus/internal/typing"
	"example.com/agt/source"
)

// This file has what each of two calculi makes of a term, and when that counts as the same.

// A checked term has a derivation on its side, or else a rejection.
type checked struct {
	side
	derivation *typing.Derivation
	rejection  error
}

func (s side) check(term *tree) checked {
	derivation, err := s.derive(term, typing.Gradual)
	return checked{s, derivation, err}
}

func (c checked) typing() string {
	if c.rejection != nil {
		return fmt.Sprint("it is rejected: ", c.rejection)
	}
	return fmt.Sprint("it has type ", c.show(c.derivation.Type))
}

// sameType leaves it to the second calculus to judge two types that are written differently.
func sameType(first, second checked) bool {
	a, b := first.derivation.Type, second.derivation.Type
	if sameTree(a, b) {
		return true
	}
	a, problem := second.Grammar.ReadType(second.Grammar.Types[0], source.NewFile("", first.Grammar.Print(a)))
	var precision lifted.Precision
	return problem == nil && precision.Leq(a, b) && precision.Leq(b, a)
}

// A result is how a run ended. It has one of value, failure, tooLarge and noSteps.
type result struct {
	grammar *notation.Grammar
	fuel    int64

	value             *tree
	failure           *source.Diagnostic
	tooLarge, noSteps bool
}

func (c checked) result(fuel int64) result {
	r := result{grammar: c.Grammar, fuel: fuel, noSteps: len(c.Steps) == 0}
	if r.noSteps {
		return r
	}
	value, err := reduce.Config{Fuel: fuel, Memory: 16 * memory, Parts: comparedNodes}.Run(context.Background(), c.compiled, c.derivation)
	if d, failed := errors.AsType[*source.Diagnostic](err); failed {
		r.failure = d
	} else if whole, fits := value.Tree(comparedNodes); fits {
		r.value = whole
	} else {
		r.tooLarge = true
	}
	return r
}

func (r result) unfinished() bool { return r.failure != nil && r.failure.Kind == source.Limit }

// outcome names the kind of a result.
func (r result) outcome() string {
	switch {
	case r.noSteps:
		return "no run"
	case r.failure != nil:
		return string(r.failure.Kind) + " error"
	}
	return "value"
}

func (r result) String() string {
	switch {
	case r.noSteps:
		return "it cannot be run, since there are no steps"
	case r.unfinished():
		return fmt.Sprintf("it does not end within %d steps", r.fuel)
	case r.failure != nil:
		return fmt.Sprintf("it ends in an error (%s): %s", r.failure.Kind, r.failure.Message)
	case r.tooLarge:
		return fmt.Sprintf("it gives a value of more than %d nodes", comparedNodes)
	}
	return "it gives " + r.grammar.Print(r.value)
}

// sameValue compares a value of this side with one of the other. Two functions may do the same
// with different bodies, so it does not look under a binder: other programs call them.
func (s side) sameValue(a, b *tree) bool {
	switch {
	case a.IsType():
		return true
	case a.Is(notation.Cell), s.Grammar.Has(a.Form.Head()) && s.Of(a.Form).IsBinder():
		return sameForm(a.Form, b.Form)
	}
	return sameRoot(a, b) && slices.EqualFunc(a.Parts, b.Parts, s.sameValue)
}
