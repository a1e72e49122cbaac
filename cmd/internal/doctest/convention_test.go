package doctest

import (
	"reflect"
	"slices"
	"strings"
	"testing"
)

func TestReadingExamples(t *testing.T) {
	blocks, _ := split([]string{
		"1. Try:",
		"   ```console",
		`   $ agt run -e 'let x = 1;`,
		`   > x' | head -1 # isn't long`,
		"   x = 1 : Int",
		"",
		`   $ echo "it's"`,
		"   ```",
	})
	want := []example{
		{"agt run -e 'let x = 1;\nx' | head -1 # isn't long", 2, 4, []string{"x = 1 : Int"}},
		{`echo "it's"`, 6, 7, nil},
	}
	if got := blocks[0].examples(); !reflect.DeepEqual(got, want) {
		t.Errorf("got %#v", got)
	}
}

func TestElision(t *testing.T) {
	output := []string{"a", "b 12 c", "d"}
	for shown, want := range map[string]bool{
		"a/b 12 c/d": true, "a/…": true, "…/d/…": true, "a/b … c/d": true,
		"a/d": false, "a/b 12 c": false, "…/c/…": false, "a/b … d": false, "a/b .. c/d": false,
	} {
		if got := matches(strings.Split(shown, "/"), output); got != want {
			t.Errorf("%s: matches = %t", shown, got)
		}
	}
}

func TestUntestedCalls(t *testing.T) {
	for script, want := range map[string]int{
		"go build -o agt ./cmd/agt":           0,
		"agt serve # then agt check":          0,
		"agt derive a.agt \\\n  > a.svg":      0,
		"agt check -e '1 :: ? -> ?'":          1,
		"agt repl && ./agt verify 2>&1":       1,
		"cat a.agt | agt run -\ntime agt run": 2,
		"go run ./cmd/agt verify":             1,
	} {
		if got := (block{language: "sh", lines: strings.Split(script, "\n")}).untested(); len(got) != want {
			t.Errorf("%s: found %q", script, got)
		}
	}
	if got := (block{language: "text", lines: []string{"$ agt verify"}}).untested(); len(got) != 1 {
		t.Errorf("in a text block, found %q", got)
	}
}

func TestFindingLinks(t *testing.T) {
	if got := links("[`a`](a.md#b), `f[x](y)` and <img src=\"c.png\">"); !slices.Equal(got, []string{"a.md#b", "c.png"}) {
		t.Errorf("links = %q", got)
	}
	if got := anchors([]string{"## `agt mu`: η and μ"}); !slices.Equal(got, []string{"agt-mu-η-and-μ"}) {
		t.Errorf("anchors = %q", got)
	}
}
