package lattice

import (
	"slices"

	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

// A Program is a parsed program, with the steps that loosen its annotations.
type Program struct {
	// Annotations are those that can be loosened, in source order. A missing
	// one is "?" already, and "let x = e" has none: x has the type of e.
	Annotations []*Annotation

	// Diagnostics are the type errors of the program as written.
	Diagnostics []*source.Diagnostic

	config Config
	items  []syntax.Item
	needs  [][]step // for each step, those that must come before it
}

// An Annotation is a type written on a parameter, a result or an expression.
// Aliases are transparent, so each use of one is loosened by itself, part by part.
type Annotation struct {
	Owner string // "x", "result of f" or "ascription"
	Span  source.Span

	written syntax.Type
	root    *part
}

// Under returns the type that a has in a version.
func (a *Annotation) Under(v Version) gradual.Type { return a.root.under(v) }

// LoosenedIn reports whether a is less precise in v than it was written.
func (a *Annotation) LoosenedIn(v Version) bool { return v[a.root.first:a.root.end].Steps() > 0 }

// Load reads a program. It returns diagnostics instead if there are any but type
// errors, since no loosening would mend those.
func (c Config) Load(file *source.File) (*Program, []*source.Diagnostic) {
	l := loader{Program: &Program{config: c}, aliases: map[string]gradual.Type{}}
	for item := range syntax.Parse(file) {
		l.items = append(l.items, item)
		if l.visit(item); l.nodes > MaxNodes {
			return nil, []*source.Diagnostic{source.Errorf(source.Limit, item.Span(),
				"with its aliases written out, the program passes %d nodes here, too many for a lattice", MaxNodes)}
		}
	}
	l.Diagnostics = typecheck.Config{Operators: c.Operators}.CheckItems(slices.Values(l.items)).Diagnostics
	if slices.ContainsFunc(l.Diagnostics, func(d *source.Diagnostic) bool { return d.Kind != source.Type }) {
		return nil, l.Diagnostics
	}
	return l.Program, nil
}

type loader struct {
	*Program
	aliases map[string]gradual.Type
	nodes   int
}

func (l *loader) visit(item syntax.Item) {
	l.nodes++
	if alias, ok := item.(*syntax.Alias); ok {
		l.nodes += syntax.Size(alias.Type)
		l.aliases[alias.Name.Text] = l.meaning(alias.Type)
		return
	}
	owners := ownersIn(item)
	for _, child := range syntax.Children(item) {
		switch child := child.(type) {
		case syntax.Expr:
			l.visit(child)
		case syntax.Type:
			s := l.meaning(child)
			if l.nodes += min(s.Size(), MaxNodes); l.nodes <= MaxNodes && s != gradual.Unknown {
				l.Annotations = append(l.Annotations, &Annotation{owners[child], child.Span(), child, l.newPart(s)})
			}
		}
	}
}

func (l *loader) meaning(t syntax.Type) gradual.Type {
	return syntax.Meaning(t, func(alias *syntax.TypeName) gradual.Type { return l.aliases[alias.Name] })
}

// ownersIn names the annotations directly inside an item.
func ownersIn(item syntax.Item) map[syntax.Type]string {
	switch item := item.(type) {
	case *syntax.Lambda:
		return map[syntax.Type]string{item.Param.Type: item.Param.Name.Text}
	case *syntax.Ascribe:
		return map[syntax.Type]string{item.Type: "ascription"}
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

// check type checks one version. Its diagnostics point into the text as written.
func (p *Program) check(v Version, derive bool) *typecheck.Program {
	replacements := map[syntax.Type]syntax.Type{}
	for _, a := range p.Annotations {
		if a.LoosenedIn(v) {
			replacements[a.written] = placed(syntax.Annotation(a.Under(v)), a.Span)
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
	items := make([]syntax.Item, len(p.items))
	for i, item := range p.items {
		items[i] = syntax.Map(item, term, annotation)
	}
	return typecheck.Config{Operators: p.config.Operators, Derive: derive}.CheckItems(slices.Values(items))
}

// placed puts every node of a new annotation where the written one stands.
func placed(t syntax.Type, at source.Span) syntax.Type {
	form := t.(*syntax.TypeForm)
	form.At = at
	for _, part := range form.Parts {
		placed(part.Type, at)
	}
	return form
}
