package hint

import (
	"slices"
	"strings"

	"example.com/agt/internal/token"
	"example.com/agt/source"
)

// unclosed returns the brackets that are open at the wrong token and that the
// rest of the item does not close, the innermost first.
func (s *search) unclosed() []token.Token {
	var open []token.Token
	for _, t := range s.tokens[:s.wrong] {
		if opens(t) {
			open = append(open, t)
		} else if closes(t) && len(open) > 0 {
			open = open[:len(open)-1]
		}
	}
	slices.Reverse(open)
	depth := 0
	for _, t := range s.tokens[s.wrong:max(s.wrong, s.beyond)] {
		if opens(t) {
			depth++
		} else if closes(t) && depth > 0 {
			depth--
		} else if closes(t) && len(open) > 0 {
			open = open[:len(open)-1]
		}
	}
	return open
}

func (s *search) noteOpenBracket() {
	if s.Cause == "`)`" || s.Cause == "`}`" || s.wrong >= s.beyond {
		if open := s.unclosed(); len(open) > 0 {
			s.Notef(open[0].Span(s.file), "this `%s` is not closed", open[0].Value)
		}
	}
}

func closeBrackets(s *search, m match) (source.Edit, bool) {
	var missing strings.Builder
	for _, bracket := range s.unclosed() {
		missing.WriteString(closers[bracket.Value])
	}
	edit, _ := s.replace(m, missing.String())
	comment, commented := strings.CutPrefix(strings.TrimLeft(s.file.Text()[edit.Span.End:], " "), "--")
	swallowed := commented && !strings.HasPrefix(comment, " ") // as in (x--2)
	return edit, edit.Text != "" && !swallowed
}
