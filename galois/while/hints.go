package while

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"example.com/agt/source"
)

// A slip is a token that does not fit, in its command.
type slip struct {
	before, after []token
	found         token
	expected      string
}

func (s slip) is(texts ...string) bool { return slices.Contains(texts, s.found.text) }

func foundOneOf(texts ...string) func(slip) bool {
	return func(s slip) bool { return s.is(texts...) }
}

func expecting(what string, texts ...string) func(slip) bool {
	return func(s slip) bool { return s.expected == what && (len(texts) == 0 || s.is(texts...)) }
}

// hints has what to say of each slip; the first that fits wins. One that has a
// replacement for the token, or an insertion before it, is given only if the
// grammar then gets past that place.
var hints = []struct {
	fits            func(slip) bool
	advice          string
	replace, insert string
}{
	{fits: expecting("`:=`", "=", "←"), advice: "an assignment is written `x := 1`", replace: ":="},
	{fits: expecting("`:=`", ":", "<"), advice: "an assignment is written `x := 1`"},
	{fits: foundOneOf("+=", "-="), advice: "an assignment is written out in full, as in `x := x + 1`"},
	{fits: func(s slip) bool { return s.expected == "`:=`" && s.found.kind == nameToken },
		advice: "variables need no declaration, and keywords are in lower case"},
	{fits: func(s slip) bool { return s.is(":=") && len(s.before) > 0 && keywords[s.before[len(s.before)-1].text] },
		advice: "a keyword cannot name a variable"},
	{fits: expecting("`then`", ":="), advice: "equality is written `=`", replace: "="},
	{fits: expecting("`do`", ":="), advice: "equality is written `=`", replace: "="},
	{fits: foundOneOf("&"), advice: "conjunction is written `&&`", replace: "&&"},
	{fits: foundOneOf("|"), advice: "disjunction is written `||`", replace: "||"},
	{fits: foundOneOf("%", "mod"), advice: "there is no remainder; that of `a` by `b` is `a - a / b * b`"},
	{fits: foundOneOf("//", "/*", "#"), advice: "a comment starts with `--` and runs to the end of its line"},
	{fits: foundOneOf("\x1b"), advice: "the file holds a terminal's colour codes"},
	{fits: foundOneOf("."), advice: "all numbers are integers"},
	{fits: foundOneOf("["), advice: "there are no arrays or labels; an integer from 0 to 10 is `rand(0, 10)`"},
	{fits: foundOneOf("end", "fi", "od", "done", "endif", "endwhile"), advice: "no word ends a body; several commands are grouped with `{ … }` or `( … )`"},
	{fits: expecting("`do`", "{"), advice: "put `do` before the body", insert: "do"},
	{fits: expecting("`then`", "{"), advice: "put `then` before the first branch", insert: "then"},
	{fits: expecting("`else`"), advice: "every `if` has an `else`, if only `else skip`; a branch of several commands needs braces"},
	{fits: foundOneOf("else"), advice: "a branch of several commands needs braces: `if b then { c; c } else c`"},
	{fits: expecting("`;`"), advice: "commands are separated by `;`, even after a `}`", insert: ";"},
}

func (s slip) addHint(d *source.Diagnostic) {
	before, found, after := s.before, s.found, s.after
	for _, hint := range hints {
		switch {
		case !hint.fits(s):
			continue
		case hint.replace == "" && hint.insert == "":
			d.Hintf("%s", hint.advice)
		case hint.replace != "" && getsPast(before, append([]token{{kind: symbolToken, text: hint.replace}}, after...)):
			d.Fix(hint.advice, source.Edit{Span: found.span, Text: hint.replace})
		case hint.insert == ";" && getsPast(nil, append([]token{found}, after...)):
			d.Fix(hint.advice, s.insertion(";"))
		case hint.insert != "" && getsPast(before, append([]token{{kind: symbolToken, text: hint.insert}, found}, after...)):
			d.Fix(hint.advice, s.insertion(" "+hint.insert))
		default:
			continue
		}
		return
	}
}

func (s slip) insertion(text string) source.Edit {
	gap := extentOf(s.before[len(s.before)-1])
	gap.Start = gap.End
	return source.Edit{Span: gap, Text: text}
}

// getsPast reports whether the grammar reads all of before, and then two tokens of the rest or all of it.
func getsPast(before, rest []token) bool {
	rule, misfit := match(slices.Concat(before, rest))
	return rest[0].kind != lexer.EOF && (rule != nil || misfit >= len(before)+2)
}
