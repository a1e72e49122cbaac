// Package token cuts the text of a .agt file into tokens, for the parser, the
// hints and the language server.
package token

import (
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/agt/source"
)

// A Kind sorts tokens.
type Kind int

// The kinds. No program contains the last three.
const (
	End Kind = iota // of the file
	Name
	Integer
	Symbol // a keyword or punctuation
	Invalid
	ForeignComment // as another language writes one; it must not be taken for code
	ForeignString
)

// A Token is the text from byte Start up to End.
type Token struct {
	Kind       Kind
	Value      string // its text, or for a Symbol the printed spelling
	Start, End int
}

// Keywords are the reserved words, in their printed spelling.
var Keywords = strings.Fields("type let rec and in if then else case of inl inr not fst snd true false none any Bool Int")

// spellings maps each way to write a keyword or a symbol to the printed one.
var spellings = func() map[string]string {
	table := map[string]string{
		"λ": `\`, "𝜆": `\`, "→": "->", "∷": "::", "⇒": "=>", "×": "*", "−": "-", "≤": "<=", "≥": ">=", "≠": "!=",
		"Dyn": "?", "★": "?", "⋆": "?", "⊥": "none", "⊤": "any", "True": "true", "False": "false",
		"B": "Bool", "𝔹": "Bool", "bool": "Bool", "ℤ": "Int", "int": "Int",
	}
	for _, printed := range append(strings.Fields(`? \ . , ; : :: = => -> | ( ) { } + - * / % < <= > >= == != && ||`), Keywords...) {
		table[printed] = printed
	}
	return table
}()

// At returns the first token at or after an offset.
func At(file *source.File, offset int) Token {
	start := file.SkipBlank(offset)
	kind, value, width := classify(file, start)
	return Token{kind, value, start, start + width}
}

// In lists the tokens that start in a span.
func In(span source.Span) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for t := At(span.File, span.Start); t.Start < span.End && yield(t); {
			t = At(span.File, t.End)
		}
	}
}

func classify(file *source.File, start int) (kind Kind, value string, width int) {
	rest := file.Text()[start:]
	if rest == "" {
		return End, "", 0
	}
	if width = file.SkipWord(start) - start; width > 0 {
		if printed, reserved := spellings[rest[:width]]; reserved {
			return Symbol, printed, width
		}
		return Name, rest[:width], width
	}
	if width = countDigits(rest); width > 0 {
		if fraction, dotted := strings.CutPrefix(rest[width:], "."); dotted && countDigits(fraction) > 0 {
			width += 1 + countDigits(fraction)
			return Invalid, rest[:width], width
		}
		return Integer, rest[:width], width
	}
	if kind, width = foreign(rest); width > 0 {
		return kind, rest[:width], width
	}
	if len(rest) >= 2 && strings.IndexByte(":=>&|", rest[1]) >= 0 {
		if printed, ok := spellings[rest[:2]]; ok {
			return Symbol, printed, 2
		}
	}
	_, width = utf8.DecodeRuneInString(rest)
	if printed, ok := spellings[rest[:width]]; ok {
		return Symbol, printed, width
	}
	return Invalid, rest[:width], width
}

func countDigits(text string) int {
	n := 0
	for n < len(text) && '0' <= text[n] && text[n] <= '9' {
		n++
	}
	return n
}

// Is reports whether t has one of the given values.
func (t Token) Is(values ...string) bool { return slices.Contains(values, t.Value) }

// Span returns the place of t in its file.
func (t Token) Span(file *source.File) source.Span { return file.Span(t.Start, t.End) }

// StartsAtom reports whether t can be the first token of an argument.
func (t Token) StartsAtom() bool {
	return t.Kind == Name || t.Kind == Integer || t.Is("(", "{", "true", "false")
}

// StartsTypeAtom reports whether t can be the first token of a constructor's field.
func (t Token) StartsTypeAtom() bool {
	return t.Kind == Name || t.Is("(", "{", "?", "none", "any", "Bool", "Int")
}

// IsCapital reports whether a name starts with a capital, as that of a constructor must.
func IsCapital(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first) || unicode.IsTitle(first)
}

// EndsAtom reports whether t can be the last token of an argument.
func (t Token) EndsAtom() bool {
	return t.Kind == Name || t.Kind == Integer || t.Is(")", "}", "true", "false")
}

// StartsLine reports whether only white space comes before t on its line.
func (t Token) StartsLine(file *source.File) bool {
	before := strings.TrimRight(file.Text()[:t.Start], " \t")
	return before == "" || before[len(before)-1] == '\n'
}

// Margin returns the column of the first token on the line where an item starts.
func Margin(item source.Span) int {
	file := item.File
	line := file.Line(file.Position(item.Start).Line)
	return file.Position(min(At(file, line.Start).Start, item.Start)).Column
}

// AtMargin reports whether t starts a line, no further right than the given column.
func (t Token) AtMargin(file *source.File, margin int) bool {
	return t.StartsLine(file) && file.Position(t.Start).Column <= margin
}
