// Package render draws diagnostics, derivations and traces. It decides nothing:
// what it draws is data that the other packages made.
package render

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/rivo/uniseg"
)

// Width is the number of columns that text output keeps within.
const Width = 80

// A Style says whether text for a terminal is coloured.
type Style struct{ Colour bool }

func (s Style) paint(code, text string) string {
	if !s.Colour || text == "" {
		return text
	}
	return "\x1b[" + code + "m" + text + "\x1b[0m"
}

// Bad, Good, Accent, Strong and Faint are the roles that text can have.
func (s Style) Bad(text string) string    { return s.paint("1;31", text) }
func (s Style) Good(text string) string   { return s.paint("32", text) }
func (s Style) Accent(text string) string { return s.paint("36", text) }
func (s Style) Strong(text string) string { return s.paint("1", text) }
func (s Style) Faint(text string) string  { return s.paint("2", text) }

// Harmless makes a user's text safe for a terminal: nothing in it can move the
// cursor, change the colour or reorder the line.
func Harmless(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsGraphic(r) || r == '\u200d': // the joiner holds an emoji together
			return r
		case unicode.IsSpace(r):
			return ' '
		}
		return unicode.ReplacementChar
	}, text)
}

// Columns returns the width of text on a terminal.
func Columns(text string) int { return uniseg.StringWidth(text) }

// Pad fills text out with spaces to the given width.
func Pad(text string, width int) string {
	return text + strings.Repeat(" ", max(0, width-Columns(text)))
}

// Wrap breaks text into lines of at most the given width, after a space where it
// can. The lines keep their trailing spaces, so together they are the text.
func Wrap(text string, width int) (lines []string) {
	start, used, lastBreak := 0, 0, 0
	for offset, rest, state := 0, text, -1; rest != ""; {
		var cluster string
		var columns int
		cluster, rest, columns, state = uniseg.FirstGraphemeClusterInString(rest, state)
		if used+columns > width && cluster != " " && offset > start {
			if lastBreak <= start {
				lastBreak = offset
			}
			lines = append(lines, text[start:lastBreak])
			start, used = lastBreak, Columns(text[lastBreak:offset])
		}
		if offset, used = offset+len(cluster), used+columns; cluster == " " {
			lastBreak = offset
		}
	}
	return append(lines, text[start:])
}

// Hang wraps text to [Width] after a prefix, with the later lines indented to match.
func Hang(prefix, text string) string { return hang(prefix, Wrap(text, Width-Columns(prefix))) }

func hang(prefix string, lines []string) string {
	var block strings.Builder
	indent := Columns(prefix)
	for _, line := range lines {
		block.WriteString(strings.TrimRight(prefix+line, " ") + "\n")
		prefix = strings.Repeat(" ", indent)
	}
	return block.String()
}

// Count prints a number with commas between its thousands.
func Count(n int) string {
	if n < 1000 {
		return fmt.Sprint(n)
	}
	return fmt.Sprintf("%s,%03d", Count(n/1000), n%1000)
}

// Plural prints a count with its noun: "1 step", "2 steps".
func Plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Count(n) + " " + noun
}

// Shell prints a command so that a POSIX shell reads it back.
func Shell(words ...string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		needsQuotes := word == "" || strings.ContainsFunc(word, func(r rune) bool {
			return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("-_./", r)
		})
		if quoted[i] = word; needsQuotes {
			quoted[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}
