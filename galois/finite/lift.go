package finite

import (
	"slices"

	"example.com/agt/galois"
)

// Lift makes a constructive connection into a Kleisli one:
//
//	⟨κα, κγ⟩ = ⟨pure(η), μ⟩
func Lift[A, B comparable](c galois.Connection[A, B]) Kleisli[A, B] {
	return Kleisli[A, B]{
		Concrete: c.Concrete,
		Abstract: c.Abstract,
		Alpha:    Pure(c.Abstract, c.Eta),
		Gamma:    func(y B) Set[A] { return Down(c.Concrete, slices.Collect(c.Members(y))...) },
	}
}

// Lift makes a Kleisli connection into a classical one:
//
//	⟨α, γ⟩ = ⟨κα*, κγ*⟩
func (k Kleisli[A, B]) Lift() Classical[Set[A], Set[B]] {
	return Classical[Set[A], Set[B]]{Powerset(k.Concrete), Powerset(k.Abstract), Star(k.Alpha), Star(k.Gamma)}
}

// Induce undoes [Lift]. It is the paper's lemma CGC-Induce: the extensive law
// says that for each x there is a y to choose as η(x),
//
//	∀ x. ∃ y. y ∈ κα(x) ∧ x ∈ κγ(y)
//
// and the reductive law that there is only one. If k is no Kleisli connection,
// Induce returns the counterexample from [Kleisli.Check].
func (k Kleisli[A, B]) Induce() (galois.Connection[A, B], *galois.Counterexample[A, B]) {
	if failure := k.Check(); failure != nil {
		return galois.Connection[A, B]{}, failure
	}
	mu := func(y B, x A) bool { return k.Gamma(y).Contains(x) }
	chosen := map[A]B{}
	for x := range k.Concrete.Elements {
		for y := range k.Alpha(x).All() {
			if mu(y, x) {
				chosen[x] = y
			}
		}
	}
	eta := func(x A) B { return chosen[x] }
	return galois.Connection[A, B]{Concrete: k.Concrete, Abstract: k.Abstract, Eta: eta, Mu: mu}, nil
}

// Lower undoes [Kleisli.Lift], and so decides whether a classical connection
// between the powersets of two posets is a lifting. Since f*(ret(x)) = f(x),
// there is only one candidate:
//
//	⟨κα, κγ⟩ = ⟨α ∘ ret, γ ∘ ret⟩
//
// It lifts back to c exactly when α and γ preserve unions. The α of a
// connection always does, so the counterexample is a set at which γ does not,
// unless c is no connection at all.
func Lower[A, B comparable](c Classical[Set[A], Set[B]], concrete galois.Poset[A], abstract galois.Poset[B]) (Kleisli[A, B], *galois.Counterexample[Set[A], Set[B]]) {
	if failure := c.Check(); failure != nil {
		return Kleisli[A, B]{}, failure
	}
	k := Kleisli[A, B]{
		Concrete: concrete,
		Abstract: abstract,
		Alpha:    func(x A) Set[B] { return c.Alpha(Ret(concrete, x)) },
		Gamma:    func(y B) Set[A] { return c.Gamma(Ret(abstract, y)) },
	}
	for set := range c.Abstract.Elements {
		if whole, pointwise := c.Gamma(set), Bind(set, k.Gamma); !whole.Equal(pointwise) {
			return Kleisli[A, B]{}, atAbstract[Set[A]]("lifting", set,
				"γ(%v) = %v, but its members one by one give %v", set, whole, pointwise)
		}
	}
	return k, nil
}
