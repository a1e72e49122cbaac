package lsp_test

import (
	"context"
	"encoding/json"
	"errors"
	"net"
	"os"
	"testing"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"example.com/agt/cmd/internal/lsp"
)

// An editor is the library's own client, talking to a server in this process.
type editor struct {
	protocol.Server
	testing.TB
	published chan *protocol.PublishDiagnosticsParams
	asked     chan *jsonrpc2.Request // the server's own requests

	conn    jsonrpc2.Conn
	offered protocol.ServerCapabilities
}

// usualAbilities are those that most tests rely on.
const usualAbilities = `{"textDocument": {
	"publishDiagnostics": {"relatedInformation": true},
	"codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}}}}`

func newEditor(t testing.TB, options string) *editor {
	return newEditorAble(t, usualAbilities, options)
}

func newEditorAble(t testing.TB, abilities, options string) *editor {
	ours, theirs := net.Pipe()
	go lsp.Serve(t.Context(), theirs, theirs, os.Stderr, "test")
	t.Cleanup(func() { ours.Close() })
	e := &editor{TB: t, published: make(chan *protocol.PublishDiagnosticsParams, 1000), asked: make(chan *jsonrpc2.Request, 1000)}
	e.conn = jsonrpc2.NewConn(jsonrpc2.NewStream(ours), jsonrpc2.WithCodec(lsp.Codec))
	e.conn.Go(t.Context(), func(_ context.Context, request *jsonrpc2.Request) (any, error) {
		if request = request.Clone(); request.IsCall() {
			e.asked <- request
			return nil, nil
		}
		params := new(protocol.PublishDiagnosticsParams)
		var spelled struct{ URI string } // the library would respell it
		err := errors.Join(protocol.Unmarshal(request.Params(), params), json.Unmarshal(request.Params(), &spelled))
		params.URI = uri.URI(spelled.URI)
		e.published <- params
		return nil, err
	})
	e.Server = protocol.ServerDispatcher(e.conn)
	var result protocol.InitializeResult
	e.must(protocol.Unmarshal([]byte(e.raw("initialize", `{"capabilities":`+abilities+`,"initializationOptions":`+options+`}`)), &result))
	e.offered = result.Capabilities
	e.must(e.Initialized(t.Context(), &protocol.InitializedParams{}))
	return e
}

// receive fails the test, rather than wait for ever.
func receive[T any](t testing.TB, from chan T) (message T) {
	t.Helper()
	select {
	case message = <-from:
	case <-time.After(time.Minute):
		t.Fatal("the server has sent nothing")
	}
	return message
}

// raw returns an answer as it was sent.
func (e *editor) raw(method, params string) string {
	var answer protocol.LSPAny
	_, err := e.conn.Call(e.Context(), method, protocol.LSPAny(params), &answer)
	e.must(err)
	return string(answer)
}

func (e *editor) must(err error) {
	if e.Helper(); err != nil {
		e.Fatal(err)
	}
}

func (e *editor) open(at uri.URI, text string) []protocol.Diagnostic {
	e.must(e.DidOpen(e.Context(), &protocol.DidOpenTextDocumentParams{TextDocument: protocol.TextDocumentItem{URI: at, Version: 1, Text: text}}))
	return e.diagnostics(at, 1)
}

func (e *editor) change(at uri.URI, version int32, r protocol.Range, text string) {
	e.must(e.DidChange(e.Context(), &protocol.DidChangeTextDocumentParams{
		TextDocument:   protocol.VersionedTextDocumentIdentifier{TextDocumentIdentifier: protocol.TextDocumentIdentifier{URI: at}, Version: version},
		ContentChanges: []protocol.TextDocumentContentChangeEvent{&protocol.TextDocumentContentChangePartial{Range: r, Text: text}},
	}))
}

// diagnostics waits for those of a version.
func (e *editor) diagnostics(at uri.URI, version int32) []protocol.Diagnostic {
	for {
		params := receive(e, e.published)
		if got, _ := params.Version.Get(); params.URI == at && got == version {
			return params.Diagnostics
		}
	}
}

func between(line, from, to uint32) protocol.Range {
	return protocol.Range{Start: protocol.Position{Line: line, Character: from}, End: protocol.Position{Line: line, Character: to}}
}

func position(at uri.URI, line, character uint32) protocol.TextDocumentPositionParams {
	return protocol.TextDocumentPositionParams{TextDocument: protocol.TextDocumentIdentifier{URI: at}, Position: protocol.Position{Line: line, Character: character}}
}
