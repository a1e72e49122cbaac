package syntax

import (
	"cmp"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"example.com/agt/source"
)

// patience is the number of tokens to wait for a bracket to close.
const patience = 100

// skipBroken finds where the item that starts at offset and has the given error
// most likely ends.
//
// It ends at a ";" outside brackets, or before a "let" or "type" that begins a
// line no further right than the item does. A ";" inside brackets ends it too,
// unless they close soon after, as in {x = 1; y = 2}.
func skipBroken(file *source.File, offset int, failure *source.Diagnostic) *Broken {
	var (
		s                = scanner{file, offset}
		margin           = file.Position(offset).Column
		end              = offset
		brackets, waited int
		semicolon        int // where the item ends if it does so at a ";" inside brackets
	)
	for t := s.scan(); !t.EOF(); t = s.scan() {
		first := t.Pos.Offset == offset
		if !first && t.Pos.Offset >= failure.Span.Start &&
			(startsItemAt(file, &t, margin) || t.Value == ";" && brackets <= 0 && !continuesItem(s) || waited > patience) {
			break
		}
		foreign, before := s.skipForeign(&t), end
		if end = s.offset; foreign && first && t.Value != `"` {
			break
		}
		switch t.Value {
		case "(", "{":
			brackets++
		case ")", "}":
			if brackets--; brackets <= 0 {
				semicolon, waited = 0, 0
			}
		case ";":
			if semicolon == 0 && brackets > 0 {
				semicolon = before
			}
		}
		if semicolon > 0 {
			waited++
		}
	}
	broken := &Broken{Place: Place{file.Span(offset, cmp.Or(semicolon, end))}, Err: failure}
	broken.findNames(margin)
	return broken
}

func startsItemAt(file *source.File, t *lexer.Token, margin int) bool {
	return (t.Value == "let" || t.Value == "type") && startsLine(file, t) && file.Position(t.Pos.Offset).Column <= margin
}

// continuesItem reports whether the next token of s cannot be the first of an item.
func continuesItem(s scanner) bool {
	return slices.Contains([]string{"then", "else", "in", "of", "|"}, s.scan().Value)
}

// skipForeign moves past a comment or a string of another language, if t starts
// one. What is inside must not be taken for code.
func (s *scanner) skipForeign(t *lexer.Token) bool {
	if t.Value != "#" && t.Value != `"` && !strings.HasPrefix(s.file.Text()[t.Pos.Offset:], "//") {
		return false
	}
	rest := s.file.Span(s.offset, s.file.Line(s.file.Position(s.offset).Line).End).Text()
	if t.Value == `"` {
		s.offset += strings.IndexByte(rest, '"') + 1
	} else {
		s.offset += len(rest)
	}
	return true
}

// findNames notes what follows each "let" and "type". Those at the margin are
// taken for items, unless an "in" answers them.
func (b *Broken) findNames(margin int) {
	type binder struct {
		names []Name
		top   bool
	}
	var open []binder
	var previous string
	inPattern := false // as in let (a, b) = …
	s := scanner{b.At.File, b.At.Start}
	for t := s.scan(); t.Pos.Offset < b.At.End; previous, t = t.Value, s.scan() {
		name := Name{Place{s.file.Span(t.Pos.Offset, endOf(&t))}, t.Value}
		switch last := len(open) - 1; {
		case s.skipForeign(&t):
		case t.Value == "let" || t.Value == "and" && last < 0:
			open = append(open, binder{top: t.Pos.Offset == b.At.Start || startsItemAt(s.file, &t, margin)})
		case t.Value == "in" && last >= 0:
			open = open[:last]
		case t.Type != nameToken:
			inPattern = previous == "let" && t.Value == "(" || inPattern && t.Value != "="
		case previous == "type":
			b.Aliases = append(b.Aliases, name)
		case last >= 0 && (inPattern || previous == "let" || previous == "rec" || previous == "and"):
			open[last].names = append(open[last].names, name)
		}
	}
	for _, let := range open {
		if let.top {
			b.Names = append(b.Names, let.names...)
		} else {
			b.Inner = append(b.Inner, let.names...)
		}
	}
}

// startsLine reports whether only white space comes before t on its line.
func startsLine(file *source.File, t *lexer.Token) bool {
	i := t.Pos.Offset
	for i > 0 && (file.Text()[i-1] == ' ' || file.Text()[i-1] == '\t') {
		i--
	}
	return i == 0 || file.Text()[i-1] == '\n'
}
