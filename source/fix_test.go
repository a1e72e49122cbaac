package source_test

import (
	"testing"

	"example.com/agt/source"
)

func TestAFixIsAHintWithEditsInAnyOrder(t *testing.T) {
	file := source.NewFile("a", "f x = x")
	d := source.Errorf(source.Syntax, file.Span(4, 5), "no").
		Fix("define it", source.Edit{Span: file.Span(6, 7), Text: "1"}, source.Edit{Span: file.Span(0, 0), Text: "let "})
	if got := file.Apply(d.Fixes[0].Edits...).Text(); got != "let f x = 1" || d.Hints[0] != "define it" {
		t.Errorf("got %q, with the hints %q", got, d.Hints)
	}
}
