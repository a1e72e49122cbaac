package metatheory

import (
	"context"
	"fmt"
	"iter"
	"reflect"
	"slices"

	"pgregory.net/rapid"

	"example.com/agt/galois/while"
	"example.com/agt/metatheory/internal/whilegen"
)

// The laws that each domain of integers must obey, and with it the paper's
// abstract interpreter.

// A domainLaw stands for a check, since a Go function value cannot be generic.
type domainLaw int

const (
	integerCorrespondence domainLaw = iota
	domainLattice
	environmentCorrespondence
	operatorsSound
	guardsSound
	arithSound
	boolSound
	stepSound
)

func (d namedDomain[V]) instances(law domainLaw) instances {
	in := while.NewInterpreter(d.Domain, whilegen.Variables...)
	return d.search(law.cases(), map[domainLaw]func(domainCase[V]) verdict{
		integerCorrespondence:     d.correspondence(),
		domainLattice:             d.lattice(),
		environmentCorrespondence: environmentsCorrespond(in),
		operatorsSound:            d.operatorsSound,
		guardsSound:               d.guardsSound,
		arithSound:                func(c domainCase[V]) verdict { return d.arithSound(in, c) },
		boolSound:                 func(c domainCase[V]) verdict { return conditionSound(in, c) },
		stepSound:                 func(c domainCase[V]) verdict { return commandSound(in, c) },
	}[law])
}

func (law domainLaw) cases() domainSearch {
	switch law {
	case integerCorrespondence:
		return domainSearch{small: 1, large: 1, radius: 9}
	case domainLattice:
		return domainSearch{small: 2, large: 2, radius: -1}
	case environmentCorrespondence:
		return domainSearch{small: 1, large: 3, radius: 3, variables: true}
	case operatorsSound, guardsSound:
		return domainSearch{small: 2, large: 2, radius: 2, described: true}
	case arithSound:
		return onPhrases(3, whilegen.Ariths, 4, whilegen.Arith)
	case boolSound:
		return onPhrases(4, whilegen.Bools, 2, whilegen.Bool)
	}
	return onPhrases(4, whilegen.Commands, 1, whilegen.Command)
}

func onPhrases[N while.Node](nodes int, exactly func(int) []N, depth int, draw func(*rapid.T, int) N) domainSearch {
	return domainSearch{
		small: 1, large: 3, radius: 1, described: true, variables: true, nodes: nodes,
		phrases: func() []while.Node { return whilegen.UpTo(nodes, exactly) },
		phrase:  func(t *rapid.T) while.Node { return draw(t, depth) },
	}
}

// inEachDomain exhausts the domains one after another. A random case takes one of them.
func inEachDomain(law domainLaw) func(context.Context, Config) searcher {
	return onInstances(func(c Config) instances {
		var each []instances
		var all []iter.Seq[instance]
		for i, d := range c.domains() {
			each = append(each, d.instances(law))
			all = append(all, each[i].all)
		}
		small, large := law.cases().methods()
		return instances{
			all: concat(all...), allMethod: small + ", " + c.describeDomains(), randomMethod: large,
			draw: func(t *rapid.T) instance {
				tossed.Draw(t, "") // rapid insists on at least one draw
				return each[evenlyBelow(t, len(each))].draw(t)
			},
		}
	})
}

func (s domainSearch) methods() (small, large string) {
	small, large = either(s.small == 1, "each listed value", "pairs of listed values"), "joins of η of integers of up to 305 bits"
	if s.radius >= 0 {
		small += fmt.Sprintf(" with the integers from -%d to %[1]d", s.radius)
	}
	if s.variables {
		small, large = "x as "+small+" or unset", "x, y and z as "+large
	}
	if s.phrases != nil {
		small, large = fmt.Sprintf("phrases of ≤ %d nodes over x, 1 and rand; %s", s.nodes, small), "random phrases; "+large
	}
	return small, large
}

func (d namedDomain[V]) correspondence() func(domainCase[V]) verdict {
	integers := while.Integers(d.Domain, 0)
	return func(c domainCase[V]) verdict {
		v := unless(integers.CorrespondenceAt(c.slots[0].integer, c.slots[0].Value))
		v.outcome = either(d.describes(c.slots[0]), "member", "not a member")
		return v
	}
}

func environmentsCorrespond[V any](in *while.Interpreter[V]) func(domainCase[V]) verdict {
	environments := in.Environments(0)
	return func(c domainCase[V]) verdict {
		store, env := c.environments(in)
		v := unless(environments.CorrespondenceAt(store, env))
		v.outcome = either(env.Contains(store), "member", "not a member")
		return v
	}
}

