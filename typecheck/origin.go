package typecheck

import (
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// originOfPart follows a part of a type into the annotation or term that the
// type comes from, as far as that shows its structure.
func originOfPart(origin syntax.Node, p types.Part) syntax.Node {
	switch n := origin.(type) {
	case *syntax.TypeForm:
		if n.Head == p.Head() && len(n.Parts) <= 64 { // a wider search would make each field access linear
			for _, part := range n.Parts {
				if part.Part == p {
					return part.Type
				}
			}
		}
	case *syntax.Lambda:
		ascription, ascribed := n.Body.(*syntax.Ascribe)
		switch {
		case p == types.Dom && n.Param.Type != nil:
			return n.Param.Type
		case p == types.Cod && ascribed && ascription.Type != nil:
			return ascription.Type
		case p == types.Cod:
			return n.Body
		}
	}
	return origin
}

// outline keeps of an origin only what diagnostics read: its place, its kind,
// and a function's annotations. A top-level name then does not hold on to the
// whole syntax tree of its definition.
func outline(origin syntax.Node) syntax.Node {
	if e, ok := origin.(syntax.Expr); ok {
		return outlineTerm(e)
	}
	return origin
}

func outlineTerm(e syntax.Expr) syntax.Expr {
	place := syntax.Place{At: e.Span()}
	switch e := e.(type) {
	case *syntax.Lambda:
		return &syntax.Lambda{Place: place, Param: e.Param, Body: outlineTerm(e.Body)}
	case *syntax.Ascribe:
		return &syntax.Ascribe{Place: place, Type: e.Type}
	case *syntax.If, *syntax.Case:
		return &syntax.If{Place: place}
	}
	return &syntax.Var{Place: place}
}
