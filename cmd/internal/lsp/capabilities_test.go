package lsp_test

import (
	"encoding/json"
	"strings"
	"testing"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

func TestNotesAreInTheMessageUnlessTheEditorShowsRelatedPlaces(t *testing.T) {
	const text = `(\x:Int. x) true`
	related := newEditor(t, "{}").open(program, text)[0]
	if len(related.RelatedInformation) != 1 {
		t.Fatalf("%+v", related)
	}
	note := related.RelatedInformation[0].Message
	if strings.Contains(string(related.Message.(protocol.String)), note) {
		t.Errorf("the note is there twice: %+v", related)
	}
	e := newEditorAble(t, "{}", "{}")
	if plain := e.open(program, text)[0]; len(plain.RelatedInformation) > 0 || !strings.Contains(string(plain.Message.(protocol.String)), "\nnote: 1:5: "+note) {
		t.Errorf("%+v", plain)
	}

	folder := t.TempDir()
	e.save(folder+"/tiny.rules", strings.Replace(tiny, "unit : Unit", "unit : T", 1))
	if found := e.open(uri.File(folder+"/p.agt"), usesTiny+"only unit")[0]; !strings.Contains(string(found.Message.(protocol.String)), "\nnote: tiny.rules:5:10: ") {
		t.Errorf("%+v", found)
	}
}

func TestOnlyWhatTheEditorCanTakeIsOffered(t *testing.T) {
	e := newEditorAble(t, "{}", "{}")
	if e.offered.RenameProvider != protocol.Boolean(true) || e.offered.CodeActionProvider != protocol.Boolean(false) {
		t.Errorf("%+v", e.offered)
	}
	if actions := e.actions("succ 1"); len(actions) > 0 {
		t.Errorf("this editor cannot apply %+v", actions[0])
	}
	e = newEditorAble(t, `{"textDocument": {"rename": {"prepareSupport": true}}}`, "{}")
	if options, ok := e.offered.RenameProvider.(*protocol.RenameOptions); !ok || !*options.PrepareProvider {
		t.Errorf("%+v", e.offered.RenameProvider)
	}
}

// actions are those at the first error of a text.
func (e *editor) actions(text string) []protocol.CommandOrCodeAction {
	found := e.open(program, text)
	actions, err := e.CodeAction(e.Context(), &protocol.CodeActionParams{TextDocument: protocol.TextDocumentIdentifier{URI: program}, Range: found[0].Range})
	e.must(err)
	return actions
}

func TestAFixIsACommandForAnOlderEditor(t *testing.T) {
	e := newEditorAble(t, `{"workspace": {"applyEdit": true}}`, `{"casts": false}`)
	command, ok := e.actions(`(\x:Int. x) true`)[0].(*protocol.Command)
	if !ok || command.Command != e.offered.ExecuteCommandProvider.Commands[0] {
		t.Fatalf("%+v, of %+v", command, e.offered.ExecuteCommandProvider)
	}
	execute := &protocol.ExecuteCommandParams{Command: command.Command, Arguments: command.Arguments}
	_, err := e.ExecuteCommand(t.Context(), execute)
	e.must(err)
	var apply protocol.ApplyWorkspaceEditParams
	e.must(protocol.Unmarshal(receive(t, e.asked).Params(), &apply))
	edit := apply.Edit.Changes[program][0]
	e.change(program, 2, edit.Range, edit.NewText)
	if found := e.diagnostics(program, 2); len(found) > 0 {
		t.Errorf("after %+v: %+v", edit, found)
	}
	if _, err := e.ExecuteCommand(t.Context(), execute); err == nil {
		t.Error("a fix for an older text was applied")
	}
	if _, err := e.ExecuteCommand(t.Context(), &protocol.ExecuteCommandParams{Command: command.Command}); err == nil {
		t.Error("a command without its argument was accepted")
	}
}

var atStartOfProgram = `{"textDocument": {"uri": "` + string(program) + `"}, "position": {"line": 0, "character": 0}}`

func TestAHoverIsInTheFormatThatTheEditorPrefers(t *testing.T) {
	for formats, want := range map[string]string{
		`[]`: "plaintext", `["plaintext", "markdown"]`: "plaintext", `["markdown", "plaintext"]`: "markdown", `["html", "markdown"]`: "markdown",
	} {
		e := newEditorAble(t, `{"textDocument": {"hover": {"contentFormat": `+formats+`}}}`, "{}")
		e.open(program, "1")
		if hover := e.raw("textDocument/hover", atStartOfProgram); !strings.Contains(hover, `"kind":"`+want+`"`) || strings.Contains(hover, "```") != (want == "markdown") {
			t.Errorf("for %s, the hover is %s", formats, hover)
		}
	}
}

// An editor that announces no kinds knows those up to Reference and to Array, which are both 18.
func TestKindsAreThoseThatEveryEditorKnows(t *testing.T) {
	e := newEditorAble(t, "{}", "{}")
	e.open(program, "type T = Leaf | Node T\nlet f x = x;\nf Leaf")
	for method, name := range map[string]string{"completion": "Leaf", "documentSymbol": "f"} {
		answer := e.raw("textDocument/"+method, strings.Replace(atStartOfProgram, `"line": 0`, `"line": 2`, 1))
		var entries []struct{ Kind int }
		e.must(json.Unmarshal([]byte(answer), &entries))
		for _, entry := range entries {
			if entry.Kind < 1 || entry.Kind > 18 {
				t.Errorf("%s has the kind %d: %s", method, entry.Kind, answer)
			}
		}
		if !strings.Contains(answer, `"`+name+`"`) {
			t.Errorf("%s lacks %s: %s", method, name, answer)
		}
	}
}
