package galois

import (
	"fmt"
	"iter"
)

// A Counterexample is a failed law with the values that break it. Laws return
// nil when they hold.
type Counterexample[A, B any] struct {
	Law      string
	Concrete []A // the concrete values involved, in the order that the law names them
	Abstract []B // likewise the abstract ones
	Reason   string
}

// String returns the law's name and the reason.
func (c *Counterexample[A, B]) String() string { return c.Law + ": " + c.Reason }

func refute[A, B any](law string, concrete []A, abstract []B, format string, args ...any) *Counterexample[A, B] {
	return &Counterexample[A, B]{law, concrete, abstract, fmt.Sprintf(format, args...)}
}

// forAll returns the first counterexample that the law gives on an element.
func forAll[T, A, B any](elements iter.Seq[T], law func(T) *Counterexample[A, B]) *Counterexample[A, B] {
	for element := range elements {
		if failure := law(element); failure != nil {
			return failure
		}
	}
	return nil
}

// Check checks all that makes c a connection: the correspondence, the
// expansive and reductive laws, and monotonicity.
func (c Connection[A, B]) Check() *Counterexample[A, B] {
	for _, law := range []func() *Counterexample[A, B]{c.Correspondence, c.Expansive, c.Reductive, c.Monotone} {
		if failure := law(); failure != nil {
			return failure
		}
	}
	return nil
}

// Correspondence checks [Connection.CorrespondenceAt] for every x and y.
func (c Connection[A, B]) Correspondence() *Counterexample[A, B] {
	return forAll(pairs(c.Concrete.Elements, c.Abstract.Elements), func(p Pair[A, B]) *Counterexample[A, B] {
		return c.CorrespondenceAt(p.First, p.Second)
	})
}

// CorrespondenceAt checks x ∈ μ(y) ⇔ η(x) ⊑ y.
func (c Connection[A, B]) CorrespondenceAt(x A, y B) *Counterexample[A, B] {
	member, below := c.Mu(y, x), c.Abstract.Leq(c.Eta(x), y)
	if member == below {
		return nil
	}
	return refute("correspondence", []A{x}, []B{y}, "%v ∈ μ(%v) is %t, but η(%[1]v) ⊑ %[2]v is %[4]t", x, y, member, below)
}

// Expansive checks x ∈ μ(η(x)).
func (c Connection[A, B]) Expansive() *Counterexample[A, B] {
	return forAll(c.Concrete.Elements, func(x A) *Counterexample[A, B] {
		if y := c.Eta(x); !c.Mu(y, x) {
			return refute("expansive", []A{x}, []B{y}, "η(%v) = %v, but %[1]v ∉ μ(%[2]v)", x, y)
		}
		return nil
	})
}

// Reductive checks x ∈ μ(y) ⇒ η(x) ⊑ y.
func (c Connection[A, B]) Reductive() *Counterexample[A, B] {
	return forAll(c.Abstract.Elements, func(y B) *Counterexample[A, B] {
		if x, found := c.Lift(func(x A) bool { return !c.Abstract.Leq(c.Eta(x), y) }, y); found {
			return refute("reductive", []A{x}, []B{y}, "%v ∈ μ(%v), but η(%[1]v) ⋢ %[2]v", x, y)
		}
		return nil
	})
}

// Monotone checks that η and μ are monotone and that each μ(y) is downward closed:
//
//	x ⊑ x′  ⇒  η(x) ⊑ η(x′)
//	x ⊑ x′ ∈ μ(y)  ⇒  x ∈ μ(y)
//	y ⊑ y′  ⇒  μ(y) ⊆ μ(y′)
func (c Connection[A, B]) Monotone() *Counterexample[A, B] {
	const law = "monotone"
	for x, above := range c.Concrete.related() {
		if !c.Abstract.Leq(c.Eta(x), c.Eta(above)) {
			return refute[A, B](law, []A{x, above}, nil, "%v ⊑ %v, but η(%[1]v) ⋢ η(%[2]v)", x, above)
		}
		for y := range c.Abstract.Elements {
			if c.Mu(y, above) && !c.Mu(y, x) {
				return refute(law, []A{x, above}, []B{y}, "%v ⊑ %v ∈ μ(%v), but %[1]v ∉ μ(%[3]v)", x, above, y)
			}
		}
	}
	for y, above := range c.Abstract.related() {
		if x, found := c.Lift(func(x A) bool { return !c.Mu(above, x) }, y); found {
			return refute(law, []A{x}, []B{y, above}, "%v ⊑ %v, but %v is in μ(%[1]v) and not in μ(%[2]v)", y, above, x)
		}
	}
	return nil
}

// related lists each a and b with a ⊑ b.
func (p Poset[T]) related() iter.Seq2[T, T] {
	return func(yield func(T, T) bool) {
		for pair := range pairs(p.Elements, p.Elements) {
			if p.Leq(pair.First, pair.Second) && !yield(pair.First, pair.Second) {
				return
			}
		}
	}
}
