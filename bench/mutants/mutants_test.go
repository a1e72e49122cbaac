//go:build linux || darwin

package main

import (
	"go/parser"
	"go/types"
	"slices"
	"strings"
	"testing"
)

const example = `package p

func f(a, b int) bool {
	return a < b && a != 1
}
`

func TestEachChangeIsOfOneLineAndHasASwitch(t *testing.T) {
	tree, err := parser.ParseFile(files, "p.go", example, 0)
	if err != nil {
		t.Fatal(err)
	}
	f := &sourceFile{"p", "p.go", example, tree}
	mutants := f.mutants()
	var lines []string
	for _, m := range mutants {
		if lines = append(lines, strings.Split(m.within(tree.FileStart, tree.FileEnd), "\n")[3]); !m.compiles(types.Config{}, nil) {
			t.Errorf("%s does not compile", m.Name)
		}
	}
	want := []string{"a < b || a != 1", "a < b", "a != 1", "a <= b && a != 1", "a < b && a == 1", "a < b && a != 0"}
	if !slices.EqualFunc(lines, want, func(line, want string) bool { return line == "\treturn "+want }) {
		t.Errorf("got %q", lines)
	}
	switched := f.withSwitches(mutants)
	if _, err := parser.ParseFile(files, "", switched, 0); err != nil || !strings.Contains(switched, "if mutant.On(1) { {\n\treturn a < b\n} }") {
		t.Errorf("%v in\n%s", err, switched)
	}
}

// A file that is renamed must not drop out of the measurement unnoticed.
func TestTheSubjectsExist(t *testing.T) {
	t.Chdir("../..")
	if _, all, err := subjects["builtin"].population(); err != nil || len(all) < 1000 {
		t.Errorf("%d changes, %v", len(all), err)
	}
}
