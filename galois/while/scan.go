package while

import (
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"example.com/agt/source"
)

const (
	symbolToken lexer.TokenType = iota + 1 // a keyword or punctuation, even if the grammar has no use for it
	nameToken
	numberToken
	groupToken // all of "{ … }" or "( … )" as a command, already parsed
)

type token struct {
	kind  lexer.TokenType
	text  string // in the printed spelling
	span  source.Span
	group sized[Command]
}

var keywords = map[string]bool{
	"skip": true, "if": true, "then": true, "else": true, "while": true, "do": true,
	"rand": true, "true": true, "false": true,
}

// synonyms maps the spellings of the paper and of textbooks to the grammar's.
var synonyms = map[string]string{
	"≔": ":=", "−": "-", "×": "*", "∧": "&&", "∨": "||", "¬": "!", "~": "!",
	"==": "=", "<>": "!=", "≠": "!=", "≤": "<=", "⩽": "<=", "≦": "<=", "≥": ">=", "⩾": ">=", "≧": ">=",
}

// digraphs includes other languages' operators, so that an error can quote them whole.
var digraphs = map[string]bool{
	":=": true, "&&": true, "||": true,
	"==": true, "!=": true, "<=": true, ">=": true, "<>": true, "+=": true, "-=": true, "//": true, "/*": true,
}

// scan returns the first token at or after offset.
func scan(file *source.File, offset int) token {
	start := file.SkipBlank(offset)
	rest := file.Text()[start:]
	take := func(kind lexer.TokenType, length int) token {
		return token{kind: kind, text: rest[:length], span: file.Span(start, start+length)}
	}
	word := file.SkipWord(start) - start
	switch {
	case rest == "":
		return take(lexer.EOF, 0)
	case keywords[rest[:word]]:
		return take(symbolToken, word)
	case word > 0:
		return take(nameToken, word)
	case '0' <= rest[0] && rest[0] <= '9':
		return take(numberToken, len(rest)-len(strings.TrimLeft(rest, "0123456789")))
	}
	_, width := utf8.DecodeRuneInString(rest)
	if len(rest) >= 2 && digraphs[rest[:2]] {
		width = 2
	}
	symbol := take(symbolToken, width)
	if printed, ok := synonyms[symbol.text]; ok {
		symbol.text = printed
	}
	return symbol
}

// asOperator reads "not", "and" and "or" as operators where no variable could
// stand. They are not reserved, since programs have variables with those names.
func asOperator(t token, before []token, next token) token {
	if t.kind != nameToken || commandFollows(before) {
		return t
	}
	last := before[len(before)-1]
	afterOperand := isAtom(last) || last.text == ")"
	switch {
	case t.text == "and" && afterOperand && next.text != ":=":
		t.kind, t.text = symbolToken, "&&"
	case t.text == "or" && afterOperand && next.text != ":=":
		t.kind, t.text = symbolToken, "||"
	case t.text == "not" && !afterOperand && (isAtom(next) || next.text == "(" || next.text == "!"):
		t.kind, t.text = symbolToken, "!"
	}
	return t
}

func isAtom(t token) bool {
	return t.kind == nameToken || t.kind == numberToken || t.text == "rand" || t.text == "true" || t.text == "false"
}
