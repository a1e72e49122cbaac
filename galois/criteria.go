package galois

import (
	"fmt"
	"iter"
	"slices"
)

// A Criterion is one of the four ways to compare f with f♯ through η and μ.
// Each is an inclusion between downward-closed sets. Soundness asks for ⊆, and
// completeness for equality.
type Criterion int

// The criteria, named by the mapping used on results and then on arguments.
const (
	EtaMu  Criterion = iota // { η(f(x)) | x ∈ μ(y) } ⊆ { f♯(y) }
	MuMu                    // { f(x) | x ∈ μ(y) } ⊆ μ(f♯(y))
	EtaEta                  // { η(f(x)) } ⊆ { f♯(η(x)) }
	MuEta                   // { f(x) } ⊆ μ(f♯(η(x))); complete here is "precise"
)

// String returns "ημ", "μμ", "ηη" or "μη".
func (c Criterion) String() string {
	if c < EtaMu || c > MuEta {
		return fmt.Sprintf("Criterion(%d)", int(c))
	}
	return [...]string{"ημ", "μμ", "ηη", "μη"}[c]
}

func (c Criterion) startsAbstract() bool   { return c == EtaMu || c == MuMu }
func (c Criterion) comparesAbstract() bool { return c == EtaMu || c == EtaEta }

// Sound checks the criterion's inclusion on every argument.
func (o Operator[A, B, C, D]) Sound(criterion Criterion) *Counterexample[A, B] {
	return o.onEveryArgument(criterion, o.included)
}

// SoundAt checks the [EtaMu] inclusion at one abstract argument.
func (o Operator[A, B, C, D]) SoundAt(y B) *Counterexample[A, B] {
	return o.included(EtaMu, o.In.Members(y), y)
}

// Complete checks that the criterion's two sides are equal on every argument.
func (o Operator[A, B, C, D]) Complete(criterion Criterion) *Counterexample[A, B] {
	if failure := o.Sound(criterion); failure != nil {
		return failure
	}
	return o.onEveryArgument(criterion, o.reached)
}

// onEveryArgument compares f on some concrete arguments with f♯ on an abstract
// one: μ(y) with y, or {x} with η(x).
func (o Operator[A, B, C, D]) onEveryArgument(criterion Criterion, compare func(Criterion, iter.Seq[A], B) *Counterexample[A, B]) *Counterexample[A, B] {
	if criterion.startsAbstract() {
		return forAll(o.In.Abstract.Elements, func(y B) *Counterexample[A, B] {
			return compare(criterion, o.In.Members(y), y)
		})
	}
	return forAll(o.In.Concrete.Elements, func(x A) *Counterexample[A, B] {
		failure := compare(criterion, slices.Values([]A{x}), o.In.Eta(x))
		if failure != nil {
			failure.Concrete = []A{x}
		}
		return failure
	})
}

// included checks ⊆: f♯(y) describes each concrete result.
func (o Operator[A, B, C, D]) included(criterion Criterion, arguments iter.Seq[A], y B) *Counterexample[A, B] {
	abstract := o.Abstract(y)
	describes := func(result C) bool {
		if criterion.comparesAbstract() {
			return o.Out.Abstract.Leq(o.Out.Eta(result), abstract)
		}
		return o.Out.Mu(abstract, result)
	}
	for x := range arguments {
		if result, defined := o.Concrete(x); defined && !describes(result) {
			return refute("sound/"+criterion.String(), []A{x}, []B{y},
				"at %v the result is %v, which leaves out %v, the result at %v", y, abstract, result, x)
		}
	}
	return nil
}

// reached checks ⊇: all that f♯(y) allows is reached by some concrete result.
// The paper leaves this "some" out.
func (o Operator[A, B, C, D]) reached(criterion Criterion, arguments iter.Seq[A], y B) *Counterexample[A, B] {
	law, abstract := "complete/"+criterion.String(), o.Abstract(y)
	var results []C
	for x := range arguments {
		if result, defined := o.Concrete(x); defined {
			results = append(results, result)
		}
	}
	if criterion.comparesAbstract() {
		if slices.ContainsFunc(results, func(result C) bool { return o.Out.Abstract.Leq(abstract, o.Out.Eta(result)) }) {
			return nil
		}
		return refute[A](law, nil, []B{y}, "at %v the result is %v, which is η of no concrete result", y, abstract)
	}
	for allowed := range o.Out.Members(abstract) {
		if !slices.ContainsFunc(results, func(result C) bool { return o.Out.Concrete.Leq(allowed, result) }) {
			return refute[A](law, nil, []B{y}, "at %v the result is %v, which allows %v, and that is no concrete result", y, abstract, allowed)
		}
	}
	return nil
}
