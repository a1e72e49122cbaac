package typelaws

import (
	"testing"

	"example.com/agt/metatheory/gen"
)

// Random cases are judged by shortcuts. Here those meet the brute force that they stand in for.

func TestPairwisePlausibilityAgreesWithBruteForce(t *testing.T) {
	for _, family := range gen.Data.Families(1)[:5] {
		u := newUniverse(t.Context(), family)
		bruteForce := bruteForcePlausible(u)
		for chain := range tuples(u, u.Gradual, 3) {
			if want := bruteForce(chain.types); pairwisePlausible(chain.types) != want {
				t.Fatalf("%v: brute force says %t", chain.types, want)
			}
		}
	}
}

func TestExtremesAreCountedAndAreMembers(t *testing.T) {
	for _, family := range gen.Data.Families(2) {
		u := newUniverse(t.Context(), family)
		for _, s := range family.Gradual {
			members := extremeMembers(s)
			if len(members) != int(countExtremes(s)) {
				t.Fatalf("%v has %d extremes, counted as %v", s, len(members), countExtremes(s))
			}
			for _, m := range members {
				if !u.connection.Mu(s, m) {
					t.Fatalf("%v is not in μ(%v)", m, s)
				}
			}
		}
	}
}
