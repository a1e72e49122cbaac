package metatheory

import (
	"fmt"
	"iter"
	"math/big"
	"slices"

	"example.com/agt/galois"
	"example.com/agt/galois/while"
	"example.com/agt/galois/while/domain"
	"example.com/agt/metatheory/internal/whilegen"
)

// whileLaws are those of the paper's section 4. This file checks the ones about
// its eight signs in particular.
func whileLaws() []Law {
	return []Law{
		{Name: "integer-correspondence", Statement: "i ∈ μ(v) ⇔ η(i) ⊑ v", search: inEachDomain(integerCorrespondence)},
		{Name: "boolean-correspondence", Statement: "b ∈ μ(t) ⇔ η(b) ⊑ t", search: onInstances(booleanCorrespondence)},
		{Name: "environment-correspondence", Statement: "ρ ∈ μ(ρ♯) ⇔ η(ρ) ⊑ ρ♯", search: inEachDomain(environmentCorrespondence)},
		{Name: "environment-order", Statement: "ρ♯₁ ⊑ ρ♯₂ ⇒ μ(ρ♯₁) ⊆ μ(ρ♯₂)", search: onInstances(environmentOrder(false))},
		{Name: "domain-lattice", Statement: "⊔ and ⊓ are the bounds of ⊑;  a ⊑ b ⇒ b ⊑ a ∇ b and a ⊑ b Δ a ⊑ b", search: inEachDomain(domainLattice)},
		{Name: "operators-sound", Statement: "i ∈ μ(a), j ∈ μ(b) ⇒ η(i ⊕ j) ⊑ a ⊕♯ b", search: inEachDomain(operatorsSound)},
		{Name: "guards-sound", Statement: "assuming a comparison's outcome keeps the integers that give it", search: inEachDomain(guardsSound)},
		{Name: "sign-optimal", Statement: "a ⊕♯ b = ⊔ { η(i ⊕ j) | i ∈ μ(a), j ∈ μ(b) } on signs, for + - * / < =", search: onInstances(signOptimal)},
		{Name: "printed-addition-sound", Statement: "the paper's +♯ on signs is sound", search: onInstances(printedAddition(signOperator.SoundAt))},
		{Name: "arith-sound", Statement: "ρ ∈ μ(ρ♯), ρ ⊢ a ⇓ i ⇒ η(i) ⊑ A♯[a](ρ♯)", search: inEachDomain(arithSound)},
		{Name: "bool-sound", Statement: "ρ ∈ μ(ρ♯), ρ ⊢ e ⇓ b ⇒ η(b) ⊑ B♯[e](ρ♯)", search: inEachDomain(boolSound)},
		{Name: "step-sound", Statement: "ρ ∈ μ(ρ♯), ⟨ρ, c⟩ ↦ ⟨ρ′, c′⟩ ⇒ ∃ ⟨ρ♯′, c′⟩ ∈ C♯[c](ρ♯). ρ′ ∈ μ(ρ♯′)", search: inEachDomain(stepSound)},
		{Name: "invariants-sound", Statement: "each state of a run lies in μ of its invariant, and each error has a warning", search: invariantsSound},

		{Name: "printed-addition-optimal", Statement: "the paper's +♯ on signs is optimal", refuted: always,
			search: onInstances(printedAddition(signOperator.OptimalAt))},
		{Name: "sign-spec-as-printed", Statement: "v ⊑ a +♯ b ⇔ ∃ i ∈ μ(a), j ∈ μ(b). v ⊑ η(i + j), with no ⊔, for a, b ≠ none", refuted: always,
			search: onInstances(signSpecAsPrinted)},
		{Name: "environment-order-converse", Statement: "μ(ρ♯₁) ⊆ μ(ρ♯₂) ⇒ ρ♯₁ ⊑ ρ♯₂", refuted: always,
			search: onInstances(environmentOrder(true))},
		{Name: "variable-case-as-printed", Statement: "{ η(ρ(x)) | ρ ∈ μ(ρ♯) } = { η(i) | i ∈ μ(ρ♯(x)) }", refuted: always,
			search: onInstances(variableCaseAsPrinted)},
	}
}

func booleanCorrespondence(Config) instances {
	return instances{allMethod: "both booleans and all four abstract ones",
		all: atEach(everyPair(booleans.Concrete.Elements, booleans.Abstract.Elements), 2, func(p galois.Pair[bool, while.Truth]) verdict {
			return unless(booleans.CorrespondenceAt(p.First, p.Second))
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

func signOptimal(c Config) instances {
	var all []iter.Seq[instance]
	for _, op := range whilegen.ArithOps {
		all = append(all, optimalOnSigns(string(op), while.Arithmetic(c.signs(), op, signRadius)))
	}
	for _, op := range whilegen.CompareOps {
		all = append(all, optimalOnSigns(string(op), while.Comparison(c.signs(), op, signRadius)))
	}
	return instances{all: concat(all...), allMethod: "each operator on " + signPairsMethod}
}

func optimalOnSigns[C, D any](symbol string, o galois.Operator[integerPair, signPair, C, D]) iter.Seq[instance] {
	return atEach(o.In.Abstract.Elements, 2, func(y signPair) verdict {
		if failure := o.OptimalAt(y); failure != nil {
			return fail("for %s, %s", symbol, failure.Reason)
		}
		return pass
	})
}

func printedAddition(property func(signOperator, signPair) *galois.Counterexample[integerPair, signPair]) func(Config) instances {
	return func(Config) instances {
		o := while.Arithmetic(domain.PrintedSigns{}, while.Add, signRadius)
		return instances{allMethod: signPairsMethod, all: atEach(o.In.Abstract.Elements, 2, func(y signPair) verdict { return unless(property(o, y)) })}
	}
}

func signSpecAsPrinted(c Config) instances {
	o := while.Arithmetic(c.signs(), while.Add, signRadius)
	return instances{allMethod: signPairsMethod, all: atEach(o.In.Abstract.Elements, 2, func(y signPair) verdict {
		if y.First == domain.NoSign || y.Second == domain.NoSign {
			return vacuous
		}
		narrowed := o
		narrowed.In.Abstract.Elements = only(y)
		return unless(narrowed.Complete(galois.EtaMu))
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

func environmentOrder(converse bool) func(Config) instances {
	return func(c Config) instances {
		connection := signEnvironments(c)
		pairs := everyPair(connection.Abstract.Elements, connection.Abstract.Elements)
		return instances{allMethod: "pairs of " + signEnvironmentsMethod, all: atEach(pairs, 4, func(p galois.Pair[signEnv, signEnv]) verdict {
			outside, escapes := connection.Lift(func(store while.Store) bool { return !p.Second.Contains(store) }, p.First)
			switch below := connection.Abstract.Leq(p.First, p.Second); {
			case converse && escapes, !converse && !below:
				return vacuous
			case escapes:
				return fail("%v is in μ of the first alone", outside)
			case !below:
				return fail("each store in μ of the first is in μ of the second, yet the first is not below it")
			}
			return pass
		})}
	}
}

func variableCaseAsPrinted(c Config) instances {
	connection, integers := signEnvironments(c), while.Integers(c.signs(), 1)
	return instances{allMethod: signEnvironmentsMethod, all: atEach(connection.Abstract.Elements, 2, func(env signEnv) verdict {
		for i := range integers.Members(env.Lookup("x").Value) {
			reaches := func(store while.Store) bool { return integers.Abstract.Leq(integers.Eta(i), integers.Eta(store["x"])) }
			if _, found := connection.Lift(reaches, env); !found {
				return fail("η(%v) is on the right, but not on the left", i)
			}
		}
		return pass
	})}
}
