package lattice

import (
	"slices"
	"strings"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/internal/formula"
)

// A Piece is a stretch of a printed annotation. If Next is set, the piece is a
// switch that leads to that version: it loosens a part, or puts one back. A switch
// that widens a part comes after it, and has no text.
type Piece struct {
	Text   string
	Next   Version
	Action string // what the switch does, in words
}

// Pieces prints the type that a has in a version.
func (a *Annotation) Pieces(v Version) []Piece {
	p := piecePrinter{program: a.program, version: v}
	p.part(a.root)
	return p.pieces
}

type piecePrinter struct {
	program *Program
	version Version
	pieces  []Piece
}

func (p *piecePrinter) add(text string, next Version, action string) {
	p.pieces = append(p.pieces, Piece{text, next, action})
}

func (p *piecePrinter) plain(text string) {
	if last := len(p.pieces) - 1; last >= 0 && p.pieces[last].Next == "" {
		p.pieces[last].Text += text
	} else if text != "" {
		p.add(text, "", "")
	}
}

func (p *piecePrinter) forgetting(text string, n *part) {
	p.add(text, p.version.withAll(taken, n), "turn "+n.Type.Abbreviate(shownNodes)+" into ?")
}

// token prints text of n's own. Without its spaces and parentheses, it is the switch that forgets n,
// or that takes back its widenings.
func (p *piecePrinter) token(text string, n *part) {
	word := text
	if len(n.children) > 0 {
		word = strings.Trim(text, " ()")
	}
	if word == "" || n.forget == noStep && !p.isWidened(n) {
		p.plain(text)
		return
	}
	before, after, _ := strings.Cut(text, word)
	p.plain(before)
	if p.isWidened(n) {
		narrow := p.version
		for _, s := range n.widen {
			narrow = narrow.with(kept, s)
		}
		p.add(word, narrow, "put back "+n.under(narrow).Abbreviate(shownNodes))
	} else {
		p.forgetting(word, n)
	}
	p.plain(after)
}

func (p *piecePrinter) isWidened(n *part) bool { return slices.ContainsFunc(n.widen, p.version.has) }

func (p *piecePrinter) part(n *part) {
	switch {
	case p.version.has(n.forget):
		p.add("?", p.version.withAll(kept, n), "put back "+n.Type.Abbreviate(shownNodes))
	case n.isRow():
		p.row(n)
	default:
		p.node(n)
	}
}

func (p *piecePrinter) node(n *part) {
	t := n.under(p.version)
	if tokens := n.Tokens(t); len(tokens) == len(n.children)+1 {
		for i, c := range n.children {
			p.token(tokens[i], n)
			p.part(c.part)
		}
		p.token(tokens[len(n.children)], n)
	} else { // it has been widened to a union, or all the way to "?"
		p.token(t.String(), n)
	}
	for _, s := range n.widen {
		if wider := p.version.with(taken, s); wider != p.version && p.program.allows(p.version, s) {
			p.add("", wider, "turn "+t.Abbreviate(shownNodes)+" into "+n.under(wider).Abbreviate(shownNodes))
		}
	}
}

// row makes its first sign the switch that forgets it, and its last the one that opens it.
func (p *piecePrinter) row(n *part) {
	v := p.version
	rowAsWritten := v.with(kept, n.open)
	var shown []child
	fields := map[string]child{}
	for _, c := range n.children {
		if v.has(c.drop) {
			rowAsWritten = rowAsWritten.with(kept, c.drop).withAll(kept, c.part)
		} else {
			shown, fields[c.label] = append(shown, c), c
		}
	}
	tokens := n.RowTokens(n.under(v))
	isRest := func(token formula.Token) bool { return token.Kind == formula.Sign && token.Text == "?" }
	first, last := -1, -1
	for i, token := range tokens {
		if token.Kind <= formula.Constant && !isRest(token) {
			if last = i; first < 0 {
				first = i
			}
		}
	}
	for i, token := range tokens {
		switch {
		case token.Kind == formula.Hole:
			p.part(shown[0].part)
			shown = shown[1:]
		case token.Kind == formula.Label:
			field := fields[token.Text]
			p.add(token.Text, v.with(taken, n.open).withAll(taken, field.part).with(taken, field.drop), "leave the field "+token.Text+" to the row")
		case isRest(token) && rowAsWritten != v:
			p.add(token.Text, rowAsWritten, "put back the row as written")
		case i == last && n.Row == language.ClosedRow && !v.has(n.open):
			p.add(token.Text, v.with(taken, n.open), "open the row")
		case i == first && n.forget != noStep:
			p.forgetting(token.Text, n)
		default:
			p.plain(token.Text)
		}
	}
}
