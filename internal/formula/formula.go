// Package formula holds mathematics token by token. A language's printer says what each token is,
// so that a renderer can spell it, choose its font and break lines without reading any text.
package formula

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Formula is a term, a type, a judgement or a condition. Its spaces are tokens too.
type Formula []Token

// A Token has two spellings. Either is "" if only the other needs the token.
type Token struct {
	Text  string // as it is typed
	Paper string // as a paper has it
	Kind  Kind

	// Script has a ^ for each superscript that the token is in, and a _ for each subscript, outermost first.
	Script string
}

// A Kind says what a token is.
type Kind uint8

// The kinds.
const (
	Sign     Kind = iota // one that agt writes, such as ⊢ or ?
	Word                 // likewise, such as "error"
	Function             // on types, which has a static and a lifted version

	Symbol   // a sign of the language, or a word that a paper writes as a sign
	Keyword  // a word of the language
	Constant // one that is part of a type, or a term by itself

	Name
	Metavariable
	Label
	Number
	RuleName
	Hole       // the place of a part that is left out
	ScriptMark // the _, ^ or brace around a script

	Space // after which a line may well end
	Tie   // a space where a line ends only if it must, as within a type
)

// IsDeclared reports whether t belongs to a form of the language.
func (t Token) IsDeclared() bool { return Symbol <= t.Kind && t.Kind <= Constant }

// IsSpace reports whether t is a Space or a Tie.
func (t Token) IsSpace() bool { return t.Kind == Space || t.Kind == Tie }

// New returns a token that is spelled in one way.
func New(kind Kind, text string) Token { return Token{Text: text, Paper: text, Kind: kind} }

// Meta returns a metavariable. On paper T1′ is T₁′.
func Meta(name string) Token {
	root := strings.TrimRight(name, "0123456789'′")
	lower := func(r rune) rune {
		if '0' <= r && r <= '9' {
			return r - '0' + '₀'
		}
		return r
	}
	return Token{Text: name, Paper: root + strings.Map(lower, name[len(root):]), Kind: Metavariable}
}

// String writes f as it is typed.
func (f Formula) String() string {
	var text strings.Builder
	for _, t := range f {
		text.WriteString(t.Text)
	}
	return text.String()
}

// OnPaper returns f with a paper's spelling for its Text.
func (f Formula) OnPaper() (spelled Formula) {
	for _, t := range f {
		if t.Paper != "" {
			t.Text = t.Paper
			spelled = append(spelled, t)
		}
	}
	return spelled
}

// Lifted returns f with a ♯, on paper, after each function.
func (f Formula) Lifted() (lifted Formula) {
	for _, t := range f {
		lifted = append(lifted, t)
		if t.Kind == Function {
			lifted = append(lifted, Token{Paper: "♯", Script: t.Script})
		}
	}
	return lifted
}

// Has reports whether f has one of agt's own signs.
func (f Formula) Has(sign string) bool { return f.Index(sign) >= 0 }

// Index returns the first place of one of agt's own signs, or -1.
func (f Formula) Index(sign string) int {
	return slices.IndexFunc(f, func(t Token) bool { return t.Kind == Sign && t.Text == sign })
}

// Cut splits f at an offset into its text, which is where a token starts.
func (f Formula) Cut(offset int) (before, after Formula) {
	i := 0
	for ; i < len(f) && offset > 0; i++ {
		offset -= len(f[i].Text)
	}
	return f[:i], f[i:]
}

// Around returns what is typed before each Hole, and after the last.
func (f Formula) Around() []string {
	around := []string{""}
	for _, t := range f {
		if t.Kind == Hole {
			around = append(around, "")
		} else {
			around[len(around)-1] += t.Text
		}
	}
	return around
}

var templateToken = regexp.MustCompile(`[A-Za-z]{2,}|\pL[0-9ₙ′]*|::=?|<:|.`)

// Fill makes a formula of agt's own words and signs, with the next part in the place of each %.
// A letter by itself is a metavariable, and a ~ is a Tie.
func Fill(template string, parts ...Formula) (f Formula) {
	for _, text := range templateToken.FindAllString(template, -1) {
		switch {
		case text == "%":
			f, parts = append(f, parts[0]...), parts[1:]
		case text == " ":
			f = append(f, New(Space, " "))
		case text == "~":
			f = append(f, New(Tie, " "))
		case !IsWord(text):
			f = append(f, New(Sign, text))
		case utf8.RuneCountInString(strings.TrimRight(text, "0123456789ₙ′")) == 1:
			f = append(f, Meta(text))
		default:
			f = append(f, New(Word, text))
		}
	}
	return f
}

// Join puts a template without a % between formulas.
func Join(parts []Formula, separator string) (joined Formula) {
	between := Fill(separator)
	for i, part := range parts {
		if i > 0 {
			joined = append(joined, between...)
		}
		joined = append(joined, part...)
	}
	return joined
}

// IsWord reports whether the text of a token is a word, and not a sign or a numeral.
func IsWord(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return first == '_' || unicode.IsLetter(first) && first != 'λ' && first != '𝜆'
}

// Binders says how a paper spells a token that starts a form and binds a name.
var Binders = map[string]string{`\`: "λ", "lambda": "λ", `/\`: "Λ", "forall": "∀", "exists": "∃", "mu": "μ"}

// Operators says how it spells one that stands between two operands.
var Operators = map[string]string{
	"->": "→", "<-": "←", "<->": "↔", "=>": "⇒", "<=>": "⇔", "|->": "↦", "~>": "⇝",
	"<=": "≤", ">=": "≥", "!=": "≠", "*": "×", `/\`: "∧", `\/`: "∨",
}
