package notation

import (
	"slices"
	"strconv"
	"strings"

	"example.com/agt/source"
)

// A Parser reads trees from a row of tokens. It climbs levels as Pratt's does.
// Where several forms could go on it tries them all and takes the longest, and it
// remembers every reading, so forms that share a prefix read it only once.
type Parser struct {
	dialect *Dialect
	tokens  []Token // the last is an End
	next    int

	readings []*reading // by first token
	depth    int
	effort   int // what is left of the number of infix forms that may be read

	// signed is set once the tokens have failed to read without negative numerals.
	signed bool

	// These are for a program (definitions.go). It omits annotations once it has failed to read without that.
	defined          *Defined
	couldOmit, omits bool

	farthest int    // the last token at which something was expected
	expected []Item // what would have fitted there
	fatal    *source.Diagnostic

	afterOpenRow int // the token after the last "?" that ended a row
}

// A reading is what came of parsing a sort at a level. It has no tree if it failed.
type reading struct {
	sort       *Sort
	least, end int
	tree       *Tree
	other      *reading
}

// Parser returns a parser for a text.
func (d *Dialect) Parser(text source.Span) *Parser {
	return d.ParserOf(d.Tokens(text), text.File.Span(text.Start, text.Start))
}

// ReadFile reads all of a file as one tree.
func (d *Dialect) ReadFile(sort *Sort, file *source.File) (*Tree, *source.Diagnostic) {
	return d.Parser(file.Span(0, len(file.Text()))).Whole(sort)
}

// ParserOf returns a parser for tokens. If there are none, an error cites the given place.
func (d *Dialect) ParserOf(tokens []Token, empty source.Span) *Parser {
	if len(tokens) > 0 {
		last := tokens[len(tokens)-1].Span
		empty = last.File.Span(last.End, last.End)
	}
	return &Parser{
		dialect: d, tokens: append(slices.Clip(tokens), Token{Span: empty}),
		readings: make([]*reading, len(tokens)+1), effort: 100_000 + 20*len(tokens),
	}
}

// Peek returns the next token.
func (p *Parser) Peek() Token { return p.tokens[p.next] }

// Mark returns the number of tokens read so far.
func (p *Parser) Mark() int { return p.next }

// Rewind goes back to a mark. An error still tells of the farthest attempt.
func (p *Parser) Rewind(mark int) { p.next = mark }

// Accept passes over the next token if it is one of the texts. Only the first is
// named in an error: the others are its other spellings.
func (p *Parser) Accept(texts ...string) bool {
	if p.Peek().Is(texts...) {
		p.next++
		return true
	}
	p.expect(p.next, Item{Text: texts[0]})
	return false
}

// Skip passes over the next token, whatever it is.
func (p *Parser) Skip() { p.next = min(p.next+1, len(p.tokens)-1) }

// AtEnd reports whether all tokens have been read.
func (p *Parser) AtEnd() bool {
	if p.Peek().Class != End {
		p.expect(p.next, Item{})
	}
	return p.Peek().Class == End && p.fatal == nil
}

// Read reads the longest tree of a sort that comes next, or returns nil.
func (p *Parser) Read(sort *Sort) *Tree {
	tree, end := p.slot(sort, Loosest, p.next)
	if tree == nil || p.fatal != nil {
		return nil
	}
	p.next = end
	return tree
}

// Whole reads all the tokens as one tree. It takes -3 for a numeral only if they cannot be read
// otherwise, so negative numerals take nothing away from a user's own "-".
func (p *Parser) Whole(sort *Sort) (*Tree, *source.Diagnostic) {
	start := p.next
	if tree := p.Read(sort); tree != nil && p.AtEnd() {
		return tree, nil
	}
	for at := start; at <= p.farthest && !p.signed; at++ {
		if p.isSign(at) {
			p.next, p.signed = start, true
			clear(p.readings)
			return p.Whole(sort)
		}
	}
	if p.couldOmit && !p.omits {
		p.next, p.signed, p.omits = start, false, true
		clear(p.readings)
		return p.Whole(sort)
	}
	return nil, p.Error()
}

