// Package theorylaws has the laws of the paper's sections 3 and 6, about Galois
// connections in general.
package theorylaws

import (
	"slices"

	"example.com/agt/galois"
	"example.com/agt/galois/finite"
	"example.com/agt/law"
	"example.com/agt/metatheory/internal/lawkit"
)

var (
	etaArrow   = arrow{name: "η", from: inA, to: inB}
	alphaArrow = arrow{name: "κα", from: inA, to: inB, toSets: true}
	gammaArrow = arrow{name: "κγ", from: inB, to: inA, toSets: true}
)

// withOperator declares a connection, and f and f♯ on its two sides.
func withOperator(kind arrow, large int) diagramSearch {
	concrete, abstract := kind, kind
	concrete.name, concrete.from, concrete.to = "f", inA, inA
	abstract.name, abstract.from, abstract.to = "f♯", inB, inB
	return diagramSearch{arrows: []arrow{etaArrow, concrete, abstract}, small: 2, large: large}
}

// Laws returns the group "theory".
func Laws() []law.Law {
	var (
		twoSpecifications = diagramSearch{small: 2, large: 4, arrows: []arrow{{name: "f", from: inA, to: inB, toSets: true}, {name: "g", from: inB, to: inA, toSets: true}}}
		etaAndMu          = diagramSearch{small: 2, large: 4, arrows: []arrow{etaArrow, {name: "μ", from: inB, to: inA, toSets: true}}, steer: oftenCorresponding}
		oneConnection     = diagramSearch{small: 3, large: 4, arrows: []arrow{etaArrow}}
		twoConnections    = diagramSearch{small: 2, large: 4, arrows: []arrow{etaArrow, {name: "η′", from: inA, to: inB}}}
		adjoints          = diagramSearch{small: 2, large: 3, arrows: []arrow{alphaArrow, gammaArrow}, steer: greatestReductive}
		functions         = withOperator(arrow{}, 4)
		specifications    = withOperator(arrow{toSets: true}, 3)
		twoPosets         = diagramSearch{small: 2} // their product has up to 2ⁿˣⁿ subsets
	)
	return lawkit.InGroup("theory", []law.Law{
		{Name: "monad", Statement: "f*(ret(x)) = f(x),  ret*(X) = X,  g*(f*(X)) = (g ⊛ f)*(X)",
			Search: onDiagrams(twoSpecifications, monadLaws)},
		{Name: "correspondence-split", Statement: "η and μ correspond ⇔ they are expansive and reductive",
			Search: onDiagrams(etaAndMu, correspondenceSplit)},
		{Name: "lifting", Statement: "⟨pure(η), μ⟩ is a Kleisli connection, and ⟨pure(η)*, μ*⟩ a classical one",
			Search: onDiagrams(oneConnection, lifting)},
		{Name: "cgc-induce", Statement: "each Kleisli connection is ⟨pure(η), μ⟩ for some constructive one",
			Search: onDiagrams(adjoints, induce)},
		{Name: "unique-abstraction", Statement: "for Kleisli connections:  κα₁ = κα₂ ⇔ κγ₁ = κγ₂",
			Search: onDiagrams(twoConnections, uniqueAbstraction)},
		{Name: "cgc-sound", Statement: "f♯ is sound (optimal) for ⟨η, μ⟩ ⇒ pure(f♯) is so for ⟨pure(η), μ⟩",
			Search: onDiagrams(functions, carriesOver(constructively, asKleisli))},
		{Name: "cgc-complete", Statement: "pure(f♯) is sound (optimal) for ⟨κα, κγ⟩ ⇒ f♯ is so for the induced ⟨η, μ⟩",
			Search: onDiagrams(functions, carriesOver(asKleisli, whenInduced))},
		{Name: "kgc-sound", Statement: "κα ⊛ f ⊛ κγ ⊑ f♯ ⇒ κα* ∘ f* ∘ κγ* ⊑ f♯*, and likewise with =",
			Search: onDiagrams(specifications, carriesOver(asKleisli, classically))},
		{Name: "kgc-complete", Statement: "κα* ∘ f* ∘ κγ* ⊑ f♯* ⇒ κα ⊛ f ⊛ κγ ⊑ f♯, and likewise with =",
			Search: onDiagrams(specifications, carriesOver(classically, asKleisli))},
		{Name: "soundness-criteria", Statement: "for monotone f and f♯, soundness by ημ, μμ, ηη and μη is the same",
			Search: onDiagrams(functions, soundnessCriteria)},
		{Name: "classical-criteria", Statement: "for f* and f♯*, soundness by αγ, γγ, αα and γα is the same",
			Search: onDiagrams(specifications, func(d diagram) law.Verdict { return criteriaAgree(d.classicalOperator().Sound) })},
		{Name: "attributes-connection", Statement: "independent attributes is a classical connection",
			Search: onDiagrams(twoPosets, attributesConnection)},
		{Name: "attributes-extraction", Statement: "η(x, y) = ⟨{x}, {y}⟩ corresponds to the γ of independent attributes",
			Search: onDiagrams(twoPosets, attributesExtraction)},

		{Name: "attributes-lifting", Statement: "independent attributes is the lifting of a Kleisli connection", Refuted: true,
			Search: onDiagrams(twoPosets, attributesLifting)},
		{Name: "kleisli-as-tabled", Statement: "(ret(x) ⊆ κγ(y) ⇔ κα(x) ⊆ ret(y)) ⇒ κα and κγ are extensive and reductive", Refuted: true,
			Search: onDiagrams(adjoints, kleisliAsTabled)},
		{Name: "soundness-non-monotone", Statement: "soundness by ημ, μμ, ηη and μη is the same, even if f♯ is not monotone", Refuted: true,
			Search: onDiagrams(withOperator(arrow{wild: true}, 4), soundnessCriteria)},
		{Name: "completeness-criteria", Statement: "completeness by ημ, μμ, ηη and μη is the same", Refuted: true,
			Search: onDiagrams(functions, func(d diagram) law.Verdict { return criteriaAgree(d.operator(d.connection(0)).Complete) })},
	})
}

