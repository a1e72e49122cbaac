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

// EmbedItems embeds each item of a program, and drops its aliases. Only a
// top-level recursive function has a type other than "?", since it must be
// written as a function.
func EmbedItems(items iter.Seq[syntax.Item]) iter.Seq[syntax.Item] {
	return func(yield func(syntax.Item) bool) {
		recursive := embedding{}
		for item := range items {
			switch original := item.(type) {
			case *syntax.Alias:
				continue
			case *syntax.Binding:
				item = recursive.binding(original)
			case syntax.Expr:
				item = recursive.term(original)
			}
			if !yield(item) {
				return
			}
		}
	}
}

// An embedding tells for each name in scope whether let rec bound it. Such a
// name has a function type, so its uses need an ascription.
type embedding map[string]bool

func (recursive embedding) term(e syntax.Expr) syntax.Expr {
	switch e := e.(type) {
	case *syntax.Var:
		if recursive[e.Name] {
			return forget(e)
		}
		return e
	case *syntax.Bool, *syntax.Int, *syntax.Unary, *syntax.Binary, *syntax.Pair, *syntax.Record, *syntax.Inject:
		return forget(syntax.Map(e, recursive.term, nil))
	case *syntax.Ascribe:
		return recursive.term(e.Operand)
	case *syntax.App, *syntax.If, *syntax.Project:
		return syntax.Map(e, recursive.term, nil)
	case *syntax.Lambda:
		param := syntax.Param{Name: e.Param.Name, Type: unknownAnnotation}
		return forget(&syntax.Lambda{Place: e.Place, Param: param, Body: recursive.under(e.Body, param)})
	case *syntax.Case:
		branch := func(b syntax.Branch) syntax.Branch {
			return syntax.Branch{Name: b.Name, Body: recursive.under(b.Body, syntax.Param{Name: b.Name})}
		}
		return &syntax.Case{Place: e.Place, Operand: recursive.term(e.Operand), Left: branch(e.Left), Right: branch(e.Right)}
	case *syntax.Let:
		for _, def := range e.Binding.Defs {
			defer recursive.set(def.Name.Text, recursive[def.Name.Text])
		}
		return &syntax.Let{Place: e.Place, Binding: recursive.binding(e.Binding), Body: recursive.term(e.Body)}
	}
	panic(forgotten(e))
}

func forget(e syntax.Expr) syntax.Expr {
	return &syntax.Ascribe{Place: syntax.Place{At: e.Span()}, Operand: e, Type: unknownAnnotation}
}

func (recursive embedding) set(name string, isRecursive bool) { recursive[name] = isRecursive }

// under embeds a body in the scope of some parameters.
func (recursive embedding) under(body syntax.Expr, params ...syntax.Param) syntax.Expr {
	for _, param := range params {
		defer recursive.set(param.Name.Text, recursive[param.Name.Text])
		recursive[param.Name.Text] = false
	}
	return recursive.term(body)
}

// binding embeds the definitions and leaves their names in scope.
func (recursive embedding) binding(b *syntax.Binding) *syntax.Binding {
	embedded := &syntax.Binding{Place: b.Place, Rec: b.Rec, Defs: make([]syntax.Def, len(b.Defs))}
	if !b.Rec {
		for i, def := range b.Defs {
			embedded.Defs[i] = syntax.Def{Name: def.Name, Body: recursive.term(b.Term(i))}
			recursive[def.Name.Text] = false
		}
		return embedded
	}
	for _, def := range b.Defs {
		recursive[def.Name.Text] = true
	}
	for i, def := range b.Defs {
		params := slices.Clone(def.Params)
		for j := range params {
			params[j].Type = unknownAnnotation
		}
		embedded.Defs[i] = syntax.Def{Name: def.Name, Params: params, Result: unknownAnnotation, Body: recursive.under(def.Body, params...)}
	}
	return embedded
}
