package finite

import (
	"cmp"
	"iter"
	"strings"

	"example.com/agt/galois"
)

// A Classical connection is a Galois connection between any two posets. Those
// that come from constructive connections are between powersets.
type Classical[A, B any] struct {
	Concrete galois.Poset[A]
	Abstract galois.Poset[B]
	Alpha    func(A) B // α
	Gamma    func(B) A // γ
}

// Check checks that α and γ are monotone, extensive and reductive:
//
//	id ⊑ γ ∘ α        α ∘ γ ⊑ id
func (c Classical[A, B]) Check() *galois.Counterexample[A, B] {
	return cmp.Or(c.extensive(), c.reductive(),
		monotone(c.Concrete, c.Alpha, c.Abstract.Leq, c.Abstract, c.Gamma, c.Concrete.Leq))
}

func (c Classical[A, B]) extensive() *galois.Counterexample[A, B] {
	for x := range c.Concrete.Elements {
		if back := c.Gamma(c.Alpha(x)); !c.Concrete.Leq(x, back) {
			return atConcrete[A, B]("extensive", x, "%v ⋢ γ(α(%[1]v)) = %v", x, back)
		}
	}
	return nil
}

func (c Classical[A, B]) reductive() *galois.Counterexample[A, B] {
	for y := range c.Abstract.Elements {
		if back := c.Alpha(c.Gamma(y)); !c.Abstract.Leq(back, y) {
			return atAbstract[A]("reductive", y, "α(γ(%v)) = %v ⋢ %[1]v", y, back)
		}
	}
	return nil
}

// Correspondence checks a law that is equivalent to [Classical.Check]:
//
//	x ⊑ γ(y)  ⇔  α(x) ⊑ y
func (c Classical[A, B]) Correspondence() *galois.Counterexample[A, B] {
	return correspondence(c.Concrete, c.Abstract, func(x A, y B) (bool, bool) {
		return c.Concrete.Leq(x, c.Gamma(y)), c.Abstract.Leq(c.Alpha(x), y)
	}, "%[1]v ⊑ γ(%[2]v) is %[3]t, but α(%[1]v) ⊑ %[2]v is %[4]t")
}

// A ClassicalOperator sets a concrete function f beside its abstraction f♯. In
// connects their arguments and Out their results.
//
// Its criteria are named after the constructive ones, with α for η and γ for μ:
//
//	EtaMu    α(f(γ(y))) ⊑ f♯(y)          complete here is "optimal"
//	MuMu        f(γ(y)) ⊑ γ(f♯(y))
//	EtaEta      α(f(x)) ⊑ f♯(α(x))
//	MuEta          f(x) ⊑ γ(f♯(α(x)))    complete here is "precise"
type ClassicalOperator[A, B, C, D any] struct {
	In       Classical[A, B]
	Out      Classical[C, D]
	Concrete func(A) C // f
	Abstract func(B) D // f♯
}

// Sound checks the criterion on every argument. If f and f♯ are monotone, the
// four criteria agree.
func (o ClassicalOperator[A, B, C, D]) Sound(criterion galois.Criterion) *galois.Counterexample[A, B] {
	return o.compare("sound/", criterion, o.Out.Concrete.Leq, o.Out.Abstract.Leq)
}

// Complete checks the criterion with = for ⊑. The four criteria differ.
func (o ClassicalOperator[A, B, C, D]) Complete(criterion galois.Criterion) *galois.Counterexample[A, B] {
	return o.compare("complete/", criterion, o.Out.Concrete.Equal, o.Out.Abstract.Equal)
}

var classicalLetters = strings.NewReplacer("η", "α", "μ", "γ")

func (o ClassicalOperator[A, B, C, D]) compare(property string, criterion galois.Criterion,
	concretely func(C, C) bool, abstractly func(D, D) bool) *galois.Counterexample[A, B] {
	const format = "at %v the concrete side is %v and the abstract side is %v"
	law := property + classicalLetters.Replace(criterion.String())
	at := func(x A, y B) *galois.Counterexample[A, B] {
		concrete, abstract := o.Concrete(x), o.Abstract(y)
		if criterion == galois.EtaMu || criterion == galois.EtaEta {
			if best := o.Out.Alpha(concrete); !abstractly(best, abstract) {
				return atConcrete[A, B](law, x, format, galois.Pair[A, B]{First: x, Second: y}, best, abstract)
			}
		} else if allowed := o.Out.Gamma(abstract); !concretely(concrete, allowed) {
			return atConcrete[A, B](law, x, format, galois.Pair[A, B]{First: x, Second: y}, concrete, allowed)
		}
		return nil
	}
	for x, y := range o.In.arguments(criterion) {
		if failure := at(x, y); failure != nil {
			failure.Abstract = []B{y}
			return failure
		}
	}
	return nil
}

// arguments pairs each argument of f with the argument of f♯ that the criterion
// compares it to: γ(y) with y, or x with α(x).
func (c Classical[A, B]) arguments(criterion galois.Criterion) iter.Seq2[A, B] {
	return func(yield func(A, B) bool) {
		if criterion == galois.EtaMu || criterion == galois.MuMu {
			c.Abstract.Elements(func(y B) bool { return yield(c.Gamma(y), y) })
		} else {
			c.Concrete.Elements(func(x A) bool { return yield(x, c.Alpha(x)) })
		}
	}
}
