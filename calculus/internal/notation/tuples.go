package notation

import "example.com/agt/internal/formula"

// NewTuple returns the one form of a new sort, which holds the several results of a judgement as
// "T ! f" does. No program can write it, but to the operations on types it is a constructor like any other.
func (g *Grammar) NewTuple(items []Item) *Form {
	sort := NewSort(Types)
	f := NewForm(sort, items, Fixity{})
	sort.Roots, sort.Forms, f.Level, g.Tuples = []string{"R"}, []*Form{f}, Closed, append(g.Tuples, f)
	return f
}

// AddSign lets rules and claims use a token of a judgement. Programs never see it.
func (g *Grammar) AddSign(token string) {
	g.Rules.reserve(token)
	g.Claims.reserve(token)
}

// SignPiece returns such a token, to be printed. Beside a term, "<=" is the twin of "=>".
func SignPiece(token string, isAboutTerm bool) Piece {
	piece := Piece{Text: token, Role: Declared, look: look{sign: formula.Operators[token]}}
	if isAboutTerm && token == "<=" {
		piece.sign = "⇐"
	}
	return piece
}
