package render

import (
	"strconv"
	"strings"

	"example.com/agt/typecheck"
)

// A Figure is the derivation of one item, with names for its long contexts.
type Figure struct {
	Name     string // "" for an expression
	Proof    *Proof
	Contexts []string // such as "Γ₂ = Γ₁, x: Int"
}

// A context wider than this is given a name.
const contextColumns = 22

// NewFigure words an item that has a derivation.
func NewFigure(item typecheck.Item, precise bool) Figure {
	names := contextNames{worded: map[*typecheck.Assumption]string{}}
	proof := wordProof(item.Derivation, precise, names.word)
	return Figure{item.Name, proof, names.definitions}
}

type contextNames struct {
	worded      map[*typecheck.Assumption]string
	definitions []string
}

func (c *contextNames) word(innermost *typecheck.Assumption) string {
	text, known := c.worded[innermost]
	if known || innermost == nil {
		return text
	}
	text = innermost.Name.Text + ": " + innermost.Type.Abbreviate(typeNodes)
	if innermost.Outer != nil {
		text = c.word(innermost.Outer) + ", " + text
	}
	if Columns(text) > contextColumns {
		name := "Γ" + subscript(len(c.definitions)+1)
		c.definitions = append(c.definitions, name+" = "+text)
		text = name
	}
	c.worded[innermost] = text
	return text
}

func subscript(n int) string {
	return strings.Map(func(digit rune) rune { return digit - '0' + '₀' }, strconv.Itoa(n))
}
