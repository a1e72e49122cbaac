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

// migrateKind is that of the action that makes all the annotations.
const migrateKind = protocol.CodeActionKindSource + ".migrate"

// CodeAction offers those of the kinds that the editor asks for.
func (s *server) CodeAction(ctx context.Context, params *protocol.CodeActionParams) ([]protocol.CommandOrCodeAction, error) {
	v, err := s.view(ctx)
	actions := []protocol.CommandOrCodeAction{}
	if err != nil || !s.able.actionsWithEdits && !s.able.applyEdit {
		return actions, err
	}
	wanted := func(kind protocol.CodeActionKind) bool {
		return len(params.Context.Only) == 0 || slices.ContainsFunc(params.Context.Only, func(only protocol.CodeActionKind) bool {
			return strings.HasPrefix(string(kind+"."), string(only+"."))
		})
	}
	if wanted(protocol.CodeActionKindQuickFix) {
		actions = append(actions, v.quickFixes(ctx, params.Range)...)
	}
	if wanted(protocol.CodeActionKindRefactorRewrite) {
		actions = append(actions, v.annotations(v.spanOf(params.Range))...)
	}
	if wanted(migrateKind) && len(v.Migration().Annotations) > 0 {
		actions = append(actions, v.action(migrateKind, source.Fix{Hint: "add all annotations", Edits: v.Migration().Edits()}, nil))
	}
	return actions, ctx.Err()
}

// annotations offers each that a migration would make in a range.
func (v view) annotations(asked source.Span) (actions []protocol.CommandOrCodeAction) {
	for _, a := range v.Migration().Annotations {
		if a.Span.Start <= asked.End && asked.Start <= a.Span.End {
			fix := source.Fix{Hint: "annotate " + a.Owner + " with " + source.Quote(a.Type), Edits: a.Edits}
			actions = append(actions, v.action(protocol.CodeActionKindRefactorRewrite, fix, nil))
		}
	}
	return actions
}

// quickFixes offers the edits of the hints in a range and, at a type error, the smallest loosenings.
func (v view) quickFixes(ctx context.Context, in protocol.Range) (actions []protocol.CommandOrCodeAction) {
	offer := func(fix source.Fix, mends ...protocol.Diagnostic) {
		actions = append(actions, v.action(protocol.CodeActionKindQuickFix, fix, mends))
	}
	asked := v.spanOf(in)
	var typeErrors []protocol.Diagnostic
	for i, d := range slices.Concat(v.Diagnostics, v.Warnings) {
		// An error that is only a gap at the end of a line is hard to put a cursor on.
		near := d.Span.Start == d.Span.End && v.position(d.Span.Start).Line == in.Start.Line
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
	return actions
}

// fixCommand is for an editor whose code actions can only be commands.
const fixCommand = "agt.fix"

// A pendingFix is the argument of fixCommand.
type pendingFix struct {
	URI     string              `json:"uri"`
	Version int32               `json:"version"`
	Edits   []protocol.TextEdit `json:"edits"`
}

func (v view) action(kind protocol.CodeActionKind, fix source.Fix, mends []protocol.Diagnostic) protocol.CommandOrCodeAction {
	title, edits := strings.ToUpper(fix.Hint[:1])+fix.Hint[1:], v.edits(fix.Edits...)
	if v.server.able.actionsWithEdits {
		return &protocol.CodeAction{Title: title, Kind: &kind, Diagnostics: mends, Edit: editOf(v.uri, edits)}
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
