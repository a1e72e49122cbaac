package render

import (
	"slices"
	"strings"
	"testing"

	"example.com/agt/cmd/internal/language"
)

func TestALineEndsInsideATypeOnlyIfItMust(t *testing.T) {
	var notation language.Notation
	notation.Declare("->", language.Use{Role: language.Infix, InType: true})
	notation.Declare("Int", language.Use{InType: true})
	for _, want := range [][]string{
		{"f x ", `(\g:Int -> Int. `, "gg)"},
		{"(Int -> Int) -> ", "Int -> Int"},
		{"((Int->Int)->Int", "->Int)"},
		{"aaaaaaaaaaaaaaaaa", "aaa b"},
	} {
		if got := (formula{strings.Join(want, ""), notation}).wrap(17); !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
