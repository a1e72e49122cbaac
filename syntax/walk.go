package syntax

import (
	"slices"

	"example.com/agt/source"
)

// Map returns a copy of an item in which the two functions have replaced its
// direct subterms and its annotations, in source order. A parameter's missing
// annotation, or the missing result type of a let rec, is passed as nil.
func Map[I Item](item I, term func(Expr) Expr, annotation func(Type) Type) I {
	var mapped Item = item
	switch e := mapped.(type) {
	case *Alias:
		mapped = &Alias{e.Place, e.Name, annotation(e.Type)}
	case *Data:
		mapped = mapData(e, annotation)
	case *Binding:
		mapped = mapBinding(e, term, annotation)
	case *Lambda:
		mapped = &Lambda{e.Place, Param{e.Param.Name, annotation(e.Param.Type)}, term(e.Body)}
	case *App:
		mapped = &App{e.Place, term(e.Func), term(e.Arg)}
	case *If:
		mapped = &If{e.Place, term(e.Cond), term(e.Then), term(e.Else)}
	case *Ascribe:
		mapped = &Ascribe{e.Place, term(e.Operand), annotation(e.Type)}
	case *Unary:
		mapped = &Unary{e.Place, e.Op, term(e.Operand)}
	case *Binary:
		mapped = &Binary{e.Place, e.Op, term(e.Left), term(e.Right)}
	case *Let:
		mapped = &Let{e.Place, mapBinding(e.Binding, term, annotation), term(e.Body)}
	case *Pair:
		mapped = &Pair{e.Place, term(e.Fst), term(e.Snd)}
	case *Record:
		fields := slices.Clone(e.Fields)
		for i := range fields {
			fields[i].Value = term(fields[i].Value)
		}
		mapped = &Record{e.Place, fields}
	case *Project:
		mapped = &Project{e.Place, e.Part, term(e.Operand)}
	case *Inject:
		mapped = &Inject{e.Place, e.Side, term(e.Operand)}
	case *Case:
		mapped = &Case{e.Place, term(e.Operand), Branch{e.Left.Name, term(e.Left.Body)}, Branch{e.Right.Name, term(e.Right.Body)}}
	case *Match:
		match := &Match{e.Place, term(e.Operand), slices.Clone(e.Arms)}
		for i, arm := range e.Arms {
			match.Arms[i].Body = term(arm.Body)
		}
		mapped = match
	}
	return mapped.(I)
}

func mapData(d *Data, annotation func(Type) Type) *Data {
	return &Data{d.Place, mapped(d.Defs, func(def DataDef) DataDef {
		return DataDef{def.Name, mapped(def.Variants, func(v Variant) Variant { return Variant{v.Name, mapped(v.Fields, annotation)} })}
	})}
}

func mapBinding(b *Binding, term func(Expr) Expr, annotation func(Type) Type) *Binding {
	defs := slices.Clone(b.Defs)
	for i := range defs {
		def := &defs[i]
		def.Params = slices.Clone(def.Params)
		for j := range def.Params {
			def.Params[j].Type = annotation(def.Params[j].Type)
		}
		if b.Rec || def.Result != nil {
			def.Result = annotation(def.Result)
		}
		def.Body = term(def.Body)
	}
	return &Binding{b.Place, b.Rec, defs}
}

// Children returns the terms and written annotations directly inside n, in source order.
func Children(n Node) []Node {
	var children []Node
	switch n := n.(type) {
	case *TypeForm:
		for _, part := range n.Parts {
			children = append(children, part.Type)
		}
	case Item:
		Map(n, func(e Expr) Expr {
			children = append(children, e)
			return e
		}, func(t Type) Type {
			if t != nil {
				children = append(children, t)
			}
			return t
		})
	}
	return children
}

// Size counts the nodes of n, those of its annotations included.
func Size(n Node) int {
	size := 1
	for _, child := range Children(n) {
		size += Size(child)
	}
	return size
}

// findTooDeep returns a node that lies deeper than the limit, if there is one.
func findTooDeep(root Node) Node {
	var search func(n Node, depth int) Node
	search = func(n Node, depth int) Node {
		if depth > source.MaxDepth {
			return n
		}
		if let, ok := n.(*Let); ok {
			if deep := search(let.Binding, depth); deep != nil {
				return deep
			}
			return search(let.Body, depth+1)
		}
		children := Children(n)
		if binding, ok := n.(*Binding); ok { // a parameter is a lambda, and nests like one
			children = nil
			for i := range binding.Defs {
				children = append(children, binding.Term(i))
			}
		}
		for _, child := range children {
			if deep := search(child, depth+1); deep != nil {
				return deep
			}
		}
		return nil
	}
	switch root.(type) {
	case *Binding, *Alias, *Data:
		return search(root, 0)
	}
	return search(root, 1)
}

// Term returns what the ith definition of b stands for:
//
//	f (x: A) y : R = e   is   \x:A. \y. (e :: R)
func (b *Binding) Term(i int) Expr {
	def := &b.Defs[i]
	body := def.Body
	if b.Rec || def.Result != nil {
		body = &Ascribe{Place{body.Span()}, body, def.Result}
	}
	return abstract(def.Name.At.Through(body.Span()), def.Params, body)
}
