package syntax_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.com/agt/metatheory/gen"
	"example.com/agt/source"
	"example.com/agt/syntax"
)

func TestReparsingGivesWhatParsingDoes(t *testing.T) {
	random, terms := rand.New(rand.NewPCG(1, 2)), gen.Language{}.NearlyWellTyped()
	pieces := []string{"", "", " ", "x", "1", ".5", "(", ")", " in ", " and g y = 1", ";", "--", "\n", "let ", " + 1", " :: T"}
	for seed := range 45 {
		var text strings.Builder
		for i := range 4 {
			fmt.Fprintf(&text, "let rec f%d x (y: T) = %s%s", i, syntax.Format(terms.Example(4*seed+i)), []string{"\n", ";"}[i%2])
		}
		before := source.NewFile("f", text.String())
		earlier := slices.Collect(syntax.Parse(before))
		for i, piece := range pieces {
			start := earlier[random.IntN(len(earlier))].Span().End // where a copy is most easily wrong
			if i%3 == seed%3 {
				start = random.IntN(text.Len())
			}
			after := before.Apply(source.Edit{Span: before.Span(start, min(start+random.IntN(2), text.Len())), Text: piece})
			if !reflect.DeepEqual(slices.Collect(syntax.Reparse(after, earlier)), slices.Collect(syntax.Parse(after))) {
				t.Fatalf("from %q\nto   %q", before.Text(), after.Text())
			}
		}
	}
}

func TestReparsingCopiesWhatIsUnchanged(t *testing.T) {
	text := strings.Repeat("let f (x: Int) = if x < 1 then (x, 1) else (1, x)\n", 20)
	earlier, after := parse(text), source.NewFile("f", " "+text)
	allocations := func(earlier []syntax.Item) float64 {
		return testing.AllocsPerRun(3, func() { _ = slices.Collect(syntax.Reparse(after, earlier)) })
	}
	if with, without := allocations(earlier), allocations(nil); 3*with > without {
		t.Errorf("%v allocations with the earlier items, and %v without", with, without)
	}
}
