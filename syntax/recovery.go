package syntax

import (
	"cmp"

	"example.com/agt/internal/token"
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
		margin           = file.Position(offset).Column
		end              = offset
		brackets, waited int
		semicolon        int // where the item ends if it does so at a ";" inside brackets
	)
	for t := range token.In(file.Span(offset, len(file.Text()))) {
		first, before := t.Start == offset, end
		if !first && t.Start >= failure.Span.Start &&
			(startsItemAt(file, t, margin) || t.Value == ";" && brackets <= 0 && !continuesItem(token.At(file, t.End)) || waited > patience) {
			break
		}
		if end = t.End; first && t.Kind == token.ForeignComment {
			break
		}
		switch t.Value {
		case "(", "{", "[":
			brackets++
		case ")", "}", "]":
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

func startsItemAt(file *source.File, t token.Token, margin int) bool {
	return t.Is("let", "type") && t.AtMargin(file, margin)
}

// continuesItem reports whether t cannot be the first token of an item.
func continuesItem(t token.Token) bool { return t.Is("then", "else", "in", "of", "|") }

func looksLikeAlias(file *source.File, name token.Token) bool {
	return 'A' <= name.Value[0] && name.Value[0] <= 'Z' && token.At(file, name.End).Is("=")
}

// findNames notes what follows each "let" and "type". Those at the margin are
// taken for items, unless an "in" answers them. A line may also have been meant
// to define its first name, or its second, as in "def f". In a declaration, a
// capital after "=" or "|" is taken for a constructor.
func (b *Broken) findNames(margin int) {
	type binder struct {
		names []Name
		top   bool
	}
	var open []binder
	var previous token.Token
	inPattern := false // as in let (a, b) = …
	file := b.At.File
	declares := token.At(file, b.At.Start).Is("type", "data", "datatype", "newtype", "enum")
	for t := range token.In(b.At) {
		name := Name{Place{t.Span(file)}, t.Value}
		switch last := len(open) - 1; {
		case t.Value == "let" || t.Value == "and" && last < 0:
			open = append(open, binder{top: t.Start == b.At.Start || startsItemAt(file, t, margin)})
		case t.Value == "in" && last >= 0:
			open = open[:last]
		case t.Kind != token.Name:
			inPattern = previous.Value == "let" && t.Is("(", "{") || inPattern && t.Value != "="
		case declares && previous.Is("=", "|") && token.IsCapital(t.Value):
			b.Inner = append(b.Inner, name)
		case declares && previous.Is("and", "datatype", "newtype", "enum") || previous.Is("type", "interface", "data") || t.Start == b.At.Start && looksLikeAlias(file, t):
			b.Aliases = append(b.Aliases, name)
		case last >= 0 && (inPattern || previous.Is("let", "rec", "and")):
			open[last].names = append(open[last].names, name)
		case t.Start == b.At.Start || t.AtMargin(file, margin) || previous.Is("def", "function", "const", "var", "val", "letrec"):
			b.Inner = append(b.Inner, name)
		}
		previous = t
	}
	for _, let := range open {
		if let.top {
			b.Names = append(b.Names, let.names...)
		} else {
			b.Inner = append(b.Inner, let.names...)
		}
	}
}
