package builtin

import (
	"fmt"
	"slices"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

// Annotations are the types written on a parameter, a result, an expression or a field.
// A missing one is "?" already, and "let x = e" has none: x has the type of e.
// Aliases are transparent, so each use of one is loosened by itself, part by part.
func (l Language) Annotations(file *source.File, maxNodes int) (*language.Annotated, *source.Diagnostic) {
	a := annotated{aliases: map[string]gradual.Type{}, declared: map[string]int{}, nodesLeft: maxNodes}
	for item := range syntax.Parse(file) {
		a.items = append(a.items, item)
		if a.visit(item); a.nodesLeft < 0 {
			return nil, source.Errorf(source.Limit, item.Span(),
				"with its aliases written out, the program passes %d nodes here, too many for a lattice", maxNodes)
		}
	}
	return &language.Annotated{
		Annotations: a.annotations,
		Check:       func(types []language.Type) language.Report { return l.report(a.check(l.checker(false), types)) },
		Load:        func(types []language.Type) language.Program { return program{l, a.check(l.checker(true), types)} },
	}, nil
}

type annotated struct {
	items       []syntax.Item
	annotations []language.Annotation
	written     []syntax.Type // for each annotation

	aliases   map[string]gradual.Type
	declared  map[string]int // how many data types have had each name
	nodesLeft int
}

func (a *annotated) visit(item syntax.Item) {
	a.nodesLeft--
	if alias, ok := item.(*syntax.Alias); ok {
		a.nodesLeft -= syntax.Size(alias.Type)
		a.aliases[alias.Name.Text] = a.meaning(alias.Type)
		return
	}
	data, declares := item.(*syntax.Data)
	if declares {
		for _, def := range data.Defs {
			a.aliases[def.Name.Text] = gradual.Data(types.Name{Text: def.Name.Text, Earlier: a.declared[def.Name.Text]})
			a.declared[def.Name.Text]++
		}
	}
	owners := ownersIn(item)
	for _, child := range syntax.Children(item) {
		switch child := child.(type) {
		case syntax.Expr:
			a.visit(child)
		case syntax.Type:
			s := a.meaning(child)
			if a.nodesLeft -= min(s.Size(), source.MaxNodes); a.nodesLeft >= 0 {
				root := shapeOf(s)
				if _, alias := child.(*syntax.TypeName); alias && declares {
					root.Tokens = enclosedTokens
				}
				a.annotations = append(a.annotations, language.Annotation{Owner: owners[child], Span: child.Span(), Shape: root})
				a.written = append(a.written, child)
			}
		}
	}
}

func (a *annotated) meaning(t syntax.Type) gradual.Type {
	return syntax.Meaning(t, func(alias *syntax.TypeName) gradual.Type { return a.aliases[alias.Name] })
}

// ownersIn names the annotations directly inside an item.
func ownersIn(item syntax.Item) map[syntax.Type]string {
	switch item := item.(type) {
	case *syntax.Lambda:
		return map[syntax.Type]string{item.Param.Type: item.Param.Name.Text}
	case *syntax.Ascribe:
		return map[syntax.Type]string{item.Type: "ascription"}
	case *syntax.Data:
		owners := map[syntax.Type]string{}
		for _, def := range item.Defs {
			for _, variant := range def.Variants {
				for i, field := range variant.Fields {
					owners[field] = fmt.Sprintf("%s%d of %s", language.FieldOwner, i+1, variant.Name.Text)
				}
			}
		}
		return owners
	case *syntax.Let:
		return ownersIn(item.Binding)
	case *syntax.Binding:
		owners := map[syntax.Type]string{}
		for _, def := range item.Defs {
			if owners[def.Result] = def.Name.Text; len(def.Params) > 0 {
				owners[def.Result] = "result of " + def.Name.Text
			}
			for _, param := range def.Params {
				owners[param.Type] = param.Name.Text
			}
		}
		return owners
	}
	return nil
}

func (a *annotated) check(checker typecheck.Config, types []language.Type) *typecheck.Program {
	replacements := map[syntax.Type]syntax.Type{}
	for i, s := range types {
		if s != nil {
			replacements[a.written[i]] = placed(syntax.Annotation(s.(gradual.Type)), a.annotations[i].Span)
		}
	}
	annotation := func(t syntax.Type) syntax.Type {
		if replacement, ok := replacements[t]; ok {
			return replacement
		}
		return t
	}
	var term func(syntax.Expr) syntax.Expr
	term = func(e syntax.Expr) syntax.Expr { return syntax.Map(e, term, annotation) }
	items := make([]syntax.Item, len(a.items))
	for i, item := range a.items {
		items[i] = syntax.Map(item, term, annotation)
	}
	return checker.CheckItems(slices.Values(items))
}

// placed puts every node of a new annotation where the written one stands.
func placed(t syntax.Type, at source.Span) syntax.Type {
	if data, ok := t.(*syntax.DataName); ok {
		data.At = at
		return data
	}
	form := t.(*syntax.TypeForm)
	form.At = at
	for _, part := range form.Parts {
		placed(part.Type, at)
	}
	return form
}
