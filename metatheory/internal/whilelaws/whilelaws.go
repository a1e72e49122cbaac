// Package whilelaws has the laws of the paper's section 4, about the abstract
// interpreter for WHILE and its domains.
package whilelaws

import (
	"fmt"
	"iter"
	"math/big"
	"slices"

	"example.com/agt/galois"
	"example.com/agt/galois/while"
	"example.com/agt/galois/while/domain"
	"example.com/agt/law"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/metatheory/internal/whilegen"
)

// A Config holds the domains under test. With none, they are the signs, the
// parities and the intervals.
type Config struct{ Domains []Domain }

// Laws returns the group "while". This file checks those about the paper's eight
// signs in particular.
func Laws(c Config) []law.Law {
	return lawkit.InGroup("while", []law.Law{
		{Name: "integer-correspondence", Statement: "i ∈ μ(v) ⇔ η(i) ⊑ v", Search: c.inEachDomain(integerCorrespondence)},
		{Name: "boolean-correspondence", Statement: "b ∈ μ(t) ⇔ η(b) ⊑ t", Search: lawkit.OnInstances(c, booleanCorrespondence)},
		{Name: "environment-correspondence", Statement: "ρ ∈ μ(ρ♯) ⇔ η(ρ) ⊑ ρ♯", Search: c.inEachDomain(environmentCorrespondence)},
		{Name: "environment-order", Statement: "ρ♯₁ ⊑ ρ♯₂ ⇒ μ(ρ♯₁) ⊆ μ(ρ♯₂)", Search: lawkit.OnInstances(c, environmentOrder(false))},
		{Name: "domain-lattice", Statement: "⊔ and ⊓ are the bounds of ⊑;  a ⊑ b ⇒ b ⊑ a ∇ b and a ⊑ b Δ a ⊑ b", Search: c.inEachDomain(domainLattice)},
		{Name: "widening-ends", Statement: "a chain a₀, a₀ ∇ b₁, (a₀ ∇ b₁) ∇ b₂, … stops rising", Search: c.inEachDomain(wideningEnds), Cases: 100},
		{Name: "operators-sound", Statement: "i ∈ μ(a), j ∈ μ(b) ⇒ η(i ⊕ j) ⊑ a ⊕♯ b", Search: c.inEachDomain(operatorsSound)},
		{Name: "guards-sound", Statement: "assuming a comparison's outcome keeps the integers that give it", Search: c.inEachDomain(guardsSound)},
		{Name: "sign-optimal", Statement: "a ⊕♯ b = ⊔ { η(i ⊕ j) | i ∈ μ(a), j ∈ μ(b) } on signs, for each operator and comparison", Search: lawkit.OnInstances(c, signOptimal)},
		{Name: "printed-addition-sound", Statement: "the paper's +♯ on signs is sound", Search: lawkit.OnInstances(c, printedAddition(signOperator.SoundAt))},
		{Name: "arith-sound", Statement: "ρ ∈ μ(ρ♯), ρ ⊢ a ⇓ i ⇒ η(i) ⊑ A♯[a](ρ♯)", Search: c.inEachDomain(arithSound)},
		{Name: "bool-sound", Statement: "ρ ∈ μ(ρ♯), ρ ⊢ e ⇓ b ⇒ η(b) ⊑ B♯[e](ρ♯)", Search: c.inEachDomain(boolSound)},
		{Name: "step-sound", Statement: "ρ ∈ μ(ρ♯), ⟨ρ, c⟩ ↦ ⟨ρ′, c′⟩ ⇒ ∃ ⟨ρ♯′, c′⟩ ∈ C♯[c](ρ♯). ρ′ ∈ μ(ρ♯′)", Search: c.inEachDomain(stepSound)},
		{Name: "invariants-sound", Statement: "each state of a run lies in μ of its invariant, and each error has a warning", Search: law.Deferred(c.invariantsSound)},
		{Name: "while-reads-back", Statement: "a WHILE program that is printed and read again runs as it did", Search: law.Deferred(readsBack)},

		{Name: "printed-addition-optimal", Statement: "the paper's +♯ on signs is optimal", Refuted: true,
			Search: lawkit.OnInstances(c, printedAddition(signOperator.OptimalAt))},
		{Name: "sign-spec-as-printed", Statement: "v ⊑ a +♯ b ⇔ ∃ i ∈ μ(a), j ∈ μ(b). v ⊑ η(i + j), with no ⊔, for a, b ≠ none", Refuted: true,
			Search: lawkit.OnInstances(c, signSpecAsPrinted)},
		{Name: "environment-order-converse", Statement: "μ(ρ♯₁) ⊆ μ(ρ♯₂) ⇒ ρ♯₁ ⊑ ρ♯₂", Refuted: true,
			Search: lawkit.OnInstances(c, environmentOrder(true))},
		{Name: "variable-case-as-printed", Statement: "{ η(ρ(x)) | ρ ∈ μ(ρ♯) } = { η(i) | i ∈ μ(ρ♯(x)) }", Refuted: true,
			Search: lawkit.OnInstances(c, variableCaseAsPrinted)},
	})
}

func booleanCorrespondence(Config) lawkit.Instances {
	return lawkit.Instances{SmallMethod: "both booleans and all four abstract ones",
		Small: lawkit.AtEach(lawkit.EveryPair(booleans.Concrete.Elements, booleans.Abstract.Elements), 2, func(p galois.Pair[bool, while.Truth]) law.Verdict {
			return lawkit.Unless(booleans.CorrespondenceAt(p.First, p.Second))
		})}
}

