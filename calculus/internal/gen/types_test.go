package gen

import (
	"slices"
	"testing"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/load"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

const richTypes = `
typename X
label l
type T, S ::= X | forall X. T | T -> T %right 1 | {l1: T1, ..., ln: Tn} | Int | Bot
term e ::= zero
subtyping
  Bot <: T

  S1 <: T1  ...  Sn <: Tn
  ---
  {l1: S1, ..., ln: Sn, ...} <: {l1: T1, ..., ln: Tn}
rules
  zero : Int
`

func generatorOf(t testing.TB, text string) *Generator {
	definition := load.Files(source.NewFile("test.rules", text))
	faults := definition.Faults
	if len(faults) > 0 {
		t.Fatal(faults[0])
	}
	return New(definition)
}

func TestTypesAreListedOnceAndAsCounted(t *testing.T) {
	g := generatorOf(t, richTypes)
	sort := g.Grammar.Types[0]
	types, size := g.Types(sort, 2000)
	var texts []string
	for _, typ := range types {
		texts = append(texts, g.Grammar.Print(typ))
	}
	counted := 0.0
	for n := range size {
		counted += g.newCounter(true).count(sort, visible{}, n+1)
	}
	slices.Sort(texts)
	texts = slices.Compact(texts)
	if len(texts) != len(types) || len(types) != int(counted) {
		t.Errorf("listed %d types, of which %d differ, and counted %v", len(types), len(texts), counted)
	}
	for _, want := range []string{"forall X. forall Y. X", "{a: Int, b: ?}", "{b: Bot, ?}"} {
		if !slices.Contains(texts, want) {
			t.Errorf("%s is not listed", want)
		}
	}
}

func TestDrawnTypesAreClosedAndRelatedAsPromised(t *testing.T) {
	g := generatorOf(t, richTypes)
	d, gradual := g.Seeded(1), lifted.Gradual{Order: g.Order}
	for range 2000 {
		precise := d.Type(g.Grammar.Types[0], 9)
		loose, sub := d.Loosen(precise, 4), d.Related(precise, lifted.Contravariant)
		member := d.Member(loose, 3)
		if !member.IsPrecise() || !gradual.Leq(precise, loose) || !gradual.Leq(member, loose) || !gradual.Subtype(sub, precise) {
			t.Fatalf("%s has the looser %s, with the member %s, and the subtype %s",
				g.Grammar.Print(precise), g.Grammar.Print(loose), g.Grammar.Print(member), g.Grammar.Print(sub))
		}
		for _, typ := range slices.Concat([]Type{precise, loose, sub, member, d.Vary(precise)}, g.smallerTypes(loose), Looser(loose)) {
			text := g.Grammar.Print(typ)
			if again, problem := g.Grammar.ReadType(typ.Form.Sort, source.NewFile("type", text)); problem != nil || !notation.Equal(again, typ) {
				t.Fatalf("%s does not read back: %v", text, problem)
			}
		}
	}
}
