package notation

import (
	"iter"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/agt/source"
)

// A Token is a piece of text that the parser takes whole.
type Token struct {
	Class Class
	Text  string // without any quotes
	Span  source.Span
}

// A Class is a kind of token.
type Class uint8

// The classes.
const (
	End      Class = iota
	Reserved       // one of the dialect's tokens
	Word           // a name, or a metavariable
	Digits
	Range // such as i∈1..n
	Stray // a character that starts no token
)

// Is reports whether t is one of the given reserved tokens.
func (t Token) Is(texts ...string) bool {
	return t.Class == Reserved && slices.Contains(texts, t.Text)
}

// isDigits is also true of a numeral that the user has made a token, such as the type 1.
func (t Token) isDigits() bool { return t.Class != End && CountDigits(t.Text) == len(t.Text) }

// Tokens cuts a text into the longest tokens that the dialect has.
func (d *Dialect) Tokens(text source.Span) []Token { return slices.Collect(d.Scan(text)) }

// Scan is [Dialect.Tokens] for a program, which may be too long to hold as tokens.
func (d *Dialect) Scan(text source.Span) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for at := text.File.SkipBlank(text.Start); at < text.End; {
			token := d.tokenAt(text.File, at, text.End)
			if !yield(token) {
				return
			}
			at = text.File.SkipBlank(token.Span.End)
		}
	}
}

func (d *Dialect) tokenAt(file *source.File, at, end int) Token {
	rest := file.Text()[at:end]
	if d.schematic && rest[0] == '"' {
		if inside, _, closed := strings.Cut(rest[1:], `"`); closed && d.Reserves(inside) {
			return Token{Reserved, inside, file.Span(at, at+len(inside)+2)}
		}
	}
	if length := d.rangeAt(rest); length > 0 {
		return Token{Range, rest[:length], file.Span(at, at+length)}
	}
	if d.schematic && strings.HasPrefix(rest, "⊢") && markedTurnstile.MatchString(rest) {
		return Token{Reserved, "⊢", file.Span(at, at+len("⊢▸"))}
	}
	class, length := Word, min(file.SkipWord(at), end)-at
	if length == 0 {
		class, length = Digits, CountDigits(rest)
	}
	for _, token := range d.tokens[rest[0]] {
		if (len(token) >= length || slices.Contains(d.tight, token)) && strings.HasPrefix(rest, token) {
			class, length = Reserved, len(token)
			break
		}
	}
	if length == 0 {
		class = Stray
		_, length = utf8.DecodeRuneInString(rest)
	}
	return Token{class, rest[:length], file.Span(at, at+length)}
}

// A book marks the turnstile of its algorithmic rules.
var markedTurnstile = regexp.MustCompile(`^⊢[▸►▶]`)

// rangeAt returns 0 for the "i in 1..n" of a user's own loop.
func (d *Dialect) rangeAt(text string) int {
	g := d.grammar
	if !d.schematic || d == g.Claims || !g.HasRows() {
		return 0
	}
	length, index := RangeAt(text)
	if root, isMeta := g.RootOf(index); isMeta && root.Sort != g.Label || d.Reserves(index) {
		return 0
	}
	return length
}

// CountDigits returns the number of decimal digits that the text starts with.
func CountDigits(text string) int { return len(text) - len(strings.TrimLeft(text, "0123456789")) }
