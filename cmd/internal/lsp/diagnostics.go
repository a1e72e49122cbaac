package lsp

import (
	"fmt"
	"os"
	"path/filepath"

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

// diagnostic makes each note that has a place a related one, if the editor shows those.
// The other notes and the hints go in the message.
func (v view) diagnostic(d *source.Diagnostic, severity protocol.DiagnosticSeverity) protocol.Diagnostic {
	converted := protocol.Diagnostic{Range: v.rangeOf(d.Span), Severity: severity, Code: protocol.String(d.Kind), Source: protocol.NewOptional("agt")}
	message := d.Message
	for _, note := range d.Notes {
		if at, ok := v.locate(note.Span); ok && v.server.able.relatedPlaces {
			converted.RelatedInformation = append(converted.RelatedInformation, protocol.DiagnosticRelatedInformation{Location: at, Message: note.Message})
		} else {
			message += "\nnote: " + v.cite(note.Span) + note.Message
		}
	}
	for _, hint := range d.Hints {
		message += "\nhint: " + hint
	}
	converted.Message = protocol.String(message)
	return converted
}

// cite writes a place as the command line does, and leaves out the name of the document itself.
func (v view) cite(span source.Span) string {
	if span.File == nil {
		return ""
	}
	at := span.File.Position(span.Start)
	if span.File == v.text.File {
		return fmt.Sprintf("%d:%d: ", at.Line, at.Column)
	}
	return fmt.Sprintf("%s:%d:%d: ", filepath.Base(span.File.Name()), at.Line, at.Column)
}

// locate fails for a span that is nowhere, or in a calculus that is built into agt.
func (v view) locate(span source.Span) (protocol.Location, bool) {
	switch {
	case span.File == nil:
		return protocol.Location{}, false
	case span.File == v.text.File:
		return protocol.Location{URI: v.uri, Range: v.rangeOf(span)}, true
	}
	at, text := v.server.find(span.File)
	if text == nil {
		return protocol.Location{}, false
	}
	return protocol.Location{URI: at, Range: text.rangeOf(span)}, true
}

// find returns the editor's name for a file, and its text, which is nil if the editor cannot open it.
func (s *server) find(file *source.File) (uri.URI, *text) {
	if !filepath.IsAbs(file.Name()) {
		return "", nil
	}
	if open := s.documentAt(file.Name()); open != nil && open.File == file {
		return open.uri, open.text
	} else if open != nil {
		return open.uri, textOf(file)
	}
	if _, err := os.Stat(file.Name()); err != nil {
		return "", nil
	}
	return uriOf(file.Name()), textOf(file)
}
