package index

import (
	"strings"

	"example.com/agt/internal/token"
	"example.com/agt/source"
)

// A Word is a token or a comment, on one line.
type Word struct {
	Span    source.Span
	Class   Class
	Defines bool
}

// Words lists the tokens and the comments of the file, in order. A name has the class of what it refers to.
func (x *Index) Words() (words []Word) {
	c := x.contents()
	end, names := 0, c.occurrences
	for _, word := range c.words {
		if word.Span.Start < end || strings.Contains(word.Span.Text(), "\n") {
			continue
		}
		for len(names) > 0 && names[0].Span.Start < word.Span.Start {
			names = names[1:]
		}
		if len(names) > 0 && names[0].Span.Start == word.Span.Start {
			word.Class, word.Defines = names[0].Class, names[0].Defines
		}
		words, end = append(appendComments(words, x.File.Span(end, word.Span.Start)), word), word.Span.End
	}
	return appendComments(words, x.File.Span(end, len(x.File.Text())))
}

// appendComments adds those in the gap between two tokens.
func appendComments(words []Word, gap source.Span) []Word {
	start := gap.Start
	for line := range strings.Lines(gap.Text()) {
		if i := strings.Index(line, "--"); i >= 0 {
			words = append(words, Word{Span: gap.File.Span(start+i, start+len(strings.TrimSuffix(line, "\n"))), Class: Comment})
		}
		start += len(line)
	}
	return words
}

var typeKeywords = []string{"Int", "Bool", "any", "none"}

// addToken lists a token of the built-in language.
func (c *contents) addToken(t token.Token) {
	class := Operator
	switch {
	case t.Kind == token.Name:
		class = Variable
	case t.Kind == token.Integer:
		class = Number
	case t.Kind != token.Symbol || t.Is("(", ")", "{", "}", ",", ";"):
		return
	case t.Is("?") || t.Is(typeKeywords...):
		class = Type
	case t.Is(token.Keywords...) || t.Is(`\`):
		class = Keyword
	}
	c.words = append(c.words, Word{Span: t.Span(c.file), Class: class})
}

func isWord(text string) bool { return text != "" && source.NewFile("", text).SkipWord(0) == len(text) }

func whole(file *source.File) source.Span { return file.Span(0, len(file.Text())) }

// brief puts the text of a span on one line, and cuts it short if it is long.
func brief(span source.Span) string {
	const longest = 60
	text := span.Text()
	first, _, more := strings.Cut(text[:min(len(text), 4*longest+4)], "\n")
	runes := []rune(first)
	if more || len(runes) > longest {
		return strings.TrimSpace(string(runes[:min(len(runes), longest)])) + " …"
	}
	return first
}
