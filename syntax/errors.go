package syntax

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"example.com/agt/source"
)

// What the parser may have expected, besides a particular token.
const (
	anExpression = "an expression"
	aType        = "a type"
	aName        = "a name"
	aParameter   = "a parameter"
	nothing      = "nothing more"
)

// expectation puts what participle expected into a student's words. participle
// gives it only as text, the rest of the rule in EBNF.
func expectation(err *participle.UnexpectedTokenError) string {
	if err.Expect != "" {
		return err.Expect
	}
	rest := (&participle.UnexpectedTokenError{Unexpected: err.Unexpected}).Message()
	rest = strings.TrimPrefix(err.Message(), rest+" (expected ")
	if quoted, notQuoted := strconv.QuotedPrefix(rest); notQuoted == nil {
		return "`" + strings.Trim(quoted, `"`) + "`"
	}
	if strings.HasPrefix(rest, "ParamRule") {
		return aParameter
	}
	return aName
}

// A slip is a wrong token, with what is needed to guess what its author meant.
type slip struct {
	*parser
	before   []lexer.Token // the item so far
	found    *lexer.Token
	expected string
}

func (s slip) diagnostic() *source.Diagnostic {
	at := s.spanOf(s.found)
	if s.found.Type == invalidToken {
		return s.invalid(at)
	}
	found := source.Quote(at.Text())
	if s.found.EOF() {
		found = "the end of the input"
	}
	if len(s.before) > 0 && (s.found.EOF() || s.startsItem()) {
		end := endOf(s.back(1)) // what is missing belongs at the end of the earlier line
		at = s.file.Span(end, end)
	}
	d := source.Errorf(source.Syntax, at, "expected %s, but found %s", s.expected, found)
	if s.expected == nothing {
		d.Message = "unexpected " + found
	}
	if hint := s.hint(); hint != "" {
		return d.Hintf("%s", hint)
	}
	if bracket := s.unclosed(); bracket != nil && s.closesSomething() && !s.closedLater() {
		d.Notef(s.spanOf(bracket), "this `%s` is not closed", bracket.Value)
		d.Hintf("add the missing `%s`", closers[bracket.Value])
	}
	return d
}

func (s slip) invalid(at source.Span) *source.Diagnostic {
	text := s.found.Value
	if countDigits(text) > 0 {
		return source.Errorf(source.Syntax, at, "%s is not an integer", source.Quote(text)).
			Hintf("the language has only integers; `/` and `%%` give quotient and remainder")
	}
	d := source.Errorf(source.Syntax, at, "the character %s has no meaning here", source.Quote(text))
	switch {
	case text == "\x1b":
		d.Hintf("this looks like a colour code, copied from a terminal")
	case text == "#":
		d.Hintf("a comment starts with `--`")
	case text == "!" || text == "&" || text == "¬" || text == "∧" || text == "∨":
		d.Hintf("the logical operators are `not`, `&&` and `||`")
	case text == "[" || text == "]":
		d.Hintf("there are no lists; build them from sums and pairs")
	case text == `"` || text == "'":
		d.Hintf("there are no strings")
	case text == "–" || text == "—":
		d.Hintf("a word processor may have changed this: a comment starts with `--`, and minus is `-`")
	case text == "’":
		d.Hintf("a word processor may have changed this: a prime in a name is `'`")
	case strings.ContainsFunc(text, unicode.IsMark):
		d.Hintf("this is a combining accent; write the accented letter as one character (Unicode NFC)")
	}
	return d
}

// back returns the nth token before the wrong one, or an empty token.
func (s slip) back(n int) *lexer.Token {
	if n < 1 || n > len(s.before) {
		return new(lexer.Token)
	}
	return &s.before[len(s.before)-n]
}

func (s slip) foundOneOf(words ...string) bool { return slices.Contains(words, s.found.Value) }

func (s slip) startsItem() bool { return s.foundOneOf("let", "type") && startsLine(s.file, s.found) }

// atMargin reports whether the wrong token starts a line, no further right than its item.
func (s slip) atMargin() bool {
	column := func(t *lexer.Token) int { return s.file.Position(t.Pos.Offset).Column }
	return len(s.before) > 0 && startsLine(s.file, s.found) && column(s.found) <= column(&s.before[0])
}

func (s slip) closesSomething() bool {
	return s.found.EOF() || s.expected == "`)`" || s.expected == "`}`" || s.foundOneOf(";", "let", "type")
}

var closers = map[string]string{"(": ")", "{": "}"}

// closedLater reports whether the open bracket is closed soon after the wrong token.
func (s slip) closedLater() bool {
	rest, open := scanner{s.file, s.found.Pos.Offset}, 1
	for range patience {
		switch t := rest.scan(); t.Value {
		case "(", "{":
			open++
		case ")", "}":
			if open--; open == 0 {
				return t.Value == closers[s.unclosed().Value]
			}
		}
	}
	return false
}

// unclosed returns the innermost bracket that is still open.
func (s slip) unclosed() *lexer.Token {
	closed := 0
	for i, t := range slices.Backward(s.before) {
		switch t.Value {
		case ")", "}":
			closed++
		case "(", "{":
			if closed--; closed < 0 {
				return &s.before[i]
			}
		}
	}
	return nil
}
