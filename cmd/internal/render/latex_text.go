package render

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"example.com/agt/internal/formula"
)

// This file turns text into LaTeX. The result is ASCII, and no character of the
// text reaches TeX as a command.

// math sets a formula that is spelled as on paper, for math mode.
func (l *LaTeX) math(f formula.Formula) string {
	var set strings.Builder
	open := "" // the scripts whose braces are open
	enter := func(script string) {
		for ; !strings.HasPrefix(script, open); open = open[:len(open)-1] {
			set.WriteString("}")
		}
		for _, mark := range script[len(open):] {
			set.WriteString("{}" + string(mark) + "{")
		}
		open = script
	}
	for len(f) > 0 {
		latex, used := l.nextToken(f)
		enter(f[0].Script)
		set.WriteString(latex)
		f = f[used:]
	}
	enter("")
	return set.String()
}

// An operator between two spaces is left to TeX to space. Anywhere else, as in x:Int or
// -1, it is set tight.
func (l *LaTeX) nextToken(f formula.Formula) (latex string, used int) {
	if len(f) > 2 && f[0].IsSpace() && f[2].IsSpace() && f[1].Kind != formula.RuleName {
		if operator := l.operator(f[1].Text); operator != "" {
			return " " + operator + " ", 3
		}
	}
	if len(f) > 1 && f[1].Text == "♯" && f[1].Kind == formula.Sign {
		return l.apply(liftedMacro, l.token(f[0])), 2
	}
	return l.token(f[0]), 1
}

func (l *LaTeX) token(t formula.Token) string {
	switch t.Kind {
	case formula.ScriptMark:
		return ""
	case formula.RuleName:
		return `\mbox{` + l.ruleName(t.Text) + "}"
	case formula.Word, formula.Function, formula.Constant:
		return l.apply(constantMacro, l.characters(t.Text))
	case formula.Keyword:
		return l.apply(keywordMacro, l.characters(t.Text))
	case formula.Name, formula.Metavariable, formula.Label:
		return l.decorated(t.Text)
	}
	if operator := l.operator(t.Text); operator != "" {
		return "{" + operator + "}"
	}
	return l.characters(t.Text)
}

// operator is "" for a token that is none. A token of several signs, such as >>=, is set as
// it is written, by a macro of its own.
func (l *LaTeX) operator(token string) string {
	if m, known := operatorMacros[token]; known {
		return l.use(m)
	}
	first, size := utf8.DecodeRuneInString(token)
	if operatorSigns[token] != "" || size == len(token) || formula.IsWord(token) || unicode.IsDigit(first) {
		return operatorSigns[token]
	}
	return l.use(macro{"Sign" + macroName(token), `\mathrel{` + l.characters(token) + "}"})
}

// A metavariable has a root, then perhaps a subscript, then primes.
var decorations = regexp.MustCompile(`^([^₀-₉ₙᵢⱼₖₘ'′]+)([₀-₉ₙᵢⱼₖₘ]*)(['′]*)$`)

func (l *LaTeX) decorated(name string) string {
	parts := decorations.FindStringSubmatch(name)
	if parts == nil {
		return l.variable(name)
	}
	subscript := ""
	if parts[2] != "" {
		subscript = "_{" + norm.NFKC.String(parts[2]) + "}"
	}
	return l.variable(parts[1]) + subscript + l.characters(parts[3])
}

func (l *LaTeX) variable(name string) string {
	if len(name) == 1 || utf8.RuneCountInString(name) == 1 && latexLetters[[]rune(name)[0]] != "" {
		return l.characters(name)
	}
	return `\mathit{` + l.characters(name) + "}"
}

func (l *LaTeX) characters(text string) string {
	var set strings.Builder
	for _, r := range norm.NFC.String(text) {
		set.WriteString(l.character(r))
	}
	return set.String()
}

// ruleName sets the name of a rule or a step as it is written, for text mode.
func (l *LaTeX) ruleName(name string) string {
	return l.apply(ruleNameMacro, l.words(firstBytes(name, LeastWidth)))
}

func (l *LaTeX) words(text string) string {
	var set strings.Builder
	for _, r := range norm.NFC.String(text) {
		if isPlain(r) || r == ' ' || r == '-' && !strings.HasSuffix(set.String(), "-") { // two would make a dash
			set.WriteRune(r)
		} else {
			set.WriteString("{$" + l.character(r) + "$}")
		}
	}
	return set.String()
}

// character sets one character for math mode.
func (l *LaTeX) character(r rune) string {
	switch decomposed := []rune(norm.NFD.String(string(r))); {
	case isPlain(r):
		return string(r)
	case otherMacros[string(r)].name != "":
		return "{" + l.use(otherMacros[string(r)]) + "}"
	case r == '\'' || r == '′':
		return "'"
	case otherSigns[r] != "":
		return otherSigns[r]
	case latexLetters[r] != "":
		return "{" + latexLetters[r] + "}"
	case strings.ContainsRune(doubleStruck, r):
		letter := norm.NFKC.String(string(r))
		return "{" + l.use(macro{"Double" + letter, `\mbox{\usefont{U}{msb}{m}{n}` + letter + "}"}) + "}"
	case '₀' <= r && r <= '₉' || strings.ContainsRune("ₙᵢⱼₖₘ", r):
		return "{_{" + norm.NFKC.String(string(r)) + "}}"
	case len(decomposed) == 2 && isPlain(decomposed[0]) && latexAccents[decomposed[1]] != "":
		return fmt.Sprintf(`\textit{\%s{%c}}`, latexAccents[decomposed[1]], decomposed[0])
	}
	if operator := l.operator(string(r)); operator != "" {
		return "{" + operator + "}"
	}
	m := missingMacro(r)
	if l.macros[m.name] == "" {
		l.missing = append(l.missing, r)
	}
	return "{" + l.use(m) + "}"
}

func isPlain(r rune) bool {
	return r <= unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r))
}

// verbatim sets any text, such as a file's name, for text mode.
func (l *LaTeX) verbatim(text string) string {
	var set strings.Builder
	for _, r := range norm.NFC.String(text) {
		switch {
		case isPlain(r) || strings.ContainsRune("./ ", r):
			set.WriteRune(r)
		case r <= unicode.MaxASCII:
			fmt.Fprintf(&set, `{\char%d}`, r)
		default:
			set.WriteString("$" + l.character(r) + "$")
		}
	}
	return `\texttt{` + set.String() + "}"
}
