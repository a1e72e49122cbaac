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
	if bracket := s.unclosed(); bracket != nil && s.closesSomething() {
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
	if n > len(s.before) {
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

func (s slip) hint() string {
	startsOpenForm := s.foundOneOf(`\`, "if", "case") || s.foundOneOf("let") && !s.startsItem()
	afterOperand := s.expected != anExpression && s.expected != aType && s.expected != aName && s.expected != aParameter
	switch {
	case s.foundOneOf("->", "=>", ":") && s.followsForeignLambda():
		return "a function is written `\\x. e`, or `\\x:Int. e`"
	case s.expected == "`.`" && s.foundOneOf("->", "=>"):
		return "a dot ends the parameters: write `\\x. e`"
	case s.expected == "`.`", s.expected == aType && s.inLambdaHeader():
		return "a dot ends the parameter's type: write `\\x:Int. e`"
	case s.foundOneOf(":") && s.expected == "`=`":
		return "a field gets its value with `=`, as in `{x = 1}`"
	case s.foundOneOf("=") && s.expected == "`:`":
		return "a record type lists its fields with `:`, as in `{x: Int}`"
	case s.foundOneOf(":") && afterOperand:
		return "to give an expression a type, write `e :: T` with two colons"
	case s.expected == nothing && s.atMargin() && !s.foundOneOf(")", "}", "in", "and", "else"):
		return "if a new item starts here, end the one before it with `;`"
	case s.foundOneOf(`\`) && afterOperand:
		return "a lambda used as an argument needs parentheses: `f (\\x. e)`"
	case startsOpenForm && (afterOperand || s.expected == anExpression), isPrefixWord(s.found.Value) && afterOperand && s.expected != "`inl`":
		return "as an argument or an operand, this needs parentheses around it"
	case s.expected == "`inl`" || s.expected == "`inr`" || s.expected == "`=>`" || s.expected == "`|`":
		return "the whole form is `case e of inl x => a | inr y => b`"
	case s.expected == "`else`":
		return "an `if` needs both branches"
	case s.expected == "`in`":
		return "inside an expression, the whole form is `let x = e in body`"
	case s.foundOneOf(",") && s.expected == "`}`" && s.back(1).Value == "?":
		return "the `?` of a row comes last: `{x: Int, ?}`"
	case s.foundOneOf(";") && s.expected == "`}`":
		return "fields are separated by `,`"
	case s.foundOneOf("/") && s.back(1).Value == "/", s.foundOneOf("/") && len(s.before) == 0, s.foundOneOf("*") && s.back(1).Value == "(":
		return "a comment starts with `--`"
	case s.foundOneOf(")", "}") && s.unclosed() == nil:
		return "no bracket is open here"
	case s.found.Type == symbolToken && (s.expected == aName || s.expected == aParameter || s.expected == "a label") &&
		s.file.SkipWord(s.found.Pos.Offset) > s.found.Pos.Offset:
		return "this word is reserved; choose another name"
	}
	return ""
}

// followsForeignLambda recognises "fun x y", "fn x" and "lambda x".
func (s slip) followsForeignLambda() bool {
	for n := 1; s.back(n).Type == nameToken || s.back(n).Value == "(" || s.back(n).Value == ")"; n++ {
		if word := s.back(n).Value; n > 1 && (word == "fun" || word == "fn" || word == "lambda" || word == "function") {
			return true
		}
	}
	return false
}

func (s slip) inLambdaHeader() bool {
	for _, t := range slices.Backward(s.before) {
		if t.Value == `\` || t.Value == "." {
			return t.Value == `\` && !s.foundOneOf(".", ")")
		}
	}
	return false
}

var closers = map[string]string{"(": ")", "{": "}"}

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
