package language

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/agt/source"
)

// A Notation knows the tokens of a language, and what each is for. With that, a figure
// can spell a printed term as a paper would, and break it in sensible places.
type Notation struct {
	tokens  map[string]token
	longest int // of the tokens, in bytes

	// Functions are those on types that a rule may call. If Lifted is set, the calls are
	// to their gradual versions.
	Functions []string
	Lifted    bool
}

// A Use is one occurrence of a token in a grammar.
type Use struct {
	Role   Role
	InType bool
	Spaced bool // a space follows it
}

// A Role says what a token does in its form.
type Role int

// The roles.
const (
	Marker   Role = iota // any but the others: "if", a bracket, the * of "* e"
	Constant             // it is the whole form, or an operator that is written as a name
	Binder               // it starts the form, and a name comes next
	Infix                // it stands between two operands
)

type token struct {
	inTypes, inTerms, constant bool

	// How a paper spells it, if a space follows and if none does. A token with two roles,
	// as * has in "*e" and "e * e", is told apart by that alone.
	spaced, tight string
}

// paperSigns says what ASCII stands for in each role. Anything else stands for itself.
var paperSigns = map[Role]map[string]string{
	Binder: {`\`: "λ", "lambda": "λ", `/\`: "Λ", "forall": "∀", "exists": "∃", "mu": "μ"},
	Infix: {
		"->": "→", "<-": "←", "<->": "↔", "=>": "⇒", "<=>": "⇔", "|->": "↦", "~>": "⇝",
		"<=": "≤", ">=": "≥", "!=": "≠", "*": "×", `/\`: "∧", `\/`: "∨",
	},
}

// Declare records a use of a token.
func (n *Notation) Declare(text string, use Use) {
	if n.tokens == nil {
		n.tokens = map[string]token{}
	}
	t := n.tokens[text]
	t.inTypes, t.inTerms = t.inTypes || use.InType, t.inTerms || !use.InType
	t.constant = t.constant || use.InType || use.Role == Constant

	spelling := &t.tight
	if use.Spaced {
		spelling = &t.spaced
	}
	if sign, known := paperSigns[use.Role][text]; known && (*spelling == "" || *spelling == sign) {
		*spelling = sign
	} else {
		*spelling = text
	}
	n.tokens[text], n.longest = t, max(n.longest, len(text))
}

// Declares reports whether the language has the token.
func (n Notation) Declares(text string) bool {
	_, declared := n.tokens[text]
	return declared
}

// IsConstant reports whether a declared word is part of a type, or a term by itself. The
// others are keywords.
func (n Notation) IsConstant(word string) bool { return n.tokens[word].constant }

// agtSigns are the tokens of several characters that agt itself writes around a user's.
var agtSigns = []string{"<:♯", "::=", "<:", "::", "<~", "|>"}

// Split cuts text into its tokens, each as long as it can be. A space is a token too.
func (n Notation) Split(text string) (tokens []string) {
	words := source.NewFile("", text)
	text = words.Text()
	for start := 0; start < len(text); {
		size := max(words.SkipWord(start)-start, n.longestToken(text[start:]))
		if first, width := utf8.DecodeRuneInString(text[start:]); size == 0 || (first == 'Λ' || first == 'μ') && !n.Declares(text[start:start+size]) {
			size = width // those two letters bind the name that follows, as λ does
		}
		tokens, start = append(tokens, text[start:start+size]), start+size
	}
	return tokens
}

func (n Notation) longestToken(text string) (size int) {
	for size = min(n.longest, len(text)); size > 0 && !n.Declares(text[:size]); {
		size--
	}
	for _, sign := range agtSigns {
		if text == sign || strings.HasPrefix(text, sign+" ") {
			size = max(size, len(sign))
		}
	}
	return max(size, len(text)-len(strings.TrimLeft(text, "0123456789")))
}

// IsWord reports whether a token is a word, and not a sign or a numeral.
func IsWord(token string) bool {
	first, _ := utf8.DecodeRuneInString(token)
	return first == '_' || unicode.IsLetter(first) && first != 'λ' && first != '𝜆'
}
