package lsp_test

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// tiny is a calculus in which "only unit" is ill typed, until lenient mends it.
const tiny = `name x
type T ::= Unit | Other
term e ::= x | unit | \x:T. e | only e %prec 9
rules
  unit : Unit

  x : T1 |- e : T2
  --- Lam
  \x:T1. e : T2

  e : Other
  --- Only
  only e : Unit
`

var lenient = strings.Replace(tiny, "e : Other", "e : Unit", 1)

const usesTiny = "-- calculus: ./tiny.rules\n"

func (e *editor) save(path, text string) {
	e.must(os.MkdirAll(filepath.Dir(path), 0o777))
	e.must(os.WriteFile(path, []byte(text), 0o666))
}

func (e *editor) link(target, name string) {
	if err := os.Symlink(target, name); err != nil {
		e.Skip(err)
	}
}

// about is the start of the parameters of a request at a position.
func about(at uri.URI, line, character int) string {
	return fmt.Sprintf(`{"textDocument":{"uri":%q},"position":{"line":%d,"character":%d}`, string(at), line, character)
}

func TestURIsComeBackAsTheyWereSent(t *testing.T) {
	e := newEditor(t, "{}")
	spellings := []uri.URI{
		"file:///w/c++/a.agt", "file:///w/c%2B%2B/a.agt", "file:///C:/w/a.agt", "file:///c%3A/w/a.agt", "file:///w/caf%e9.agt", "file:///w/caf%25e9.agt",
		"file:///w/caf%c3%a9.agt", "file:///w/café.agt", "file://localhost/w/a.agt", "file:/w/a.agt", "file:///w/100%.agt", "untitled:Untitled-1",
	}
	for i, at := range spellings {
		e.open(at, fmt.Sprintf("let x%d = 1; x%[1]d", i)) // which waits for diagnostics with this spelling
	}
	for i, at := range spellings {
		for method, more := range map[string]string{"definition": "}", "references": `,"context":{}}`, "rename": `,"newName":"y"}`, "documentSymbol": "}"} {
			if answer := e.raw("textDocument/"+method, about(at, 0, 4)+more); !strings.Contains(answer, `"`+string(at)+`"`) {
				t.Errorf("%s of %s: %s", method, at, answer)
			}
		}
		if answer := e.raw("textDocument/hover", about(at, 0, 4)+"}"); !strings.Contains(answer, fmt.Sprintf("x%d : Int", i)) {
			t.Errorf("%s is taken for another document: %s", at, answer)
		}
	}
}

func TestACalculusIsFoundInAFolderWhoseNameIsNotUTF8(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("other systems refuse such names")
	}
	e, root := newEditor(t, "{}"), t.TempDir()
	e.save(root+"/caf\xe9/tiny.rules", lenient)
	user := uri.File(root) + "/caf%e9/p.agt"
	if found := e.open(user, usesTiny+"only unit"); len(found) > 0 {
		t.Fatalf("%+v", found)
	}
	if answer := e.raw("textDocument/definition", about(user, 1, 0)+"}"); !strings.Contains(answer, `/caf%E9/tiny.rules"`) {
		t.Error(answer)
	}
}

func TestAFileUnderTwoPathsIsOneFile(t *testing.T) {
	for _, saved := range []bool{true, false} {
		e, root := newEditor(t, "{}"), t.TempDir()
		e.save(root+"/real/p.agt", "")
		if saved {
			e.save(root+"/real/tiny.rules", tiny)
		}
		e.link(root+"/real", root+"/link")
		rules, sameRules, user := uri.File(root+"/real/tiny.rules"), uri.File(root+"/link/tiny.rules"), uri.File(root+"/link/p.agt")
		e.open(rules, lenient)
		if found := e.open(user, usesTiny+"only unit"); len(found) > 0 {
			t.Fatalf("the open calculus is not used: %+v", found)
		}
		declared, err := e.Definition(t.Context(), &protocol.DefinitionParams{TextDocumentPositionParams: position(user, 1, 0)})
		if e.must(err); declared.(protocol.LocationSlice)[0].URI != rules {
			t.Errorf("`only` is declared at %+v", declared)
		}

		// The copy that was edited last counts. A request waits for the checks that came before it.
		e.open(sameRules, lenient)
		for version, edit := range []struct {
			of          uri.URI
			text, hover string
		}{{rules, "Other", "no type"}, {sameRules, "Unit", "only unit : Unit"}, {rules, "Other", "no type"}} {
			e.change(edit.of, int32(version+2), between(10, 6, 99), edit.text)
			if answer := e.raw("textDocument/hover", about(user, 1, 0)+"}"); !strings.Contains(answer, edit.hover) {
				t.Errorf("after edit %d: %s", version, answer)
			}
		}

		e.open(uri.File(root+"/real/p.agt"), usesTiny+"only unit")
		if found := e.references(rules, 2, 32); len(found) != 3 {
			t.Errorf("`only` is twice in the calculus and once in the program, not at %v", found)
		}
	}
}

func TestDotsAfterALinkLeadWhereTheSystemSays(t *testing.T) {
	e, root := newEditor(t, "{}"), t.TempDir()
	e.save(root+"/course/week/p.agt", "")
	e.save(root+"/course/tiny.rules", lenient)
	e.link(root+"/course/week", root+"/now")
	e.open(uri.File(root+"/tiny.rules"), tiny) // where the path would lead if it were only tidied
	user := uri.File(root + "/now/p.agt")
	if found := e.open(user, "-- calculus: ../tiny.rules\nonly unit"); len(found) > 0 {
		t.Fatalf("%+v", found)
	}
	if answer := e.raw("textDocument/definition", about(user, 1, 0)+"}"); !strings.Contains(answer, `/course/tiny.rules"`) {
		t.Error(answer)
	}
}
