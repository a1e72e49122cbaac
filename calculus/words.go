package calculus

import (
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// A Word is a token of a text, as an editor needs it.
type Word struct {
	Span source.Span
	Kind PieceKind

	// Declared is the place in the calculus file of a metavariable's root, or of the first
	// form that has a token.
	Declared source.Span
}

// Words lists the tokens of a calculus file, as far as it can be read. It may have faults.
func Words(file *source.File) []Word {
	definition, _ := rules.Read(file)
	return words(definition.Words())
}

// Words lists the tokens of a program.
func (c *Calculus) Words(program *source.File) []Word { return words(c.definition.WordsOf(program)) }

func words(found []rules.Word) []Word {
	exported := make([]Word, len(found))
	for i, w := range found {
		kind := Sign
		switch {
		case w.Keyword:
			kind = Keyword
		case w.Meta:
			kind = Metavariable
		case w.Declared.File != nil:
			kind = Token
		case w.Class == notation.Word:
			kind = Name
		case w.Class == notation.Digits:
			kind = Number
		}
		exported[i] = Word{w.Span, kind, w.Declared}
	}
	return exported
}
