package lattice

import (
	"io/fs"
	"testing"

	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/source"
)

func inCalculus(t *testing.T, name string) Config {
	c, err := custom.Find(name, func(string) (*source.File, error) { return nil, fs.ErrNotExist })
	if err != nil {
		t.Fatal(err)
	}
	return Config{Language: custom.Language{Calculus: c}, Limit: 200}
}

func TestOnlyTheGradualSortsOfACalculusAreLoosened(t *testing.T) {
	for _, test := range []struct {
		calculus, text, loosest string
		versions                int
	}{
		{"lists", `\f:(Int -> Int) -> List Int. 1`, "?", 16},
		{"security", `\f:[[Bool @ High] -> [Bool @ ?] @ Low]. f`, "[[Bool @ ?] -> [Bool @ ?] @ ?]", 4},
	} {
		l := explore(t, inCalculus(t, test.calculus), test.text)
		loosest := typesIn(l.Program, l.Nodes[len(l.Nodes)-1].Version)
		if static, _ := verdicts(l); len(l.Nodes) != test.versions || l.Total.Int64() != int64(test.versions) || loosest != test.loosest || static[Held] != len(l.Edges) {
			t.Errorf("%s: %d of %v versions, up to %s: %v", test.text, len(l.Nodes), l.Total, loosest, static)
		}
		checkPieces(t, l)
	}
}

func TestTheClassicMistakesBreakAGuarantee(t *testing.T) {
	static, _ := verdicts(explore(t, inCalculus(t, "exact-references"), `(\r:Ref Int. 1) (ref 1)`))
	_, dynamic := verdicts(explore(t, inCalculus(t, "typecase"), `takesint (\x:Int. x)`))
	if static[Broken] == 0 || dynamic[Broken] == 0 {
		t.Errorf("static %v, dynamic %v", static, dynamic)
	}
}
