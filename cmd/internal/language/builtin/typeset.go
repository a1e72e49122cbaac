package builtin

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/internal/formula"
	"example.com/agt/internal/token"
)

// The libraries print the built-in language as text, so this file cuts that into tokens. The
// grammar is fixed, and says just where a type starts and ends.

func (Language) Notation() language.Notation { return typesetType }
func (program) Notation() language.Notation  { return typesetType }

func typesetType(t language.Type, nodes int) formula.Formula {
	return typeset(t.Abbreviate(nodes), true)
}

var (
	constants = strings.Fields("true false not fst snd inl inr none any Bool Int")
	longSigns = strings.Fields("<: :: -> => <= >= == != && ||")
)

// typeset takes a term, or else a type or evidence.
func typeset(text string, isType bool) (f formula.Formula) {
	depth, typeDepth, angles := 0, -1, 0 // typeDepth counts the brackets around the type that is being read
	for last := ""; text != ""; {
		t := firstToken(text)
		text = text[len(t.Text):]
		switch t.Text {
		case "(", "{":
			depth++
		case ")", "}":
			depth--
		case "⟨":
			angles++
		case "⟩":
			angles--
		case "hidden":
			if angles > 0 {
				t.Kind = formula.Word
			}
		case " ":
			next := firstToken(text)
			inType := isType || angles > 0 || typeDepth >= 0 && (depth > typeDepth || last != "⟩" && !endsType(next))
			if inType || last == "=" || next.Text == "=" {
				t.Kind = formula.Tie
			}
		}
		if depth < typeDepth || depth == typeDepth && angles == 0 && (endsType(t) || t.Text == "⟩") {
			typeDepth = -1
		}
		if typeDepth < 0 && (t.Text == ":" || t.Text == "::") {
			typeDepth = depth
		}
		f, last = append(f, t), t.Text
	}
	return f
}

func endsType(t formula.Token) bool {
	return t.Kind == formula.Keyword || slices.Contains([]string{".", ",", "=", "|", "::"}, t.Text)
}

func firstToken(text string) formula.Token {
	_, size := utf8.DecodeRuneInString(text)
	switch isLong := func(sign string) bool { return strings.HasPrefix(text, sign) }; {
	case strings.HasPrefix(text, " "):
		return formula.New(formula.Space, " ")
	case formula.IsWord(text):
		word := text[:len(text)-len(strings.TrimLeftFunc(text, inWord))]
		if slices.Contains(constants, word) {
			return formula.New(formula.Constant, word)
		} else if slices.Contains(token.Keywords, word) {
			return formula.New(formula.Keyword, word)
		}
		return formula.New(formula.Name, word)
	case text != "" && '0' <= text[0] && text[0] <= '9':
		return formula.New(formula.Number, text[:len(text)-len(strings.TrimLeft(text, "0123456789"))])
	case slices.ContainsFunc(longSigns, isLong):
		size = 2
	}
	sign := text[:size]
	if sign == "?" {
		return formula.New(formula.Sign, sign)
	}
	return formula.Token{Text: sign, Paper: cmp.Or(formula.Binders[sign], formula.Operators[sign], sign), Kind: formula.Symbol}
}

func inWord(r rune) bool {
	return unicode.In(r, unicode.L, unicode.M, unicode.N) || strings.ContainsRune("_'′", r)
}
