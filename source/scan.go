package source

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// SkipBlank returns the offset of the first byte at or after offset that is
// neither white space nor part of a "--" comment.
func (f *File) SkipBlank(offset int) int {
	for offset < len(f.text) {
		rest := f.text[offset:]
		switch c := rest[0]; {
		case c == ' ' || c == '\n':
			offset++
		case c == '-' && strings.HasPrefix(rest, "--"):
			comment, _, _ := strings.Cut(rest, "\n")
			offset += len(comment)
		default:
			r, size := utf8.DecodeRuneInString(rest)
			if !unicode.IsSpace(r) {
				return offset
			}
			offset += size
		}
	}
	return offset
}

// SkipWord returns the offset just past the name or keyword that starts at
// offset, or offset itself if none starts there.
func (f *File) SkipWord(offset int) int {
	for i, r := range f.text[offset:] {
		if !startsWord(r) && (i == 0 || !continuesWord(r)) {
			return offset + i
		}
	}
	return len(f.text)
}

func startsWord(r rune) bool { return r == '_' || unicode.IsLetter(r) && r != 'λ' && r != '𝜆' }

func continuesWord(r rune) bool {
	return unicode.IsDigit(r) || r == '\'' || r == '′' || '₀' <= r && r <= '₉'
}

// Quote sets a user's text in backquotes for a message. It shortens a long
// text, and names a character that would not show by its code point.
func Quote(text string) string {
	const longest = 80
	var quoted strings.Builder
	count := 0
	for _, r := range text {
		if count++; count > longest {
			quoted.WriteString("…")
			break
		}
		if unicode.IsPrint(r) && !unicode.IsMark(r) {
			quoted.WriteRune(r)
		} else {
			fmt.Fprintf(&quoted, "%U", r)
		}
	}
	return "`" + quoted.String() + "`"
}
