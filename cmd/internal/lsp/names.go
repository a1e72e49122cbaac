package lsp

import (
	"context"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"example.com/agt/cmd/internal/lsp/index"
)

// nameAt returns an occurrence without a Symbol if there is no name at the position, or on an error.
func (s *server) nameAt(ctx context.Context, at protocol.TextDocumentPositionParams) (view, index.Occurrence, error) {
	v, err := s.view(ctx, at.TextDocument)
	if err == nil {
		if name, ok := v.At(v.offset(at.Position)); ok {
			return v, name, nil
		}
	}
	return v, index.Occurrence{}, err
}

func (s *server) Definition(ctx context.Context, params *protocol.DefinitionParams) (protocol.DefinitionResult, error) {
	v, name, err := s.nameAt(ctx, params.TextDocumentPositionParams)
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

func (s *server) References(ctx context.Context, params *protocol.ReferenceParams) (found []protocol.Location, _ error) {
	v, name, err := s.nameAt(ctx, params.TextDocumentPositionParams)
	if name.Symbol == nil {
		return nil, err
	}
	for _, o := range v.Occurrences(name.Symbol) {
		if !o.Defines || params.Context.IncludeDeclaration {
			found = append(found, protocol.Location{URI: v.uri, Range: v.rangeOf(o.Span)})
		}
	}
	return found, nil
}

func (s *server) DocumentHighlight(ctx context.Context, params *protocol.DocumentHighlightParams) (found []protocol.DocumentHighlight, _ error) {
	v, name, err := s.nameAt(ctx, params.TextDocumentPositionParams)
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
	v, name, err := s.nameAt(ctx, params.TextDocumentPositionParams)
	if name.Symbol == nil {
		return nil, err
	}
	if err := v.CanRename(name.Symbol); err != nil {
		return nil, refusal(ctx, err)
	}
	return new(v.rangeOf(name.Span)), nil
}

func (s *server) Rename(ctx context.Context, params *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	v, name, err := s.nameAt(ctx, params.TextDocumentPositionParams)
	if name.Symbol == nil {
		return nil, err
	}
	edits, err := v.Index.Rename(ctx, name.Symbol, params.NewName)
	if err != nil {
		return nil, refusal(ctx, err)
	}
	return v.workspaceEdit(edits), nil
}

// refusal is an error that the editor shows to its user.
func refusal(ctx context.Context, reason error) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed), reason.Error())
}

func (s *server) Completion(ctx context.Context, params *protocol.CompletionParams) (protocol.CompletionResult, error) {
	v, err := s.view(ctx, params.TextDocument)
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
