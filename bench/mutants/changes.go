//go:build linux || darwin

package main

import (
	"go/ast"
	"go/token"
	"strconv"
)

// An edit replaces the text from one place to another.
type edit struct {
	from, to token.Pos
	with     string
}

var otherOperator = map[token.Token]token.Token{
	token.EQL: token.NEQ, token.NEQ: token.EQL, token.LSS: token.LEQ, token.LEQ: token.LSS, token.GTR: token.GEQ, token.GEQ: token.GTR,
	token.ADD: token.SUB, token.SUB: token.ADD, token.MUL: token.QUO, token.QUO: token.MUL, token.REM: token.QUO,
	token.LAND: token.LOR, token.LOR: token.LAND,
}

// editsAt lists the changes that can be made at one node. text gives a node's source.
func editsAt(n ast.Node, text func(ast.Node) string) (edits []edit) {
	replace := func(n ast.Node, with string) { edits = append(edits, edit{n.Pos(), n.End(), with}) }
	switch n := n.(type) {
	case *ast.BinaryExpr:
		if other, ok := otherOperator[n.Op]; ok {
			edits = append(edits, edit{n.OpPos, n.OpPos + token.Pos(len(n.Op.String())), other.String()})
		}
		if n.Op == token.LAND || n.Op == token.LOR {
			edits = append(edits, edit{n.X.End(), n.End(), ""}, edit{n.Pos(), n.Y.Pos(), ""})
		}
	case *ast.UnaryExpr:
		if n.Op == token.NOT || n.Op == token.SUB {
			replace(n, text(n.X))
		}
	case *ast.IfStmt:
		replace(n.Cond, "false && ("+text(n.Cond)+")")
		replace(n.Cond, "true || ("+text(n.Cond)+")")
	case *ast.Ident:
		if other := map[string]string{"true": "false", "false": "true"}[n.Name]; other != "" {
			replace(n, other)
		}
	case *ast.BasicLit:
		if value, err := strconv.Atoi(n.Value); err == nil {
			replace(n, strconv.Itoa(value^1))
		}
	case *ast.CallExpr:
		for i := 1; i < len(n.Args); i++ {
			if a, b := n.Args[i-1], n.Args[i]; text(a) != text(b) {
				edits = append(edits, edit{a.Pos(), b.End(), text(b) + ", " + text(a)})
			}
		}
	case *ast.AssignStmt:
		if n.Tok != token.DEFINE {
			replace(n, "")
		}
	case *ast.ExprStmt, *ast.IncDecStmt:
		replace(n, "")
	}
	return edits
}
