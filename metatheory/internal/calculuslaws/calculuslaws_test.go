package calculuslaws

import (
	"strings"
	"testing"

	"example.com/agt/calculus"
	"example.com/agt/law"
	"example.com/agt/source"
)

// A difference is as visible from one side as from the other, so the faults go into the file.
func TestEachLawSeesADifference(t *testing.T) {
	for _, test := range []struct {
		old, new string
		law      int
	}{
		{"join(T1, T2)", "join(S, T1)", 0}, // the misprint in the paper's If
		{"e1 e2 : none", "e1 e2 : any", 0},
		{"else e2 ~> e2", "else e2 ~> e1", 1},
		{"v :: T ~> v", "v :: T ~> true", 1},
	} {
		c, faults := calculus.Read(source.NewFile("", strings.Replace(paper().File().Text(), test.old, test.new, 1)))
		if c == nil {
			t.Fatal(faults[0])
		}
		result := lawsOf(func() *calculus.Calculus { return c }, 6)[test.law].Check(t.Context(), law.Options{Seed: 1})
		if result.Status != law.Refuted || result.Counterexample.Panicked {
			t.Errorf("with %q: %v", test.new, result)
		}
	}
}

func TestTheTwoAgree(t *testing.T) {
	for _, l := range Laws(6) {
		if result := l.Check(t.Context(), law.Options{Seed: 1, Cases: 500}); !result.OK() || len(result.Random.Outcomes) < 2 {
			t.Errorf("%v, with the outcomes %v", result, result.Random.Outcomes)
		}
	}
}
