package while_test

import (
	"maps"
	"math/big"
	"testing"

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
