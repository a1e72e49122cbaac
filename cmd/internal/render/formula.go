package render

import (
	"strings"

	"example.com/agt/cmd/internal/language"
)

// A formula is text made of terms, types and the signs between them.
type formula struct {
	text     string
	notation language.Notation
}

// plain makes a formula of text that is in no language, such as a name.
func plain(text string) formula { return formula{text: text} }

// lines wraps f, and cuts it short: counting nodes does not bound its length,
// since a name can be of any size.
func (f formula) lines(width int) []string {
	const formulaBytes = 1000
	f.text = firstBytes(f.text, formulaBytes)
	lines := f.wrap(width)
	for i, line := range lines {
		lines[i] = strings.TrimRight(line, " ")
	}
	return lines
}

// wrap is [Wrap] for a formula. It breaks outside types if it can. A type that is too long
// for a line is broken at its spaces, and failing that between its tokens.
func (f formula) wrap(width int) []string {
	if Columns(f.text) <= width {
		return []string{f.text}
	}
	cuts := []func(string) []string{
		f.notation.Phrases,
		func(phrase string) []string { return strings.SplitAfter(phrase, " ") },
		f.notation.Split,
		func(token string) []string { return Wrap(token, width) },
	}
	fits := func(text string) bool { return Columns(strings.TrimRight(text, " ")) <= width }
	lines := []string{""}
	var add func(text string, level int)
	add = func(text string, level int) {
		switch last := &lines[len(lines)-1]; {
		case fits(*last + text):
			*last += text
		case fits(text) || level == len(cuts):
			lines = append(lines, text)
		default:
			for _, piece := range cuts[level](text) {
				add(piece, level+1)
			}
		}
	}
	add(f.text, 0)
	return lines
}
