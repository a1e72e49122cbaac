package hint

import (
	"strings"

	"example.com/agt/internal/token"
	"example.com/agt/source"
)

// offer adds the hint of a row that has matched, unless its edit does not help.
func (s *search) offer(row row, m match) bool {
	if row.mend == nil {
		s.Hintf("%s", row.advice)
		return true
	}
	edit, ok := row.mend(s, m)
	if s.trials++; !ok || s.trials > mostTrials {
		return false
	}
	advice := strings.Replace(s.expand(row.advice, m), "%s", quote(edit.Text), 1)
	edit.Text = spaced(edit)
	end := s.span(m.whole).End
	if s.helps(nil, edit, end) {
		s.Fix(advice, edit)
		return true
	}
	if head, lacking := s.missingLet(); lacking && head.Span.End < edit.Span.Start && s.helps(&head, edit, end) {
		s.Fix(advice+", and start the definition with "+quote(head.Text), head, edit)
		return true
	}
	return false
}

// quote shows the text of an edit on one line, and whole unless it is very long.
func quote(text string) string {
	if text = strings.Join(strings.Fields(text), " "); len(text) > 200 {
		return source.Quote(text)
	}
	return "`" + text + "`"
}

// spaced keeps the text of an edit from running into the words around it.
func spaced(edit source.Edit) string {
	text := edit.Span.File.Text()
	before, after := text[:edit.Span.Start], text[edit.Span.End:]
	joins := func(left, right string) bool {
		isWord := func(c byte) bool {
			return c == '_' || c >= 0x80 || '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z'
		}
		return left != "" && right != "" && isWord(left[len(left)-1]) && isWord(right[0])
	}
	if edit.Text != "" && joins(before, edit.Text) {
		edit.Text = " " + edit.Text
	}
	if joins(edit.Text, after) {
		edit.Text += " "
	}
	return edit.Text
}

// missingLet mends the start of an item like "f = …" or "const f = …". Until that
// is done, the body is read as an operand, where no function or "if" may stand.
func (s *search) missingLet() (edit source.Edit, lacking bool) {
	ends := s.binders(0)
	if len(ends) == 0 || !s.at(ends[0]).Is("=") {
		return edit, false
	}
	switch first := s.span(run{0, 1}); {
	case s.at(0).Is("const", "var", "val"):
		return source.Edit{Span: first, Text: "let"}, true
	case s.at(0).Is("letrec", "fun", "def") && ends[0] > 2:
		return source.Edit{Span: first, Text: "let rec"}, true
	case s.at(0).Is(declarers...) || s.at(0).Is("def"):
		return source.Edit{Span: first, Text: "let"}, ends[0] > 1
	}
	return source.Edit{Span: s.span(run{}), Text: "let "}, true
}

// helps parses the item with the edit made, after an earlier one if that is not
// nil. It reads up to end, if that is beyond the item. Another syntax error may
// turn up, but only after both the edit and the wrong token.
func (s *search) helps(earlier *source.Edit, edit source.Edit, end int) bool {
	text := s.file.Text()
	before, copied := strings.Repeat(" ", min(s.margin-1, longestMargin)), s.Item.Start
	if earlier != nil {
		before, copied = before+earlier.Text, earlier.Span.End
	}
	before += text[copied:edit.Span.Start]
	trial := source.NewFile("", before+edit.Text+text[edit.Span.End:max(end, s.Item.End, edit.Span.End)])
	edited := trial.Span(len(before), len(before)+len(edit.Text))
	wrong := s.Span.Start - edit.Span.End + edited.End // where that is now, if it follows the edit

	stop := s.FirstError(trial)
	further := stop >= edited.End && stop > wrong
	switch {
	case misparsed(s):
		return stop < 0 || further
	case stop >= 0 && !(further && end > s.Item.End):
		return false
	case wrong >= edited.End:
		return s.Gone(token.At(trial, wrong).Span(trial))
	}
	return s.Gone(trial.Span(min(edited.Start, s.Span.Start-edit.Span.Start+edited.Start), edited.End))
}
