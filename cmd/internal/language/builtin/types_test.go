package builtin_test

import (
	"testing"

	"example.com/agt/cmd/internal/language/builtin"
	"example.com/agt/gradual"
	"example.com/agt/metatheory/gen"
	"example.com/agt/source"
)

func TestBothHasTheCommonMembers(t *testing.T) {
	for _, family := range gen.Data.Families(1) {
		for _, first := range family.Gradual {
			for _, second := range family.Gradual {
				both, consistent := builtin.Both(first, second)
				share := false
				for _, member := range family.Precise {
					common := gradual.Mu(first, member) && gradual.Mu(second, member)
					if share = share || common; common != (consistent && gradual.Mu(both, member)) {
						t.Fatalf("%v ⊓ %v = %v (%t) is wrong about %v", first, second, both, consistent, member)
					}
				}
				if consistent && !share {
					t.Fatalf("%v and %v have no member in common", first, second)
				}
			}
		}
	}
}

func TestAnErrorAfterDeclarationsHasItsPlaceInTheWholeText(t *testing.T) {
	file := source.NewFile("S", "type É = A | C;\ntype Ü = D | E; Ü -> Lisst")
	_, failures := builtin.Language{}.ParseTypes(file)
	if len(failures) != 1 || failures[0].Span.File != file || failures[0].Span.Text() != "Lisst" {
		t.Errorf("got %v", failures)
	}
}
