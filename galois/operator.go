package galois

import "slices"

// An Operator sets a concrete function f beside its abstraction f♯. In
// connects their arguments and Out their results. A binary operator takes its
// arguments through a [Product].
type Operator[A, B, C, D any] struct {
	In  Connection[A, B]
	Out Connection[C, D]

	// Concrete is f. It may be partial: the laws pass over arguments for which
	// it returns false. See [Total].
	Concrete func(A) (C, bool)

	// Abstract is f♯. [Operator.Calculate] does not need it.
	Abstract func(B) D
}

// Total makes an everywhere defined function fit [Operator.Concrete].
func Total[A, C any](f func(A) C) func(A) (C, bool) {
	return func(x A) (C, bool) { return f(x), true }
}

// A Calculation is the best abstract result for one abstract argument y:
//
//	⊔ { η(f(x)) | x ∈ μ(y) }
type Calculation[A, D any] struct {
	// Best is that least upper bound, if Exists.
	Best   D
	Exists bool

	// Witnesses are members of μ(y) whose results are enough to force Best.
	// There are none exactly when f is defined nowhere on μ(y).
	Witnesses []A
}

// Calculate computes the best f♯(y) from f, η and μ alone.
func (o Operator[A, B, C, D]) Calculate(y B) Calculation[A, D] {
	order := o.Out.Abstract
	var found Calculation[A, D]
	var results []D // with a Lub, only their bound
	covered := func(result D) bool {
		return slices.ContainsFunc(results, func(seen D) bool { return order.Leq(result, seen) })
	}
	for x := range o.In.Members(y) {
		concrete, defined := o.Concrete(x)
		if !defined {
			continue
		}
		result := o.Out.Eta(concrete)
		if covered(result) {
			continue
		}
		found.Witnesses = append(found.Witnesses, x)
		if order.Lub != nil && len(results) > 0 {
			results[0] = order.Lub(results[0], result)
		} else {
			results = append(results, result)
		}
	}
	switch {
	case len(results) == 1:
		found.Best, found.Exists = results[0], true
	case order.Elements != nil:
		found.Best, found.Exists = order.least(func(bound D) bool {
			return !slices.ContainsFunc(results, func(result D) bool { return !order.Leq(result, bound) })
		})
	}
	return found
}

// Optimal checks [Operator.OptimalAt] for every y.
func (o Operator[A, B, C, D]) Optimal() *Counterexample[A, B] {
	return forAll(o.In.Abstract.Elements, o.OptimalAt)
}

// OptimalAt checks f♯(y) = ⊔ { η(f(x)) | x ∈ μ(y) }.
//
// This is weaker than [EtaMu] completeness, which the paper calls optimality.
// That criterion asks one x to reach f♯(y) alone, so no operator that must
// answer "either" can meet it.
func (o Operator[A, B, C, D]) OptimalAt(y B) *Counterexample[A, B] {
	got, want := o.Abstract(y), o.Calculate(y)
	switch {
	case !want.Exists:
		return refute("optimal", want.Witnesses, []B{y}, "at %v the results have no least upper bound", y)
	case !o.Out.Abstract.Equal(got, want.Best):
		return refute("optimal", want.Witnesses, []B{y}, "at %v the result is %v, but the best is %v", y, got, want.Best)
	}
	return nil
}

// Monotone checks y ⊑ y′ ⇒ f♯(y) ⊑ f♯(y′). The soundness criteria are
// equivalent only for monotone functions.
func (o Operator[A, B, C, D]) Monotone() *Counterexample[A, B] {
	for y, above := range o.In.Abstract.related() {
		if low, high := o.Abstract(y), o.Abstract(above); !o.Out.Abstract.Leq(low, high) {
			return refute[A]("monotone", nil, []B{y, above}, "%v ⊑ %v, but of their results %v ⋢ %v", y, above, low, high)
		}
	}
	return nil
}
