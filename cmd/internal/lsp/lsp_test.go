package lsp_test

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"example.com/agt/cmd/internal/lsp"
	"example.com/agt/examples/calculi"
)

var program = uri.File("/course/week 1/λ.agt")

func TestPositionsCountUTF16UnitsWhateverTheLineEnds(t *testing.T) {
	for _, start := range []string{"", "\uFEFF"} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			e, shift := newEditor(t, `{"casts": false}`), uint32(len(start)/3)
			found := e.open(program, start+"let f = 𝜆x:ℤ. x"+end+"let g = (𝜆y. y, f true)"+end)
			if len(found) != 1 || found[0].Range != between(1, 19, 23) || found[0].RelatedInformation[0].Location != (protocol.Location{URI: program, Range: between(0, 12+shift, 13+shift)}) {
				t.Fatalf("%q: %+v", start+end, found)
			}
			e.change(program, 2, between(0, 12+shift, 13+shift), "𝔹")
			if found := e.diagnostics(program, 2); len(found) > 0 {
				t.Errorf("%q, after the edit: %+v", start+end, found)
			}
			hover, err := e.Hover(t.Context(), &protocol.HoverParams{TextDocumentPositionParams: position(program, 0, 16+shift)})
			if e.must(err); hover.Contents.(*protocol.MarkupContent).Value != "x : Bool" || *hover.Range != between(0, 16+shift, 17+shift) {
				t.Errorf("%q: %+v", start+end, hover)
			}
		}
	}
}

func TestSemanticTokensAndInlayHints(t *testing.T) {
	e, id := newEditor(t, "null"), protocol.TextDocumentIdentifier{URI: program}
	e.open(program, "𝜆x.\r\n  x -- é")
	tokens, err := e.SemanticTokensFull(t.Context(), &protocol.SemanticTokensParams{TextDocument: id})
	want := []uint32{0, 0, 2, 6, 0, 0, 2, 1, 1, 1, 0, 1, 1, 7, 0, 1, 2, 1, 1, 0, 0, 2, 4, 9, 0}
	if e.must(err); !slices.Equal(tokens.Data, want) {
		t.Errorf("got %v", tokens.Data)
	}
	hints, err := e.InlayHint(t.Context(), &protocol.InlayHintParams{TextDocument: id, Range: between(0, 0, 99)})
	if e.must(err); len(hints) != 1 || hints[0].Position.Character != 3 || hints[0].Label != protocol.String(": ?") {
		t.Errorf("got %+v", hints)
	}
	if hints, _ := e.InlayHint(t.Context(), &protocol.InlayHintParams{TextDocument: id, Range: between(1, 0, 99)}); len(hints) > 0 {
		t.Errorf("outside the range: %+v", hints)
	}
}

func TestAnEditKeepsTheLineEnds(t *testing.T) {
	e := newEditor(t, "{}")
	found := e.open(program, "\r\nsucc 1")
	actions, err := e.CodeAction(t.Context(), &protocol.CodeActionParams{TextDocument: protocol.TextDocumentIdentifier{URI: program}, Range: found[0].Range})
	if e.must(err); len(actions) != 1 || !strings.HasSuffix(actions[0].(*protocol.CodeAction).Edit.Changes[program][0].NewText, ";\r\n") {
		t.Errorf("got %+v", actions)
	}
}

