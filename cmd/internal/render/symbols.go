package render

import "regexp"

// A run of signs is replaced only as a whole, since a calculus may have tokens such as "|->" and "\/".
var signs = regexp.MustCompile(`\\[\\/]?|/\\|[-=<>|~]+`)

var symbols = map[string]string{`\`: "λ", "->": "→", "<-": "←", "=>": "⇒", "~>": "⇝", "|-": "⊢", "~": "∼", "<~": "≲", "|>": "▷", "|->": "↦"}

// Symbols spells a term or a type as a paper does, with λ and →.
func Symbols(text string) string {
	return signs.ReplaceAllStringFunc(text, func(sign string) string {
		if symbol, ok := symbols[sign]; ok {
			return symbol
		}
		return sign
	})
}
