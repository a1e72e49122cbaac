package language

import (
	"cmp"
	"slices"
	"strings"
)

// Spell writes a term or a type as a paper does, with λ and →.
func (n Notation) Spell(text string) string { return strings.Join(n.spell(n.Split(text)), "") }

func (n Notation) spell(tokens []string) (spelled []string) {
	for i := 0; i < len(tokens); i++ {
		text, t := tokens[i], n.tokens[tokens[i]]
		spaced := i+1 < len(tokens) && tokens[i+1] == " "
		sign := cmp.Or(t.tight, t.spaced, text)
		if spaced {
			sign = cmp.Or(t.spaced, sign)
		}
		if n.Declares(sign) {
			sign = text // two tokens must not come out as one sign
		}
		if spelled = append(spelled, sign); spaced && sign != text && sign == paperSigns[Binder][text] {
			i++ // "forall X" is ∀X
		}
	}
	return spelled
}

// RuleSigns has the paper's spelling of the signs that a calculus file has in its rules and steps.
var RuleSigns = map[string]string{"|-": "⊢", "<~": "≲", "~": "∼", "|>": "▷", "...": "…", "<=": "≤", ">=": "≥", "!=": "≠"}

// SpellCondition is Spell for a premise or a side condition. That may also relate two
// types, and call functions on them.
func (n Notation) SpellCondition(text string) string {
	tokens := n.spell(n.Split(text))
	for i, token := range tokens {
		if !n.Declares(token) {
			tokens[i] = cmp.Or(RuleSigns[token], token)
		}
	}
	for i := len(tokens) - 2; i >= 0; i-- { // inner calls first
		if tokens[i+1] == "(" && slices.Contains(n.Functions, tokens[i]) && !n.Declares(tokens[i]) {
			tokens = n.spellCall(tokens, i)
		}
	}
	return strings.Join(tokens, "")
}

var infixCalls = map[string]string{"both": "⊓", "either": "⊔"}

// Between two of these, "S ⊓ T" needs no parentheses.
var delimiters = strings.Fields("= : <: ∼ ≲ ▷ ⊢ , ( )")

// spellCall rewrites the call that starts at a token: both(S, T) as S ⊓ T, and a lifted
// dom(T) as dom♯(T).
func (n Notation) spellCall(tokens []string, start int) []string {
	sign, isInfix := infixCalls[tokens[start]]
	operands, end := n.arguments(tokens, start+1)
	if !isInfix || n.Declares(sign) || len(operands) < 2 {
		if n.Lifted && !isInfix {
			tokens[start] += "♯"
		}
		return tokens
	}
	var call []string
	for i, operand := range operands {
		if i > 0 {
			call = append(call, " ", sign, " ")
		}
		if len(n.outermost(operand, " ")) > 0 {
			operand = parenthesized(operand)
		}
		call = append(call, operand...)
	}
	before, after := unspaced(tokens[:start]), unspaced(tokens[end:])
	if len(before) > 0 && !slices.Contains(delimiters, before[len(before)-1]) || len(after) > 0 && !slices.Contains(delimiters, after[0]) {
		call = parenthesized(call)
	}
	return slices.Concat(tokens[:start], call, tokens[end:])
}

// arguments reads the list that opens at a token, and says where it ends. One that was cut
// short has none.
func (n Notation) arguments(tokens []string, open int) (arguments [][]string, end int) {
	inside := tokens[open+1:]
	closers := n.outermost(inside, ")")
	if len(closers) == 0 {
		return nil, open
	}
	start := 0
	for _, comma := range append(n.outermost(inside[:closers[0]], ","), closers[0]) {
		arguments, start = append(arguments, unspaced(inside[start:comma])), comma+1
	}
	return arguments, open + 1 + start
}

// outermost finds a token wherever it stands outside all brackets.
func (n Notation) outermost(tokens []string, wanted string) (places []int) {
	depth := 0
	for i, token := range tokens {
		if depth == 0 && token == wanted {
			places = append(places, i)
		}
		depth += n.nesting(token)
	}
	return places
}

// nesting is 1 for a token that opens a bracket, and -1 for one that closes it.
func (n Notation) nesting(token string) int {
	angles := n.tokens["<"].inTypes && n.tokens[">"].inTypes
	switch {
	case slices.Contains([]string{"(", "[", "{", "⟨", "⟦"}, token), angles && token == "<":
		return 1
	case slices.Contains([]string{")", "]", "}", "⟩", "⟧"}, token), angles && token == ">":
		return -1
	}
	return 0
}

func parenthesized(tokens []string) []string {
	return slices.Concat([]string{"("}, tokens, []string{")"})
}

func unspaced(tokens []string) []string {
	for len(tokens) > 0 && tokens[0] == " " {
		tokens = tokens[1:]
	}
	for len(tokens) > 0 && tokens[len(tokens)-1] == " " {
		tokens = tokens[:len(tokens)-1]
	}
	return tokens
}
