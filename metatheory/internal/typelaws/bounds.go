package typelaws

import (
	"slices"

	"example.com/agt/galois"
	"example.com/agt/gradual"
	"example.com/agt/law"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

// A bound is the join or the meet, on both sides of the connection.
type bound struct {
	name, symbol string
	precise      func(s, t types.Type) types.Type
	gradual      func(o typecheck.Operators, s, t gradual.Type) gradual.Type
}

var (
	join = bound{"join", "∨", types.Join, typecheck.Operators.Join}
	meet = bound{"meet", "∧", types.Meet, typecheck.Operators.Meet}
)

func (b bound) laws(c Config) []law.Law {
	abstract, concrete := "S "+b.symbol+"♯ T", "η(σ "+b.symbol+" τ)"
	optimal := abstract + " = ⊔ { " + concrete + " | σ ∈ μ(S), τ ∈ μ(T) }"
	againstSpec := typeSearch{arity: 2, spec: true}
	return []law.Law{
		{Name: b.name + "-sound", Statement: "σ ∈ μ(S), τ ∈ μ(T) ⇒ " + concrete + " ⊑ " + abstract,
			Search: c.onTypes(againstSpec, b.against(boundOperator.SoundAt))},
		{Name: b.name + "-optimal", Statement: optimal, Refuted: c.Join == gradual.Paper,
			Search: c.onTypes(againstSpec, b.against(boundOperator.OptimalAt))},
		{Name: b.name + "-optimal-plain", Statement: abstract + " is optimal if S and T contain neither any nor none",
			Search: c.onTypes(againstSpec, onPlainTypes(b.against(boundOperator.OptimalAt)))},
		{Name: b.name + "-monotone", Statement: "S ⊑ S′, T ⊑ T′ ⇒ " + abstract + " ⊑ S′ " + b.symbol + "♯ T′",
			Search: c.onTypes(typeSearch{arity: 2}, b.monotone)},
	}
}

func (b bound) monotone(o typecheck.Operators, u *universe) func(typeCase) law.Verdict {
	above := looserPairs(u)
	return func(c typeCase) law.Verdict {
		tight, looser := b.gradual(o, c.types[0], c.types[1]), above(c)
		for _, p := range looser {
			if loose := b.gradual(o, p.First, p.Second); !gradual.Leq(tight, loose) {
				return law.Fail("their %s is %v, but that of the less precise %v and %v is %v", b.name, tight, p.First, p.Second, loose)
			}
		}
		return law.Verdict{Vacuous: len(looser) == 0}
	}
}

type (
	boundOperator = galois.Operator[memberPair, typePair, *member, gradual.Type]
	boundFailure  = galois.Counterexample[memberPair, typePair]
)

// against checks the gradual bound by one of galois's criteria.
func (b bound) against(criterion func(boundOperator, typePair) *boundFailure) typeCheck {
	return func(o typecheck.Operators, u *universe) func(typeCase) law.Verdict {
		intern := u.interned()
		concrete := tabulate(u, func(s, t types.Type) *member { return intern(b.precise(s, t)) })
		return func(c typeCase) law.Verdict {
			return lawkit.Unless(criterion(b.operator(o, u, withoutRepeats(concrete)), c.pair()))
		}
	}
}

func (b bound) operator(o typecheck.Operators, u *universe, concrete func(memberPair) (*member, bool)) boundOperator {
	return boundOperator{
		In: u.pairs, Out: u.connection, Concrete: concrete,
		Abstract: func(p typePair) gradual.Type { return b.gradual(o, p.First, p.Second) },
	}
}

// withoutRepeats is f for one pass over μ, undefined where it would repeat a
// result. The set of results is the same, and most pairs need no comparing.
func withoutRepeats(f func(memberPair) *member) func(memberPair) (*member, bool) {
	var seen [tabulated]bool
	return func(p memberPair) (*member, bool) {
		result := f(p)
		if result.index < 0 {
			return result, true
		}
		repeated := seen[result.index]
		seen[result.index] = true
		return result, !repeated
	}
}

// joinAsPrinted checks the paper's specification of the join: ημ completeness.
func joinAsPrinted(o typecheck.Operators, u *universe) func(typeCase) law.Verdict {
	return func(c typeCase) law.Verdict {
		operator := join.operator(o, u, galois.Total(func(p memberPair) *member { return newMember(join.precise(p.First.Type, p.Second.Type)) }))
		operator.In.Abstract.Elements = lawkit.Only(c.pair())
		return lawkit.Unless(operator.Complete(galois.EtaMu))
	}
}

func onPlainTypes(check typeCheck) typeCheck {
	return func(o typecheck.Operators, u *universe) func(typeCase) law.Verdict {
		prepared := check(o, u)
		return func(c typeCase) law.Verdict {
			if slices.ContainsFunc(c.types, lawkit.MentionsTopOrBottom) {
				return law.Vacuous()
			}
			return prepared(c)
		}
	}
}
