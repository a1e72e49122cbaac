package notation

import (
	"iter"
	"slices"
	"unicode"
	"unicode/utf8"

	"example.com/agt/source"
)

// A program may write two things that its grammar does not have: an item "name = …", and a bound name
// without its ":T". Each is tried only where the grammar itself has no reading.

// A Phrase is one item of a program.
type Phrase struct {
	Name    source.Span   // if it is a definition
	Tree    *Tree         // a term or a type, or nil if there is a Problem
	Aliases []source.Span // where it names a type that has been defined
	Problem *source.Diagnostic
}

// Defined says what the earlier items have defined.
type Defined struct {
	Type func(name string) *Tree // or nil
	Term func(name string) bool
}

// Phrases reads a program. It asks what is defined anew for each item.
func (g *Grammar) Phrases(file *source.File, defined Defined) iter.Seq[Phrase] {
	return func(yield func(Phrase) bool) {
		for tokens, problem := range g.items(file) {
			phrase := Phrase{Problem: problem}
			if problem == nil {
				phrase = g.phrase(tokens, &defined)
			}
			if !yield(phrase) {
				return
			}
		}
	}
}

func (g *Grammar) phrase(tokens []Token, defined *Defined) Phrase {
	whole := g.read(g.Term, g.Programs.ParserOf(tokens, source.Span{}), defined)
	if whole.Problem == nil || len(tokens) < 2 || tokens[0].Class != Word || tokens[1].Text != "=" {
		return whole
	}
	name, equals, sorts := tokens[0].Span, tokens[1].Span, g.Sorts()
	if !IsCapital(name.Text()) {
		sorts = append([]*Sort{g.Term}, g.Types...)
	}
	var best Phrase
	for _, sort := range sorts {
		p := g.Programs.ParserOf(tokens[2:], equals.File.Span(equals.End, equals.End))
		phrase := g.read(sort, p, defined)
		phrase.Name = name
		if phrase.Problem == nil {
			return phrase
		}
		// The error is that of the first reading that gets going. A word may be a misspelt name of any sort.
		if first := p.tokens[0]; best.Problem == nil || best.Problem.Span == first.Span && first.Class != Word && phrase.Problem.Span != first.Span {
			best = phrase
		}
	}
	return best
}

// IsCapital reports whether a name looks like that of a type.
func IsCapital(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first)
}

// expand writes out the defined types, which are closed. A type variable hides one of its name.
func (phrase *Phrase) expand(defined *Defined) {
	isAlias := func(leaf *Tree) bool {
		return (leaf.Is(Meta) || leaf.Is(TypeVariable)) && defined.alias(leaf.Form.Sort, leaf.Text) != nil
	}
	if phrase.Tree.First(isAlias) == nil {
		return
	}
	nodes := 0
	phrase.Tree = phrase.Tree.mapFree(nil, func(leaf *Tree) *Tree {
		if !isAlias(leaf) {
			return leaf
		}
		meaning := defined.Type(leaf.Text)
		phrase.Aliases, nodes = append(phrase.Aliases, leaf.Span), nodes+meaning.Size()
		switch {
		case phrase.Problem != nil:
		case nodes > source.MaxNodes:
			phrase.Problem = source.Errorf(source.Limit, leaf.Span, "written out, the types of this item have more than %d nodes", source.MaxNodes)
		case meaning.Depth()+phrase.Tree.Depth() >= source.MaxDepth:
			phrase.Problem = tooDeep(leaf.Span)
		}
		return meaning.At(leaf.Span)
	})
}

// alias returns the type of a sort that a name has been given, or nil.
func (d *Defined) alias(sort *Sort, name string) *Tree {
	if d == nil || d.Type(name) == nil || d.Type(name).Sort() != sort {
		return nil
	}
	return d.Type(name)
}

// definedLeaf reads a defined name in a sort that has no variables of its own, or returns nil.
func (p *Parser) definedLeaf(sort *Sort, word Token) *Tree {
	switch g := p.dialect.grammar; {
	case p.defined.alias(sort, word.Text) != nil:
		return &Tree{Form: sort.Meta, Text: word.Text, Span: word.Span, newest: 1} // as a free variable, until it is expanded
	case p.defined != nil && sort == g.Term && p.defined.Term(word.Text):
		return g.NewVariable(word.Text).At(word.Span)
	}
	return nil
}

// omitted returns the "?" for a ":T" that is missing at items[i], after a name, or else nil.
func (p *Parser) omitted(items []Item, i, at int) *Tree {
	if p.defined == nil || i == 0 || i+1 == len(items) || items[i].Text != ":" && items[i].Text != "::" ||
		items[i-1].Sort != p.dialect.grammar.Name || items[i+1].Sort == nil || items[i+1].Sort.Kind != Types {
		return nil
	}
	p.couldOmit = true
	if !p.omits {
		return nil
	}
	name := p.tokens[at-1].Span
	return items[i+1].Sort.Unknown.At(name.File.Span(name.End, name.End))
}

// IsOmitted reports whether t is the "?" of an annotation that a program leaves out. Its place is just after the name.
func (t *Tree) IsOmitted() bool {
	return t.Is(Unknown) && t.Span.File != nil && t.Span.Start == t.Span.End
}

func (t *Tree) omitsType() bool { return slices.ContainsFunc(t.Parts, (*Tree).IsOmitted) }

// isBetter compares two readings from one token: the longer wins, and then one that the grammar has as it stands.
func isBetter(tree *Tree, end int, best *Tree, bestEnd int) bool {
	return tree != nil && (end > bestEnd || end == bestEnd && best.omitsType() && !tree.omitsType())
}
