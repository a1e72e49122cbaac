package render

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"example.com/agt/cmd/internal/language"
)

// This file turns text into LaTeX. The result is ASCII, and no character of the
// text reaches TeX as a command.

// Side conditions and compositions are written with these words, in any language.
var ownWords = strings.Fields("is defined typed fails where")

// math sets a spelled formula for math mode, token by token.
func (l *LaTeX) math(text string) string {
	var set strings.Builder
	tokens := l.notation.Split(text)
	for len(tokens) > 0 {
		latex, used := l.nextToken(tokens)
		set.WriteString(latex)
		tokens = tokens[used:]
	}
	return set.String()
}

// An operator between two spaces is left to TeX to space. Anywhere else, as in x:Int or
// -1, it is set tight.
func (l *LaTeX) nextToken(tokens []string) (latex string, used int) {
	if len(tokens) > 2 && tokens[0] == " " && tokens[2] == " " {
		if operator := l.operator(tokens[1]); operator != "" {
			return " " + operator + " ", 3
		}
	}
	if len(tokens) > 1 && tokens[1] == "♯" {
		return l.apply(liftedMacro, l.token(tokens[0])), 2
	}
	return l.token(tokens[0]), 1
}

func (l *LaTeX) token(token string) string {
	if language.IsWord(token) {
		return l.word(token)
	}
	if operator := l.operator(token); operator != "" {
		return "{" + operator + "}"
	}
	return l.characters(token)
}

// operator is "" for a token that is none. A token of several signs, such as >>=, is set as
// it is written, by a macro of its own.
func (l *LaTeX) operator(token string) string {
	if m, known := operatorMacros[token]; known {
		return l.use(m)
	}
	first, size := utf8.DecodeRuneInString(token)
	if operatorSigns[token] != "" || size == len(token) || language.IsWord(token) || unicode.IsDigit(first) {
		return operatorSigns[token]
	}
	return l.use(macro{"Sign" + macroName(token), `\mathrel{` + l.characters(token) + "}"})
}

// A metavariable has a root, then perhaps a subscript, then primes.
var decorated = regexp.MustCompile(`^([^₀-₉ₙ'′]+)([₀-₉ₙ]*)(['′]*)$`)

func (l *LaTeX) word(word string) string {
	isFunction := slices.Contains(l.notation.Functions, word)
	switch parts := decorated.FindStringSubmatch(word); {
	case l.notation.IsConstant(word), !l.notation.Declares(word) && (isFunction || slices.Contains(ownWords, word)):
		return l.apply(constantMacro, l.characters(word))
	case l.notation.Declares(word):
		return l.apply(keywordMacro, l.characters(word))
	case parts != nil && parts[1] != word:
		subscript := ""
		if parts[2] != "" {
			subscript = "_{" + norm.NFKC.String(parts[2]) + "}"
		}
		return l.variable(parts[1]) + subscript + l.characters(parts[3])
	}
	return l.variable(word)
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
	var set strings.Builder
	for _, r := range norm.NFC.String(firstBytes(name, LeastWidth)) {
		if isPlain(r) || r == ' ' || r == '-' && !strings.HasSuffix(set.String(), "-") { // two would make a dash
			set.WriteRune(r)
		} else {
			set.WriteString("{$" + l.character(r) + "$}")
		}
	}
	return l.apply(ruleNameMacro, set.String())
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
	case '₀' <= r && r <= '₉' || r == 'ₙ':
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
