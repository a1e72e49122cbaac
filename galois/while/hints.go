package while

import (
	"slices"
	"strings"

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

// word returns the name that was taken for the start of an assignment, in lower case.
func (s slip) word() string {
	if s.expected != "`:=`" {
		return ""
	}
	return strings.ToLower(s.last().text)
}

func (s slip) last() token { return s.before[len(s.before)-1] }

func startingWith(words ...string) func(slip) bool {
	return func(s slip) bool { return slices.Contains(words, s.word()) }
}

// followedBy looks at the text after the last token that fits, comments included.
func followedBy(texts ...string) func(slip) bool {
	return func(s slip) bool {
		return len(s.before) > 0 && slices.ContainsFunc(texts, func(text string) bool {
			return strings.HasPrefix(s.found.span.File.Text()[extentOf(s.last()).End:], text)
		})
	}
}

func atBlockWord(s slip) bool {
	assigned := len(s.after) > 0 && s.after[0].text == ":="
	return s.word() == "begin" || closers[s.word()] != nil || closers[strings.ToLower(s.found.text)] != nil && !assigned
}

func atRepeat(s slip) bool { return s.word() == "repeat" || s.word() == "until" || s.is("until") }

var atDeclaration = startingWith("var", "int", "integer", "let", "local", "const", "nat", "new")

// The advice that several rows share.
const (
	noBlockWords = "no word begins or ends a body; several commands are grouped with `{ … }` or `( … )`"
	noFor        = "there is no `for`; a counting loop is `i := 1; while i <= n do { c; i := i + 1 }`"
	noRepeat     = "there is no `repeat`; `repeat c until b` is `c; while not (b) do c`"
	noInput      = "there is no input; `x := rand` gives `x` an arbitrary integer"
	undeclared   = "variables need no declaration; the first assignment, such as `x := 0`, makes one"
	needsElse    = "every `if` has an `else`, if only `else skip`; a branch of several commands needs braces"
)

// hints has what to say of each slip; the first that fits wins. One that has a
// mend is given only if that finds edits to make.
var hints = []struct {
	fits   func(slip) bool
	advice string
	mend   mend
}{
	{fits: expecting("`:=`", "=", "←"), advice: "an assignment is written `x := 1`", mend: replaceBy(":=")},
	{fits: followedBy("--", " --;"), advice: "`--` starts a comment; to subtract 1, write an assignment like `x := x - 1`", mend: step("-")},
	{fits: followedBy("++", " ++"), advice: "there is no `++`; to add 1, write an assignment like `x := x + 1`", mend: step("+")},
	{fits: followedBy("--;"), advice: "`--` starts a comment, so the `;` after it is not read"},
	{fits: expecting("`:=`", ":", "<"), advice: "an assignment is written `x := 1`"},
	{fits: foundOneOf("+=", "-="), advice: "an assignment is written out in full, as in `x := x + 1`"},
	{fits: func(slip) bool { return true }, advice: "keywords are in lower case", mend: lowerKeywords},
	{fits: atBlockWord, advice: noBlockWords, mend: braceBlocks},
	{fits: atBlockWord, advice: noBlockWords},
	{fits: startingWith("for"), advice: noFor, mend: countingLoop},
	{fits: startingWith("for"), advice: noFor},
	{fits: startingWith("repeat"), advice: noRepeat, mend: unrolledLoop},
	{fits: atRepeat, advice: noRepeat},
	{fits: startingWith("read", "input", "havoc"), advice: noInput, mend: randomInput},
	{fits: startingWith("read", "input", "havoc", "readln", "scanf"), advice: noInput},
	{fits: startingWith("write", "writeln", "print", "println", "printf", "output", "return"),
		advice: "no command gives output; `agt run` prints every variable when the program ends"},
	{fits: startingWith("assert", "assume"), advice: "there are no assertions; `agt analyze` shows what holds before each command"},
	{fits: startingWith("break", "continue", "goto"), advice: "there are no jumps; a loop ends when its condition is false"},
	{fits: atDeclaration, advice: undeclared, mend: dropWord},
	{fits: atDeclaration, advice: undeclared},
	{fits: func(s slip) bool { return s.is(":=") && len(s.before) > 0 && keywords[s.last().text] },
		advice: "a keyword cannot name a variable"},
	{fits: expecting("`then`", ":="), advice: "equality is written `=`", mend: replaceBy("=")},
	{fits: expecting("`do`", ":="), advice: "equality is written `=`", mend: replaceBy("=")},
	{fits: foundOneOf("&"), advice: "conjunction is written `&&`", mend: replaceBy("&&")},
	{fits: foundOneOf("|"), advice: "disjunction is written `||`", mend: replaceBy("||")},
	{fits: foundOneOf("%", "mod"), advice: "there is no remainder; that of `a` by `b` is `a - a / b * b`"},
	{fits: foundOneOf("//", "/*", "#"), advice: "a comment starts with `--` and runs to the end of its line"},
	{fits: foundOneOf("\x1b"), advice: "the file holds a terminal's colour codes"},
	{fits: foundOneOf("."), advice: "all numbers are integers"},
	{fits: foundOneOf("["), advice: "there are no arrays or labels; an integer from 0 to 10 is `rand(0, 10)`"},
	{fits: expecting("`do`", "{"), advice: "put `do` before the body", mend: insert("do")},
	{fits: expecting("`then`", "{"), advice: "put `then` before the first branch", mend: insert("then")},
	{fits: expecting("`else`", "elif", "elsif", "elseif"), advice: "a further test is written `else if`", mend: elseIf},
	{fits: expecting("`else`"), advice: needsElse, mend: elseSkip},
	{fits: expecting("`else`"), advice: needsElse},
	{fits: foundOneOf("else"), advice: "a branch of several commands needs braces: `if b then { c; c } else c`"},
	{fits: expecting("`;`"), advice: "commands are separated by `;`, even after a `}`", mend: separate},
	{fits: expecting("`:=`"), advice: "a command is an assignment `x := a`, or starts with `skip`, `if`, `while` or a bracket"},
}

func (s slip) addHint(d *source.Diagnostic) {
	for _, hint := range hints {
		if !hint.fits(s) {
			continue
		}
		if hint.mend == nil {
			d.Hintf("%s", hint.advice)
			return
		}
		if edits := hint.mend(s); edits != nil {
			d.Fix(hint.advice, edits...)
			return
		}
	}
}
