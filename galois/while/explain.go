package while

import (
	"github.com/alecthomas/participle/v2/lexer"

	"example.com/agt/source"
)

// explain words the error for a token that cannot follow the start of a command.
func explain(before []token, found token) *source.Diagnostic {
	span, name := found.span, source.Quote(found.span.Text())
	if found.kind == lexer.EOF {
		name = "the end of the file"
		if len(before) > 0 {
			last := before[len(before)-1]
			if span = last.span; last.kind == groupToken {
				span = last.group.node.span()
			}
			span.Start = span.End
		}
	}
	expected, opener := expectation(before)
	d := source.Errorf(source.Syntax, span, "expected %s, but found %s", expected, name)
	if opener.File != nil {
		d.Notef(opener, "it belongs to this %s", source.Quote(opener.Text()))
	}
	if hint := hintFor(before, expected, found); hint != "" {
		d.Hintf("%s", hint)
	}
	return d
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
	case last.text == "if" || last.text == "while":
		return "a condition", opener
	case isOperator || last.text == ":=" || last.text == "(":
		return "an expression", opener
	}
	var open unfinished
	for _, t := range before {
		open.read(t)
	}
	if open = open.awaiting(); len(open) == 0 {
		return "`;`", opener
	}
	innermost := open[len(open)-1]
	return source.Quote(innermost.awaited), innermost.opener
}

func commandFollows(tokens []token) bool {
	if len(tokens) == 0 {
		return true
	}
	last := tokens[len(tokens)-1].text
	return last == "then" || last == "else" || last == "do"
}

func hintFor(before []token, expected string, found token) string {
	switch {
	case expected == "`:=`" && (found.text == "=" || found.text == ":"):
		return "an assignment is written `x := 1`"
	case expected == "`:=`" && found.kind == nameToken:
		return "variables need no declaration, and keywords are in lower case"
	case found.text == ":=" && expected != "a command" && keywords[before[len(before)-1].text]:
		return "a keyword cannot name a variable"
	case found.text == ":=" && (expected == "`then`" || expected == "`do`"):
		return "equality is written `=`"
	case len(before) > 0 && before[len(before)-1].text == "not":
		return slips["!"]
	case slips[found.text] != "":
		return slips[found.text]
	case expected == "`else`":
		return "every `if` has an `else`, if only `else skip`; a branch of several commands needs braces"
	case found.text == "else":
		return "a branch of several commands needs braces: `if b then { c; c } else c`"
	case expected == "`;`" && (found.kind == nameToken || found.kind == groupToken || keywords[found.text]):
		return "commands are separated by `;`, even after a `}`"
	}
	return ""
}

// slips holds the hints for what other languages would accept.
var slips = func() map[string]string {
	hints := map[string]string{}
	for hint, spellings := range map[string][]string{
		"write `a > b` as `b < a`":                           {">"},
		"write `a <= b` as `a < b + 1`":                      {"<=", "≤"},
		"write `a >= b` as `b < a + 1`":                      {">=", "≥"},
		"write `a != b` as `a < b || b < a`":                 {"!=", "<>", "≠"},
		"equality is written `=`":                            {"=="},
		"conjunction is written `&&`":                        {"&", "and"},
		"disjunction is written `||`":                        {"|", "or"},
		"there is no negation; turn the comparison round":    {"!", "¬"},
		"write `a % b` as `a - a / b * b`":                   {"%", "mod"},
		"write the assignment out, as in `x := x + 1`":       {"+=", "-="},
		"a comment starts with `--`":                         {"//", "/*", "#"},
		"the file holds a terminal's colour codes":           {"\x1b"},
		"all numbers are integers":                           {"."},
		"a body of several commands is grouped with `{ … }`": {"end", "fi", "od", "done"},
	} {
		for _, spelling := range spellings {
			hints[spelling] = hint
		}
	}
	return hints
}()
