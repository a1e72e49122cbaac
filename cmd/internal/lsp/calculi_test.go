package lsp_test

import (
	"fmt"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

func TestAWatcherIsRegisteredAndColoursAreRefreshed(t *testing.T) {
	e := newEditorAble(t, `{"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}, "semanticTokens": {"refreshSupport": true}}}`, "{}")
	request := receive(t, e.asked)
	if params := string(request.Params()); request.Method() != "client/registerCapability" ||
		!strings.Contains(params, `"method":"workspace/didChangeWatchedFiles"`) || !strings.Contains(params, `"globPattern":"**/*.rules"`) {
		t.Fatalf("%s %s", request.Method(), params)
	}
	folder := t.TempDir()
	user := uri.File(folder + "/p.agt")
	e.save(folder+"/tiny.rules", tiny)
	e.open(user, usesTiny+"only unit")
	e.save(folder+"/tiny.rules", lenient)
	e.must(e.DidChangeWatchedFiles(t.Context(), &protocol.DidChangeWatchedFilesParams{}))
	if answer := e.raw("textDocument/hover", about(user, 1, 0)+"}"); !strings.Contains(answer, "only unit : Unit") {
		t.Errorf("after the change: %s", answer)
	}
	if request := receive(t, e.asked); request.Method() != "workspace/semanticTokens/refresh" {
		t.Errorf("the server asks for %s", request.Method())
	}
}

func TestAChangeOnDiskIsSeenWithoutAWatcher(t *testing.T) {
	t.Parallel()
	e, folder := newEditor(t, "{}"), t.TempDir()
	user := uri.File(folder + "/p.agt")
	if found := e.open(user, usesTiny+"only unit"); len(found) == 0 {
		t.Fatal("there is no calculus yet, and no complaint")
	}
	e.save(folder+"/new", lenient)
	e.must(os.Rename(folder+"/new", folder+"/tiny.rules"))
	if found := e.diagnostics(user, 1); len(found) > 0 {
		t.Errorf("with the calculus: %+v", found)
	}
	if len(e.asked) > 0 {
		t.Errorf("the editor never announced %s", (<-e.asked).Method())
	}
}

// references lists places as NAME:LINE, counted from 0.
func (e *editor) references(at uri.URI, line, character uint32) (places []string) {
	found, err := e.References(e.Context(), &protocol.ReferenceParams{
		TextDocumentPositionParams: position(at, line, character), Context: protocol.ReferenceContext{IncludeDeclaration: true},
	})
	e.must(err)
	for _, place := range found {
		places = append(places, fmt.Sprintf("%s:%d", path.Base(string(place.URI)), place.Range.Start.Line))
	}
	slices.Sort(places)
	return places
}

func (e *editor) rename(at uri.URI, line, character uint32, name string) (*protocol.WorkspaceEdit, error) {
	return e.Rename(e.Context(), &protocol.RenameParams{TextDocumentPositionParams: position(at, line, character), NewName: name})
}

func TestAWordOfACalculusIsRenamedInItsPrograms(t *testing.T) {
	e, folder := newEditor(t, "{}"), t.TempDir()
	file := func(name string) uri.URI { return uri.File(folder + "/" + name) }
	rules := file("tiny.rules")
	e.save(folder+"/tiny.rules", lenient)
	e.save(folder+"/other.rules", lenient)
	e.open(file("a.agt"), usesTiny+"only unit ;; -- only a comment\nonly (only unit)")
	e.open(file("b.agt"), usesTiny+`\just:Unit. only just`)
	e.open(file("unused.agt"), usesTiny+`\alone:Unit. alone ;; free`)
	e.open(file("other.agt"), "-- calculus: ./other.rules\nonly unit")
	e.open(file("built-in.agt"), "let only = 1")

	want := []string{"a.agt:1", "a.agt:2", "a.agt:2", "b.agt:1", "tiny.rules:12", "tiny.rules:2"}
	if got := e.references(file("a.agt"), 1, 0); !slices.Equal(got, want) {
		t.Errorf("from a program, the references are %v", got)
	}
	e.open(rules, lenient)
	if got := e.references(rules, 2, 32); !slices.Equal(got, want) {
		t.Errorf("from the calculus, the references are %v", got)
	}

	for name, in := range map[string]string{"just": "b.agt", "alone": "unused.agt", "free": "unused.agt"} {
		if _, err := e.rename(rules, 2, 32, name); err == nil || !strings.Contains(err.Error(), in) {
			t.Errorf("%s has a variable %s, but the answer is %v", in, name, err)
		}
	}
	if edit, err := e.rename(rules, 0, 5, "just"); err != nil || len(edit.Changes) != 1 {
		t.Errorf("a metavariable is nothing to a program, but: %v %+v", err, edit)
	}

	edit, err := e.rename(rules, 2, 32, "merely")
	if e.must(err); len(edit.Changes) != 3 {
		t.Fatalf("%+v", edit.Changes)
	}
	for _, at := range []uri.URI{rules, file("a.agt"), file("b.agt")} {
		for i, change := range slices.Backward(edit.Changes[at]) {
			e.change(at, int32(10-i), change.Range, change.NewText)
		}
		if found := e.diagnostics(at, 10); len(found) > 0 {
			t.Errorf("%s, after the renaming: %+v", at, found)
		}
	}
}

func TestARenamingThatCannotBeFollowedIsRefused(t *testing.T) {
	for _, test := range []struct{ rules, program, says string }{
		{lenient, "only (unit", "syntax errors"},
		{strings.Replace(lenient, "unit : Unit", "unit : T", 1), "only unit", "faults of the calculus"},
		{lenient, "let merely = 1 in merely", ""}, // a built-in program, whatever its first line says
	} {
		e, folder := newEditor(t, "{}"), t.TempDir()
		rules := uri.File(folder + "/tiny.rules")
		e.open(rules, test.rules)
		e.open(uri.File(folder+"/p.agt"), usesTiny+test.program)
		_, err := e.rename(rules, 2, 32, "merely")
		if (err == nil) != (test.says == "") || err != nil && !strings.Contains(err.Error(), test.says) {
			t.Errorf("%s: %v", test.program, err)
		}
	}
}

func TestACalculusFollowsTheFileThatItExtends(t *testing.T) {
	e, folder := newEditor(t, "{}"), t.TempDir()
	base, more, user := uri.File(folder+"/base.rules"), uri.File(folder+"/more.rules"), uri.File(folder+"/p.agt")
	e.save(folder+"/base.rules", "type T ::= Unit\nterm e ::= unit | only e\nrules\n  unit : Unit\n\n  e : Oops\n  --- Only\n  only e : Unit\n")
	found := e.open(more, "-- More.\nextends base.rules\nrules\n  e : T\n  --- Again\n  only e : T\n")
	if len(found) != 1 || found[0].Range.Start.Line != 1 || !strings.Contains(fmt.Sprint(found[0].Message), "in `base.rules`") {
		t.Fatalf("with a fault in the base: %+v", found)
	}
	e.save(folder+"/base.rules", "type T ::= Unit\nterm e ::= unit | only e\nrules\n  unit : Unit\n")
	e.must(e.DidChangeWatchedFiles(t.Context(), &protocol.DidChangeWatchedFilesParams{}))
	if found := e.diagnostics(more, 1); len(found) > 0 {
		t.Fatalf("once that is mended: %+v", found)
	}
	e.open(user, "-- calculus: more.rules\nonly unit")
	for _, ask := range []struct{ method, about, want string }{
		{"hover", about(more, 5, 3), "Again"},
		{"definition", about(more, 5, 3), string(base) + `","range":{"start":{"line":1,`},
		{"definition", about(more, 3, 6), string(base) + `","range":{"start":{"line":0,`},
		{"definition", about(user, 1, 6), string(base) + `","range":{"start":{"line":1,`},
	} {
		if answer := e.raw("textDocument/"+ask.method, ask.about+"}"); !strings.Contains(answer, ask.want) {
			t.Errorf("%s of %s: %s", ask.method, ask.about, answer)
		}
	}
	e.open(base, "type T ::= Unit\nterm e ::= unit | only e\nrules\n  unit : Unit\n")
	renamed := e.raw("textDocument/rename", about(base, 1, 19)+`,"newName":"just"}`)
	if !strings.Contains(renamed, string(more)) || !strings.Contains(renamed, string(user)) {
		t.Errorf("a word of the base is renamed by %s", renamed)
	}
}

func TestDefinitionsInACalculus(t *testing.T) {
	e, user := newEditor(t, "{}"), uri.File(t.TempDir()+"/p.agt")
	e.open(user, "-- calculus: gallery:stlc\nN = Int;;\nf = \\x:N. \\y. x;;\nf 1")
	for _, ask := range []struct{ method, about, want string }{
		{"hover", about(user, 2, 0), `: Int -`},
		{"hover", about(user, 2, 7), "type N = Int"},
		{"definition", about(user, 2, 7), `"start":{"line":1,"character":0}`},
		{"definition", about(user, 3, 0), `"start":{"line":2,"character":0}`},
		{"rename", about(user, 3, 0) + `,"newName":"g"`, `"start":{"line":2,"character":0}`},
		{"inlayHint", about(user, 0, 0) + `,"range":{"start":{"line":0,"character":0},"end":{"line":3,"character":0}}`, `"position":{"line":2,"character":12}`},
	} {
		if answer := e.raw("textDocument/"+ask.method, ask.about+"}"); !strings.Contains(answer, ask.want) {
			t.Errorf("%s of %s: %s", ask.method, ask.about, answer)
		}
	}
}
