package token

import "strings"

// delimiters are how the comments of other languages open and close. No program
// of ours has one of the openers, except "{-" in "{--".
var delimiters = [][2]string{{"#", "\n"}, {"//", "\n"}, {"/*", "*/"}, {"(*", "*)"}, {"{-", "-}"}, {`"""`, `"""`}}

// Uncomment takes a [ForeignComment] apart.
func Uncomment(comment string) (opener, inside string) {
	for _, pair := range delimiters {
		if inside, ok := strings.CutPrefix(comment, pair[0]); ok {
			return pair[0], strings.TrimSuffix(inside, pair[1])
		}
	}
	return "", comment
}

// longestForeign bounds the search for a closer, which would otherwise make a
// file full of openers quadratic.
const longestForeign = 2 << 10

// foreign measures the comment or string of another language that text starts with, if any.
func foreign(text string) (kind Kind, width int) {
	switch c := text[0]; {
	case c == '#' && countDigits(text[1:]) > 0: // the projection of Standard ML
		return Invalid, 0
	case c == '(' && !strings.HasPrefix(text, "(*"), strings.HasPrefix(text, "{--"), strings.IndexByte(`#/({"`, c) < 0:
		return Invalid, 0
	}
	near := text[:min(len(text), longestForeign)]
	for _, pair := range delimiters {
		switch {
		case !strings.HasPrefix(text, pair[0]):
		case pair[1] == "\n":
			line, _, _ := strings.Cut(text, "\n")
			return ForeignComment, len(line)
		default:
			if inside, _, closed := strings.Cut(near[len(pair[0]):], pair[1]); closed && !strings.HasPrefix(inside, ")") {
				return ForeignComment, len(pair[0]) + len(inside) + len(pair[1])
			}
		}
	}
	if inside, _, closed := strings.Cut(near[1:], `"`); text[0] == '"' && closed && !strings.Contains(inside, "\n") {
		return ForeignString, len(inside) + 2
	}
	return Invalid, 0
}
