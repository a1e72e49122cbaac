package lsp

import (
	"cmp"
	"context"
	"maps"
	"path"
	"slices"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/cmd/internal/lsp/index"
	"example.com/agt/source"
)

// A document is one version of an open file. An edit makes a new one.
type document struct {
	*text
	uri     uri.URI
	version int32
	format  index.Format

	abandon func()        // cancels the check
	checked chan struct{} // closed when that is over
	index   *index.Index  // its result or, if it was cancelled, that for an earlier version
}

func formatOf(item protocol.TextDocumentItem) index.Format {
	formats := []index.Format{index.Program, index.Rules, index.While}
	if format := index.Format(strings.ToLower(path.Ext(item.URI.Path()))); slices.Contains(formats, format) {
		return format
	}
	byName := map[protocol.LanguageKind]index.Format{"agt-rules": index.Rules, "agt-while": index.While}
	return cmp.Or(byName[item.LanguageID], index.Program)
}

func (s *server) DidOpen(_ context.Context, params *protocol.DidOpenTextDocumentParams) error {
	item := params.TextDocument
	name := string(item.URI)
	if item.URI.IsFile() {
		name = item.URI.FsPath() // where the path of a calculus starts from
	}
	s.update(document{text: newText(name, item.Text), uri: item.URI, version: item.Version, format: formatOf(item)})
	return nil
}

func (s *server) DidChange(_ context.Context, params *protocol.DidChangeTextDocumentParams) error {
	if old := s.document(params.TextDocument.URI); old != nil {
		next := old.again()
		for _, change := range params.ContentChanges {
			next.text = next.changed(change)
		}
		next.version = params.TextDocument.Version
		s.update(next)
	}
	return nil
}

func (s *server) DidClose(_ context.Context, params *protocol.DidCloseTextDocumentParams) error {
	old := s.document(params.TextDocument.URI)
	if old == nil {
		return nil
	}
	s.mutex.Lock()
	delete(s.documents, old.uri)
	s.mutex.Unlock()
	s.publishing.Lock()
	old.abandon()
	s.publishing.Unlock()
	if old.format == index.Rules {
		s.recheckPrograms()
	}
	return s.publish(&protocol.PublishDiagnosticsParams{URI: old.uri, Diagnostics: []protocol.Diagnostic{}})
}

func (s *server) DidSave(context.Context, *protocol.DidSaveTextDocumentParams) error {
	s.recheckPrograms()
	return nil
}

func (s *server) DidChangeWatchedFiles(context.Context, *protocol.DidChangeWatchedFilesParams) error {
	s.recheckPrograms()
	return nil
}

// again returns a document with the same text, to be checked afresh.
func (d *document) again() document {
	return document{text: d.text, uri: d.uri, version: d.version, format: d.format}
}

func (s *server) document(at uri.URI) *document {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.documents[at]
}

func (s *server) openDocuments() []*document {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return slices.Collect(maps.Values(s.documents))
}

// update takes in a new version of a document, and cancels the check of the one before.
func (s *server) update(d document) {
	ctx, abandon := context.WithCancel(s.ctx)
	d.abandon, d.checked = abandon, make(chan struct{})
	s.mutex.Lock()
	old := s.documents[d.uri]
	s.documents[d.uri] = &d
	s.mutex.Unlock()
	if old != nil {
		old.abandon()
	}
	s.stream.busy.Add(1)
	go func() {
		defer s.stream.busy.Add(-1)
		defer close(d.checked)
		if old != nil {
			<-old.checked // some steps cannot be cancelled, and must not pile up as someone types
			d.index = old.index
		}
		_ = s.survive(func() error { return s.check(ctx, &d) }) // a panic has been logged, and the rest needs no answer
	}()
	if d.format == index.Rules {
		s.recheckPrograms()
	}
}

func (s *server) check(ctx context.Context, d *document) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	built, err := s.config(d).Build(ctx, d.File, d.index)
	if err != nil {
		return err
	}
	d.index = built
	diagnostics := view{s, d, built}.diagnostics()
	s.publishing.Lock()
	defer s.publishing.Unlock()
	if err := ctx.Err(); err != nil {
		return err
	}
	return s.publish(&protocol.PublishDiagnosticsParams{URI: d.uri, Version: protocol.NewOptional(d.version), Diagnostics: diagnostics})
}

func (s *server) publish(params *protocol.PublishDiagnosticsParams) error {
	s.stream.busy.Add(1)
	return s.client.PublishDiagnostics(s.ctx, params)
}

// recheckPrograms is for when a calculus file may have changed.
func (s *server) recheckPrograms() {
	for _, d := range s.openDocuments() {
		if d.format == index.Program && strings.Contains(d.Line(1).Text(), "calculus") {
			s.update(d.again())
		}
	}
}

func (s *server) config(d *document) index.Config {
	return index.Config{Format: d.format, Domain: s.settings.Domain, Open: s.openCalculus}
}

// openCalculus prefers what the editor shows to what has been saved.
func (s *server) openCalculus(path string) (*source.File, error) {
	if open := s.document(uriOf(path)); open != nil {
		return open.File, nil
	}
	return custom.OpenFile(path)
}

// A view is a document with its index.
type view struct {
	server *server
	*document
	*index.Index
}

// view picks the version of a document that a request is about. Then it lets
// later messages through, and waits for that version to be checked.
func (s *server) view(ctx context.Context, id protocol.TextDocumentIdentifier) (view, error) {
	d := s.document(id.URI)
	if d == nil {
		return view{}, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "%s is not open", id.URI)
	}
	jsonrpc2.Async(ctx)
	select {
	case <-ctx.Done():
		return view{}, ctx.Err()
	case <-d.checked:
	}
	if d.index != nil && d.index.File == d.File {
		return view{s, d, d.index}, nil
	}
	// An edit has overtaken the check. It is for the editor to say whether it still wants an answer.
	built, err := s.config(d).Build(ctx, d.File, d.index)
	return view{s, d, built}, err
}
