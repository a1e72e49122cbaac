package gtlc_test

import (
	"context"
	"fmt"
	"testing"

	"example.com/agt/examples/gtlc"
	"example.com/agt/law"
)

func Example() {
	for _, l := range gtlc.Laws(gtlc.Gradual) {
		fmt.Println(l.Name, l.Check(context.Background(), law.Options{}).Status)
	}
	// Output:
	// fat holds
	// edl holds
	// static-guarantee holds
	// safety holds
	// dynamic-guarantee holds
}

// It is tempting to keep the static rule that both branches of an if have the same
// type. Then loosening one annotation can make a program ill typed.
func Example_wrong() {
	wrong := gtlc.System{Argument: gtlc.Meet, Branches: gtlc.Static.Branches}
	results := law.Hunt(context.Background(), gtlc.Laws(wrong), law.Options{})
	found := results[len(results)-1]
	fmt.Printf("%s\n%s\n%s\n", found.Law.Name, found.Counterexample.Text, found.Counterexample.Reason)
	// Output:
	// static-guarantee
	// (\x0:Bool. (if x0 then x0 else true)); (\x0:?. (if x0 then x0 else true))
	// the first has type (Bool -> Bool), but the less precise second is rejected
}

// Each other theorem has a wrong system that it refutes.
func TestEachTheoremCanFail(t *testing.T) {
	first := func(s, _ *gtlc.Type) *gtlc.Type { return s }
	for name, wrong := range map[string]gtlc.System{
		"fat":               {Argument: gtlc.Meet, Branches: first},
		"edl":               gtlc.Static,
		"safety":            {Argument: first, Branches: gtlc.Meet},
		"dynamic-guarantee": {Argument: gtlc.Meet, Branches: gtlc.Static.Branches},
	} {
		laws, _ := law.Select(gtlc.Laws(wrong), name)
		if result := laws[0].Check(t.Context(), law.Options{}); result.Status != law.Refuted || result.Counterexample.Panicked {
			t.Error(result)
		}
	}
}

func TestTheLawsHoldOnMoreThanTrivialCases(t *testing.T) {
	for _, l := range gtlc.Laws(gtlc.Gradual) {
		random := l.Check(t.Context(), law.Options{Seed: 1}).Random
		for _, outcome := range map[string][]string{"fat": {"accepted", "rejected"}, "safety": {"value", "cast error"}}[l.Name] {
			if random.Outcomes[outcome] < 10 {
				t.Errorf("%s: %v", l.Name, random.Outcomes)
			}
		}
		if l.Name != "fat" && (random.Cases < 700 || random.MeanSize() < 10) {
			t.Errorf("%s: %d cases at mean size %.1f", l.Name, random.Cases, random.MeanSize())
		}
	}
}
