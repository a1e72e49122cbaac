package whilelaws

import (
	"math/big"
	"reflect"
	"slices"

	"example.com/agt/galois/while"
	"example.com/agt/law"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/metatheory/internal/whilegen"
)

// The checks that domains.go chooses from.

func (d namedDomain[V]) correspondence() func(domainCase[V]) law.Verdict {
	integers := while.Integers(d.Domain, 0)
	return func(c domainCase[V]) law.Verdict {
		v := lawkit.Unless(integers.CorrespondenceAt(c.slots[0].integer, c.slots[0].Value))
		v.Outcome = lawkit.Either(d.describes(c.slots[0]), "member", "not a member")
		return v
	}
}

func environmentsCorrespond[V any](in *while.Interpreter[V]) func(domainCase[V]) law.Verdict {
	environments := in.Environments(0)
	return func(c domainCase[V]) law.Verdict {
		store, env := c.environments(in)
		v := lawkit.Unless(environments.CorrespondenceAt(store, env))
		v.Outcome = lawkit.Either(env.Contains(store), "member", "not a member")
		return v
	}
}

func (d namedDomain[V]) lattice() func(domainCase[V]) law.Verdict {
	elements := slices.Collect(d.Elements())
	return func(c domainCase[V]) law.Verdict {
		a, b := c.slots[0].Value, c.slots[1].Value
		upper, lower := d.Join(a, b), d.Meet(a, b)
		for _, other := range slices.Concat([]V{a, b, upper, lower}, elements) {
			switch {
			case !d.Leq(other, other) || !d.Leq(d.None(), other) || !d.Leq(other, d.Any()):
				return law.Fail("not none ⊑ %v ⊑ %[1]v ⊑ any", other)
			case d.Leq(a, b) && d.Leq(b, other) && !d.Leq(a, other):
				return law.Fail("⊑ is not transitive, with %v above both", other)
			case d.Leq(upper, other) != (d.Leq(a, other) && d.Leq(b, other)):
				return law.Fail("%v shows that %v is not their least upper bound", other, upper)
			case d.Leq(other, lower) != (d.Leq(other, a) && d.Leq(other, b)):
				return law.Fail("%v shows that %v is not their greatest lower bound", other, lower)
			}
		}
		if widened := d.Widen(a, upper); !d.Leq(upper, widened) {
			return law.Fail("%v ∇ %v = %v, which is not above both", a, upper, widened)
		}
		if narrowed := d.Narrow(a, lower); !d.Leq(lower, narrowed) || !d.Leq(narrowed, a) {
			return law.Fail("%v Δ %v = %v, which is not between them", a, lower, narrowed)
		}
		return law.Pass()
	}
}

// wideningEnds widens a value with integers that move up, down and both ways from
// a start. No test can show that a chain ends; this one asks that it soon slows.
func (d namedDomain[V]) wideningEnds(c domainCase[V]) law.Verdict {
	const integers, mostRises = 150, 100
	verdict := law.Vacuous() // unless the value is widened at all
	for _, directions := range [][]int64{{1}, {-1}, {1, -1}} {
		value, rises := c.slots[0].Value, 0
		for step := range int64(integers) {
			next := value
			for _, direction := range directions {
				next = d.Join(next, d.Eta(new(big.Int).Add(c.slots[0].integer, big.NewInt(direction*step))))
			}
			if !d.Leq(next, value) {
				value, rises = d.Widen(value, next), rises+1
				verdict = law.Pass()
			}
		}
		if rises > mostRises {
			return law.Fail("as the integer moves by ones, it is widened %d times, to %v, and still rises", rises, value)
		}
	}
	return verdict
}

func (d namedDomain[V]) operatorsSound(c domainCase[V]) law.Verdict {
	left, right := c.slots[0], c.slots[1]
	for _, op := range whilegen.ArithOps {
		concrete, defined := op.Apply(left.integer, right.integer)
		if abstract := d.Apply(op, left.Value, right.Value); defined && !d.Leq(d.Eta(concrete), abstract) {
			return law.Fail("%v %s %v = %v, but %v %[2]s♯ %[6]v = %v", left.integer, op, right.integer, concrete, left.Value, right.Value, abstract)
		}
	}
	return law.Pass()
}

func (d namedDomain[V]) guardsSound(c domainCase[V]) law.Verdict {
	left, right := c.slots[0], c.slots[1]
	for _, op := range whilegen.CompareOps {
		outcome := op.Apply(left.integer, right.integer)
		if a, b := d.Assume(op, outcome, left.Value, right.Value); !d.Mu(a, left.integer) || !d.Mu(b, right.integer) {
			return law.Fail("%v %s %v is %t, but assuming so leaves %v and %v", left.integer, op, right.integer, outcome, a, b)
		}
	}
	return law.Pass()
}

// In these three, a case on which the machine is stuck does not meet the premise.

func (d namedDomain[V]) arithSound(in *while.Interpreter[V], c domainCase[V]) law.Verdict {
	store, env := c.environments(in)
	i, err := while.Machine{Seed: c.seed}.Arith(c.phrase.(while.Arith), store)
	if err != nil {
		return law.Vacuous()
	}
	if abstract := in.Arith(c.phrase.(while.Arith), env); !d.Leq(d.Eta(i), abstract) {
		return law.Fail("its value may be %v, but A♯ gives %v", i, abstract)
	}
	return law.Pass()
}

func conditionSound[V any](in *while.Interpreter[V], c domainCase[V]) law.Verdict {
	store, env := c.environments(in)
	b, err := while.Machine{Seed: c.seed}.Bool(c.phrase.(while.Bool), store)
	if err != nil {
		return law.Vacuous()
	}
	if abstract := in.Bool(c.phrase.(while.Bool), env); !booleans.Abstract.Leq(booleans.Eta(b), abstract) {
		return law.Fail("it may be %t, but B♯ gives %v", b, abstract)
	}
	return law.Verdict{Outcome: lawkit.Either(b, "true", "false")}
}

var booleans = while.Booleans()

func commandSound[V any](in *while.Interpreter[V], c domainCase[V]) law.Verdict {
	store, env := c.environments(in)
	rest, after, err := while.Machine{Seed: c.seed}.Step(c.phrase.(while.Command), store)
	if err != nil {
		return law.Vacuous()
	}
	if !slices.ContainsFunc(in.Step(c.phrase.(while.Command), env), func(state while.State[V]) bool {
		return state.Env.Contains(after) && reflect.DeepEqual(state.Command, rest)
	}) {
		return law.Fail("it may step to %v, which no state from C♯ describes", after)
	}
	return law.Pass()
}
