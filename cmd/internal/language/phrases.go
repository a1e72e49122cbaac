package language

import (
	"slices"
	"strings"
)

// Phrases cuts text, spelled or not, after each space where a line may well end: one that
// is outside all types. Only the tokens around the space are consulted, so in doubt a
// phrase is too long, not too short.
func (n Notation) Phrases(text string) (phrases []string) {
	tokens := n.Split(text)
	start, depth := 0, 0 // depth counts the open brackets of evidence, a row of types, or a call
	for i, token := range tokens {
		if depth > 0 || token == "⟨" || token != "(" && startsRowOfTypes(tokens[i+1:]) || token == "(" && n.endsInFunction(tokens[:i]) {
			depth = max(0, depth+n.nesting(token))
		}
		if token == " " && depth == 0 && !n.withinType(tokens[:i], tokens[i+1:]) || i == len(tokens)-1 {
			phrases, start = append(phrases, strings.Join(tokens[start:i+1], "")), i+1
		}
	}
	return phrases
}

func startsRowOfTypes(tokens []string) bool {
	return len(tokens) > 1 && IsWord(tokens[0]) && tokens[1] == ":"
}

func (n Notation) endsInFunction(tokens []string) bool {
	return len(tokens) > 0 && (tokens[len(tokens)-1] == "♯" || slices.Contains(n.Functions, tokens[len(tokens)-1]))
}

// withinType judges a space by the nearest tokens on its two sides, parentheses aside.
func (n Notation) withinType(before, after []string) bool {
	counts := func(token string) bool { return token != " " && token != "(" && token != ")" }
	var left, right string
	for i := len(before) - 1; i >= 0 && left == ""; i-- {
		if counts(before[i]) {
			left = before[i]
		}
	}
	if i := slices.IndexFunc(after, counts); i >= 0 {
		right = after[i]
	}
	l, r := n.unspelled(left), n.unspelled(right)
	joinsTypes := func(text string, t token) bool {
		return t.inTypes && !t.inTerms && !IsWord(text) && n.nesting(text) == 0
	}
	return left == ":" || left == "::" || joinsTypes(left, l) || joinsTypes(right, r) ||
		(l.inTypes || left == "?") && (r.inTypes || right == "?") && left != "," && right != "⟨"
}

// unspelled finds a token by either of its spellings.
func (n Notation) unspelled(text string) token {
	for _, signs := range paperSigns {
		for ascii, sign := range signs {
			if sign == text && !n.Declares(text) && n.Declares(ascii) {
				return n.tokens[ascii]
			}
		}
	}
	return n.tokens[text]
}
