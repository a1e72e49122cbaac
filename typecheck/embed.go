package typecheck

import (
	"iter"
	"slices"

	"example.com/agt/gradual"
	"example.com/agt/syntax"
)

var unknownAnnotation = syntax.Annotation(gradual.Unknown)

// Embed returns ⌈e⌉, the untyped term e as a gradual term of type "?". Each
// binder is annotated with "?", and each form whose type would be anything else
// is ascribed "?". Annotations that e has are ignored.
//
//	⌈x⌉ = x               ⌈\x. e⌉ = (\x:?. ⌈e⌉) :: ?
//	⌈true⌉ = true :: ?    ⌈e₁ e₂⌉ = ⌈e₁⌉ ⌈e₂⌉
func Embed(e syntax.Expr) syntax.Expr { return embedding{}.term(e) }

// EmbedItems embeds each item of a program, and drops its aliases. A data type
// stays, with "?" for each field. Of the other items, only a top-level recursive
// function has a type other than "?", since it must be written as a function.
func EmbedItems(items iter.Seq[syntax.Item]) iter.Seq[syntax.Item] {
	return func(yield func(syntax.Item) bool) {
		typed := embedding{}
		for item := range items {
			switch original := item.(type) {
			case *syntax.Alias:
				continue
			case *syntax.Data:
				item = typed.data(original)
			case *syntax.Binding:
				item = typed.binding(original)
			case syntax.Expr:
				item = typed.term(original)
			}
			if !yield(item) {
				return
			}
		}
	}
}

// An embedding tells for each name in scope whether let rec or a data type bound
// it. The type of such a name is not "?", so its uses need an ascription.
type embedding map[string]bool

func (typed embedding) term(e syntax.Expr) syntax.Expr {
	switch e := e.(type) {
	case *syntax.Var:
		if typed[e.Name] {
			return forget(e)
		}
		return e
	case *syntax.Bool, *syntax.Int, *syntax.Unary, *syntax.Binary, *syntax.Pair, *syntax.Record, *syntax.Inject:
		return forget(syntax.Map(e, typed.term, nil))
	case *syntax.Ascribe:
		return typed.term(e.Operand)
	case *syntax.App, *syntax.If, *syntax.Project:
		return syntax.Map(e, typed.term, nil)
	case *syntax.Lambda:
		param := syntax.Param{Name: e.Param.Name, Type: unknownAnnotation}
		return forget(&syntax.Lambda{Place: e.Place, Param: param, Body: typed.under(e.Body, param)})
	case *syntax.Case:
		branch := func(b syntax.Branch) syntax.Branch {
			return syntax.Branch{Name: b.Name, Body: typed.under(b.Body, syntax.Param{Name: b.Name})}
		}
		return &syntax.Case{Place: e.Place, Operand: typed.term(e.Operand), Left: branch(e.Left), Right: branch(e.Right)}
	case *syntax.Match:
		embedded := &syntax.Match{Place: e.Place, Operand: typed.term(e.Operand), Arms: slices.Clone(e.Arms)}
		for i, arm := range e.Arms {
			fields := make([]syntax.Param, len(arm.Names))
			for j, name := range arm.Names {
				fields[j].Name = name
			}
			embedded.Arms[i].Body = typed.under(arm.Body, fields...)
		}
		return embedded
	case *syntax.Let:
		for _, def := range e.Binding.Defs {
			defer typed.set(def.Name.Text, typed[def.Name.Text])
		}
		return &syntax.Let{Place: e.Place, Binding: typed.binding(e.Binding), Body: typed.term(e.Body)}
	}
	panic(forgotten(e))
}

func forget(e syntax.Expr) syntax.Expr {
	return &syntax.Ascribe{Place: syntax.Place{At: e.Span()}, Operand: e, Type: unknownAnnotation}
}

func (typed embedding) set(name string, isTyped bool) { typed[name] = isTyped }

// under embeds a body in the scope of some parameters.
func (typed embedding) under(body syntax.Expr, params ...syntax.Param) syntax.Expr {
	for _, param := range params {
		defer typed.set(param.Name.Text, typed[param.Name.Text])
		typed[param.Name.Text] = false
	}
	return typed.term(body)
}

// data leaves the constructors in scope.
func (typed embedding) data(d *syntax.Data) *syntax.Data {
	for _, def := range d.Defs {
		for _, variant := range def.Variants {
			typed[variant.Name.Text] = true
		}
	}
	return syntax.Map(d, nil, func(syntax.Type) syntax.Type { return unknownAnnotation })
}

// binding embeds the definitions and leaves their names in scope.
func (typed embedding) binding(b *syntax.Binding) *syntax.Binding {
	embedded := &syntax.Binding{Place: b.Place, Rec: b.Rec, Defs: make([]syntax.Def, len(b.Defs))}
	if !b.Rec {
		for i, def := range b.Defs {
			embedded.Defs[i] = syntax.Def{Name: def.Name, Body: typed.term(b.Term(i))}
			typed[def.Name.Text] = false
		}
		return embedded
	}
	for _, def := range b.Defs {
		typed[def.Name.Text] = true
	}
	for i, def := range b.Defs {
		params := slices.Clone(def.Params)
		for j := range params {
			params[j].Type = unknownAnnotation
		}
		embedded.Defs[i] = syntax.Def{Name: def.Name, Params: params, Result: unknownAnnotation, Body: typed.under(def.Body, params...)}
	}
	return embedded
}
