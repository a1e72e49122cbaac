package gradual_test

import (
	"runtime/debug"
	"strings"
	"testing"

	"example.com/agt/gradual"
	"example.com/agt/metatheory/gen"
	"example.com/agt/source"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

// The operators are checked against their specifications in package metatheory.

func parse(t *testing.T, text string) gradual.Type {
	t.Helper()
	s, err := typecheck.Config{}.ParseType(source.NewFile("type", text))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestWitnessesOrAReason(t *testing.T) {
	pairs, related := gen.Language{}.RelatedTypes(2), 0
	const cases = 5000
	for seed := range cases {
		pair := pairs.Example(seed)
		s, u := pair[0], pair[1]
		sub, super, ok := gradual.Witnesses(s, u)
		clash := gradual.Explain(s, u)
		switch {
		case ok != gradual.Subtype(s, u) || ok != (clash == nil):
			t.Fatalf("%v and %v: witnesses %t, clash %v", s, u, ok, clash)
		case ok && !(gradual.Mu(s, sub) && gradual.Mu(u, super) && types.Subtype(sub, super)):
			t.Fatalf("%v and %v are no witnesses for %v <:♯ %v", sub, super, s, u)
		case !ok && (gradual.Subtype(clash.Sub, clash.Super) || clash.Sub.Head() == clash.Super.Head() && clash.Missing == ""):
			t.Fatalf("%v and %v: %v is not the innermost clash", s, u, clash)
		case ok:
			related++
		}
	}
	if related < cases/5 || related > cases*4/5 {
		t.Errorf("%d of %d pairs were related, so one side is hardly tested", related, cases)
	}
}

func TestMembersListsMuSmallestFirst(t *testing.T) {
	const largest = 5
	for _, family := range gen.Data.Families(2)[2:5] { // pairs, sums and records
		for _, s := range family.Gradual {
			listed, size := map[string]bool{}, 0
			for member := range gradual.Members(s) {
				if member.Size() > largest {
					break
				}
				if !gradual.Mu(s, member) || listed[member.String()] || member.Size() < size {
					t.Fatalf("μ(%v): %v is no member, is repeated, or comes too late", s, member)
				}
				listed[member.String()], size = true, member.Size()
			}
			for _, precise := range family.Precise {
				if precise.Size() <= largest && gradual.Mu(s, precise) && !listed[precise.String()] && !strings.Contains(precise.String(), "z") {
					t.Fatalf("μ(%v) lacks %v", s, precise)
				}
			}
		}
	}
}

func TestTheJoinsDifferOn62Of400ShallowPairs(t *testing.T) {
	shallow, differing := gen.Core.Families(1)[0].Gradual, 0
	for _, s := range shallow {
		for _, u := range shallow {
			if !gradual.Equal(gradual.Paper.Join(s, u), gradual.Optimal.Join(s, u)) {
				differing++
			}
		}
	}
	if len(shallow) != 20 || differing != 62 {
		t.Errorf("they differ on %d pairs of %d types", differing, len(shallow))
	}
}

func TestEvidenceOfChains(t *testing.T) {
	for chain, want := range map[string]string{
		"?; ?":                              "⟨?⟩",
		"none; any":                         "⟨none <: any⟩",
		"none; ? -> Int; any":               "⟨none <: ? -> Int <: any⟩",
		"any -> ?; Int -> Bool; ? -> any":   "⟨(Int <: any) -> (Bool <: any)⟩",
		"{x: Int, y: Bool}; {x: ?}; {?}":    "⟨{x: Int, y: Bool hidden}⟩",
		"{x: Int, ?}; {y: Bool, ?}":         "⟨{x: Int, y: Bool, ?}⟩",
		"Int + none; ? + Bool":              "⟨Int + (none <: Bool)⟩",
		"Int; ?; none":                      "an `Int` cannot be used as `none`",
		"Int -> ?; ?; any -> ?":             "in the argument, a value cast to `any` cannot be used as an `Int`",
		"{x: Int}; {}; {?}; {x: ?, ?}":      "the field `x` has been hidden",
		"? * {}; ?; ? * {x: ?}":             "in the second component, the record has no field `x`",
		"Int + Bool; ?; Int + Int":          "in the `inr` side, a `Bool` cannot be used as an `Int`",
		"{x: Int} -> ?; ? -> ?; {} -> Bool": "in the argument, the record has no field `x`",
	} {
		var whole gradual.Evidence
		var conflict *gradual.Conflict
		for link := range strings.SplitSeq(chain, ";") {
			whole, conflict = gradual.Compose(whole, gradual.NewEvidence(parse(t, link), source.Span{}))
		}
		got := whole.String()
		if conflict != nil {
			got = conflict.String()
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", chain, got, want)
		}
	}
}

func TestEvidenceOfATypeIsIdempotent(t *testing.T) {
	all := gen.Language{}.Types()
	for seed := range 2000 {
		e := gradual.NewEvidence(all.Example(seed), source.Span{})
		if twice, conflict := gradual.Compose(e, e); conflict != nil || twice != e {
			t.Fatalf("%v ∘ %[1]v = %v, %v", e, twice, conflict)
		}
	}
}

// Written out, these types have 2¹⁰⁰ leaves, so the test ends only if every
// recursion follows their sharing.
func TestEverythingFollowsSharing(t *testing.T) {
	doubled := func(leaf gradual.Type) gradual.Type {
		for range 100 {
			leaf = gradual.Pair(leaf, leaf)
		}
		return leaf
	}
	evidence := func(s gradual.Type) gradual.Evidence { return gradual.NewEvidence(s, source.Span{}) }
	ints, unknowns := doubled(gradual.Int), doubled(gradual.Unknown)
	sub, _, related := gradual.Witnesses(unknowns, ints)
	composed, _ := gradual.Compose(evidence(unknowns), evidence(ints))
	for name, holds := range map[string]bool{
		"witnesses": related && gradual.Mu(unknowns, sub) && gradual.Equal(gradual.Eta(sub), ints),
		"join":      gradual.Equal(gradual.Paper.Join(ints, doubled(gradual.Bool)), doubled(gradual.Any)),
		"lub":       gradual.Equal(gradual.Lub(ints, doubled(gradual.Bool)), unknowns),
		"evidence":  composed.Equal(evidence(ints)),
		"printing":  strings.HasSuffix(ints.Abbreviate(10), "…"),
	} {
		if !holds {
			t.Errorf("%s is wrong", name)
		}
	}
}

// A type within the limit on size can be as deep as it is large, and Go cannot
// recover from a stack overflow. The agt command allows a stack of 1 GiB; this
// tries a sixteenth of the depth in a sixteenth of that.
func TestTheDeepestTypesFitOnTheStack(t *testing.T) {
	if testing.Short() {
		t.Skip("the race detector makes frames larger")
	}
	const depth = source.MaxNodes / 16
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 30 / 16))
	nested := func(s gradual.Type) gradual.Type {
		for range depth {
			s = gradual.Record(map[string]gradual.Type{"x": s})
		}
		return s
	}
	ints, unknowns := nested(gradual.Int), nested(gradual.Unknown)
	sub, super, related := gradual.Witnesses(unknowns, ints)
	evidence := gradual.NewEvidence(ints, source.Span{})
	composed, _ := gradual.Compose(gradual.NewEvidence(unknowns, source.Span{}), evidence)
	if !related || !gradual.Equal(gradual.Eta(types.Join(sub, super)), ints) || !gradual.Mu(unknowns, sub) {
		t.Error("the witness is wrong")
	}
	if !gradual.Equal(gradual.Paper.Join(ints, unknowns), unknowns) || !composed.Equal(evidence) || len(ints.String()) < depth {
		t.Error("the join, the evidence or the text is wrong")
	}
}

func TestADataTypeIsItsName(t *testing.T) {
	list := func(earlier int) gradual.Type { return gradual.Data(types.Name{Text: "List", Earlier: earlier}) }
	if precise, _ := gradual.Precise(list(1)); !gradual.Equal(gradual.Eta(precise), list(1)) || gradual.Mu(list(0), precise) {
		t.Errorf("%v is not the one member of its own μ", precise)
	}
	if clash := gradual.Explain(list(0), list(1)); clash.String() != "`List/1` is not a subtype of `List/2`" || list(1).String() != "List" {
		t.Errorf("got %v", clash)
	}
}
