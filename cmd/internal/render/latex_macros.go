package render

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"unicode"
)

// A figure's look comes from macros. It provides those that it uses, so a definition in
// the preamble wins. No definition has a #, which a beamer frame would refuse.

// A macro has a name, without the "agt" that it starts with, and a usual meaning.
type macro struct{ name, usual string }

// These take one argument.
var (
	keywordMacro  = macro{"Keyword", `\mathbf`}
	constantMacro = macro{"Constant", `\mathsf`}
	ruleNameMacro = macro{"RuleName", `\textsc`}
	headingMacro  = macro{"Heading", `\textbf`}
	redexMacro    = macro{"Redex", `\underline`}
	failureMacro  = macro{"Failure", `\textcolor{red!75!black}`}

	// It puts a ♯ after its argument, whose opening brace the \let swallows.
	liftedMacro = macro{"Lifted", `\bgroup\aftergroup^\aftergroup\sharp\let\agtBrace=`}
)

// use notes that the figure needs a macro, and returns its command.
func (l *LaTeX) use(m macro) string {
	if l.macros == nil {
		l.macros = map[string]string{}
	}
	l.macros[m.name] = m.usual
	return `\agt` + m.name
}

func (l *LaTeX) apply(m macro, argument string) string { return l.use(m) + "{" + argument + "}" }

func (l *LaTeX) provideMacros(w io.Writer) {
	for _, name := range slices.Sorted(maps.Keys(l.macros)) {
		fmt.Fprintf(w, "\\providecommand{\\agt%s}{%s}\n", name, l.macros[name])
	}
}

// missingMacro stands for a character that the standard fonts lack. It shows the code point, in a box.
func missingMacro(r rune) macro {
	return macro{macroName(string(r)), fmt.Sprintf(`\mbox{\fboxsep=1pt\fbox{\tiny U+%04X}}`, r)}
}

// Warnings name the macro to define for each character that could not be set.
func (l *LaTeX) Warnings() (warnings []string) {
	const most = 10
	for _, r := range l.missing[:min(len(l.missing), most)] {
		warnings = append(warnings, fmt.Sprintf(`LaTeX shows %c (U+%04X) as a box; to set it, define \agt%s in your preamble`, r, r, missingMacro(r).name))
	}
	if rest := len(l.missing) - most; rest > 0 {
		warnings = append(warnings, fmt.Sprintf("so too for %s, whose macros the output starts with", Plural(rest, "more character")))
	}
	return warnings
}

var characterNames = map[rune]string{
	'0': "Zero", '1': "One", '2': "Two", '3': "Three", '4': "Four", '5': "Five", '6': "Six", '7': "Seven", '8': "Eight", '9': "Nine",
	'!': "Bang", '"': "Quote", '#': "Hash", '$': "Dollar", '%': "Percent", '&': "Amp", '\'': "Prime", '*': "Star", '+': "Plus",
	'-': "Minus", '.': "Dot", '/': "Slash", ':': "Colon", '<': "Less", '=': "Equal", '>': "Greater", '?': "Query", '@': "At",
	'\\': "Backslash", '^': "Caret", '`': "Grave", '|': "Bar", '~': "Tilde", '_': "Under", ',': "Comma", ';': "Semicolon", ' ': "Space",
	'(': "Open", ')': "Close", '[': "OpenBracket", ']': "CloseBracket", '{': "OpenBrace", '}': "CloseBrace",
}

// macroName spells text in ASCII letters, as TeX needs: >>= is GreaterGreaterEqual, and 漢,
// which is U+6F22, is USixFTwoTwo.
func macroName(text string) string {
	var name strings.Builder
	for _, r := range text {
		switch {
		case r > unicode.MaxASCII || unicode.IsControl(r):
			name.WriteString("U" + macroName(fmt.Sprintf("%04X", r)))
		case unicode.IsLetter(r):
			name.WriteRune(r)
		default:
			name.WriteString(characterNames[r])
		}
	}
	return name.String()
}
