package lsp

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"example.com/agt/source"
)

// mostDiagnostics is more than anyone reads, and few enough for an editor to draw.
const mostDiagnostics = 10_000

func (v view) diagnostics() []protocol.Diagnostic {
	all := make([]protocol.Diagnostic, 0, min(len(v.Diagnostics)+len(v.Warnings)+len(v.Casts), mostDiagnostics))
	add := func(severity protocol.DiagnosticSeverity, found []*source.Diagnostic) {
		for _, d := range found[:min(len(found), mostDiagnostics-len(all))] {
			all = append(all, v.diagnostic(d, severity))
		}
	}
	add(protocol.DiagnosticSeverityError, v.Diagnostics)
	add(protocol.DiagnosticSeverityWarning, v.Warnings)
	if v.server.settings.Casts {
		add(protocol.DiagnosticSeverityHint, v.Casts)
	}
	return all
}

// diagnostic makes each note that has a place a related one, and puts the other notes and the hints in the message.
func (v view) diagnostic(d *source.Diagnostic, severity protocol.DiagnosticSeverity) protocol.Diagnostic {
	converted := protocol.Diagnostic{Range: v.rangeOf(d.Span), Severity: severity, Code: protocol.String(d.Kind), Source: protocol.NewOptional("agt")}
	message := d.Message
	for _, note := range d.Notes {
		if at, ok := v.locate(note.Span); ok {
			converted.RelatedInformation = append(converted.RelatedInformation, protocol.DiagnosticRelatedInformation{Location: at, Message: note.Message})
		} else {
			message += "\nnote: " + note.Message
		}
	}
	for _, hint := range d.Hints {
		message += "\nhint: " + hint
	}
	converted.Message = protocol.String(message)
	return converted
}

// locate fails for a span that is nowhere, or in a calculus that is built into agt.
func (v view) locate(span source.Span) (protocol.Location, bool) {
	switch {
	case span.File == nil:
		return protocol.Location{}, false
	case span.File == v.text.File:
		return protocol.Location{URI: v.uri, Range: v.rangeOf(span)}, true
	}
	at := uriOf(span.File.Name())
	if _, err := os.Stat(span.File.Name()); v.server.document(at) == nil && (err != nil || !filepath.IsAbs(span.File.Name())) {
		return protocol.Location{}, false
	}
	return protocol.Location{URI: at, Range: textOf(span.File).rangeOf(span)}, true
}

func uriOf(path string) uri.URI { return uri.File(filepath.Clean(path)) }

// CodeAction offers the edits of the hints in a range and, at a type error, the smallest loosenings.
func (s *server) CodeAction(ctx context.Context, params *protocol.CodeActionParams) ([]protocol.CommandOrCodeAction, error) {
	v, err := s.view(ctx, params.TextDocument)
	actions := []protocol.CommandOrCodeAction{}
	if only := params.Context.Only; err != nil || len(only) > 0 && !slices.Contains(only, protocol.CodeActionKindQuickFix) {
		return actions, err
	}
	offer := func(fix source.Fix, mends ...protocol.Diagnostic) {
		actions = append(actions, &protocol.CodeAction{
			Title: strings.ToUpper(fix.Hint[:1]) + fix.Hint[1:], Kind: new(protocol.CodeActionKindQuickFix),
			Diagnostics: mends, Edit: v.workspaceEdit(fix.Edits),
		})
	}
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

func (v view) workspaceEdit(edits []source.Edit) *protocol.WorkspaceEdit {
	return &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{v.uri: v.edits(edits...)}}
}
