package notation

import (
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/agt/internal/suggest"
	"example.com/agt/source"
)

// expect records that an item would have fitted at a token. The zero Item is the end.
func (p *Parser) expect(at int, item Item) {
	if at > p.farthest {
		p.farthest, p.expected = at, p.expected[:0]
	}
	item = Item{Text: item.Text, Sort: item.Sort}
	if at == p.farthest && len(p.expected) < 16 && !slices.Contains(p.expected, item) {
		p.expected = append(p.expected, item)
	}
}

// Error explains why reading failed, at the farthest token that any attempt reached.
func (p *Parser) Error() *source.Diagnostic {
	if p.fatal != nil {
		return p.fatal
	}
	found := p.tokens[p.farthest]
	what := source.Quote(found.Text)
	if found.Class == End {
		what = "nothing more"
	}
	d := source.Errorf(source.Syntax, found.Span, "expected %s, but found %s", p.wanted(), what)
	switch {
	case p.dialect.schematic && !p.dialect.grammar.HasRows() && (found.Text == Dots || found.Text == "…"):
		d.Hintf("dots make a row only if the grammar has one, as in `(T1, ..., Tn)`")
	case found.Text == "|" && p.dialect.schematic:
		d.Hintf("in the grammar, a bare `|` separates alternatives; write `\"|\"` there to make it a token")
	case found.Text == "|" && found.Class == Stray && slices.ContainsFunc(p.expected, func(item Item) bool { return item.Text == "," }):
		d.Hintf("this calculus has `,` between the entries of a row; for bars, its grammar needs `\"|\" ... \"|\"` there")
	case found.Class == Digits && p.expectsOnlyTypes() && slices.ContainsFunc(p.expected, func(item Item) bool { return item.Sort != nil }):
		d.Hintf("calculus files cannot have a numeral in a type; list the few that you need as alternatives of a `type` section")
	case found.Class == Stray:
		d.Message = what + " is no part of this calculus"
		if other := otherSpelling[found.Text]; p.dialect.Reserves(other) {
			d.Fix("this calculus writes "+source.Quote(other), source.Edit{Span: found.Span, Text: other})
		}
	case found.Class == Word:
		p.explainWord(d, found)
	case p.dialect.schematic && isLetter(found.Text):
		d.Message = what + " is a token of this calculus, and not a metavariable"
		p.hintUndeclared(d, found.Text)
	case found.Class == Reserved && p.expectedName() != nil && found.Span.File.SkipWord(found.Span.Start) == found.Span.End:
		d.Notef(source.Span{}, "%s is a word of this calculus, so it cannot be %s", what, p.dialect.grammar.Noun(p.expectedName()))
	}
	if p.dialect.grammar.HasRows() && !p.dialect.schematic {
		p.explainRow(d, found)
	}
	return d
}

// expectedName returns the sort of the name, type variable or label that would have fitted, or nil.
func (p *Parser) expectedName() *Sort {
	for _, item := range p.expected {
		if item.Sort != nil && (item.Sort.Kind == Names || item.Sort.Kind >= TypeNames) {
			return item.Sort
		}
	}
	return nil
}

// explainRow helps a program that leaves a row open in the wrong way.
func (p *Parser) explainRow(d *source.Diagnostic, found Token) {
	rest := found.Span.File.Text()[found.Span.Start:]
	wantsLabel := p.expectedName() == p.dialect.grammar.Label
	if g := p.dialect.grammar; g.hasNumbered && (found.Is(Dots, "…") || p.afterOpenRow == p.farthest) {
		d.Hintf("only the row of a type can be left open: by `...` after its last entry, or by `?` if it has labels")
	} else if wantsLabel && (found.Is("?") || strings.HasPrefix(rest, Dots) || strings.HasPrefix(rest, "…")) || p.afterOpenRow == p.farthest && found.Is(",") {
		d.Hintf("only the row of a type can be left open, by a `?` after its last entry")
	}
}

func (p *Parser) expectsOnlyTypes() bool {
	return !slices.ContainsFunc(p.expected, func(item Item) bool { return item.Sort != nil && item.Sort.Kind != Types })
}

