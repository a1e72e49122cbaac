package typecheck

import (
	"slices"

	"example.com/agt/gradual"
	"example.com/agt/internal/shape"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// An Origin says where in a program a type comes from: an annotation, or a term
// that made the type. The zero Origin is nowhere.
type Origin struct {
	// node is an annotation, one of the types below, or just a place. That of a
	// name holds no subterms, so it does not keep the syntax of a definition alive.
	node syntax.Node
}

type (
	// An aliasUse is a name in an annotation, with the annotation that it stands for.
	aliasUse struct {
		*syntax.TypeName
		definition syntax.Type
	}

	// A construction is a lambda, a pair or an injection.
	construction struct {
		syntax.Place
		head          types.Head
		first, second Origin
		parameter     string // of a lambda
	}

	// A recordLiteral is a record that is written out.
	recordLiteral struct {
		syntax.Place
		fields shape.Children[field]
	}
	field struct {
		Origin
		label source.Span
	}

	// A junction is an if or a case, whose type is the join of its branches.
	junction struct {
		syntax.Place
		branches []branch
		joined   gradual.Type
	}
	branch struct {
		Origin
		at          source.Span
		typ         gradual.Type
		reachesLast bool // it would swallow an ascription written after it
	}

	// A junctionPart is a part of the type of a junction, or of a part of that.
	junctionPart struct {
		syntax.Place
		whole Origin
		part  types.Part
	}
)

// Span returns the text of the annotation or the term.
func (o Origin) Span() source.Span {
	if o.node == nil {
		return nowhere
	}
	return o.node.Span()
}

// IsAnnotation reports whether the type was written.
func (o Origin) IsAnnotation() bool {
	_, written := o.node.(syntax.Type)
	return written
}

// Part follows a path into the type, as far as the program shows its structure.
func (o Origin) Part(path ...types.Part) Origin {
	for _, p := range path {
		o, _ = o.step(p)
	}
	return o
}

// step returns the origin of one part, or o itself and false if that is unknown.
func (o Origin) step(p types.Part) (Origin, bool) {
	switch n := o.node.(type) {
	case *aliasUse:
		return Origin{n.definition}.step(p)
	case *syntax.TypeForm:
		if len(n.Parts) <= 64 { // a wider search would make each field access linear
			if i := slices.IndexFunc(n.Parts, func(part syntax.TypePart) bool { return part.Part == p }); i >= 0 {
				return Origin{n.Parts[i].Type}, true
			}
		}
	case *construction:
		if p == shape.Nth(n.head, 0) && n.first.node != nil {
			return n.first, true
		} else if p == shape.Nth(n.head, 1) && n.second.node != nil {
			return n.second, true
		}
	case *recordLiteral:
		if found, _ := n.fields.Get(p); found.node != nil {
			return found.Origin, true
		}
	case *junction, *junctionPart:
		return Origin{&junctionPart{syntax.Place{At: n.Span()}, o, p}}, true
	}
	return o, false
}

// spelledOut returns the annotation that an alias stands for.
func (o Origin) spelledOut() Origin {
	if use, ok := o.node.(*aliasUse); ok {
		return Origin{use.definition}
	}
	return o
}

func placeOf(n syntax.Node) Origin {
	switch n.(type) {
	case *syntax.Bool, *syntax.Int:
		return Origin{n}
	}
	return Origin{syntax.Place{At: n.Span()}}
}

func constructionOf(e syntax.Expr, head types.Head, first, second Origin) Origin {
	made := &construction{Place: syntax.Place{At: e.Span()}, head: head, first: first, second: second}
	if lambda, ok := e.(*syntax.Lambda); ok {
		made.parameter = lambda.Param.Name.Text
	}
	return Origin{made}
}

// originOf returns the origin of an annotation, which may have been left out.
func (env *environment) originOf(t syntax.Type, owner syntax.Node) Origin {
	if t == nil {
		return placeOf(owner)
	}
	return Origin{env.linkAliases(t)}
}

// linkAliases returns t, or if it uses aliases, a copy with an aliasUse for each.
func (env *environment) linkAliases(t syntax.Type) syntax.Type {
	switch t := t.(type) {
	case *syntax.TypeName:
		if found, _ := env.findAlias(t.Name); found.definition != nil {
			return &aliasUse{t, found.definition}
		}
	case *syntax.TypeForm:
		linked := t
		for i, part := range t.Parts {
			if inner := env.linkAliases(part.Type); inner != part.Type {
				if linked == t {
					linked = &syntax.TypeForm{Place: t.Place, Head: t.Head, Parts: slices.Clone(t.Parts), Open: t.Open}
				}
				linked.Parts[i].Type = inner
			}
		}
		return linked
	}
	return t
}

func within(inner, outer source.Span) bool {
	return inner.File == outer.File && outer.Start <= inner.Start && inner.End <= outer.End
}
