package render

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"example.com/agt/source"
)

// This file turns text into LaTeX. The result is ASCII, and no character of the
// text reaches TeX as a command.

// Side conditions and compositions are written with these words, in any language.
var ownWords = strings.Fields("is defined typed fails where")

// math sets a formula for math mode.
func (l *LaTeX) math(text string) string {
	var set strings.Builder
	words := source.NewFile("", text)
	for rest := words.Text(); rest != ""; {
		start := len(words.Text()) - len(rest)
		latex, size := latexOperator(rest)
		if size == 0 {
			if size = words.SkipWord(start) - start; size > 0 {
				latex = l.word(rest[:size])
			} else {
				r, runeSize := utf8.DecodeRuneInString(rest)
				latex, size = latexCharacter(r), runeSize
			}
		}
		set.WriteString(latex)
		rest = rest[size:]
	}
	return set.String()
}

// latexOperator reads an operator, if text starts with one. Between two spaces
// it is left to TeX to space; anywhere else, as in x:Int or -1, it is set tight.
func latexOperator(text string) (latex string, size int) {
	for _, sign := range operatorSigns {
		if spaced := " " + sign.text + " "; strings.HasPrefix(text, spaced) {
			return " " + sign.latex + " ", len(spaced)
		}
		if strings.HasPrefix(text, sign.text) {
			return "{" + sign.latex + "}", len(sign.text)
		}
	}
	return "", 0
}

func (l *LaTeX) word(word string) string {
	switch {
	case slices.Contains(l.traits.Keywords, word):
		return `\mathbf{` + latexCharacters(word) + "}"
	case slices.Contains(l.traits.Constants, word), slices.Contains(ownWords, word):
		return `\mathsf{` + latexCharacters(word) + "}"
	case len(word) == 1:
		return latexCharacter(rune(word[0]))
	}
	return `\mathit{` + latexCharacters(word) + "}"
}

func latexCharacters(word string) string {
	var set strings.Builder
	for _, r := range word {
		set.WriteString(latexCharacter(r))
	}
	return set.String()
}

// latexName sets the name of a rule, for text mode.
func latexName(name string) string {
	var set strings.Builder
	for _, r := range norm.NFC.String(firstBytes(name, LeastWidth)) {
		if isPlain(r) || r == '-' || r == ' ' {
			set.WriteRune(r)
		} else {
			set.WriteString("{$" + latexCharacter(r) + "$}")
		}
	}
	return set.String()
}

// latexCharacter sets one character for math mode. One that the standard fonts
// lack is shown as its code point, in a box.
func latexCharacter(r rune) string {
	switch decomposed := []rune(norm.NFD.String(string(r))); {
	case isPlain(r):
		return string(r)
	case otherSigns[r] != "":
		return otherSigns[r]
	case latexLetters[r] != "":
		return "{" + latexLetters[r] + "}"
	case '₀' <= r && r <= '₉':
		return fmt.Sprintf(`{_{\mathrm{%d}}}`, r-'₀')
	case len(decomposed) == 2 && isPlain(decomposed[0]) && latexAccents[decomposed[1]] != "":
		return fmt.Sprintf(`\textit{\%s{%c}}`, latexAccents[decomposed[1]], decomposed[0])
	}
	if operator, size := latexOperator(string(r)); size > 0 {
		return operator
	}
	return fmt.Sprintf(`\mbox{\fboxsep=1pt\fbox{\tiny U+%04X}}`, r)
}

func isPlain(r rune) bool {
	return r <= unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r))
}

// latexVerbatim sets any text, such as a file's name, for text mode.
func latexVerbatim(text string) string {
	var set strings.Builder
	for _, r := range norm.NFC.String(text) {
		switch {
		case isPlain(r) || strings.ContainsRune("./ ", r):
			set.WriteRune(r)
		case r <= unicode.MaxASCII:
			fmt.Fprintf(&set, `{\char%d}`, r)
		default:
			set.WriteString("$" + latexCharacter(r) + "$")
		}
	}
	return `\texttt{` + set.String() + "}"
}