func monadLaws(d diagram) law.Verdict {
	a, f, g := d.orders[inA].poset(), d.specification(0), d.specification(1)
	ret := func(x int) finite.Set[int] { return finite.Ret(a, x) }
	for x := range a.Elements {
		if got := finite.Bind(ret(x), f); !got.Equal(f(x)) {
			return law.Fail("f*(ret(%d)) = %v", x, got)
		}
	}
	composed := func(x int) finite.Set[int] { return finite.Bind(f(x), g) }
	for set := range finite.Powerset(a).Elements {
		if got := finite.Bind(set, ret); !got.Equal(set) {
			return law.Fail("ret*(%v) = %v", set, got)
		}
		if left, right := finite.Bind(finite.Bind(set, f), g), finite.Bind(set, composed); !left.Equal(right) {
			return law.Fail("g*(f*(%v)) = %v, but (g ⊛ f)*(%[1]v) = %[3]v", set, left, right)
		}
	}
	return law.Pass()
}

// oftenCorresponding puts in the right μ if B has an even size. A random one is hardly ever right.
func oftenCorresponding(d diagram) {
	if len(d.orders[inB])%2 == 1 {
		return
	}
	c := d.connection(0)
	for y := range d.images[1] {
		d.images[1][y] = 0
		for x := range c.Members(y) {
			d.images[1][y] |= 1 << x
		}
	}
}

func correspondenceSplit(d diagram) law.Verdict {
	c, mu := d.connection(0), d.specification(1)
	c.Mu = func(y, x int) bool { return mu(y).Contains(x) }
	whole, expansive, reductive := c.Correspondence() == nil, c.Expansive() == nil, c.Reductive() == nil
	if whole != (expansive && reductive) {
		return law.Fail("corresponding is %t, expansive is %t and reductive is %t", whole, expansive, reductive)
	}
	return law.Verdict{Outcome: lawkit.Either(whole, "a connection", "no connection")}
}

func lifting(d diagram) law.Verdict {
	k := finite.Lift(d.connection(0))
	if failure := k.Check(); failure != nil {
		return lawkit.Unless(failure)
	}
	return lawkit.Unless(k.Lift().Correspondence())
}