func (p *Parser) slot(sort *Sort, least, at int) (*Tree, int) {
	if p.fatal != nil {
		return nil, 0
	}
	if sort.Kind > Terms {
		return p.leafSlot(sort, at)
	}
	for r := p.readings[at]; r != nil; r = r.other {
		if r.sort == sort && r.least == least {
			return r.tree, r.end
		}
	}
	// Go cannot recover from a full stack. Each level of a tree may have its parentheses.
	p.depth++
	if p.depth > 2*source.MaxDepth {
		p.fatal = tooDeep(p.tokens[at].Span)
		return nil, 0
	}
	tree, end := p.operand(sort, at)
	for tree != nil {
		longer, longerEnd := p.extend(tree, sort, least, at, end)
		if longer == nil || longerEnd == end { // as a form may that has only an empty row after its first slot
			break
		}
		tree, end = longer, longerEnd
	}
	p.depth--
	p.readings[at] = &reading{sort, least, end, tree, p.readings[at]}
	return tree, end
}

// operand reads a leaf, or a form that does not start with its own sort.
func (p *Parser) operand(sort *Sort, at int) (best *Tree, end int) {
	table := p.dialect.tables[sort]
	var prefix []*Form
	if token := p.tokens[at]; token.Class == Reserved {
		prefix = table.prefix[token.Text]
	}
	for _, forms := range [][]*Form{prefix, table.foreign} {
		for _, f := range forms {
			if tree, after := p.form(f, nil, at, at); isBetter(tree, after, best, end) {
				best, end = tree, after
			}
		}
	}
	if best == nil {
		best, end = p.substitutedBefore(sort, at)
	}
	if best == nil {
		return p.leafAt(sort, at)
	}
	return best, end
}

// extend reads a form whose first slot is the tree that lies between two tokens.
func (p *Parser) extend(left *Tree, sort *Sort, least, start, at int) (best *Tree, end int) {
	if p.tokens[at].Class == End || p.endsReplacement(at) {
		return nil, 0
	}
	table := p.dialect.tables[sort]
	var infix []*Form
	if p.tokens[at].Class == Reserved {
		infix = table.infix[p.tokens[at].Text]
	}
	juxtaposed := table.juxtaposed
	if len(infix) > 0 && infix[0].isUsers() || p.isSign(at) && len(table.prefix["-"]) == 0 {
		juxtaposed = nil
	}
	for _, forms := range [][]*Form{infix, juxtaposed} {
		for _, f := range forms {
			if f.Level < least {
				continue
			}
			if tree, after := p.form(f, left, start, at); isBetter(tree, after, best, end) {
				best, end = tree, after
			}
		}
	}
	if tree, after := p.substituted(left, sort, start, at); tree != nil && after > end {
		best, end = tree, after
	}
	p.effort--
	if p.effort < 0 && p.fatal == nil {
		p.fatal = source.Errorf(source.Limit, p.tokens[start].Span, "there are too many ways to begin reading this").
			Hintf("add parentheses")
	}
	return best, end
}

// form reads the items of f, but for the first if that is given.
func (p *Parser) form(f *Form, first *Tree, start, at int) (*Tree, int) {
	switch {
	case f.Row != nil:
		return p.rowForm(f, first, start, at)
	case Join <= f.Role && f.Role <= Either && first == nil:
		return p.bound(f, start)
	}
	parts, end, ok := p.items(f.Items, first, at)
	switch {
	case !ok, p.omits && !f.IsBinder() && slices.ContainsFunc(parts, (*Tree).IsOmitted):
		return nil, 0
	case f.Role == Group:
		return parts[0], end
	}
	return p.finish(f, parts, start, end), end
}

