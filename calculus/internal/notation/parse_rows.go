package notation

import (
	"slices"

	"example.com/agt/source"
)

// A row is read in two passes: first its elements as they come, and then what the dots among them
// mean. Only then is it known whether "T1" is a metavariable, or the first of a family.

// An element of a row is an entry, or else the dots or a "?".
type element struct {
	parts []*Tree
	token Token
	from  int // where the element before it ends
}

func (e element) isDots() bool { return e.parts == nil && !e.token.Is("?") }

func (p *Parser) isDots(at int) bool {
	return p.dialect.schematic && p.dialect.grammar.IsDots(p.tokens[at].Text)
}

// rowForm reads a form that has a row, but for its first slot if that is given.
func (p *Parser) rowForm(f *Form, first *Tree, start, at int) (*Tree, int) {
	before, at, ok := p.items(f.Row.before, first, at)
	if !ok {
		return nil, 0
	}
	elements, at := p.elements(f, at)
	after, at, ok := p.items(f.Row.after, nil, at)
	if last := len(elements) - 1; !ok && last >= 0 && elements[last].from > 0 && slices.ContainsFunc(f.Row.after, func(item Item) bool { return item.Sort != nil }) {
		after, at, ok = p.items(f.Row.after, nil, elements[last].from) // in (→ T1 ... Tn T), the row has taken in the T
		elements = elements[:last]
	}
	if !ok {
		return nil, 0
	}
	entries, spread := p.spreadOf(elements)
	if f.Row.numbered {
		isBetweenDots := spread == Among && len(entries) > 0 && (elements[0].isDots() || len(elements) > len(entries)+1)
		if spread == Among && !isBetweenDots && p.dialect != p.dialect.grammar.Rules && f.Sort.Kind == Types {
			spread = Open // as a program writes it
		}
		p.number(f.Row, entries, spread, isBetweenDots)
	}
	return p.finish(f.WithRow(len(entries), spread), slices.Concat(before, slices.Concat(entries...), after), start, at), at
}

func (p *Parser) elements(f *Form, at int) (elements []element, end int) {
	for end = at; ; {
		if f.Row.numbered && f.Sort.Kind == Types && !p.dialect.schematic && p.tokens[at].Is(Dots, "…") {
			p.afterOpenRow = at + 1
			return append(elements, element{token: p.tokens[at]}), at + 1
		} else if p.isDots(at) {
			elements, end = append(elements, element{token: p.tokens[at]}), at+1
		} else if parts, after, ok := p.entry(f.Row, at); ok {
			var read []element
			read, end = p.indexed(element{parts, p.tokens[at], end}, after)
			elements = append(elements, read...)
		} else if p.tokens[at].Is("?") && f.Sort.Kind == Types { // only now, since an entry may start with a type
			p.afterOpenRow = at + 1
			return append(elements, element{token: p.tokens[at]}), at + 1
		} else {
			return elements, end
		}
		_, next, more := p.items(f.Row.separator, nil, end)
		if !more {
			return elements, end
		}
		at = next
	}
}

// entry leaves a hidden label nil, unless a rule says which entry it means, as in (..., j: T, ...).
func (p *Parser) entry(row *Row, at int) (parts []*Tree, end int, ok bool) {
	var label *Tree
	if row.numbered && at > 1 && p.isDots(at-2) && p.tokens[at].Class != End && p.tokens[at+1].Is(":") {
		label = p.leaf(row.slots[0], p.tokens[at])
	}
	if label != nil {
		at += 2
	}
	parts, end, ok = p.items(row.entry, nil, at)
	if row.numbered {
		parts = slices.Insert(parts, 0, label)
	}
	return parts, end, ok
}

// spreadOf reads the meaning of the dots or the "?" among some elements.
func (p *Parser) spreadOf(elements []element) (entries [][]*Tree, spread Spread) {
	hasHole := func(e element) bool {
		return slices.ContainsFunc(e.parts, func(t *Tree) bool { return t != nil && t.Form.Sort.Kind == Contexts })
	}
	if hole := slices.IndexFunc(elements, hasHole); hole > 0 && slices.ContainsFunc(elements[:hole], element.isDots) { // v1, ..., vk, E, e1, ..., en
		return [][]*Tree{elements[hole].parts}, Among
	}
	if len(elements) == 5 && elements[1].isDots() && elements[3].isDots() && elements[2].parts != nil { // v1, ..., e, ..., en
		return [][]*Tree{elements[2].parts}, Among
	}
	if len(elements) >= 3 && elements[0].parts != nil && elements[1].isDots() && elements[2].parts != nil {
		spread = Ranging
		if len(elements) > 3 {
			spread = RangingAmong
		}
		if len(elements) > 4 || len(elements) == 4 && !elements[3].isDots() {
			p.refuse(elements[3].token.Span, "after the last entry of such a row may come only `...`", "a row is listed, or ranges from 1 to n, or shows one entry, as in `..., E, ...`")
		}
		return [][]*Tree{p.generalize(elements[0].parts, elements[2].parts, elements[2].token.Span)}, spread
	}
	for i, e := range elements {
		switch {
		case e.parts != nil:
			entries = append(entries, e.parts)
		case !e.isDots():
			spread = max(spread, Open)
		case i > 0 && i < len(elements)-1:
			p.refuse(e.token.Span, "these dots stand between entries that are not the first and the last", "write `l1 …, ..., ln …` for all entries, or `..., l …, ...` for one of them")
		default:
			spread = Among
		}
	}
	return entries, spread
}

func (p *Parser) generalize(first, last []*Tree, at source.Span) []*Tree {
	general := make([]*Tree, len(first))
	for i := range first {
		if first[i] == nil && last[i] == nil { // a hidden label
			continue
		}
		general[i] = Generalize(first[i], last[i])
		if general[i] == nil {
			p.refuse(at, "what stands after the dots is not the same as what stands before them", "write the same on both sides, with the suffix `1` before the dots and `n` after them")
			return first
		}
	}
	return general
}

func (p *Parser) refuse(at source.Span, message, hint string) {
	if p.fatal == nil {
		p.fatal = source.Errorf(source.Syntax, at, "%s", message).Hintf("%s", hint)
	}
}

// bound reads join or one of its kin. It has two arguments, or some that run through a row.
func (p *Parser) bound(f *Form, start int) (*Tree, int) {
	_, at, ok := p.items(f.Items[:2], nil, start)
	var arguments []*Tree
	for ok {
		argument, end := p.slot(f.Sort, Loosest, at)
		if argument == nil {
			return nil, 0
		}
		if p.tokens[end].Is(",") && p.isDots(end+1) && p.tokens[end+2].Is(",") {
			last, after := p.slot(f.Sort, Loosest, end+3)
			if last == nil {
				return nil, 0
			}
			argument, end = NewEach(p.generalize([]*Tree{argument}, []*Tree{last}, last.Span)[0]), after
		}
		arguments = append(arguments, argument)
		if p.tokens[end].Is(")") && (len(arguments) == 2 || argument.Is(Each)) {
			return p.finish(p.dialect.grammar.SignOf(f.Sort, f.Role, len(arguments)), arguments, start, end+1), end + 1
		}
		ok = len(arguments) == 1 && p.tokens[end].Is(",")
		if !ok {
			p.expect(end, Item{Text: [...]string{",", ")"}[len(arguments)-1]})
		}
		at = end + 1
	}
	return nil, 0
}