// greatestReductive sets κα(x) = ⋂ { ret(y) | x ∈ κγ(y) }. Nothing makes that a
// pure function but the extensive law, which is left to chance.
func greatestReductive(d diagram) {
	for x := range d.images[0] {
		d.images[0][x] = d.orders[inB].whole()
		for y, members := range d.images[1] {
			if members>>x&1 == 1 {
				d.images[0][x] &= d.orders[inB][y]
			}
		}
	}
}

func (d diagram) adjoints() finite.Kleisli[int, int] {
	return finite.Kleisli[int, int]{Concrete: d.orders[inA].poset(), Abstract: d.orders[inB].poset(), Alpha: d.specification(0), Gamma: d.specification(1)}
}

func sameMap(on galois.Poset[int], f, g func(int) finite.Set[int]) bool {
	return !slices.ContainsFunc(slices.Collect(on.Elements), func(x int) bool { return !f(x).Equal(g(x)) })
}

func induce(d diagram) law.Verdict {
	k := d.adjoints()
	c, notKleisli := k.Induce()
	if notKleisli != nil {
		return law.Vacuous()
	}
	if back := finite.Lift(c); !sameMap(k.Concrete, back.Alpha, k.Alpha) || !sameMap(k.Abstract, back.Gamma, k.Gamma) {
		return law.Fail("the induced connection lifts to another")
	}
	return lawkit.Unless(c.Check())
}

func kleisliAsTabled(d diagram) law.Verdict {
	if d.adjoints().Correspondence() != nil {
		return law.Vacuous()
	}
	return lawkit.Unless(d.adjoints().Check())
}

// uniqueAbstraction ranges over liftings, which by cgc-induce are all the Kleisli connections.
func uniqueAbstraction(d diagram) law.Verdict {
	if slices.Equal(d.images[0], d.images[1]) { // one connection, twice
		return law.Vacuous()
	}
	first, second := finite.Lift(d.connection(0)), finite.Lift(d.connection(1))
	sameAlpha := sameMap(first.Concrete, first.Alpha, second.Alpha)
	if sameGamma := sameMap(first.Abstract, first.Gamma, second.Gamma); sameAlpha != sameGamma {
		return law.Fail("κα₁ = κα₂ is %t, but κγ₁ = κγ₂ is %t", sameAlpha, sameGamma)
	}
	return law.Pass()
}

func soundnessCriteria(d diagram) law.Verdict {
	return criteriaAgree(d.operator(d.connection(0)).Sound)
}

func criteriaAgree[A, B any](check func(galois.Criterion) *galois.Counterexample[A, B]) law.Verdict {
	var met []galois.Criterion
	var missed *galois.Counterexample[A, B]
	for _, criterion := range lawkit.Criteria {
		if failure := check(criterion); failure != nil {
			missed = failure
		} else {
			met = append(met, criterion)
		}
	}
	if met != nil && missed != nil {
		return law.Fail("%v is met, but not %v", met[0], missed)
	}
	return law.Verdict{Outcome: lawkit.Either(missed == nil, "all met", "none met")}
}

func attributesConnection(d diagram) law.Verdict {
	c, _, _ := finite.IndependentAttributes(d.orders[inA].poset(), d.orders[inB].poset())
	return lawkit.Unless(c.Check())
}

func attributesExtraction(d diagram) law.Verdict {
	type pair = galois.Pair[int, int]
	type projections = finite.Set[finite.Attribute[int]]
	c, pairs, _ := finite.IndependentAttributes(d.orders[inA].poset(), d.orders[inB].poset())
	return lawkit.Unless(galois.Connection[pair, projections]{
		Concrete: pairs, Abstract: c.Abstract,
		Eta: func(p pair) projections { return c.Alpha(finite.Ret(pairs, p)) },
		Mu:  func(y projections, p pair) bool { return c.Gamma(y).Contains(p) },
	}.Check())
}

func attributesLifting(d diagram) law.Verdict {
	_, failure := finite.Lower(finite.IndependentAttributes(d.orders[inA].poset(), d.orders[inB].poset()))
	return lawkit.Unless(failure)
}
