package lattice

import (
	"io/fs"
	"slices"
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
		{"system-f", `\f:forall X. (exists Y. Y) -> X. 1`, "?", 8},
		{"records", `\r:{b: Int, a: Int}. 1`, "?", 14},
		{"records", `\r:<a: {}, ?> -> Int. 1`, "?", 11},
		{"data", `\r:mu X. {a: X}. 1`, "?", 7},
		{"unions", `\f:Int -> Bool. 1`, "?", 10},
		{"unions", `\f:(Int -> ?) ⊕ Bool. 1`, "?", 4},
		{"intervals", `true[Mid]`, "?", 4},
		{"intervals", `true[LowOrMid]`, "?", 2},
	} {
		l := explore(t, inCalculus(t, test.calculus), test.text)
		loosest := typesIn(l.Program, l.Nodes[len(l.Nodes)-1].Version)
		if static, _ := verdicts(l); len(l.Nodes) != test.versions || l.Total.Int64() != int64(test.versions) || loosest != test.loosest || static[Held] != len(l.Edges) {
			t.Errorf("%s: %d of %v versions, up to %s: %v", test.text, len(l.Nodes), l.Total, loosest, static)
		}
		checkPieces(t, l)
	}
}

func TestAChoiceNeedsTheChoicesThatItCovers(t *testing.T) {
	const rules = `type T ::= A | B | C | T + T %left 1 | T * T %left 1
gradual T ::= ABC | AB | T +? T %left 1
  γ(ABC) = A | B | C
  γ(AB) = A | B
  γ(T1 +? T2) = T1 + T2 | T1 * T2
term e ::= a[T]
rules
  a[T] : T
`
	c, err := custom.Find("mine", func(name string) (*source.File, error) { return source.NewFile(name, rules), nil })
	if err != nil {
		t.Fatal(err)
	}
	l := explore(t, Config{Language: custom.Language{Calculus: c}, Limit: 200}, `a[A + C]`)
	if loosest := typesIn(l.Program, l.Nodes[len(l.Nodes)-1].Version); len(l.Nodes) != 12 || l.Total.Int64() != 12 || loosest != "ABC +? ABC" {
		t.Errorf("%d of %v versions, up to %s", len(l.Nodes), l.Total, loosest)
	}
	checkPieces(t, l)
}

// Here a row has a slot beside it, its labels come last, and its sort has no "?".
func TestARowOfAnyNotationIsLoosened(t *testing.T) {
	const rules = `name x
label l
number n
type T ::= Int | Has R %prec 2
type R ::= (T with T1 @ l1; ...; Tn @ ln)
gradual T
term e ::= x | n | \x:T. e
rules
  n : Int

  x : T1 |- e : T2
  ---
  \x:T1. e : T2
value v ::= n | \x:T. e
steps
  \x:T. 0 ~> 0
`
	c, err := custom.Find("mine", func(name string) (*source.File, error) { return source.NewFile(name, rules), nil })
	if err != nil {
		t.Fatal(err)
	}
	l := explore(t, Config{Language: custom.Language{Calculus: c}, Limit: 200}, `\x:Has (Int with Int @ a). 1`)
	last := len(l.Nodes) - 1
	if below := typesIn(l.Program, l.Nodes[last-1].Version); len(l.Nodes) != 11 || l.Total.Int64() != 11 || below != "Has (? with ?)" {
		t.Errorf("%d of %v versions, with %s below the last", len(l.Nodes), l.Total, below)
	}
	checkPieces(t, l)
}

func TestOpeningARowLetsAProgramThrough(t *testing.T) {
	l := explore(t, inCalculus(t, "records"), `(\r:{x: Int}. r.y) {x = 1, y = 2}`)
	var repairs []string
	for _, v := range l.Program.Repairs(t.Context()).Versions {
		repairs = append(repairs, typesIn(l.Program, v))
	}
	if _, dynamic := verdicts(l); !slices.Equal(repairs, []string{"{x: Int, ?}"}) || dynamic[Held] == 0 || dynamic[Broken] > 0 {
		t.Errorf("the repairs are %q, and the dynamic guarantee %v", repairs, dynamic)
	}
}

func TestTheClassicMistakesBreakAGuarantee(t *testing.T) {
	static, _ := verdicts(explore(t, inCalculus(t, "exact-references"), `(\r:Ref Int. 1) (ref 1)`))
	_, dynamic := verdicts(explore(t, inCalculus(t, "typecase"), `takesint (\x:Int. x)`))
	if static[Broken] == 0 || dynamic[Broken] == 0 {
		t.Errorf("static %v, dynamic %v", static, dynamic)
	}
}