func TestAProgramFollowsItsCalculusAsThatIsEdited(t *testing.T) {
	e, folder := newEditor(t, "{}"), t.TempDir()
	stlc, _ := calculi.File("stlc")
	e.must(os.WriteFile(filepath.Join(folder, "mine.rules"), []byte(stlc.Text()), 0o644))
	rules, user := uri.File(filepath.Join(folder, "mine.rules")), uri.File(filepath.Join(folder, "p.agt"))
	if found := e.open(user, "-- calculus: ./mine.rules\nz ;; 1 + true"); len(found) != 2 {
		t.Fatalf("with the saved calculus: %+v", found)
	}
	declared, err := e.Definition(t.Context(), &protocol.DefinitionParams{TextDocumentPositionParams: position(user, 1, 10)})
	if e.must(err); declared.(protocol.LocationSlice)[0].URI != rules {
		t.Errorf("`true` is declared at %+v", declared)
	}
	reopen := func(text string) []protocol.Diagnostic {
		e.must(e.DidOpen(t.Context(), &protocol.DidOpenTextDocumentParams{TextDocument: protocol.TextDocumentItem{URI: rules, Text: text}}))
		return e.diagnostics(user, 1)
	}
	if found := reopen(strings.Replace(stlc.Text(), "true : Bool", "true : Int", 1)); len(found) != 1 {
		t.Errorf("where true is an integer: %+v", found)
	}
	if found := reopen(strings.Replace(stlc.Text(), "true : Bool", "true : T", 1)); len(found) != 1 || found[0].RelatedInformation[0].Location.URI != rules {
		t.Errorf("with a faulty calculus: %+v", found)
	}
	e.must(e.DidClose(t.Context(), &protocol.DidCloseTextDocumentParams{TextDocument: protocol.TextDocumentIdentifier{URI: rules}}))
	if found := e.diagnostics(user, 1); len(found) != 2 {
		t.Errorf("with the saved calculus again: %+v", found)
	}
}

// definitions writes a program of n lines, each of which uses the one before.
func definitions(n int) string {
	var text strings.Builder
	text.WriteString("let f0 (x: Int) y = x\n")
	for i := 1; i < n; i++ {
		fmt.Fprintf(&text, "let f%d (x: Int) y = if x < %[1]d then f%d (x + 1) y else y.size\n", i, i-1)
	}
	return text.String()
}

func TestChecksOfStaleVersionsAreAbandoned(t *testing.T) {
	const last = 40
	e := newEditor(t, `{"casts": false}`)
	e.open(program, definitions(2000))
	for version := range int32(last - 1) {
		e.change(program, version+2, between(0, 0, 0), " ")
	}
	var versions []int32
	for !slices.Contains(versions, last) {
		version, _ := (<-e.published).Version.Get()
		versions = append(versions, version)
	}
	if !slices.IsSorted(versions) || len(versions) > last/2 {
		t.Errorf("diagnostics came for versions %v", versions)
	}
}

// BenchmarkEdit is the time from an edit of the first line to the arrival of its diagnostics.
func BenchmarkEdit(b *testing.B) {
	e := newEditor(b, "{}")
	marks := len(e.open(program, definitions(2000)))
	for version := int32(2); b.Loop(); version++ {
		e.change(program, version, between(0, 20, 21), []string{"y", "x"}[version%2])
		e.diagnostics(program, version)
	}
	b.ReportMetric(float64(marks), "marks")
}

func framed(bodies ...string) (frames string) {
	for _, body := range bodies {
		frames += fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body)
	}
	return frames
}

func message(id int, method, params string) string {
	if id == 0 {
		return fmt.Sprintf(`{"jsonrpc":"2.0","method":%q,"params":%s}`, method, params)
	}
	return fmt.Sprintf(`{"jsonrpc":"2.0","id":%d,"method":%q,"params":%s}`, id, method, params)
}

var (
	initialize = message(1, "initialize", `{"capabilities":{}}`)
	opening    = message(0, "textDocument/didOpen", `{"textDocument":{"uri":"untitled:one","languageId":"agt","version":1,"text":"1 < 2"}}`)
	goodbye    = framed(message(99, "shutdown", "null"), message(0, "exit", "null"))
)

func hover(id int, position string) string {
	return message(id, "textDocument/hover", `{"textDocument":{"uri":"untitled:one"},"position":`+position+`}`)
}

func converse(t *testing.T, input string) (output string, err error) {
	var out, log bytes.Buffer
	if err = lsp.Serve(t.Context(), strings.NewReader(input), &out, &log, "test"); log.Len() > 0 {
		t.Errorf("%q: %s", input, &log)
	}
	return out.String(), err
}

