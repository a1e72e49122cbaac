package index

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sort"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/source"
	"example.com/agt/typecheck"
)

// A Symbol is a thing with a name. Two names are the same thing if they have the same *Symbol.
type Symbol struct {
	Name  string
	Class Class

	typ   language.Type // nil if there is none, or an error hides it
	scope source.Span   // where the name can be used, unless another shadows it

	variants       source.Span // of a data type: all that follows its name
	isTypeVariable bool

	// declaration is set if the symbol is declared by more than its name, or in another file.
	declaration source.Span
}

// An Occurrence is a name in the text.
type Occurrence struct {
	Span source.Span
	*Symbol
	Defines bool
}

// contents are the parts of an index that a reader lists on demand.
type contents struct {
	file        *source.File
	symbols     []*Symbol
	occurrences []Occurrence // in source order
	terms       []term       // each before its subterms
	words       []Word       // in source order
	outline     []Entry
	omissions   []Omission
	typeNames   []source.Span           // known or not
	cases       []*typecheck.Derivation // on data types

	declared map[int]*Symbol // by the offset of the name
	named    map[string]*Symbol
}

// bind returns the symbol that a name declares, and lets its scope reach over a span.
func (c *contents) bind(name source.Span, class Class, typ language.Type, scope source.Span) *Symbol {
	symbol := c.declared[name.Start]
	if symbol == nil {
		symbol = &Symbol{Name: name.Text(), Class: class, typ: typ, scope: scope}
		c.declared[name.Start], c.symbols = symbol, append(c.symbols, symbol)
		c.occurrences = append(c.occurrences, Occurrence{name, symbol, true})
	}
	if symbol.scope.File == nil {
		symbol.scope = scope
	}
	symbol.scope.End = max(symbol.scope.End, scope.End)
	return symbol
}

// use records a name that refers to the one declared at a span.
func (c *contents) use(name, declaration source.Span) {
	if symbol := c.declared[declaration.Start]; symbol != nil && symbol.Name == name.Text() {
		c.occurrences = append(c.occurrences, Occurrence{name, symbol, false})
	}
}

// mention records a name that means the same all through the file, as a label does.
func (c *contents) mention(name source.Span, class Class, defines bool) *Symbol {
	if c.named == nil {
		c.named = map[string]*Symbol{}
	}
	symbol := c.named[name.Text()]
	if symbol == nil {
		symbol = &Symbol{Name: name.Text(), Class: class}
		c.named[symbol.Name], c.symbols = symbol, append(c.symbols, symbol)
	}
	c.occurrences = append(c.occurrences, Occurrence{name, symbol, defines})
	return symbol
}

// At returns the name at an offset, or just before it.
func (x *Index) At(offset int) (Occurrence, bool) {
	all := x.contents().occurrences
	i := sort.Search(len(all), func(i int) bool { return all[i].Span.Start > offset }) - 1
	if i < 0 {
		return Occurrence{}, false
	}
	word := all[i].Span
	word.End = max(word.End, x.File.SkipWord(word.Start)) // the root of a metavariable is only the start of its word
	return all[i], touches(word, offset)
}

// Occurrences lists the places where a symbol is named.
func (x *Index) Occurrences(symbol *Symbol) []Occurrence {
	return slices.DeleteFunc(slices.Clone(x.contents().occurrences), func(o Occurrence) bool { return o.Symbol != symbol })
}

// Definitions lists where a symbol is defined. A label or a WHILE variable may have many such places.
func (x *Index) Definitions(symbol *Symbol) (spans []source.Span) {
	if symbol.declaration.File != nil {
		return []source.Span{symbol.declaration}
	}
	for _, o := range x.Occurrences(symbol) {
		if o.Defines {
			spans = append(spans, o.Span)
		}
	}
	return spans
}

var errHiddenUses = errors.New("mend the syntax errors first, since they may hide uses of this name")

// CanRename says why a symbol cannot be renamed, if that is so.
func (x *Index) CanRename(symbol *Symbol) error {
	switch {
	case symbol.declaration.File != nil && symbol.declaration.File != x.File:
		return fmt.Errorf("%s is a word of the calculus; rename it in the calculus's own file", source.Quote(symbol.Name))
	case x.isPartlyUnread():
		return errHiddenUses
	}
	return nil
}

func (x *Index) isPartlyUnread() bool {
	return slices.ContainsFunc(x.Diagnostics, func(d *source.Diagnostic) bool { return d.Kind == source.Syntax || d.Kind == source.Limit })
}

// Rename returns the edits that give a symbol another name. It reads the result,
// and refuses unless every name there refers to what it did before.
func (x *Index) Rename(ctx context.Context, symbol *Symbol, name string) (edits []source.Edit, err error) {
	if err := x.CanRename(symbol); err != nil {
		return nil, err
	}
	if !isWord(name) {
		return nil, fmt.Errorf("%s is not a name", source.Quote(name))
	}
	for _, o := range x.Occurrences(symbol) {
		edits = append(edits, source.Edit{Span: o.Span, Text: name})
	}
	renamed, err := x.config.Build(ctx, x.File.Apply(edits...), x)
	switch {
	case err != nil:
		return nil, err
	case renamed.isPartlyUnread():
		return nil, fmt.Errorf("%s is reserved, or cannot stand here", source.Quote(name))
	case !renamed.refersAs(x):
		return nil, fmt.Errorf("%s is in use, so the renaming would change what a name refers to", source.Quote(name))
	}
	return edits, nil
}

// refersAs reports whether each name refers to what the one in its place did before, with no new error.
func (x *Index) refersAs(before *Index) bool {
	return slices.Equal(x.bindings(), before.bindings()) && len(x.Diagnostics) <= len(before.Diagnostics)
}

// bindings gives, for each occurrence, the number of the first one that has its symbol.
func (x *Index) bindings() (firsts []int) {
	seen := map[*Symbol]int{}
	for i, o := range x.contents().occurrences {
		if _, ok := seen[o.Symbol]; !ok {
			seen[o.Symbol] = i
		}
		firsts = append(firsts, seen[o.Symbol])
	}
	return firsts
}
