package pairs_test

import (
	"fmt"
	"testing"

	"example.com/agt/eval/pairs"
	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/typecheck"
)

// Package metatheory checks both operators against their definitions by search.
// These are the cases that a reader should know.

func parse(t *testing.T, text string) gradual.Type {
	t.Helper()
	s, err := typecheck.Config{}.ParseType(source.NewFile("f", text))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func word(e pairs.Evidence, defined bool) string {
	if !defined {
		return "undefined"
	}
	return e.String()
}

func TestInterior(t *testing.T) {
	for _, c := range [][3]string{
		{"Bool", "Bool", "⟨Bool, Bool⟩"},
		{"Bool", "?", "⟨Bool, ?⟩"}, // any is above Bool too
		{"any", "?", "⟨any, any⟩"},
		{"?", "none", "⟨none, none⟩"},
		{"? -> any", "any -> ?", "⟨any -> any, any -> any⟩"},
		{"Bool", "Int", "undefined"},
		{"Int -> ?", "any -> ?", "undefined"},
	} {
		if got := word(pairs.Interior(parse(t, c[0]), parse(t, c[1]))); got != c[2] {
			t.Errorf("I(%s, %s) = %s", c[0], c[1], got)
		}
	}
}

func TestCompose(t *testing.T) {
	for _, c := range [][5]string{
		{"Bool", "?", "?", "Bool", "⟨Bool, Bool⟩"},
		{"?", "Bool", "Bool", "?", "⟨?, ?⟩"},
		{"Bool", "?", "?", "Int", "undefined"},
		{"?", "Bool", "Int", "?", "undefined"},
		{"?", "any", "?", "?", "⟨?, any⟩"},
		{"Int -> ?", "?", "?", "? -> none", "⟨Int -> none, ? -> none⟩"},
		{"Int -> ?", "?", "?", "Bool -> ?", "undefined"},
	} {
		a, b := pairs.Evidence{Sub: parse(t, c[0]), Super: parse(t, c[1])}, pairs.Evidence{Sub: parse(t, c[2]), Super: parse(t, c[3])}
		if got := word(pairs.Compose(a, b)); got != c[4] {
			t.Errorf("%v ∘ %v = %s", a, b, got)
		}
	}
}

func ExampleCompose() {
	up, _ := pairs.Interior(gradual.Bool, gradual.Unknown)
	down, _ := pairs.Interior(gradual.Unknown, gradual.Bool)
	both, _ := pairs.Compose(up, down)
	fmt.Println(up, "∘", down, "=", both)
	// Output: ⟨Bool, ?⟩ ∘ ⟨?, Bool⟩ = ⟨Bool, Bool⟩
}
