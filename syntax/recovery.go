package syntax

import (
	"github.com/alecthomas/participle/v2/lexer"

	"example.com/agt/source"
)

// skipBroken finds where the item that starts at offset and has the given error
// most likely ends, and notes the names that it seems to define.
//
// It ends at a ";" outside brackets, or before a "let" or "type" that begins a
// line no further right than the item does. A ";" inside brackets ends it too,
// unless they close soon after, as in {x = 1; y = 2}.
func skipBroken(file *source.File, offset int, failure *source.Diagnostic) (*Broken, int) {
	const patience = 100 // tokens to wait for the brackets to close
	broken := &Broken{Place: Place{file.Span(offset, offset)}, Err: failure}
	margin := file.Position(offset).Column
	var (
		s          = scanner{file, offset}
		previous   lexer.Token
		brackets   int
		semicolon  *Broken // the item, if it ends at a ";" inside brackets
		waited     int
		definesTop bool // whether the last "let" was meant to be an item
	)
	for t := s.scan(); ; previous, t = t, s.scan() {
		first := t.Pos.Offset == offset
		atMargin := (t.Value == "let" || t.Value == "type") && (first || startsLine(file, &t) && file.Position(t.Pos.Offset).Column <= margin)
		pastError := !first && t.Pos.Offset >= failure.Span.Start
		if t.EOF() || pastError && (atMargin || t.Value == ";" && brackets <= 0 || waited > patience) {
			if semicolon != nil {
				broken = semicolon
			}
			return broken, broken.At.End
		}
		switch t.Value {
		case "(", "{":
			brackets++
		case ")", "}":
			if brackets--; brackets <= 0 {
				semicolon, waited = nil, 0
			}
		case ";":
			if semicolon == nil {
				semicolon = new(*broken)
			}
		case "let", "type":
			definesTop = atMargin
		}
		if semicolon != nil {
			waited++
		}
		if t.Type == nameToken && definesTop {
			broken.noteName(previous.Value, Name{Place{file.Span(t.Pos.Offset, endOf(&t))}, t.Value})
		}
		broken.At.End = endOf(&t)
	}
}

func (b *Broken) noteName(keyword string, name Name) {
	switch keyword {
	case "let", "rec", "and":
		b.Names = append(b.Names, name)
	case "type":
		b.Aliases = append(b.Aliases, name)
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
