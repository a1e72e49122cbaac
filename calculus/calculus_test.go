package calculus_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/agt/calculus"
	"example.com/agt/examples/calculi"
	"example.com/agt/source"
)

// text returns a calculus of the gallery, or one of those that are only for tests.
func text(t testing.TB, name string) string {
	if file, ok := calculi.File(name); ok {
		return file.Text()
	}
	data, err := os.ReadFile(filepath.Join("testdata", name+".rules"))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func read(t testing.TB, text string) *calculus.Calculus {
	t.Helper()
	c, faults := calculus.Read(source.NewFile("test.rules", text))
	if c == nil {
		t.Fatal(faults[0])
	}
	return c
}

func everyCalculus() []string {
	return append(calculi.Names(), "lazy", "corners", "numerals", "bounds", "oddities", "objects", "diamond", "streams", "tapl-extensions", "tapl-exceptions", "tapl-packages", "poly-stlc",
		"both-modes", "checked-forall", "checked-effects", "judged-cells", "pc", "lengths", "relations", "book-numbers", "book-subtyping", "book-arguments")
}

// outcome checks and runs a program, and returns "value : type", or the kind of its first error.
func outcome(t testing.TB, c *calculus.Calculus, program string, config calculus.Config) (string, *source.Diagnostic) {
	p := c.Check(source.NewFile("p.agt", program), config)
	if p.Err() != nil {
		return string(p.Diagnostics[0].Kind) + " error", p.Diagnostics[0]
	}
	typ, last := " : "+p.Items[len(p.Items)-1].Type.String(), "_"
	for value, err := range p.Values(t.Context()) {
		if d, ok := errors.AsType[*source.Diagnostic](err); ok {
			return string(d.Kind) + " error" + typ, d
		} else if err == nil {
			last = value.String()
		}
	}
	return last + typ, nil
}

// Each program must do the same under its file and under what Gradualize makes of that.
func TestPrograms(t *testing.T) {
	data, err := os.ReadFile("testdata/programs.txt")
	if err != nil {
		t.Fatal(err)
	}
	var both []*calculus.Calculus
	for line := range strings.Lines(string(data)) {
		program, want, isCase := strings.Cut(strings.TrimSpace(line), " --> ")
		if name, ok := strings.CutPrefix(program, "== "); ok {
			c := read(t, text(t, name))
			both = []*calculus.Calculus{c, read(t, c.Gradualize())}
		}
		for _, c := range both {
			if !isCase {
				break
			}
			config := calculus.Config{Derive: true}
			if strings.HasPrefix(want, "limit") {
				config.Fuel = 1000
			}
			if got, problem := outcome(t, c, program, config); got != want {
				t.Errorf("%s\n got %s (%v)\nwant %s", program, got, problem, want)
			}
		}
	}
}

func TestTheGalleryListsEveryFile(t *testing.T) {
	paths, _ := filepath.Glob("../examples/calculi/*.rules")
	for _, path := range paths {
		if !slices.Contains(calculi.Names(), strings.TrimSuffix(filepath.Base(path), ".rules")) {
			t.Errorf("%s is not listed", path)
		}
	}
	if len(paths) != len(calculi.Names()) {
		t.Errorf("there are %d files for the names %v", len(paths), calculi.Names())
	}
}

func TestGradualizingTwiceChangesNothing(t *testing.T) {
	for _, name := range everyCalculus() {
		once := read(t, text(t, name)).Gradualize()
		if twice := read(t, once).Gradualize(); twice != once || !strings.Contains(once, "\ngradual rules\n") {
			t.Errorf("%s gives\n%s\nand then\n%s", name, once, twice)
		}
	}
}

func TestDerivedRules(t *testing.T) {
	const header = "name x\ntype T, S ::= T -> T %right 1 | Bool\nterm e ::= x | f(e, e, e) | g[T][T] e\nrules\n"
	const f, g = "  e1 : T1    e2 : T2    e3 : T3\n  ---\n  f(e1, e2, e3) : Bool\n\n", "  e : S\n  ---\n  g[T1][T2] e : S\n\n"
	for static, want := range map[string]string{
		"e1 : T    e2 : T    e3 : T / f(e1, e2, e3) : T":                   "e1 : T1, e2 : T2, S = both(T1, T2), e3 : T3, T = both(S, T3)",
		"e1 : T    e2 : T    e3 : S / f(e1, e2, e3) : S":                   "e1 : T, e2 : T2, T2 ~ T, e3 : S",
		"e1 : T    e2 : S    S <: T    e3 : T / f(e1, e2, e3) : T":         "e1 : T, e2 : S, S <~ T, e3 : T3, T3 ~ T",
		"e1 : T -> T    e2 : Bool    e3 : S / f(e1, e2, e3) : T":           "e1 : T1, T1 |> S1 -> T2, T = both(S1, T2), e2 : S2, S2 ~ Bool, e3 : S",
		"e1 : T    e2 : S    e3 : S1    T = S1 -> T1 / f(e1, e2, e3) : T1": "e1 : T, e2 : S, e3 : S1, T |> T2 -> T1, T2 ~ S1",
		"e : T / g[T][T] e : T":                                            "S ~ T, e : T1, T1 ~ T",
	} {
		premises, conclusion, _ := strings.Cut(static, " / ")
		other := map[byte]string{'f': g, 'g': f}[conclusion[0]]
		var got []string
		for _, premise := range calculus.Front.Outline(read(t, header+"  "+premises+"\n  ---\n  "+conclusion+"\n\n"+other)).Rules()[1].Gradual[0].Premises {
			got = append(got, premise.String())
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%s\n got %s\nwant %s", static, strings.Join(got, ", "), want)
		}
	}
}

func TestLiftedOperations(t *testing.T) {
	for _, test := range []struct{ calculus, s, t, join, meet string }{
		{"stlc", "?", "Int", "Int", "Int"},
		{"stlc", "Int", "Bool", "", ""},
		{"paper", "?", "any", "any", "?"},
		{"paper", "? -> Bool", "none -> ?", "none -> ?", "? -> ?"},
		{"objects", "Cell ?", "Cell ?", "?", "Cell ?"},
		{"objects", "Cell Nat", "Cell Int", "Top", ""},
		{"security", "?", "High", "High", "?"},
		{"diamond", "Box <A, Clean>", "Box <B, Clean>", "", ""},
		{"diamond", "?", "?", "<?, ?>", "<?, ?>"},
	} {
		c := read(t, text(t, test.calculus))
		types, problem := c.ParseTypes(source.NewFile("s", test.s), source.NewFile("t", test.t))
		if problem != nil {
			t.Fatal(problem)
		}
		join, _ := c.Join(types[0], types[1])
		meet, _ := c.Meet(types[0], types[1])
		if join.String() != test.join || meet.String() != test.meet {
			t.Errorf("%v: the join is %q, and the meet %q", test, join, meet)
		}
	}
}

func TestMembersComeSmallestFirstAndEndIfTheyCan(t *testing.T) {
	for _, test := range [][3]string{
		{"stlc", "? -> Int", "[Bool -> Int Int -> Int (Bool -> Bool) -> Int (Bool -> Int) -> Int]"},
		{"security", "[Bool @ ?]", "[[Bool @ Low] [Bool @ High]]"},
	} {
		c := read(t, text(t, test[0]))
		types, _ := c.ParseTypes(source.NewFile("s", test[1]))
		var members []calculus.Type
		for member := range c.Members(types[0]) {
			if members = append(members, member); len(members) == 4 {
				break
			}
		}
		if got := fmt.Sprint(members); got != test[2] {
			t.Errorf("μ(%s) starts %s", test[1], got)
		}
	}
}
