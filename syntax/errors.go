package syntax

import (
	"errors"
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"example.com/agt/internal/hint"
	"example.com/agt/internal/token"
	"example.com/agt/source"
)

// A misfit is a token that is not what the grammar needs.
type misfit struct {
	needed hint.Cause
	offset int
}

func (m *misfit) Error() string { return "expected " + string(m.needed) }

func expected(what hint.Cause, found *lexer.Token) error { return &misfit{what, found.Pos.Offset} }

// diagnose words an error in the tokens of a window. The slip lacks what only
// the caller knows: where the item ends, and how to parse another.
func (p *parser) diagnose(err error, in tokens, w *window) *hint.Slip {
	if diagnostic, ok := errors.AsType[*source.Diagnostic](err); ok {
		return &hint.Slip{Diagnostic: diagnostic, Cause: hint.Disallowed}
	}
	wrong, ok := errors.AsType[*misfit](err)
	if !ok { // participle's only other error here is its bound on repetition
		return &hint.Slip{Diagnostic: source.Errorf(source.Limit, p.spanOf(in.Peek()), "this list has more than %d entries", participle.MaxIterations-1)}
	}
	found := token.At(p.file, wrong.offset)
	at := found.Span(p.file)
	d := source.Errorf(source.Syntax, at, "%s", complaint(wrong.needed, found.Kind, at.Text()))
	if found == w.next && w.previous.Kind != token.End && (found.Kind == token.End || found.Is("let", "type") && found.StartsLine(p.file)) {
		d.Span = p.file.Span(w.previous.End, w.previous.End) // what is missing belongs at the end of the earlier line
	}
	return &hint.Slip{Diagnostic: d, Cause: wrong.needed, AfterType: p.afterType == found.Start}
}

func complaint(needed hint.Cause, kind token.Kind, text string) string {
	found := source.Quote(text)
	switch kind {
	case token.ForeignComment:
		opener, _ := token.Uncomment(text)
		return source.Quote(opener) + " does not start a comment"
	case token.ForeignString:
		found = "the string " + found
	case token.End:
		found = "the end of the input"
	case token.Invalid:
		if strings.ContainsAny(text, "0123456789") {
			return found + " is not an integer"
		}
		return "the character " + found + " has no meaning here"
	}
	if needed == hint.Nothing {
		return "unexpected " + found
	}
	return "expected " + string(needed) + ", but found " + found
}

// withHints finishes the diagnostic of a slip in an item.
func withHints(slip *hint.Slip, item source.Span, firstError func(*source.File) int) *source.Diagnostic {
	if slip.Item, slip.FirstError = item, firstError; slip.Kind == source.Syntax {
		slip.Add()
	}
	return slip.Diagnostic
}
