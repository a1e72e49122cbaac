package lsp

// A program depends on the calculus that its first line names, and a calculus on those that it extends. This
// file keeps them up to date as those change, in the editor or on disk, and finds the programs of a calculus.

import (
	"context"
	"os"
	"slices"
	"strings"
	"time"

	"go.lsp.dev/protocol"

	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/cmd/internal/lsp/index"
	"example.com/agt/source"
)

func (d *document) mayNameACalculus() bool {
	return d.format == index.Rules && custom.Extends(d.File).File != nil ||
		d.format == index.Program && strings.Contains(d.Line(1).Text(), "calculus")
}

// openCalculus prefers what the editor shows to what has been saved.
func (s *server) openCalculus(path string) (*source.File, error) {
	if open := s.documentAt(path); open != nil {
		return open.File, nil
	}
	now := stampOf(path)
	s.mutex.Lock()
	if _, known := s.onDisk[path]; !known { // another program may still rest on an older version
		s.onDisk[path] = now
	}
	s.mutex.Unlock()
	return custom.OpenFile(path)
}

// recheckPrograms is for when a calculus may have changed. So may the colours of its programs.
func (s *server) recheckPrograms() {
	s.mutex.Lock()
	clear(s.onDisk)
	s.mutex.Unlock()
	programs := slices.DeleteFunc(s.openDocuments(), func(d *document) bool { return !d.mayNameACalculus() })
	for _, d := range programs {
		s.startCheck(d.again())
	}
	if len(programs) > 0 && s.able.refreshTokens {
		s.tell(s.client.SemanticTokensRefresh)
	}
	if len(programs) > 0 && s.able.refreshHints {
		s.tell(s.client.InlayHintRefresh)
	}
}

// tell sends a request and does not wait for the answer, which cannot be read while a notification is handled.
func (s *server) tell(request func(context.Context) error) {
	s.stream.busy.Add(1)
	go request(s.ctx)
}

func (s *server) Initialized(context.Context, *protocol.InitializedParams) error {
	if s.able.watchFiles {
		watcher := protocol.Registration{
			ID: "calculi", Method: protocol.MethodWorkspaceDidChangeWatchedFiles,
			RegisterOptions: protocol.LSPAny(`{"watchers":[{"globPattern":"**/*` + custom.Extension + `"}]}`),
		}
		s.tell(func(ctx context.Context) error {
			return s.client.RegisterCapability(ctx, &protocol.RegistrationParams{Registrations: []protocol.Registration{watcher}})
		})
	}
	return nil
}

func (s *server) DidChangeWatchedFiles(context.Context, *protocol.DidChangeWatchedFilesParams) error {
	s.recheckPrograms()
	return nil
}

func (s *server) DidSave(context.Context, *protocol.DidSaveTextDocumentParams) error {
	s.recheckPrograms()
	return nil
}

// A stamp tells the versions of a file apart. It is zero if there is no file.
type stamp struct{ size, modified int64 }

func stampOf(path string) stamp {
	info, err := os.Stat(path)
	if err != nil {
		return stamp{}
	}
	return stamp{info.Size(), info.ModTime().UnixNano()}
}

// watchDisk sees what the editor's watcher does not: many editors have none, and
// the others watch only their workspace.
func (s *server) watchDisk() {
	ticker := time.NewTicker(time.Second)
	defer ticker.Stop()
	for {
		select {
		case <-s.ctx.Done():
			return
		case <-ticker.C:
		}
		s.notifying.Lock()
		if !s.shutDown.Load() && s.changedOnDisk() {
			s.recheckPrograms()
		}
		s.notifying.Unlock()
	}
}

func (s *server) changedOnDisk() bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for path, was := range s.onDisk {
		if stampOf(path) != was {
			return true
		}
	}
	return false
}

// programsNaming reads, with the given text of a calculus, those of the documents that name its file.
func (s *server) programsNaming(ctx context.Context, rules *source.File, documents []*document) (programs []view, _ error) {
	for _, d := range documents {
		if !d.mayNameACalculus() {
			continue
		}
		config, names := s.config(d), false
		config.Open = func(path string) (*source.File, error) {
			if sameFile(path, rules.Name()) {
				names = true
				return rules, nil
			}
			return s.openCalculus(path)
		}
		built, err := config.Build(ctx, d.File, nil)
		if err != nil {
			return nil, err
		}
		if names {
			programs = append(programs, view{s, d, built})
		}
	}
	return programs, nil
}
