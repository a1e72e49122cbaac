package lattice

import (
	"strings"

	"example.com/agt/cmd/internal/language"
)

// A Piece is a stretch of a printed annotation. If Next is set, the piece is a
// switch that leads to that version: it loosens a part, or puts one back.
type Piece struct {
	Text   string
	Next   Version
	Action string // what the switch does, in words
}

// Pieces prints the type that a has in a version.
func (a *Annotation) Pieces(v Version) []Piece {
	p := piecePrinter{version: v}
	p.part(a.root)
	return p.pieces
}

type piecePrinter struct {
	version Version
	pieces  []Piece
}

func (p *piecePrinter) add(text string, next Version, action string) {
	if text != "" {
		p.pieces = append(p.pieces, Piece{text, next, action})
	}
}

func (p *piecePrinter) plain(text string) { p.add(text, "", "") }

// token prints text of n's own. Without its spaces and parentheses, it is the switch that forgets n.
func (p *piecePrinter) token(text string, n *part) {
	word := text
	if len(n.children) > 0 {
		word = strings.Trim(text, " ()")
	}
	if word == "" || n.forget == noStep {
		p.plain(text)
		return
	}
	before, after, _ := strings.Cut(text, word)
	p.plain(before)
	p.add(word, p.version.withAll(taken, n), "turn "+n.Type.Abbreviate(shownNodes)+" into ?")
	p.plain(after)
}

func (p *piecePrinter) part(n *part) {
	switch {
	case p.version.has(n.forget):
		p.add("?", p.version.withAll(kept, n), "put back "+n.Type.Abbreviate(shownNodes))
	case n.isRow():
		p.row(n)
	default:
		tokens := n.Tokens(n.under(p.version))
		for i, c := range n.children {
			p.token(tokens[i], n)
			p.part(c.part)
		}
		p.token(tokens[len(n.children)], n)
	}
}

func (p *piecePrinter) row(n *part) {
	p.token("{", n)
	v, separator := p.version, ""
	rowAsWritten := v.with(kept, n.open)
	for _, field := range n.children {
		if v.has(field.drop) {
			rowAsWritten = rowAsWritten.with(kept, field.drop).withAll(kept, field.part)
			continue
		}
		p.plain(separator)
		separator = ", "
		p.add(field.label, v.with(taken, n.open).withAll(taken, field.part).with(taken, field.drop), "leave the field "+field.label+" to the row")
		p.plain(": ")
		p.part(field.part)
	}
	switch {
	case rowAsWritten != v:
		p.plain(separator)
		p.add("?", rowAsWritten, "put back the row as written")
		p.plain("}")
	case n.Row == language.OpenRow:
		p.plain(separator + "?}")
	default:
		p.add("}", v.with(taken, n.open), "open the row")
	}
}
