package while

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"example.com/agt/source"
)

// closers has the words that end a body in other dialects, and what each may close.
var closers = map[string][]string{
	"end": {"begin", "do", "then"},
	"od":  {"do"}, "done": {"do"}, "endwhile": {"do"},
	"fi": {"then"}, "endif": {"then"},
}

// Bounds on the search, so that a file full of errors is still read quickly.
const (
	longestSearch = 2000 // tokens
	mostEdits     = 200
)

// wordsFrom returns the keywords from an offset on, those of other dialects
// included, in lower case. It is incomplete if the file goes on for too long.
func wordsFrom(file *source.File, offset int) (words []token, complete bool) {
	previous, t := token{text: ";"}, scan(file, offset)
	for range longestSearch {
		if t.kind == lexer.EOF {
			return words, true
		}
		next := scan(file, t.span.End)
		t.text = strings.ToLower(t.text)
		_, isOperand := precedence[previous.text]
		isVariable := isOperand || next.text == ":=" || slices.Contains([]string{":=", "if", "while", "not"}, previous.text)
		if t.text == "end" && !isVariable && (next.text == "if" || next.text == "while") && next.span.Start == t.span.End+1 && file.Text()[t.span.End] == ' ' {
			t.text, t.span, next = t.text+next.text, t.span.Through(next.span), scan(file, next.span.End)
		}
		if keywords[t.text] || !isVariable && (t.text == "begin" || closers[t.text] != nil) {
			words = append(words, t)
		}
		previous, t = t, next
	}
	return words, false
}

// bodyGoesOn reports whether a later word seems to end the body that this command ends in.
func (s slip) bodyGoesOn() bool {
	end := s.last()
	if rest := s.rest(); rest != nil {
		end = rest[len(rest)-1]
	}
	words, _ := wordsFrom(end.span.File, extentOf(end).End)
	ifs := 0
	return slices.ContainsFunc(words, func(t token) bool {
		switch t.text {
		case "if":
			ifs++
		case "else":
			ifs--
		}
		return ifs < 0 || closers[t.text] != nil
	})
}

// braceBlocks puts braces in place of every "begin … end", "do … od" and
// "then … fi" of the file, if they all pair up.
func braceBlocks(s slip) (edits []source.Edit) {
	words, complete := wordsFrom(s.found.span.File, 0)
	opens := map[string]bool{}
	for _, t := range words {
		for _, opener := range closers[t.text] {
			opens[opener] = true
		}
	}
	if slices.ContainsFunc(words, func(t token) bool { return t.text == "begin" }) {
		opens = map[string]bool{"begin": true}
	}
	type block struct {
		opener    string
		lacksElse bool
	}
	var open []block
	replace := func(t token, text string) { edits = append(edits, source.Edit{Span: t.span, Text: text}) }
	for _, t := range words {
		last := len(open) - 1
		switch {
		case opens[t.text]:
			open = append(open, block{t.text, t.text == "then"})
			replace(t, strings.TrimPrefix(t.text+" {", "begin "))
		case t.text == "else" && opens["then"]:
			if last < 0 || !open[last].lacksElse {
				return nil
			}
			open[last].lacksElse = false
			replace(t, "} else {")
		case closers[t.text] == nil:
		case last < 0 || !slices.Contains(closers[t.text], open[last].opener):
			return nil
		case open[last].lacksElse:
			open = open[:last]
			replace(t, "} else skip")
		default:
			open = open[:last]
			replace(t, "}")
		}
	}
	return editsIf(complete && len(open) == 0 && len(edits) <= mostEdits, edits...)
}
