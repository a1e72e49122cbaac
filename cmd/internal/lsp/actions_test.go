package lsp_test

import (
	"fmt"
	"slices"
	"testing"

	"go.lsp.dev/protocol"
)

func TestAnnotationsAreOfferedOneByOneAndAllAtOnce(t *testing.T) {
	const (
		text    = "-- λ\r\nlet rec f n b = if b then n + 1 else 0"
		n       = "Annotate `n` with `Int`: 1:10-11 (n: Int)"
		result  = "Annotate the result of `f` with `Int`: 1:13-13  : Int"
		allOnce = "Add all annotations: 1:10-11 (n: Int) 1:12-13 (b: Bool) 1:13-13  : Int"
	)
	for _, c := range []struct {
		text   string
		column uint32
		only   []protocol.CodeActionKind
		want   []string
	}{
		{text, 10, nil, []string{n, allOnce}},
		{text, 8, []protocol.CodeActionKind{"refactor"}, []string{result}},
		{text, 20, nil, []string{allOnce}},
		{text, 10, []protocol.CodeActionKind{"source"}, []string{allOnce}},
		{text, 10, []protocol.CodeActionKind{"quickfix", "source.fixAll"}, nil},
		{text + "; y", 10, nil, nil},
		{"-- calculus: gallery:stlc\n\\x:?. x + 1", 3, nil, nil},
	} {
		e := newEditor(t, "{}")
		e.open(program, c.text)
		at := protocol.Position{Line: 1, Character: c.column}
		actions, err := e.CodeAction(t.Context(), &protocol.CodeActionParams{
			TextDocument: protocol.TextDocumentIdentifier{URI: program},
			Range:        protocol.Range{Start: at, End: at}, Context: protocol.CodeActionContext{Only: c.only},
		})
		e.must(err)
		var got []string
		for _, offered := range actions {
			action := offered.(*protocol.CodeAction)
			shown := action.Title + ":"
			for _, edit := range action.Edit.Changes[program] {
				shown += fmt.Sprintf(" %d:%d-%d %s", edit.Range.Start.Line, edit.Range.Start.Character, edit.Range.End.Character, edit.NewText)
			}
			got = append(got, shown)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%q at %d, of the kinds %v: got %q", c.text, c.column, c.only, got)
		}
	}
}
