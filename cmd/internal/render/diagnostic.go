package render

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/agt/source"
)

// Diagnostic draws an error with its source line, its notes and its hints.
func (s Style) Diagnostic(d *source.Diagnostic) string {
	return s.report(d, s.Bad(string(d.Kind)+" error:"))
}

// Warning draws a diagnostic that does not stop anything.
func (s Style) Warning(d *source.Diagnostic) string { return s.report(d, s.Accent("warning:")) }

// Failure draws a diagnostic about a claim that is false. Its kind is not shown.
func (s Style) Failure(d *source.Diagnostic) string { return s.report(d, s.Bad("wrong:")) }

func (s Style) report(d *source.Diagnostic, label string) string {
	var text strings.Builder
	fmt.Fprintf(&text, "%s%s %s\n", s.Strong(place(d.Span)), label, s.Strong(Harmless(d.Message)))
	text.WriteString(s.excerpt(d.Span, "^", s.Bad))
	for _, note := range d.Notes {
		fmt.Fprintf(&text, "  %s %s%s\n", s.Accent("note:"), place(note.Span), Harmless(note.Message))
		text.WriteString(s.excerpt(note.Span, "-", s.Accent))
	}
	for _, hint := range d.Hints {
		fmt.Fprintf(&text, "  %s %s\n", s.Good("hint:"), Harmless(hint))
	}
	return text.String()
}

func place(span source.Span) string {
	if span.File == nil {
		return ""
	}
	start, _ := span.Positions()
	return fmt.Sprintf("%s:%d:%d: ", Harmless(span.File.Name()), start.Line, start.Column)
}

// excerpt draws the first line of a span with a marker under it. Of a long line
// it shows the part around the marker.
func (s Style) excerpt(span source.Span, marker string, colour func(string) string) string {
	if span.File == nil || span.File.Text() == "" {
		return ""
	}
	const contextBytes, markedBytes = 72, 96
	position, _ := span.Positions()
	line, text := span.File.Line(position.Line), span.File.Text()
	end := min(span.End, line.End)
	before := shown(lastBytes(text[line.Start:span.Start], contextBytes))
	marked := shown(firstBytes(text[span.Start:end], markedBytes))
	after := ""
	if end-span.Start <= markedBytes {
		after = shown(firstBytes(text[end:line.End], contextBytes))
	}
	number := Pad("", 4-len(strconv.Itoa(position.Line))) + strconv.Itoa(position.Line)
	return fmt.Sprintf("%s %s\n%s %s%s\n",
		s.Faint(number+" |"), strings.TrimRight(before+marked+after, " "),
		s.Faint(Pad("", len(number))+" |"), Pad("", Columns(before)), colour(strings.Repeat(marker, max(1, Columns(marked)))))
}

// shown gives a tab a fixed width, so that the marker lines up on any terminal.
func shown(text string) string { return Harmless(strings.ReplaceAll(text, "\t", "    ")) }

func firstBytes(text string, n int) string {
	if len(text) <= n {
		return text
	}
	for !utf8.RuneStart(text[n]) {
		n--
	}
	return text[:n] + "…"
}

func lastBytes(text string, n int) string {
	start := len(text) - n
	if start <= 0 {
		return text
	}
	for !utf8.RuneStart(text[start]) {
		start++
	}
	return "…" + text[start:]
}
