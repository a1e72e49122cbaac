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

	"example.com/agt/cmd/internal/lsp/index"
)

// A document is one version of an open file. An edit makes a new one.
type document struct {
	*text
	uri     uri.URI // as the editor spells it
	version int32
	edited  int // the number of its last edit, among those of all documents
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

func (s *server) DidOpen(ctx context.Context, params *protocol.DidOpenTextDocumentParams) error {
	item, at := params.TextDocument, subject(ctx)
	name := cmp.Or(pathOf(at), string(at)) // the path of a calculus starts from there
	s.update(document{text: newText(name, item.Text), uri: at, version: item.Version, format: formatOf(item)})
	return nil
}

func (s *server) DidChange(ctx context.Context, params *protocol.DidChangeTextDocumentParams) error {
	if old := s.document(subject(ctx)); old != nil {
		next := old.again()
		for _, change := range params.ContentChanges {
			next.text = next.changed(change)
		}
		s.edits++
		next.version, next.edited = params.TextDocument.Version, s.edits
		s.update(next)
	}
	return nil
}

func (s *server) DidClose(ctx context.Context, _ *protocol.DidCloseTextDocumentParams) error {
	old := s.document(subject(ctx))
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

// again returns a document with the same text, to be checked afresh.
func (d *document) again() document {
	return document{text: d.text, uri: d.uri, version: d.version, edited: d.edited, format: d.format}
}

func (s *server) document(at uri.URI) *document {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.documents[at]
}

// openDocuments lists the one that was edited last first.
func (s *server) openDocuments() []*document {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return slices.SortedFunc(maps.Values(s.documents), func(a, b *document) int {
		return cmp.Or(cmp.Compare(b.edited, a.edited), cmp.Compare(a.uri, b.uri))
	})
}

// documentAt finds the file at a path, under whatever name it is open. If it is open
// under several, through links, its text is the one that was edited last.
func (s *server) documentAt(path string) *document {
	for _, d := range s.openDocuments() {
		if sameFile(d.Name(), path) {
			return d
		}
	}
	return nil
}

// otherFiles has one document for each open file, but for that of the given one.
func (s *server) otherFiles(first *document) []*document {
	if first == nil {
		return nil
	}
	files := []*document{first}
	for _, d := range s.openDocuments() {
		if !slices.ContainsFunc(files, func(seen *document) bool { return sameFile(seen.Name(), d.Name()) }) {
			files = append(files, d)
		}
	}
	return files[1:]
}

// update takes in a new version of a document.
func (s *server) update(d document) {
	s.startCheck(d)
	if d.format == index.Rules {
		s.recheckPrograms()
	}
}

// startCheck cancels the check of the version before.
func (s *server) startCheck(d document) {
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

func (s *server) config(d *document) index.Config {
	return index.Config{Format: d.format, Domain: s.settings.Domain, Open: s.openCalculus}
}

// A view is a document with its index.
type view struct {
	server *server
	*document
	*index.Index
}

// view picks the version of a document that a request is about. Then it lets
// later messages through, and waits for that version to be checked.
func (s *server) view(ctx context.Context) (view, error) {
	d := s.document(subject(ctx))
	if d == nil {
		return view{}, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "%s is not open", subject(ctx))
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
