package metatheory_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"example.com/agt/eval"
	"example.com/agt/gradual"
	"example.com/agt/law"
	"example.com/agt/metatheory"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

// These tests use the package as someone would who brings definitions of their own.

// panicky is right until a type has more than limit nodes.
type panicky struct {
	gradual.Joins
	limit int
}

func (o panicky) Join(s, t gradual.Type) gradual.Type {
	if s.Size() > o.limit {
		panic("too large")
	}
	return o.Joins.Join(s, t)
}

func TestAPanickingOperatorRefutesEachLawThatMeetsIt(t *testing.T) {
	for _, limit := range []int{0, 3} {
		for _, name := range []string{"static-guarantee", "predicted-type", "safety", "join-sound", "fat"} {
			result := named(t, name).Check(t.Context(), metatheory.Config{Operators: panicky{limit: limit}, Depth: 1})
			if c := result.Counterexample; result.OK() || c == nil || !c.Panicked || !strings.Contains(c.Reason, "too large") || c.Size == 0 || c.Size > 12 {
				t.Errorf("limit %d: %v", limit, result)
			}
		}
	}
}

func TestALawWithNothingToCheckIsUnchecked(t *testing.T) {
	if result := (metatheory.Law{Name: "mine"}).Check(t.Context(), metatheory.Config{}); result.OK() || result.Status != law.Unchecked {
		t.Error(result)
	}
}

func TestACommandIsOfferedOnlyIfItHasTheSameDefinitions(t *testing.T) {
	for want, config := range map[string]metatheory.Config{
		"relate Bool none":                {},
		"relate --join optimal Bool none": {Join: gradual.Optimal},
		"":                                {Operators: gradual.Variant{}},
	} {
		if got := strings.Join(named(t, "subtype-transitive").Check(t.Context(), config).Counterexample.Command, " "); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestPredictedTypeShrinks(t *testing.T) {
	for _, name := range []string{"unknown-only-top", "unknown-only-bottom"} {
		fault, _ := metatheory.FindFault(name)
		for seed := range uint64(3) {
			result := named(t, "predicted-type").Check(t.Context(), fault.Plant(metatheory.Config{Seed: seed}))
			if result.Counterexample == nil || result.Counterexample.Size > 8 {
				t.Errorf("%s: %v", name, result)
			}
		}
	}
}

// misblaming swaps the two ends of a conflict under two domains.
type misblaming struct{ eval.Exact }

func (misblaming) Compose(a, b gradual.Evidence) (gradual.Evidence, *gradual.Conflict) {
	composed, conflict := gradual.Compose(a, b)
	if conflict != nil && slices.Contains(conflict.Path, types.Dom) {
		conflict.Reversed = true
	}
	return composed, conflict
}

// sloppy blames the earlier end twice.
type sloppy struct{ eval.Exact }

func (sloppy) Compose(a, b gradual.Evidence) (gradual.Evidence, *gradual.Conflict) {
	composed, conflict := gradual.Compose(a, b)
	if conflict != nil {
		conflict.Super.Origin = conflict.Sub.Origin
	}
	return composed, conflict
}

// forgetful answers for a large type as if it had lost its result.
type forgetful struct{ gradual.Joins }

func (o forgetful) Subtype(s, t gradual.Type) bool { return s.Size() < 200 && o.Joins.Subtype(s, t) }

func TestLawsThatNoPlantedFaultReachesCanFail(t *testing.T) {
	machine := func(change func(*eval.Config, *typecheck.Program)) metatheory.Config {
		return metatheory.Config{Machine: func(c eval.Config, ctx context.Context, p *typecheck.Program) (eval.Value, error) {
			change(&c, p)
			return c.Run(ctx, p)
		}}
	}
	one := typecheck.Config{Derive: true}.CheckExpr(&syntax.Int{Value: 1})
	for name, config := range map[string]metatheory.Config{
		"evidence-blame":   {Casts: misblaming{}},
		"blame":            {Casts: sloppy{}},
		"large-types":      {Operators: forgetful{}},
		"fuel-exact":       machine(func(c *eval.Config, _ *typecheck.Program) { c.Fuel++ }),
		"arithmetic-exact": machine(func(_ *eval.Config, p *typecheck.Program) { *p = *one }),
	} {
		if result := named(t, name).Check(t.Context(), config); result.Status != law.Refuted || result.Counterexample.Panicked {
			t.Error(result)
		}
	}
}
