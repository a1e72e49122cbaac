package while_test

import (
	"testing"

	"pgregory.net/rapid"

	"example.com/agt/galois/while"
	"example.com/agt/metatheory/internal/whilegen"
	"example.com/agt/source"
)

var programs = rapid.Custom(whilegen.Program)

func parse(t testing.TB, text string) *while.Seq {
	t.Helper()
	program, diagnostics := while.Parse(source.NewFile("test.while", text))
	if len(diagnostics) > 0 {
		t.Fatalf("%.200s\n%v", text, diagnostics[0])
	}
	return program
}
