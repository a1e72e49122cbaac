package render

import (
	"strings"
	"testing"

	"example.com/agt/internal/formula"
)

func TestALineEndsInsideATypeOnlyIfItMust(t *testing.T) {
	for _, want := range [][]string{
		{"ff xx ", "(gg:Int~→~Int. ", "gggg)"},
		{"(Int~→~Int)~→~", "Bool~→~Int"},
		{"{aa:~Int,~", "bb:~Int~→~Bool}"},
		{"((Int→Int)→Bool→", "Int)"},
		{"aaaaaaaaaaaaaaaaa", "aaa bb"},
	} {
		var got []string
		for _, line := range wrap(formula.Fill(strings.Join(want, "")), 17) {
			got = append(got, line.String())
		}
		if strings.Join(got, "¦") != strings.ReplaceAll(strings.Join(want, "¦"), "~", " ") {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
