package lsp_test

import (
	"context"
	"net"
	"os"
	"testing"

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
}

func newEditor(t testing.TB, options string) *editor {
	ours, theirs := net.Pipe()
	go lsp.Serve(t.Context(), theirs, theirs, os.Stderr, "test")
	t.Cleanup(func() { ours.Close() })
	e := &editor{TB: t, published: make(chan *protocol.PublishDiagnosticsParams, 1000)}
	conn := jsonrpc2.NewConn(jsonrpc2.NewStream(ours), jsonrpc2.WithCodec(lsp.Codec))
	conn.Go(t.Context(), func(_ context.Context, notification *jsonrpc2.Request) (any, error) {
		params := new(protocol.PublishDiagnosticsParams)
		err := protocol.Unmarshal(notification.Clone().Params(), params)
		e.published <- params
		return nil, err
	})
	e.Server = protocol.ServerDispatcher(conn)
	_, err := e.Initialize(t.Context(), &protocol.InitializeParams{InitializationOptions: protocol.LSPAny(options)})
	e.must(err)
	return e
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
		params := <-e.published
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