func (p *Parser) items(items []Item, first *Tree, at int) (_ []*Tree, end int, ok bool) {
	parts := make([]*Tree, 0, 8)
	if first != nil {
		parts, items = append(parts, first), items[1:]
	}
	for i := 0; i < len(items); i++ {
		item := items[i]
		if item.Sort == nil && p.tokens[at].Is(item.Text) {
			at++
			continue
		}
		if item.Sort == nil {
			p.expect(at, item)
			unknown := p.omitted(items, i, at)
			if unknown == nil {
				return nil, 0, false
			}
			parts, i = append(parts, unknown), i+1
			continue
		}
		part, end := p.slot(item.Sort, item.least, at)
		if part == nil {
			return nil, 0, false
		}
		parts, at = append(parts, part), end
	}
	return append([]*Tree(nil), parts...), at, true
}

// finish builds the tree that lies between two tokens.
func (p *Parser) finish(f *Form, parts []*Tree, start, end int) *Tree {
	tree := New(f, parts...)
	tree.Span = p.tokens[start].Span.Through(p.tokens[end-1].Span)
	if tree.depth >= source.MaxDepth && p.fatal == nil {
		p.fatal = tooDeep(p.tokens[start].Span)
	}
	return tree
}

func (p *Parser) leafSlot(sort *Sort, at int) (*Tree, int) {
	g := p.dialect.grammar
	if sort == g.Number && p.dialect == g.Steps && p.tokens[at].Is("$") {
		return p.form(g.compute, nil, at, at)
	}
	return p.leafAt(sort, at)
}

func (p *Parser) leafAt(sort *Sort, at int) (*Tree, int) {
	g := p.dialect.grammar
	if p.signed && p.isSign(at) && g.includes(sort, g.Number) {
		return p.numeral(p.tokens[at].Span.Through(p.tokens[at+1].Span)), at + 2
	}
	leaf := p.leaf(sort, p.tokens[at])
	if leaf == nil {
		p.expect(at, Item{Sort: sort})
	}
	return leaf, at + 1
}

// isSign reports whether a token is a "-" that touches the digits after it.
func (p *Parser) isSign(at int) bool {
	return p.tokens[at].Text == "-" && p.tokens[at+1].isDigits() && p.tokens[at].Span.End == p.tokens[at+1].Span.Start
}

func (p *Parser) numeral(at source.Span) *Tree {
	n, err := strconv.ParseInt(strings.ReplaceAll(at.Text(), `"`, ""), 10, 64)
	if err != nil && p.fatal == nil {
		p.fatal = source.Errorf(source.Syntax, at, "this number does not fit in 64 bits")
	}
	return &Tree{Form: p.dialect.grammar.Numeral, Number: n, Span: at}
}

// leaf reads a name, a numeral or a metavariable, if the sort has such members.
func (p *Parser) leaf(sort *Sort, token Token) *Tree {
	g := p.dialect.grammar
	switch {
	case token.Class == Word && p.dialect == g.Claims:
		return g.wordOfClaim(sort, token)
	case token.Class == Word && p.dialect.schematic:
		if root, ok := g.MemberRootOf(token.Text); ok && g.includes(sort, root.Sort) {
			return &Tree{Form: root.Sort.Meta, Text: token.Text, Span: token.Span}
		}
	case sort.Kind == Labels && (token.Class == Word || token.isDigits()),
		sort.Kind == TypeNames && token.Class == Word:
		return &Tree{Form: sort.Leaf, Text: token.Text, Span: token.Span}
	case token.Class == Word && sort.Variable != nil:
		return Named(sort, token.Text).At(token.Span)
	case token.Class == Word:
		if g.includes(sort, g.Name) {
			return &Tree{Form: g.Variable, Text: token.Text, Span: token.Span}
		}
		return p.definedLeaf(sort, token)
	case token.isDigits() && g.includes(sort, g.Number):
		return p.numeral(token.Span)
	}
	return nil
}

// includes reports whether every member of the second sort is one of the first.
func (g *Grammar) includes(sort, other *Sort) bool {
	switch {
	case sort == other || sort == other.Ranges:
		return true
	case sort == g.Sum:
		return other == g.Number
	case sort != g.Term:
		return false
	case other == g.Name:
		return len(g.Variable.Items) > 0
	case other == g.Number:
		return len(g.Numeral.Items) > 0
	}
	return other.Kind != Types && other.Kind < TypeNames
}
