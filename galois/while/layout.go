package while

import (
	"slices"
	"strings"

	"example.com/agt/internal/hint"
	"example.com/agt/source"
)

// LayoutWarnings marks, in source order, where a parsed program may not mean what
// it seems to: a command that is indented under a "do" or an "else" but runs after
// it, a comment that looks like two minus signs, and a "not" that is a variable.
func LayoutWarnings(program *Seq) []*source.Diagnostic {
	if program.Span.File == nil {
		return nil
	}
	warnings := hint.Minuses(program.Span.File)
	var firstNot *Variable
	assignsNot := false
	walk(program, func(n Node) bool {
		switch n := n.(type) {
		case *Seq:
			for i := range n.Commands {
				if warning := misleadingIndent(n.Commands[i], n.Commands[i+1:]); warning != nil {
					warnings = append(warnings, warning)
				}
			}
		case *Assign:
			assignsNot = assignsNot || n.Name == "not"
		case *Variable:
			if n.Name == "not" && firstNot == nil {
				firstNot = n
			}
		}
		return len(warnings) < source.MaxDiagnostics
	})
	if firstNot != nil && !assignsNot {
		warnings = append(warnings, source.Errorf(source.Syntax, firstNot.Span, "this `not` is read as a variable").
			Hintf("to negate a condition that starts with `-`, put the condition in parentheses"))
	}
	source.Sort(warnings)
	return warnings
}

// misleadingIndent looks for commands after c that seem to be part of a body that c ends in.
func misleadingIndent(c Command, later []Command) *source.Diagnostic {
	var owner Command // the innermost of which that is so
	for inner := c; len(later) > 0 && lastBody(inner) != nil; inner = lastBody(inner) {
		if _, braced := lastBody(inner).(*Seq); !braced && seemsInside(later[0], inner, c) {
			owner = inner
		}
	}
	if owner == nil {
		return nil
	}
	keyword, body, file := keywordOfLastBody(owner), lastBody(owner).span(), c.span().File
	last := later[0].span()
	for _, next := range later[1:] {
		if !seemsInside(next, owner, c) && strings.Contains(file.Span(last.End, next.span().Start).Text(), "\n") {
			break
		}
		last = next.span()
	}
	return source.Errorf(source.Syntax, later[0].span(), "this command is laid out as if it belonged to the `%s`, but it comes after it", keyword.text).
		Notef(body, "without braces, the body is this one command").
		Fix("if it does belong there, put the commands in braces",
			source.Edit{Span: file.Span(keyword.span.End, keyword.span.End), Text: " {"},
			source.Edit{Span: file.Span(last.End, last.End), Text: " }"})
}

// lastBody returns nil unless c is a conditional or a loop.
func lastBody(c Command) Command {
	switch c := c.(type) {
	case *If:
		return c.Else
	case *While:
		return c.Body
	}
	return nil
}

func keywordOfLastBody(c Command) token {
	before := conditionOf(c).span()
	if c, ok := c.(*If); ok {
		before = c.Then.span()
	}
	t := scan(before.File, before.End)
	for !slices.Contains([]string{"do", "else", ""}, t.text) {
		t = scan(before.File, t.span.End)
	}
	return t
}

// seemsInside reports whether next is laid out as part of the last body of owner,
// though it follows the whole of outermost.
func seemsInside(next, owner, outermost Command) bool {
	start, body := next.span(), lastBody(owner).span()
	column, startsLine := columnOf(start)
	bodyColumn, bodyStartsLine := columnOf(body)
	outermostColumn, _ := columnOf(outermost.span())
	if !startsLine { // "a; b" on a line of their own, under the keyword
		return bodyStartsLine && bodyColumn > outermostColumn && start.File.Position(start.Start).Line == start.File.Position(body.Start).Line
	}
	ownerColumn, _ := columnOf(owner.span())
	keywordIndent := indentOfLine(keywordOfLastBody(owner).span)
	return column > ownerColumn || bodyStartsLine && column >= bodyColumn && bodyColumn > keywordIndent && column != outermostColumn
}

// widestLine keeps the search linear on a program that is all on one line.
const widestLine = 400

// columnOf counts from 0, with a tab stop every 8 columns.
func columnOf(s source.Span) (column int, startsLine bool) {
	before := s.File.Text()[max(s.Start-widestLine, 0):s.Start]
	before = before[strings.LastIndexByte(before, '\n')+1:]
	for _, r := range before {
		if column++; r == '\t' {
			column = (column + 7) / 8 * 8
		}
	}
	return column, strings.TrimSpace(before) == ""
}

func indentOfLine(s source.Span) int {
	line := s.File.Line(s.File.Position(s.Start).Line)
	column, _ := columnOf(scan(s.File, line.Start).span)
	return column
}
