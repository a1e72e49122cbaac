package while

import (
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"example.com/agt/source"
)

// explain words the error for a token that cannot follow the start of a command.
// The tokens after it are the rest of that command.
func explain(before []token, found token, after []token) *source.Diagnostic {
	span, name := found.span, source.Quote(found.span.Text())
	if found.kind == lexer.EOF {
		name = "the end of the file"
		if len(before) > 0 {
			span = extentOf(before[len(before)-1])
			span.Start = span.End
		}
	}
	expected, opener := expectation(before)
	d := source.Errorf(source.Syntax, span, "expected %s, but found %s", expected, name)
	if opener.File != nil {
		d.Notef(opener, "it belongs to this %s", source.Quote(opener.Text()))
	}
	s := slip{before, after, found, expected}
	if s.word() != "" && strings.Contains(span.File.Span(s.last().span.End, span.Start).Text(), "\n") {
		d.Notef(s.last().span, "this name is read as the start of an assignment")
	}
	s.addHint(d)
	return d
}

// truthValues has the spellings of textbooks and of other languages, in lower case.
var truthValues = map[string]string{"true": "true", "tt": "true", "false": "false", "ff": "false"}

func notACondition(e expression) *source.Diagnostic {
	if v, ok := e.node.(*Variable); ok {
		if meant := truthValues[strings.ToLower(v.Name)]; meant != "" {
			return source.Errorf(source.Syntax, e.extent, "expected a condition, but found the variable %s", source.Quote(v.Name)).
				Fix("this truth value is written `"+meant+"`", source.Edit{Span: v.Span, Text: meant})
		}
	}
	return source.Errorf(source.Syntax, e.extent, "expected a condition, but found an integer").
		Hintf("a condition is `true`, `false`, or a comparison such as `0 < x`")
}

// expectation says what should follow some tokens, and what they opened that needs it.
func expectation(before []token) (expected string, opener source.Span) {
	if commandFollows(before) {
		return "a command", opener
	}
	last := before[len(before)-1]
	if last.kind == nameToken && commandFollows(before[:len(before)-1]) {
		return "`:=`", opener
	}
	switch _, isOperator := precedence[last.text]; {
	case last.text == "if" || last.text == "while" || last.text == "!":
		return "a condition", opener
	case isOperator || last.text == ":=" || last.text == "(" || last.text == ",":
		return "an expression", opener
	}
	var open unfinished
	for i := range before {
		open.read(before[:i+1])
	}
	if open = open.awaiting(); len(open) == 0 {
		return "`;`", opener
	}
	innermost := open[len(open)-1]
	return source.Quote(innermost.awaited), innermost.opener
}

// extentOf is the span of a token, and of a group the whole.
func extentOf(t token) source.Span {
	if t.kind == groupToken {
		return t.group.node.span()
	}
	return t.span
}

func commandFollows(tokens []token) bool {
	if len(tokens) == 0 {
		return true
	}
	last := tokens[len(tokens)-1].text
	return last == "then" || last == "else" || last == "do"
}
