package cli

import (
	"slices"
	"testing"
)

func TestReplCompletion(t *testing.T) {
	r := repl{known: &definitions{names: map[string]bool{"twice": true, "two₂": true, "Tree": true}}}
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