func (p *Parser) hintUndeclared(d *source.Diagnostic, word string) {
	switch single := isLetter(word); {
	case p.expectsOnlyTypes() && !single:
		d.Hintf("if it is a type, add it to the alternatives of a `type` section")
	case !single:
		d.Hintf("if it is a word of the calculus, add its form to the grammar")
	default:
		d.Hintf("to make it a metavariable, declare it: `name %[1]s`, `number %[1]s`, `location %[1]s`, `typename %[1]s`, `label %[1]s`, or among the letters before the `::=` of a sort", word)
	}
}

func isLetter(text string) bool {
	r, width := utf8.DecodeRuneInString(text)
	return width == len(text) && inWord(r) && unicode.IsLetter(r)
}

var otherSpelling = map[string]string{"λ": `\`, "𝜆": `\`, `\`: "λ", "→": "->", "×": "*", "*": "×", "⇒": "=>", "∷": "::", "★": "?", "⋆": "?"}

func (p *Parser) explainWord(d *source.Diagnostic, word Token) {
	g := p.dialect.grammar
	root, isMeta := g.MemberRootOf(word.Text)
	if p.dialect.schematic && isMeta {
		d.Notef(root.Span, "%s stands for %s", source.Quote(word.Text), g.Noun(root.Sort))
		return
	}
	stem, undeclared := Stem(word.Text), source.Quote(word.Text)+" is neither a metavariable nor a word of this calculus"
	if p.dialect.schematic && isLetter(stem) {
		d.Message = undeclared
		p.hintUndeclared(d, stem)
		return
	}
	var fitting []string
	for _, item := range p.expected {
		if table := p.dialect.tables[item.Sort]; table != nil {
			fitting = slices.AppendSeq(fitting, maps.Keys(table.prefix))
		} else if item.Sort == nil {
			fitting = append(fitting, item.Text)
		}
	}
	if near := suggest.Nearest(word.Text, slices.Values(fitting)); near != "" {
		d.Fix("did you mean "+source.Quote(near)+"?", source.Edit{Span: word.Span, Text: near})
	} else if p.dialect.schematic {
		d.Message = undeclared
		if p.expectsOnlyTypes() && p.tokens[p.farthest+1].Is("(") {
			d.Hintf("if it is a function on types, define it under `functions`, above any function that calls it")
		}
		p.hintUndeclared(d, stem)
	}
}

// wanted words what was expected. Tokens say more than "a term", which can nearly
// always go on by juxtaposition, so they come first.
func (p *Parser) wanted() string {
	var tokens, sorts []string
	for _, item := range p.expected {
		switch {
		case item.Sort != nil:
			sorts = append(sorts, p.dialect.grammar.Noun(item.Sort))
		case item.Text == "":
			tokens = append(tokens, "the end")
		default:
			tokens = append(tokens, source.Quote(item.Text))
		}
	}
	if len(tokens) > 0 {
		term := p.dialect.grammar.Noun(p.dialect.grammar.Term)
		sorts = slices.DeleteFunc(sorts, func(noun string) bool { return noun == term })
	}
	return OneOf(slices.Compact(append(tokens, sorts...)))
}

// OneOf lists choices as a sentence does: "a, b or c".
func OneOf(choices []string) string {
	if len(choices) < 2 {
		return strings.Join(choices, "")
	}
	return strings.Join(choices[:len(choices)-1], ", ") + " or " + choices[len(choices)-1]
}

// Noun names a member of a sort in a message.
func (g *Grammar) Noun(sort *Sort) string {
	switch {
	case sort == g.Sum:
		return "a number"
	case sort == g.Test:
		return "a comparison"
	case sort.Kind == Types && len(g.Types) > 1:
		return "a type of the sort " + source.Quote(sort.Roots[0])
	}
	return [...]string{"a type", "a term", "a name", "a number", "a location", "a value", "a context", "an exception", "a type variable", "a label"}[sort.Kind]
}

func tooDeep(at source.Span) *source.Diagnostic {
	return source.Errorf(source.Limit, at, "this is nested more than %d levels deep", source.MaxDepth)
}