type (
	integerPair  = galois.Pair[*big.Int, *big.Int]
	signPair     = galois.Pair[domain.Sign, domain.Sign]
	signOperator = galois.Operator[integerPair, signPair, *big.Int, domain.Sign]
	signEnv      = while.Env[domain.Sign]
)

// signRadius gives each sign of a result a witness.
const signRadius = 4

var signPairsMethod = fmt.Sprintf("pairs of signs, with the integers from -%d to %[1]d", signRadius)

func signOptimal(c Config) lawkit.Instances {
	var all []iter.Seq[lawkit.Instance]
	for _, op := range whilegen.ArithOps {
		all = append(all, optimalOnSigns(string(op), while.Arithmetic(c.signs(), op, signRadius)))
	}
	for _, op := range whilegen.Comparisons {
		all = append(all, optimalOnSigns(string(op), while.Comparison(c.signs(), op, signRadius)))
	}
	return lawkit.Instances{Small: lawkit.Concat(all...), SmallMethod: "each operator on " + signPairsMethod}
}

func optimalOnSigns[C, D any](symbol string, o galois.Operator[integerPair, signPair, C, D]) iter.Seq[lawkit.Instance] {
	return lawkit.AtEach(o.In.Abstract.Elements, 2, func(y signPair) law.Verdict {
		if failure := o.OptimalAt(y); failure != nil {
			return law.Fail("for %s, %s", symbol, failure.Reason)
		}
		return law.Pass()
	})
}

func printedAddition(property func(signOperator, signPair) *galois.Counterexample[integerPair, signPair]) func(Config) lawkit.Instances {
	return func(Config) lawkit.Instances {
		o := while.Arithmetic(domain.PrintedSigns{}, while.Add, signRadius)
		return lawkit.Instances{SmallMethod: signPairsMethod, Small: lawkit.AtEach(o.In.Abstract.Elements, 2, func(y signPair) law.Verdict {
			verdict := lawkit.Unless(property(o, y))
			verdict.Vacuous = y.First == domain.NoSign || y.Second == domain.NoSign // there is no sum to describe
			return verdict
		})}
	}
}

func signSpecAsPrinted(c Config) lawkit.Instances {
	o := while.Arithmetic(c.signs(), while.Add, signRadius)
	return lawkit.Instances{SmallMethod: signPairsMethod, Small: lawkit.AtEach(o.In.Abstract.Elements, 2, func(y signPair) law.Verdict {
		if y.First == domain.NoSign || y.Second == domain.NoSign {
			return law.Vacuous()
		}
		narrowed := o
		narrowed.In.Abstract.Elements = lawkit.Only(y)
		return lawkit.Unless(narrowed.Complete(galois.EtaMu))
	})}
}

const signEnvironmentsMethod = "environments of signs for x and y, with the integers from -1 to 1"

// signEnvironments keeps to the paper's own environments, in which each variable
// is set, so that no counterexample is the fault of our additions.
func signEnvironments(c Config) galois.Connection[while.Store, signEnv] {
	connection := while.NewInterpreter(c.signs(), "x", "y").Environments(1)
	connection.Concrete.Elements = slices.Values(slices.Collect(connection.Concrete.Elements))
	connection.Abstract.Elements = slices.Values(slices.DeleteFunc(slices.Collect(connection.Abstract.Elements), func(env signEnv) bool {
		return !env.Reachable() || env.Lookup("x").MayBeUnset || env.Lookup("y").MayBeUnset
	}))
	return connection
}

func environmentOrder(converse bool) func(Config) lawkit.Instances {
	return func(c Config) lawkit.Instances {
		connection := signEnvironments(c)
		pairs := lawkit.EveryPair(connection.Abstract.Elements, connection.Abstract.Elements)
		return lawkit.Instances{SmallMethod: "pairs of " + signEnvironmentsMethod, Small: lawkit.AtEach(pairs, 4, func(p galois.Pair[signEnv, signEnv]) law.Verdict {
			outside, escapes := connection.Lift(func(store while.Store) bool { return !p.Second.Contains(store) }, p.First)
			_, inhabited := connection.Lift(func(while.Store) bool { return true }, p.First)
			switch below := connection.Abstract.Leq(p.First, p.Second); {
			case converse && escapes, !converse && !(below && inhabited):
				return law.Vacuous()
			case escapes:
				return law.Fail("%v is in μ of the first alone", outside)
			case !below:
				return law.Fail("each store in μ of the first is in μ of the second, yet the first is not below it")
			}
			return law.Pass()
		})}
	}
}

func variableCaseAsPrinted(c Config) lawkit.Instances {
	connection, integers := signEnvironments(c), while.Integers(c.signs(), 1)
	return lawkit.Instances{SmallMethod: signEnvironmentsMethod, Small: lawkit.AtEach(connection.Abstract.Elements, 2, func(env signEnv) law.Verdict {
		for i := range integers.Members(env.Lookup("x").Value) {
			reaches := func(store while.Store) bool { return integers.Abstract.Leq(integers.Eta(i), integers.Eta(store["x"])) }
			if _, found := connection.Lift(reaches, env); !found {
				return law.Fail("η(%v) is on the right, but not on the left", i)
			}
		}
		return law.Pass()
	})}
}
