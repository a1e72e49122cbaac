package while_test

import (
	"maps"
	"math/big"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/agt/galois/while"
	"example.com/agt/galois/while/domain"
)

func TestConnections(t *testing.T) {
	if failure := while.Booleans().Check(); failure != nil {
		t.Error(failure)
	}
	if failure := while.NewInterpreter(domain.Parities{}, "x", "y").Environments(2).Check(); failure != nil {
		t.Error(failure)
	}
	if failure := while.NewInterpreter(domain.Signs{}, "x", "y", "z").Environments(1).Correspondence(); failure != nil {
		t.Error(failure)
	}
	if failure := while.NewInterpreter(domain.Intervals{}, "x").Environments(4).Check(); failure != nil {
		t.Error(failure)
	}
}

func TestInclusionDoesNotImplyOrder(t *testing.T) {
	in := while.NewInterpreter(domain.Signs{}, "x", "y")
	c := in.Environments(1)
	empty := in.Eta(while.Store{"y": big.NewInt(1)}).With("x", while.Binding[domain.Sign]{Value: domain.NoSign})
	if members := slices.Collect(c.Members(empty)); len(members) > 0 || c.Abstract.Leq(empty, in.Eta(nil)) {
		t.Errorf("%v should describe nothing, yet not be below %v; it describes %v", empty, in.Eta(nil), members)
	}
}

func TestEnv(t *testing.T) {
	one := big.NewInt(1)
	in := while.NewInterpreter(domain.Signs{}, "z", "y", "x", "y")
	before := in.Eta(while.Store{"x": one, "other": one})
	after := before.With("y", while.Binding[domain.Sign]{Value: domain.Neg, MayBeUnset: true})
	foreign := while.NewInterpreter(domain.Signs{}, "y").Eta(while.Store{"y": one})
	for want, got := range map[string]string{
		"{x: pos, y: unset, z: unset}":               before.String(),
		"{x: pos, y: neg or unset, z: unset}":        after.String(),
		"any or unset":                               after.Describe("other"),
		"unreachable":                                while.Env[domain.Sign]{}.With("x", after.Lookup("x")).String(),
		"{x: any or unset, y: pos, z: any or unset}": in.Step(&while.Skip{}, foreign)[0].Env.String(),
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if changed := maps.Collect(after.Since(before)); len(changed) != 1 || changed["y"].Value != domain.Neg {
		t.Errorf("changed: %v", changed)
	}
}

// checkOneStep draws a store and an environment above its η, and compares A♯,
// B♯ and C♯ with the machine.
func checkOneStep[V any](t *testing.T, d while.Domain[V]) {
	type sample struct {
		store while.Store
		env   while.Env[V]
		a     while.Arith
		b     while.Bool
		c     while.Command
	}
	in, compared := while.NewInterpreter(d, names...), 0
	samples := rapid.Custom(func(t *rapid.T) sample {
		s := sample{while.Store{}, in.Eta(nil), drawArith(t, 3), drawBool(t, 2), drawCommand(t, 2)}
		for _, name := range names[:pick(t, 3, 3, 2)] {
			s.store[name] = big.NewInt(rapid.Int64Range(-4, 4).Draw(t, name))
			value := d.Join(d.Eta(s.store[name]), pick(t, slices.Collect(d.Elements())...))
			s.env = s.env.With(name, while.Binding[V]{Value: value, MayBeUnset: pick(t, false, true)})
		}
		return s
	})
	for seed := range 1500 {
		s, machine := samples.Example(seed), while.Machine{Seed: uint64(seed)}
		if i, err := machine.Arith(s.a, s.store); err == nil && !d.Mu(in.Arith(s.a, s.env), i) {
			t.Fatalf("A♯[%s](%v) leaves out %v", while.Format(s.a), s.env, i)
		}
		if b, err := machine.Bool(s.b, s.store); err == nil && !while.Booleans().Mu(in.Bool(s.b, s.env), b) {
			t.Fatalf("B♯[%s](%v) = %v leaves out %v", while.Format(s.b), s.env, in.Bool(s.b, s.env), b)
		}
		next, store, err := machine.Step(s.c, s.store)
		if err != nil {
			continue
		}
		compared++
		if !slices.ContainsFunc(in.Step(s.c, s.env), func(state while.State[V]) bool {
			return reflect.DeepEqual(state.Command, next) && state.Env.Contains(store)
		}) {
			t.Fatalf("C♯[%s](%v) leaves out %v", while.Format(s.c), s.env, store)
		}
	}
	if compared < 750 {
		t.Errorf("only %d steps were not stuck", compared)
	}
}

func TestOneStepIsSound(t *testing.T) {
	checkOneStep(t, domain.Signs{})
	checkOneStep(t, domain.PrintedSigns{})
	checkOneStep(t, domain.Parities{})
	checkOneStep(t, domain.Intervals{})
}
