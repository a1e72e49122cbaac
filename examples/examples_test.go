package examples_test

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"strings"
	"testing"

	"example.com/agt/eval"
	"example.com/agt/examples"
	"example.com/agt/source"
	"example.com/agt/typecheck"
)

// Each value and each error must be what the "-->" comment on its line says.
func TestExamplesDoWhatTheirCommentsSay(t *testing.T) {
	names, _ := fs.Glob(examples.Programs, "*.agt")
	if len(names) < 12 {
		t.Fatalf("found only %d examples", len(names))
	}
	for _, name := range names {
		data, _ := examples.Programs.ReadFile(name)
		want := map[int]string{}
		for i, line := range strings.Split(string(data), "\n") {
			if _, comment, ok := strings.Cut(line, " --> "); ok {
				want[i+1] = comment
			}
		}
		if got := results(t, source.NewFile(name, string(data))); len(want) == 0 || !maps.Equal(got, want) {
			t.Errorf("%s, by line:\n got %#v\nwant %#v", name, got, want)
		}
	}
}

func TestEachUntypedExampleHasATwinThatIsFullyTyped(t *testing.T) {
	for _, name := range []string{"list", "tree", "interpreter", "object"} {
		for suffix, precise := range map[string]bool{"_untyped.agt": false, "_typed.agt": true} {
			data, err := examples.Programs.ReadFile(name + suffix)
			if rejected := (typecheck.Config{Precise: true}).Check(source.NewFile(name, string(data))).Err(); err != nil || (rejected == nil) != precise {
				t.Errorf("%s%s: %v, and the precise system says %v", name, suffix, err, rejected)
			}
		}
	}
}

func results(t *testing.T, file *source.File) map[int]string {
	byLine := map[int]string{}
	program := typecheck.Config{Derive: true}.Check(file)
	diagnostics, i := program.Diagnostics, 0
	for value, err := range (eval.Config{}).NewMachine().Values(t.Context(), program) {
		if d, ok := errors.AsType[*source.Diagnostic](err); ok {
			diagnostics = append(diagnostics, d)
		} else if item := program.Items[i]; item.Name == "" {
			byLine[file.Position(item.Span.End).Line] = fmt.Sprintf("%v : %v", value, item.Type)
		}
		i++
	}
	for _, d := range diagnostics {
		byLine[file.Position(d.Span.Start).Line] = fmt.Sprintf("%s error: %s", d.Kind, d.Message)
	}
	return byLine
}
