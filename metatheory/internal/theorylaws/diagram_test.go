package theorylaws

import (
	"testing"

	"example.com/agt/law"
)

func TestDiagramsAreCounted(t *testing.T) {
	// There are 1, 2 and 7 orders on 1, 2 and 3 numbers that keep smaller ones first.
	if got := len(allDiagrams([]int{1, 2, 3}, nil)); got != 10*10 {
		t.Errorf("%d pairs of posets", got)
	}
	// Of the 4 maps between two-point posets, a chain allows 3 into a chain and 2 into the other.
	if got := len(allDiagrams([]int{2}, []arrow{etaArrow})); got != 4+4+3+2 {
		t.Errorf("%d monotone maps", got)
	}
}

func TestRandomDiagramsShrink(t *testing.T) {
	cases := withOperator(arrow{wild: true}, 4).cases()
	cases.Small = nil
	for seed := range uint64(10) {
		result := law.Law{Search: law.ForAll(cases, soundnessCriteria)}.Check(t.Context(), law.Options{Seed: seed})
		if result.Status != law.Refuted || result.Counterexample.Size >= 8 {
			t.Errorf("seed %d: %v", seed, result)
		}
	}
}
