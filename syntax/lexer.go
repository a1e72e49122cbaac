package syntax

import (
	"errors"
	"io"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"example.com/agt/internal/token"
	"example.com/agt/source"
)

const (
	nameToken    = lexer.TokenType(token.Name)
	integerToken = lexer.TokenType(token.Integer)
)

// A window is the lexer for one item. participle holds all its input in memory,
// so it gets an item at a time, and of a huge item at first only as much as it
// needs to find that the item is too deep.
type window struct {
	file     *source.File
	ends     func(previous, next token.Token) bool
	room     int
	previous token.Token
	next     token.Token // the token after the window, once that has ended
	full     bool
}

func newWindow(file *source.File, offset, room int, ends func(previous, next token.Token) bool) *window {
	return &window{file: file, ends: ends, room: room, previous: token.Token{End: offset}}
}

// advance reports whether the window has another token, which is then w.next.
func (w *window) advance() bool {
	w.next = token.At(w.file, w.previous.End)
	w.room--
	if ended := w.next.Kind == token.End || w.previous.Kind != token.End && w.ends(w.previous, w.next); ended || w.room < 0 {
		w.full = !ended
		return false
	}
	w.previous = w.next
	return true
}

// Next implements [lexer.Lexer]. A position is only an offset: lines and columns
// are worked out when a diagnostic needs them.
func (w *window) Next() (lexer.Token, error) {
	if !w.advance() {
		return lexer.EOFToken(lexer.Position{Offset: w.next.Start}), nil
	}
	return lexer.Token{Type: lexer.TokenType(w.next.Kind), Value: w.next.Value, Pos: lexer.Position{Offset: w.next.Start}}, nil
}

// endOf returns the offset after t. One that is not in its printed spelling is scanned again.
func (p *parser) endOf(t *lexer.Token) int {
	if strings.HasPrefix(p.file.Text()[t.Pos.Offset:], t.Value) {
		return t.Pos.Offset + len(t.Value)
	}
	return token.At(p.file, t.Pos.Offset).End
}

// definition tells participle the names of the tokens. It never sees the text.
type definition struct{}

func (definition) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{"EOF": lexer.EOF, "Name": nameToken}
}

func (definition) Lex(string, io.Reader) (lexer.Lexer, error) { return nil, errors.ErrUnsupported }
