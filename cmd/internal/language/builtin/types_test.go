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

// The hint for an unknown type shows a declaration, and that is what a user then types.
func TestADeclarationAloneStandsForItsType(t *testing.T) {
	for text, want := range map[string]string{
		"type List = Nil | Cons Int List":  "List",
		"type C = R | G  type D = | E C; ": "D",
		"type F = Int -> ? -- an alias":    "Int -> ?",
		"type C = R | G; C -> ?":           "C -> ?",
	} {
		parsed, failures := builtin.Language{}.ParseTypes(source.NewFile("S", text))
		if failures != nil || parsed[0].String() != want {
			t.Errorf("%s is read as %v, with the errors %v", text, parsed, failures)
		}
	}
	for _, text := range []string{"type", "type ;", "type L =", "type = A | C; ", "type L = A | C; ;"} {
		if _, failures := (builtin.Language{}).ParseTypes(source.NewFile("S", text)); failures == nil {
			t.Errorf("%s is accepted", text)
		}
	}
}
