package finite

import (
	"cmp"

	"example.com/agt/galois"
)

// A Kleisli connection is a Galois connection whose mappings both have the
// specification effect. [Kleisli.Check] says what makes one.
type Kleisli[A, B comparable] struct {
	Concrete galois.Poset[A]
	Abstract galois.Poset[B]
	Alpha    func(A) Set[B] // κα
	Gamma    func(B) Set[A] // κγ
}

// Check checks that κα and κγ are monotone, extensive and reductive:
//
//	ret ⊑ κγ ⊛ κα        κα ⊛ κγ ⊑ ret        where (g ⊛ f)(x) = g*(f(x))
func (k Kleisli[A, B]) Check() *galois.Counterexample[A, B] {
	return cmp.Or(k.extensive(), k.reductive(),
		monotone(k.Concrete, k.Alpha, Set[B].SubsetOf, k.Abstract, k.Gamma, Set[A].SubsetOf))
}

func (k Kleisli[A, B]) extensive() *galois.Counterexample[A, B] {
	for x := range k.Concrete.Elements {
		if back := Bind(k.Alpha(x), k.Gamma); !Ret(k.Concrete, x).SubsetOf(back) {
			return atConcrete[A, B]("extensive", x, "ret(%v) ⊈ κγ*(κα(%[1]v)) = %v", x, back)
		}
	}
	return nil
}

func (k Kleisli[A, B]) reductive() *galois.Counterexample[A, B] {
	for y := range k.Abstract.Elements {
		if back := Bind(k.Gamma(y), k.Alpha); !back.SubsetOf(Ret(k.Abstract, y)) {
			return atAbstract[A]("reductive", y, "κα*(κγ(%v)) = %v ⊈ ret(%[1]v)", y, back)
		}
	}
	return nil
}

// Correspondence checks the law that the paper's table gives:
//
//	ret(x) ⊆ κγ(y)  ⇔  κα(x) ⊆ ret(y)
//
// It follows from [Kleisli.Check] but does not imply it. On one-point posets
// with κγ(b) = {a}, it allows κα(a) = {}, from which no η can be induced.
func (k Kleisli[A, B]) Correspondence() *galois.Counterexample[A, B] {
	return correspondence(k.Concrete, k.Abstract, func(x A, y B) (bool, bool) {
		return Ret(k.Concrete, x).SubsetOf(k.Gamma(y)), k.Alpha(x).SubsetOf(Ret(k.Abstract, y))
	}, "ret(%[1]v) ⊆ κγ(%[2]v) is %[3]t, but κα(%[1]v) ⊆ ret(%[2]v) is %[4]t")
}

// A KleisliOperator sets a concrete specification f beside its abstraction f♯.
// In connects their arguments and Out their results.
type KleisliOperator[A, B, C, D comparable] struct {
	In       Kleisli[A, B]
	Out      Kleisli[C, D]
	Concrete func(A) Set[C] // f
	Abstract func(B) Set[D] // f♯
}

// Sound checks κα ⊛ f ⊛ κγ ⊑ f♯.
func (o KleisliOperator[A, B, C, D]) Sound() *galois.Counterexample[A, B] {
	return o.compare("sound", Set[D].SubsetOf)
}

// Optimal checks κα ⊛ f ⊛ κγ = f♯. For pure functions this is [galois.EtaMu]
// completeness.
func (o KleisliOperator[A, B, C, D]) Optimal() *galois.Counterexample[A, B] {
	return o.compare("optimal", Set[D].Equal)
}

func (o KleisliOperator[A, B, C, D]) compare(law string, related func(best, got Set[D]) bool) *galois.Counterexample[A, B] {
	for y := range o.In.Abstract.Elements {
		best := Bind(Bind(o.In.Gamma(y), o.Concrete), o.Out.Alpha)
		if got := o.Abstract(y); !related(best, got) {
			return atAbstract[A](law, y, "at %v the result is %v, but the specification is %v", y, got, best)
		}
	}
	return nil
}
