package calculus_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/agt/calculus"
	"example.com/agt/source"
)

func parseType(t *testing.T, name, written string) calculus.Type {
	types, problem := read(t, text(t, name)).ParseTypes(source.NewFile("t", written))
	if problem != nil {
		t.Fatal(problem)
	}
	return types[0]
}

func TestThePartsOfATypeAreTypes(t *testing.T) {
	for written, want := range map[string]string{
		"mu X. X -> Int":    `[X -> Int] ["mu X. " ""]`,
		"{b: Int, a: ?, ?}": `[? Int] ["{a: " ", b: " ", ?}"]`,
		"<>":                `[] ["<>"]`,
	} {
		s := parseType(t, "data", written)
		if got := fmt.Sprintf("%v %q", s.Parts(), calculus.Front.Hollow(s).Around()); got != want {
			t.Errorf("%s: got %s", written, got)
		}
	}
}

func TestARowIsRebuilt(t *testing.T) {
	s := parseType(t, "records", "{b: Int, a: {}}")
	looser := s.With([]calculus.Type{{}, s.Parts()[1]}, true)
	row := calculus.Front.Row(looser)
	if got := fmt.Sprint(looser, row.Labels, row.Open, calculus.Front.Hollow(looser).Around()); got != "{b: Int, ?} [b] true [{b:  , ?}]" || looser.IsPrecise() {
		t.Errorf("got %s", got)
	}
	if !s.With(s.Parts(), false).Equal(s) || calculus.Front.Row(s.Parts()[1]) != nil {
		t.Errorf("%v is not made of its parts", s)
	}
}

// Two variables of one name would make a judgement false.
func TestADerivationTellsTypeVariablesApart(t *testing.T) {
	const program = `/\X. \a:X. /\X. /\X'. \b:X -> X'. a`
	d := read(t, text(t, "system-f")).Check(source.NewFile("p", program), calculus.Config{Derive: true}).Items[0].Derivation
	if got := d.Term.String(); got != `/\X. \a:X. /\X'. /\X''. \b:X' -> X''. a` {
		t.Errorf("the term is %s", got)
	}
	for len(d.Premises) > 0 {
		d = d.Premises[0]
	}
	var context []string
	for a := d.Context; a != nil; a = a.Outer {
		context = append(context, fmt.Sprint(a.Name, " ", a.Type, " ", a.IsTypeVariable))
	}
	if got := strings.Join(context, ", "); got != "b X' -> X'' false, X'' X'' true, X' X' true, a X false, X X true" {
		t.Errorf("the context is %s", got)
	}
}
