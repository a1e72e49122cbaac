package notation

import (
	"slices"
	"strings"

	"example.com/agt/internal/formula"
)

// TypesetTokens prints some text of a calculus file without reading it, so it may hold what no tree can.
func (g *Grammar) TypesetTokens(tokens []Token) (f formula.Formula) {
	var last Piece
	for i, token := range tokens {
		piece := g.pieceOf(token)
		piece.Space = i > 0 && token.Span.Start > tokens[i-1].Span.End
		if token.Class == Range {
			f = append(f, superscript(token, piece.Space)...)
			continue
		}
		f, last = g.tokens(f, last, piece), piece
		if token.Is("~>") {
			f[len(f)-1].Paper = "⟶"
		}
	}
	return f
}

// pieceOf gives a token the look that it has in the first form with it.
func (g *Grammar) pieceOf(token Token) Piece {
	piece := Piece{Text: token.Text, Role: Operator}
	for _, sort := range g.Sorts() {
		for _, f := range sort.Written() {
			if at := slices.IndexFunc(f.Items, func(item Item) bool { return item.Sort == nil && item.Text == token.Text }); at >= 0 && !g.IsDots(token.Text) {
				declared := declaredLook(f.Items, at)
				return Piece{Text: token.Text, Role: Declared, look: look{form: f, sign: declared.sign, binds: declared.binds}}
			}
		}
	}
	switch _, isMeta := g.MemberRootOf(token.Text); {
	case token.Text == "⊢":
		piece.Text = token.Span.Text()
	case token.Class == Digits:
		piece.Role = Numeral
	case token.Class == Word && token.Text != "Γ" && (isMeta || isLetter(Stem(token.Text))):
		piece.Role = Meta
	}
	return piece
}

// superscript raises a range such as i∈1..n.
func superscript(sign Token, space bool) formula.Formula {
	f := formula.Formula{{Text: sign.Text}, {Paper: "^{", Kind: formula.ScriptMark}}
	if space {
		f[0].Text = " " + sign.Text
	}
	bare := strings.NewReplacer("^", "", "{", "", "}", "", " in ", "∈", " ", "").Replace(sign.Text)
	for _, c := range bare {
		t := formula.Fill(string(c))[0]
		t.Text, t.Script = "", "^"
		f = append(f, t)
	}
	return append(f, formula.Token{Paper: "}", Kind: formula.ScriptMark, Script: "^"})
}
