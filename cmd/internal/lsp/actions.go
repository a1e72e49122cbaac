package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"example.com/agt/source"
)

// CodeAction offers the edits of the hints in a range and, at a type error, the smallest loosenings.
func (s *server) CodeAction(ctx context.Context, params *protocol.CodeActionParams) ([]protocol.CommandOrCodeAction, error) {
	v, err := s.view(ctx)
	actions := []protocol.CommandOrCodeAction{}
	wanted := len(params.Context.Only) == 0 || slices.Contains(params.Context.Only, protocol.CodeActionKindQuickFix)
	if err != nil || !wanted || !s.able.actionsWithEdits && !s.able.applyEdit {
		return actions, err
	}
	offer := func(fix source.Fix, mends ...protocol.Diagnostic) { actions = append(actions, v.action(fix, mends)) }
	asked := v.spanOf(params.Range)
	var typeErrors []protocol.Diagnostic
	for i, d := range slices.Concat(v.Diagnostics, v.Warnings) {
		// An error that is only a gap at the end of a line is hard to put a cursor on.
		near := d.Span.Start == d.Span.End && v.position(d.Span.Start).Line == params.Range.Start.Line
		if !near && (d.Span.End < asked.Start || asked.End < d.Span.Start) {
			continue
		}
		shown := v.diagnostic(d, protocol.DiagnosticSeverityError)
		if i >= len(v.Diagnostics) {
			shown.Severity = protocol.DiagnosticSeverityWarning
		} else if d.Kind == source.Type {
			typeErrors = append(typeErrors, shown)
		}
		for _, fix := range d.Fixes {
			offer(fix, shown)
		}
	}
	if len(typeErrors) > 0 {
		const patience = 2 * time.Second
		search, stop := context.WithTimeout(ctx, patience)
		defer stop()
		for _, fix := range v.Loosenings(search) {
			offer(fix, typeErrors...)
		}
	}
	return actions, ctx.Err()
}

// fixCommand is for an editor whose code actions can only be commands.
const fixCommand = "agt.fix"

// A pendingFix is the argument of fixCommand.
type pendingFix struct {
	URI     string              `json:"uri"`
	Version int32               `json:"version"`
	Edits   []protocol.TextEdit `json:"edits"`
}

func (v view) action(fix source.Fix, mends []protocol.Diagnostic) protocol.CommandOrCodeAction {
	title, edits := strings.ToUpper(fix.Hint[:1])+fix.Hint[1:], v.edits(fix.Edits...)
	if v.server.able.actionsWithEdits {
		return &protocol.CodeAction{Title: title, Kind: new(protocol.CodeActionKindQuickFix), Diagnostics: mends, Edit: editOf(v.uri, edits)}
	}
	argument, _ := json.Marshal(pendingFix{string(v.uri), v.version, edits}) // it has only strings and numbers
	return &protocol.Command{Title: title, Command: fixCommand, Arguments: []protocol.LSPAny{argument}}
}

func (s *server) ExecuteCommand(ctx context.Context, params *protocol.ExecuteCommandParams) (protocol.LSPAny, error) {
	var fix pendingFix
	if params.Command != fixCommand || len(params.Arguments) != 1 || json.Unmarshal(params.Arguments[0], &fix) != nil {
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "the only command is %s, with the argument that a code action gave it", fixCommand)
	}
	d := s.document(uri.URI(fix.URI))
	if d == nil || d.version != fix.Version {
		return nil, refusal(ctx, errors.New("the file has changed since this fix was offered"))
	}
	jsonrpc2.Async(ctx) // so that the editor's answer can be read
	s.stream.busy.Add(1)
	_, err := s.client.ApplyEdit(s.ctx, &protocol.ApplyWorkspaceEditParams{Edit: *editOf(d.uri, fix.Edits)})
	return protocol.LSPAny("null"), err
}

func editOf(at uri.URI, edits []protocol.TextEdit) *protocol.WorkspaceEdit {
	return &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{at: edits}}
}