func TestTheServerOutlivesABadMessage(t *testing.T) {
	change := func(changes string) string {
		return message(0, "textDocument/didChange", `{"textDocument":{"uri":"untitled:one","version":2},"contentChanges":`+changes+`}`)
	}
	for bad, answer := range map[string]string{
		framed("{not json"): "-32700",
		framed("[]"):        `"error"`,
		framed(`{"id":2}`):  "",
		framed(`{"jsonrpc":"2.0","id":7,"result":1}`):                                            "",
		framed(initialize):                                                                       "-32600",
		framed(message(2, "no/such", "{}")):                                                      "-32601",
		framed(message(0, "no/such", "{}")):                                                      "",
		framed(message(2, "textDocument/formatting", "{}")):                                      "-32601",
		framed(hover(2, `"here"`)):                                                               "-32602",
		framed(hover(2, `{"line":-1,"character":0}`)):                                            "-32602",
		framed(hover(2, `{"line":4000000000,"character":4000000000}`)):                           `"id":2,"result":null`,
		framed(message(2, "textDocument/rename", "null")):                                        `"id":2,"error"`,
		framed(message(0, "$/cancelRequest", `{"id":[]}`)):                                       "",
		framed(message(0, "textDocument/didOpen", "17")):                                         "",
		framed(message(0, "textDocument/didClose", `{"textDocument":{"uri":"untitled:never"}}`)): "",
		framed(change(`[null, {"range":{"start":{"line":9,"character":9},"end":{"line":8,"character":0}},"text":" "}]`)): "",
		framed(change(`[{"text":"1 < 2 -- \ud800 ` + "\xff" + `"}]`)):                                                    `"version":2`,
	} {
		output, err := converse(t, framed(initialize, opening)+bad+framed(hover(3, `{"line":0,"character":2}`))+goodbye)
		if err != nil || !strings.Contains(output, answer) || !strings.Contains(output, "2 : Bool") {
			t.Errorf("%q: %v after\n%s", bad, err, output[strings.LastIndex(output, "serverInfo")+1:])
		}
	}
}

func TestABrokenHeaderEndsTheSessionWithItsCause(t *testing.T) {
	for _, bad := range []string{"stray text\r\n\r\n", "Content-Length: many\r\n\r\n{}", "Content-Length: 5\r\n\r\n" + opening, framed("")} {
		var out, log bytes.Buffer
		err := lsp.Serve(t.Context(), strings.NewReader(framed(initialize, opening)+bad+goodbye), &out, &log, "test")
		if err == nil || !strings.Contains(log.String(), "Content-Length") || !strings.Contains(out.String(), "diagnostics") {
			t.Errorf("%q: got %v and the log %q after %s", bad, err, &log, &out)
		}
	}
}

func TestTheOrderOfLife(t *testing.T) {
	origin := `{"line":0,"character":0}`
	if output, _ := converse(t, framed(opening, hover(2, origin))); !strings.Contains(output, "-32002") || strings.Contains(output, "diagnostics") {
		t.Errorf("before initialize: %s", output)
	}
	if output, _ := converse(t, framed(initialize, opening, message(2, "shutdown", "null"), hover(3, origin))); !strings.Contains(output, "-32600") {
		t.Errorf("after shutdown: %s", output)
	}
	if output, _ := converse(t, framed(message(1, "initialize", `{"capabilities":{},"initializationOptions":{"domain":"octagon"}}`))); !strings.Contains(output, "interval") {
		t.Errorf("with a wrong option: %s", output)
	}
	for _, ending := range []string{"", framed(message(0, "exit", "null")), "Content-Length: 99\r\n\r\n{"} {
		if output, err := converse(t, framed(initialize, opening)+ending); !errors.Is(err, lsp.ErrNoShutdown) || !strings.Contains(output, "diagnostics") {
			t.Errorf("ending in %q: %v after %s", ending, err, output)
		}
	}
}
