package cli

import (
	"bufio"
	"io"
	"slices"
	"testing"

	"example.com/agt/cmd/internal/language/builtin"
)

func TestReplCompletion(t *testing.T) {
	r := repl{session: &session{stdout: bufio.NewWriter(io.Discard)}, language: builtin.Language{}.NewSession()}
	r.obey("let twice = 1; let two₂ = 2; type Tree = Int")
	for typed, want := range map[string][]string{
		":t":       {"type ", "trace "},
		":type tw": {"twice", "two₂"},
		"(λx.two₂": {"two₂"},
		"1 :: T":   {"Tree"},
		"thr":      nil,
	} {
		start := startOfLastWord(typed)
		if got := r.complete(typed[:start], typed[start:]); !slices.Equal(got, want) {
			t.Errorf("%s: got %q", typed, got)
		}
	}
}
