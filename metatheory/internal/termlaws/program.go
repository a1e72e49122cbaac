package termlaws

import (
	"slices"
	"strings"

	"example.com/agt/metatheory/gen"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

// A program is a term, and a way to write it as a list of items. Every way means
// the same, so generating, loosening and shrinking need know only about terms.
type program struct {
	declared []syntax.Item // the data types that come before the term
	term     syntax.Expr

	topLevel bool // the outermost lets are items, and a "let _ =" an expression
	aliases  bool // some annotations go through aliases
	embedded bool // the items are those of ⌈term⌉
}

func (p program) with(term syntax.Expr) program {
	p.term = term
	return p
}

func (p program) withEach(terms []syntax.Expr) []program {
	all := make([]program, len(terms))
	for i, term := range terms {
		all[i] = p.with(term)
	}
	return all
}

func (p program) items() (items []syntax.Item) {
	if p.embedded && !p.topLevel && p.declared == nil {
		return []syntax.Item{typecheck.Embed(p.term)}
	}
	last := p.term
	if p.declared != nil {
		last = byName(last)
	}
	for _, item := range p.declared {
		items = append(items, byName(item))
	}
	for let, ok := last.(*syntax.Let); ok && p.topLevel; let, ok = last.(*syntax.Let) {
		var item syntax.Item = let.Binding
		if let.Binding.Defs[0].Name.Text == "_" {
			item = let.Binding.Term(0)
		}
		items, last = p.appendItem(items, item), let.Body
	}
	if items = p.appendItem(items, last); p.embedded {
		return slices.Collect(typecheck.EmbedItems(slices.Values(items)))
	}
	return items
}

// appendItem moves two of an item's types into aliases. Each item uses the same two
// names, so an alias shadows an earlier one.
func (p program) appendItem(items []syntax.Item, item syntax.Item) []syntax.Item {
	if !p.aliases {
		return append(items, item)
	}
	unused := []string{"T", "U"}
	var abbreviate func(t syntax.Type) syntax.Type
	abbreviate = func(t syntax.Type) syntax.Type {
		form, written := t.(*syntax.TypeForm)
		if written && len(form.Parts) > 0 && len(unused) > 1 {
			inner := *form
			inner.Parts = slices.Clone(form.Parts)
			inner.Parts[0].Type = abbreviate(inner.Parts[0].Type)
			t = &inner
		}
		if !written || len(unused) == 0 {
			return t
		}
		name := unused[0]
		items, unused = append(items, &syntax.Alias{Name: syntax.Name{Text: name}, Type: t}), unused[1:]
		return &syntax.TypeName{Name: name}
	}
	var inTerm func(e syntax.Expr) syntax.Expr
	inTerm = func(e syntax.Expr) syntax.Expr { return syntax.Map(e, inTerm, abbreviate) }
	item = syntax.Map(item, inTerm, abbreviate)
	return append(items, item)
}

func (p program) check(checker typecheck.Config) *typecheck.Program {
	return checker.CheckItems(slices.Values(p.items()))
}

func (p program) embed() (program, bool) {
	p.embedded = true
	unbound := func(d *source.Diagnostic) bool { return d.Kind == source.Scope }
	return p, !slices.ContainsFunc(program{declared: p.declared, term: p.term}.check(typecheck.Config{}).Diagnostics, unbound)
}

func (p program) size() int {
	size := syntax.Size(p.term)
	for _, item := range p.declared {
		size += syntax.Size(item)
	}
	return size
}

func (p program) String() string { return formatItems(p.items()) }

func formatItems(items []syntax.Item) string {
	var texts []string
	for _, item := range items {
		texts = append(texts, syntax.Format(item))
	}
	return strings.Join(texts, "; ")
}

// parsed returns the items as they are read from the program's text, and so with
// their places.
func (p program) parsed() []syntax.Item { return parse(p.String()) }

func parse(text string) []syntax.Item { return slices.Collect(syntax.Parse(source.NewFile("", text))) }

func (p program) smaller() []program {
	plainer := []program{{term: p.term}, {declared: p.declared, term: p.term}, {declared: p.declared, term: p.term, topLevel: p.topLevel}}
	return slices.Concat(plainer, p.withEach(gen.SmallerTerms(p.term)), p.withSmallerDeclarations())
}
