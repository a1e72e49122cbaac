package syntax

import (
	"io"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"example.com/agt/source"
)

const (
	nameToken lexer.TokenType = iota + 1
	integerToken
	symbolToken // a keyword or punctuation, whose Value is its printed spelling
	invalidToken
)

// spellings maps each way to write a keyword or a symbol to the printed one.
var spellings = func() map[string]string {
	table := map[string]string{
		"λ": `\`, "𝜆": `\`, "→": "->", "∷": "::", "⇒": "=>", "×": "*", "−": "-", "≤": "<=", "≥": ">=", "≠": "!=",
		"Dyn": "?", "★": "?", "⋆": "?", "⊥": "none", "⊤": "any", "True": "true", "False": "false",
		"B": "Bool", "𝔹": "Bool", "bool": "Bool", "ℤ": "Int", "int": "Int",
	}
	for printed := range strings.FieldsSeq(`type let rec and in if then else case of inl inr not fst snd true false
		none any Bool Int ? \ . , ; : :: = => -> | ( ) { } + - * / % < <= > >= == != && ||`) {
		table[printed] = printed
	}
	return table
}()

// A scanner is a participle lexer. Lines and columns are worked out only when
// a diagnostic needs them, so a token's Pos.Column holds its width in bytes.
type scanner struct {
	file   *source.File
	offset int
}

func (s *scanner) scan() lexer.Token {
	start := s.file.SkipBlank(s.offset)
	kind, value, width := s.classify(start)
	s.offset = start + width
	return lexer.Token{Type: kind, Value: value, Pos: lexer.Position{Offset: start, Column: width}}
}

func (s *scanner) classify(start int) (kind lexer.TokenType, value string, width int) {
	rest := s.file.Text()[start:]
	if rest == "" {
		return lexer.EOF, "", 0
	}
	if width = s.file.SkipWord(start) - start; width > 0 {
		if printed, reserved := spellings[rest[:width]]; reserved {
			return symbolToken, printed, width
		}
		return nameToken, rest[:width], width
	}
	if width = countDigits(rest); width > 0 {
		if fraction, dotted := strings.CutPrefix(rest[width:], "."); dotted && countDigits(fraction) > 0 {
			width += 1 + countDigits(fraction)
			return invalidToken, rest[:width], width
		}
		return integerToken, rest[:width], width
	}
	if len(rest) >= 2 && strings.IndexByte(":=>&|", rest[1]) >= 0 {
		if printed, ok := spellings[rest[:2]]; ok {
			return symbolToken, printed, 2
		}
	}
	_, width = utf8.DecodeRuneInString(rest)
	if printed, ok := spellings[rest[:width]]; ok {
		return symbolToken, printed, width
	}
	return invalidToken, rest[:width], width
}

func countDigits(text string) int {
	n := 0
	for n < len(text) && '0' <= text[n] && text[n] <= '9' {
		n++
	}
	return n
}

// Next implements [lexer.Lexer].
func (s *scanner) Next() (lexer.Token, error) { return s.scan(), nil }

func endOf(t *lexer.Token) int { return t.Pos.Offset + t.Pos.Column }

// definition implements [lexer.Definition].
type definition struct{}

func (definition) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{"EOF": lexer.EOF, "Name": nameToken}
}

func (definition) Lex(name string, r io.Reader) (lexer.Lexer, error) {
	file, err := source.Read(name, r)
	return &scanner{file: file}, err
}
