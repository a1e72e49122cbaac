package lattice

import (
	"example.com/agt/gradual"
	"example.com/agt/internal/shape"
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
	p.part(a.root, 0)
	return p.pieces
}

type piecePrinter struct {
	version Version
	pieces  []Piece
}

func (p *piecePrinter) add(text string, next Version, action string) {
	p.pieces = append(p.pieces, Piece{text, next, action})
}

func (p *piecePrinter) plain(text string) { p.add(text, "", "") }

func (p *piecePrinter) forget(text string, n *part) {
	p.add(text, p.version.withAll(taken, n), "turn "+n.written.Abbreviate(shownNodes)+" into ?")
}

func (p *piecePrinter) part(n *part, context int) {
	head := n.written.Head()
	precedence := shape.Precedence(head)
	switch {
	case n.written == gradual.Unknown:
		p.plain("?")
	case p.version.has(n.forget):
		p.add("?", p.version.withAll(kept, n), "put back "+n.written.Abbreviate(shownNodes))
	case n.isRecord():
		p.record(n)
	case precedence == 0:
		p.forget(head.String(), n)
	case precedence < context:
		p.plain("(")
		p.part(n, 0)
		p.plain(")")
	default:
		p.part(n.children[0].part, precedence+1)
		p.plain(" ")
		p.forget(head.String(), n)
		p.plain(" ")
		p.part(n.children[1].part, precedence)
	}
}

func (p *piecePrinter) record(n *part) {
	p.forget("{", n)
	v, separator := p.version, ""
	rowAsWritten := v.with(kept, n.open)
	for _, field := range n.children {
		if v.has(field.drop) {
			rowAsWritten = rowAsWritten.with(kept, field.drop).withAll(kept, field.part)
			continue
		}
		p.plain(separator)
		separator = ", "
		label := field.role.Label()
		p.add(label, v.with(taken, n.open).withAll(taken, field.part).with(taken, field.drop), "leave the field "+label+" to the row")
		p.plain(": ")
		p.part(field.part, 0)
	}
	switch {
	case rowAsWritten != v:
		p.plain(separator)
		p.add("?", rowAsWritten, "put back the row as written")
		p.plain("}")
	case n.written.IsOpen():
		p.plain(separator + "?}")
	default:
		p.add("}", v.with(taken, n.open), "open the row")
	}
}
