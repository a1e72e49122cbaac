package lsp

import (
	"context"
	"fmt"
	"path/filepath"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"example.com/agt/cmd/internal/lsp/index"
	"example.com/agt/source"
)

// nameAt returns an occurrence without a Symbol if there is no name at the position, or on an error.
func (s *server) nameAt(ctx context.Context, at protocol.Position) (view, index.Occurrence, error) {
	v, err := s.view(ctx)
	if err == nil {
		if name, ok := v.At(v.offset(at)); ok {
			return v, name, nil
		}
	}
	return v, index.Occurrence{}, err
}

func (s *server) Definition(ctx context.Context, params *protocol.DefinitionParams) (protocol.DefinitionResult, error) {
	v, name, err := s.nameAt(ctx, params.Position)
	if name.Symbol == nil {
		return nil, err
	}
	found := protocol.LocationSlice{}
	for _, span := range v.Definitions(name.Symbol) {
		if at, ok := v.locate(span); ok {
			found = append(found, at)
		}
	}
	return found, nil
}

// References follows a word of a calculus into its file, and into the open programs that use it.
func (s *server) References(ctx context.Context, params *protocol.ReferenceParams) (found []protocol.Location, _ error) {
	others := s.otherFiles(s.document(subject(ctx)))
	v, name, err := s.nameAt(ctx, params.Position)
	if name.Symbol == nil {
		return nil, err
	}
	add := func(at uri.URI, t *text, occurrences []index.Occurrence) {
		for _, o := range occurrences {
			if !o.Defines || params.Context.IncludeDeclaration {
				found = append(found, protocol.Location{URI: at, Range: t.rangeOf(o.Span)})
			}
		}
	}
	add(v.uri, v.text, v.Occurrences(name.Symbol))
	rules := v.CalculusDeclaring(name.Symbol)
	if rules == nil {
		return found, nil
	}
	if at, text := s.find(rules); text != nil && rules != v.text.File {
		calculus, err := index.Config{Format: index.Rules, Open: s.openCalculus}.Build(ctx, rules, nil)
		if err != nil {
			return nil, err
		}
		add(at, text, calculus.UsesOfWord(name.Name))
	}
	programs, err := s.programsNaming(ctx, rules, others)
	for _, program := range programs {
		add(program.uri, program.text, program.UsesOfWord(name.Name))
	}
	return found, err
}

func (s *server) DocumentHighlight(ctx context.Context, params *protocol.DocumentHighlightParams) (found []protocol.DocumentHighlight, _ error) {
	v, name, err := s.nameAt(ctx, params.Position)
	if name.Symbol == nil {
		return nil, err
	}
	for _, o := range v.Occurrences(name.Symbol) {
		highlight := protocol.DocumentHighlight{Range: v.rangeOf(o.Span), Kind: protocol.DocumentHighlightKindRead}
		if o.Defines {
			highlight.Kind = protocol.DocumentHighlightKindWrite
		}
		found = append(found, highlight)
	}
	return found, nil
}

func (s *server) PrepareRename(ctx context.Context, params *protocol.PrepareRenameParams) (protocol.PrepareRenameResult, error) {
	v, name, err := s.nameAt(ctx, params.Position)
	if name.Symbol == nil {
		return nil, err
	}
	if err := v.CanRename(name.Symbol); err != nil {
		return nil, refusal(ctx, err)
	}
	return new(v.rangeOf(name.Span)), nil
}

// Rename takes a word of a calculus along into the open programs and calculi that use it.
func (s *server) Rename(ctx context.Context, params *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	others := s.otherFiles(s.document(subject(ctx)))
	v, name, err := s.nameAt(ctx, params.Position)
	if name.Symbol == nil {
		return nil, err
	}
	edits, err := v.Index.Rename(ctx, name.Symbol, params.NewName)
	if err != nil {
		return nil, refusal(ctx, err)
	}
	all := editOf(v.uri, v.edits(edits...))
	if v.CalculusDeclaring(name.Symbol) == nil {
		return all, nil
	}
	programs, err := s.programsNaming(ctx, v.text.File, others)
	if err != nil {
		return nil, err
	}
	renamed := []*source.File{v.text.Apply(edits...)}
	for _, user := range programs {
		if user.format == index.Rules {
			renamed = append(renamed, user.text.Apply(user.Respelling(name.Name, params.NewName)...))
		}
	}
	for _, program := range programs {
		edits, err := program.FollowRenaming(ctx, renamed, name.Name, params.NewName)
		if err != nil {
			return nil, refusal(ctx, fmt.Errorf("in %s: %w", source.Quote(filepath.Base(program.text.Name())), err))
		}
		if len(edits) > 0 {
			all.Changes[program.uri] = program.edits(edits...)
		}
	}
	return all, nil
}

// refusal is an error that the editor shows to its user.
func refusal(ctx context.Context, reason error) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed), reason.Error())
}

func (s *server) Completion(ctx context.Context, params *protocol.CompletionParams) (protocol.CompletionResult, error) {
	v, err := s.view(ctx)
	if err != nil {
		return nil, err
	}
	items := protocol.CompletionItemSlice{}
	for _, c := range v.Complete(ctx, v.offset(params.Position)) {
		// A dot also ends a lambda's parameters, and nobody wants a menu there.
		if params.Context.TriggerKind == protocol.CompletionTriggerKindTriggerCharacter && c.Class != index.Field {
			continue
		}
		item := protocol.CompletionItem{Label: c.Name, Kind: kinds[c.Class].completion}
		if c.Detail != "" {
			item.Detail.Set(c.Detail)
		}
		items = append(items, item)
	}
	return items, ctx.Err()
}
