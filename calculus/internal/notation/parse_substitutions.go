package notation

// substituted reads what follows the tree in e[v/x], and returns all of it.
func (p *Parser) substituted(body *Tree, sort *Sort, start, at int) (*Tree, int) {
	replacements, end := p.replacements(sort, at)
	return p.substitute(body, sort, replacements, start, end), end
}

// substitutedBefore reads [x ↦ v]e.
func (p *Parser) substitutedBefore(sort *Sort, start int) (*Tree, int) {
	replacements, at := p.replacements(sort, start)
	if replacements == nil {
		return nil, 0
	}
	body, end := p.slot(sort, Closed-1, at)
	return p.substitute(body, sort, replacements, start, end), end
}

func (p *Parser) substitute(body *Tree, sort *Sort, replacements []Replacement, start, end int) *Tree {
	if body == nil || replacements == nil {
		return nil
	}
	whole := p.dialect.grammar.Substitution(sort, body, replacements)
	return p.finish(whole.Form, whole.Parts, start, end)
}

// replacements reads [v1/x, v2/y], [v1/x1, ..., vn/xn] or [v1, v2/x, y].
func (p *Parser) replacements(sort *Sort, at int) (found []Replacement, end int) {
	if !p.dialect.substitutes(sort) || !p.tokens[at].Is("[") {
		return nil, 0
	}
	elements, end := p.listOf(at+1, func(at int) ([]*Tree, int) {
		if r, end := p.replacement(sort, at); r.With != nil {
			return []*Tree{r.With, r.Name}, end
		}
		return nil, 0
	})
	if elements == nil || !p.tokens[end].Is("]") {
		p.expect(end, Item{Text: "]"})
		elements, end = p.twoLists(sort, at+1)
	}
	for i := 0; i < len(elements); i++ {
		pair := elements[i].parts
		if i+2 < len(elements) && elements[i+1].isDots() && pair != nil && elements[i+2].parts != nil && pair[1].Form.Sort.Kind == Names {
			pair = p.generalize(pair, elements[i+2].parts, elements[i+2].token.Span)
			pair, i = []*Tree{NewEach(pair[0]), NewEach(pair[1])}, i+2
		}
		if pair == nil {
			p.refuse(elements[i].token.Span, "these dots do not stand between the first name of a row and the last", "write `e[v1/x1, ..., vn/xn]`; a row cannot bind type variables")
			return nil, 0
		}
		found = append(found, Replacement{pair[0], pair[1]})
	}
	return found, end + 1
}

// listOf reads some elements with commas between them. It returns nil if one does not read.
func (p *Parser) listOf(at int, read func(at int) ([]*Tree, int)) (elements []element, end int) {
	for ; ; at = end + 1 {
		more := []element{{token: p.tokens[at]}}
		end = at + 1
		if !p.isDots(at) {
			more[0].parts, end = read(at)
			if more[0].parts == nil {
				return nil, 0
			}
			more, end = p.indexed(more[0], end)
		}
		elements = append(elements, more...)
		if !p.tokens[end].Is(",") {
			return elements, end
		}
	}
}

// twoLists reads "v1, v2/x, y", up to the bracket. It returns nil unless the two are as long.
func (p *Parser) twoLists(sort *Sort, at int) (pairs []element, end int) {
	g := p.dialect.grammar
	slash := at
	for p.tokens[slash].Class != End && !p.endsReplacement(slash) {
		slash++
	}
	if p.tokens[slash].Class == End {
		return nil, 0
	}
	pairs, end = p.listOf(slash+1, func(at int) ([]*Tree, int) {
		for _, names := range g.substitutable(sort) {
			if name := p.leaf(names, p.tokens[at]); name != nil {
				return []*Tree{nil, name}, at + 1
			}
		}
		return nil, 0
	})
	for i, pair := range pairs {
		after := at + 1
		if pair.parts != nil {
			pair.parts[0], after = p.slot(g.rangeOf(pair.parts[1].Form.Sort), Loosest, at)
		}
		if pair.parts == nil && !p.isDots(at) || pair.parts != nil && pair.parts[0] == nil || (after == slash) != (i == len(pairs)-1) || !p.tokens[after].Is(",", "/") {
			return nil, 0
		}
		at = after + 1
	}
	if !p.tokens[end].Is("]") {
		return nil, 0
	}
	return pairs, end
}

// replacement reads v/x or x ↦ v.
func (p *Parser) replacement(sort *Sort, at int) (r Replacement, end int) {
	g := p.dialect.grammar
	for _, names := range g.substitutable(sort) {
		if with, slash := p.slot(g.rangeOf(names), Loosest, at); with != nil && !p.tokens[slash].Is("/") {
			p.expect(slash, Item{Text: "/"})
		} else if with != nil {
			if name, end := p.leafSlot(names, slash+1); name != nil {
				return Replacement{with, name}, end
			}
		}
		if name := p.leaf(names, p.tokens[at]); name != nil && p.afterMapsTo(at+1) > 0 {
			with, end := p.slot(g.rangeOf(names), Loosest, p.afterMapsTo(at+1))
			return Replacement{with, name}, end
		}
	}
	return r, 0
}

// afterMapsTo returns the token after a "↦", or 0. Its other spellings are not reserved, so they may be several tokens.
func (p *Parser) afterMapsTo(at int) int {
	for sign := ""; len(sign) < 3 && p.tokens[at].Class != End; at++ {
		sign += p.tokens[at].Text
		if sign == "↦" || sign == "|->" || sign == ":=" {
			return at + 1
		}
	}
	return 0
}

// AcceptMapsTo passes over a "↦" or a "=", if that comes next.
func (p *Parser) AcceptMapsTo() bool {
	after := p.afterMapsTo(p.next)
	p.next = max(p.next, after)
	return after > 0 || p.Accept("=")
}

// endsReplacement spots the "/x" of e[v/x] or of e[v1/x, v2/y], which a user's own "/" must not take.
func (p *Parser) endsReplacement(at int) bool {
	isName := func(at int) bool {
		root, ok := p.dialect.grammar.MemberRootOf(p.tokens[at].Text)
		return ok && (root.Sort.Kind == TypeNames || root.Sort.Kind == Names && p.dialect == p.dialect.grammar.Steps)
	}
	if !p.dialect.schematic || !p.tokens[at].Is("/") || !isName(at+1) || !p.tokens[at+2].Is(",", "]") && p.tokens[at+2].Class != Range {
		return false
	}
	for end, depth := at+2, 0; p.tokens[end].Class != End; end++ {
		switch token := p.tokens[end]; {
		case token.Is("(", "[", "{"):
			depth++
		case token.Is(")", "]", "}") && depth == 0:
			return token.Is("]") && (p.tokens[end-1].Class == Range || p.tokens[end-2].Is("/", ",") && isName(end-1))
		case token.Is(")", "]", "}"):
			depth--
		}
	}
	return false
}

func (d *Dialect) substitutes(sort *Sort) bool {
	g := d.grammar
	return sort == g.Term && d == g.Steps || sort.Kind == Types && d.schematic && len(g.TypeNames) > 0
}

// substitutable lists the sorts of the names that may be replaced in a member of a sort.
func (g *Grammar) substitutable(sort *Sort) []*Sort {
	if sort == g.Term {
		return append([]*Sort{g.Name}, g.TypeNames...)
	}
	return g.TypeNames
}

func (g *Grammar) rangeOf(names *Sort) *Sort {
	if names == g.Name {
		return g.Term
	}
	return names.Ranges
}