func (d namedDomain[V]) lattice() func(domainCase[V]) verdict {
	elements := slices.Collect(d.Elements())
	return func(c domainCase[V]) verdict {
		a, b := c.slots[0].Value, c.slots[1].Value
		upper, lower := d.Join(a, b), d.Meet(a, b)
		for _, other := range slices.Concat([]V{a, b, upper, lower}, elements) {
			switch {
			case !d.Leq(other, other) || !d.Leq(d.None(), other) || !d.Leq(other, d.Any()):
				return fail("not none ⊑ %v ⊑ %[1]v ⊑ any", other)
			case d.Leq(a, b) && d.Leq(b, other) && !d.Leq(a, other):
				return fail("⊑ is not transitive, with %v above both", other)
			case d.Leq(upper, other) != (d.Leq(a, other) && d.Leq(b, other)):
				return fail("%v shows that %v is not their least upper bound", other, upper)
			case d.Leq(other, lower) != (d.Leq(other, a) && d.Leq(other, b)):
				return fail("%v shows that %v is not their greatest lower bound", other, lower)
			}
		}
		if widened := d.Widen(a, upper); !d.Leq(upper, widened) {
			return fail("%v ∇ %v = %v, which is not above both", a, upper, widened)
		}
		if narrowed := d.Narrow(a, lower); !d.Leq(lower, narrowed) || !d.Leq(narrowed, a) {
			return fail("%v Δ %v = %v, which is not between them", a, lower, narrowed)
		}
		return pass
	}
}

func (d namedDomain[V]) operatorsSound(c domainCase[V]) verdict {
	left, right := c.slots[0], c.slots[1]
	for _, op := range whilegen.ArithOps {
		concrete, defined := op.Apply(left.integer, right.integer)
		if abstract := d.Apply(op, left.Value, right.Value); defined && !d.Leq(d.Eta(concrete), abstract) {
			return fail("%v %s %v = %v, but %v %[2]s♯ %[6]v = %v", left.integer, op, right.integer, concrete, left.Value, right.Value, abstract)
		}
	}
	return pass
}

func (d namedDomain[V]) guardsSound(c domainCase[V]) verdict {
	left, right := c.slots[0], c.slots[1]
	for _, op := range whilegen.CompareOps {
		outcome := op.Apply(left.integer, right.integer)
		if a, b := d.Assume(op, outcome, left.Value, right.Value); !d.Mu(a, left.integer) || !d.Mu(b, right.integer) {
			return fail("%v %s %v is %t, but assuming so leaves %v and %v", left.integer, op, right.integer, outcome, a, b)
		}
	}
	return pass
}

// In these three, a case on which the machine is stuck does not meet the premise.

func (d namedDomain[V]) arithSound(in *while.Interpreter[V], c domainCase[V]) verdict {
	store, env := c.environments(in)
	i, err := while.Machine{Seed: c.seed}.Arith(c.phrase.(while.Arith), store)
	if err != nil {
		return vacuous
	}
	if abstract := in.Arith(c.phrase.(while.Arith), env); !d.Leq(d.Eta(i), abstract) {
		return fail("its value may be %v, but A♯ gives %v", i, abstract)
	}
	return pass
}

func conditionSound[V any](in *while.Interpreter[V], c domainCase[V]) verdict {
	store, env := c.environments(in)
	b, err := while.Machine{Seed: c.seed}.Bool(c.phrase.(while.Bool), store)
	if err != nil {
		return vacuous
	}
	if abstract := in.Bool(c.phrase.(while.Bool), env); !booleans.Abstract.Leq(booleans.Eta(b), abstract) {
		return fail("it may be %t, but B♯ gives %v", b, abstract)
	}
	return verdict{outcome: either(b, "true", "false")}
}

var booleans = while.Booleans()

func commandSound[V any](in *while.Interpreter[V], c domainCase[V]) verdict {
	store, env := c.environments(in)
	rest, after, err := while.Machine{Seed: c.seed}.Step(c.phrase.(while.Command), store)
	if err != nil {
		return vacuous
	}
	if !slices.ContainsFunc(in.Step(c.phrase.(while.Command), env), func(state while.State[V]) bool {
		return state.Env.Contains(after) && reflect.DeepEqual(state.Command, rest)
	}) {
		return fail("it may step to %v, which no state from C♯ describes", after)
	}
	return pass
}
