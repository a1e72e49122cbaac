package index

import (
	"context"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/gradual"
	"example.com/agt/internal/token"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

// builtIn reads a program of the built-in language.
type builtIn struct {
	items   []syntax.Item
	checked *typecheck.Program
}

func readBuiltIn(ctx context.Context, x, earlier *Index) reader {
	var parsed []syntax.Item
	if earlier != nil {
		if b, ok := earlier.reader.(*builtIn); ok {
			parsed = b.items
		}
	}
	b := &builtIn{}
	b.checked = typecheck.Config{Derive: true}.CheckItems(func(yield func(syntax.Item) bool) {
		for item := range syntax.Reparse(x.File, parsed) {
			if b.items = append(b.items, item); ctx.Err() != nil || !yield(item) {
				return
			}
		}
	})
	x.Diagnostics, x.Warnings = b.checked.Diagnostics, append(x.Warnings, b.checked.Warnings...)
	for _, item := range b.checked.Items {
		if item.Derivation != nil {
			x.markCasts(item.Derivation)
		}
	}
	source.Sort(x.Casts)
	return b
}

func (b *builtIn) hover(_ context.Context, x *Index, offset int) (Hover, bool) {
	return hoverInProgram(x, offset)
}

func (b *builtIn) list(c *contents) {
	listTokens(c)
	aliases := map[string]*Symbol{}
	results, declared := b.checked.Items, b.checked.DataTypes
	for _, item := range b.items {
		span := item.Span()
		if data, ok := item.(*syntax.Data); ok && len(data.Defs) <= len(declared) { // checking stops after too many errors
			listData(c, data, declared, aliases)
			declared = declared[len(data.Defs):]
		}
		listAnnotations(c, item, aliases)
		if alias, ok := item.(*syntax.Alias); ok {
			meaning := syntax.Meaning(alias.Type, func(name *syntax.TypeName) gradual.Type {
				if known := aliases[name.Name]; known != nil {
					return known.typ.(gradual.Type)
				}
				return gradual.Unknown
			})
			aliases[alias.Name.Text] = c.bind(alias.Name.At, Type, meaning, c.file.Span(span.End, len(c.file.Text())))
			c.outline = append(c.outline, Entry{alias.Name.Text, brief(alias.Type.Span()), Type, span, alias.Name.At})
		}
		own := 0
		for own < len(results) && results[own].Span.Start < span.End {
			own++
		}
		listItem(c, item, results[:own])
		results = results[own:]
	}
}

// listItem takes what the checker made of one item: an expression, or some definitions.
func listItem(c *contents, item syntax.Item, results []typecheck.Item) {
	scope := c.file.Span(item.Span().End, len(c.file.Text()))
	binding, _ := item.(*syntax.Binding)
	if binding != nil && binding.Rec {
		scope.Start = binding.At.Start
	}
	for i, result := range results {
		entry := Entry{Name: brief(result.Span), Class: Expression, Whole: item.Span(), Head: result.Span}
		if result.Defines != nil {
			entry.Class = bindAssumption(c, result.Defines, Variable, scope).Class
		}
		if binding != nil && len(results) > 1 {
			entry.Whole = result.Span.Through(binding.Defs[i].Body.Span())
		}
		if result.Derivation != nil && !result.Derivation.Unfounded {
			entry.Detail = result.Type.Abbreviate(language.TypeNodes)
		}
		c.outline = append(c.outline, entry)
	}
	for _, result := range results {
		if result.Derivation != nil {
			listTerms(c, result.Derivation)
		}
	}
}

func bindAssumption(c *contents, a *typecheck.Assumption, class Class, scope source.Span) *Symbol {
	if a.StandIn {
		return c.bind(a.Name.At, class, nil, scope)
	}
	if class == Variable && a.Type.Head() == types.ArrowHead {
		class = Function
	}
	return c.bind(a.Name.At, class, a.Type, scope)
}

func listTerms(c *contents, d *typecheck.Derivation) {
	found := term{span: d.Term.Span()}
	if !d.Unfounded {
		found.typ = d.Type
	}
	class := Variable // of the names that the term binds
	switch e := d.Term.(type) {
	case *syntax.Var:
		if d.Refers != nil {
			c.use(e.At, d.Refers.Name.At)
		}
	case *syntax.Lambda:
		class = Parameter
	case *syntax.Match:
		listArms(c, e, d)
	case *syntax.Project:
		if e.Part.Head() == types.RecordHead {
			c.mention(c.file.Span(e.At.End-len(e.Part.Label()), e.At.End), Field, false)
			found.record = d.Premises[0].Type
		}
	}
	c.terms = append(c.terms, found)
	for _, premise := range d.Premises {
		for a := premise.Context; a != d.Context; a = a.Outer {
			bindAssumption(c, a, class, premise.Term.Span())
		}
		listTerms(c, premise)
	}
}

// listTokens also finds the labels of records and of their types, which the tree of a type does not place.
func listTokens(c *contents) {
	var inBraces []bool // for each open bracket
	var previous token.Token
	for t := range token.In(whole(c.file)) {
		c.addToken(t)
		switch last := len(inBraces) - 1; {
		case t.Is("(", "{"):
			inBraces = append(inBraces, t.Is("{"))
		case t.Is(")", "}") && last >= 0:
			inBraces = inBraces[:last]
		case t.Kind == token.Name && last >= 0 && inBraces[last] && previous.Is("{", ","):
			c.mention(t.Span(c.file), Field, true)
		}
		previous = t
	}
}

// listAnnotations finds the uses of aliases, and the annotations that are left out.
func listAnnotations(c *contents, n syntax.Node, aliases map[string]*Symbol) {
	switch n := n.(type) {
	case *syntax.TypeName:
		c.typeNames = append(c.typeNames, n.At)
		if alias := aliases[n.Name]; alias != nil {
			c.occurrences = append(c.occurrences, Occurrence{n.At, alias, false})
		}
	case *syntax.Lambda:
		c.omitParameter(n.Param)
	case *syntax.Let:
		c.omitInBinding(n.Binding)
	case *syntax.Binding:
		c.omitInBinding(n)
	}
	for _, child := range syntax.Children(n) {
		listAnnotations(c, child, aliases)
	}
}

func (c *contents) omitParameter(p syntax.Param) {
	if p.Type == nil {
		c.omissions = append(c.omissions, Omission{p.Name.At, "A parameter without an annotation has the unknown type.",
			source.Edit{Span: p.Name.At, Text: "(" + p.Name.Text + ": ?)"}})
	}
}

func (c *contents) omitInBinding(b *syntax.Binding) {
	for _, def := range b.Defs {
		for _, p := range def.Params {
			c.omitParameter(p)
		}
		if b.Rec && def.Result == nil {
			equals := token.At(c.file, def.Name.At.End)
			for !equals.Is("=") {
				equals = token.At(c.file, equals.End)
			}
			gap := c.file.Span(equals.Start, equals.Start)
			c.omissions = append(c.omissions, Omission{gap, "A recursive function without a result type has the unknown one.", source.Edit{Span: gap, Text: ": ? "}})
		}
	}
}
