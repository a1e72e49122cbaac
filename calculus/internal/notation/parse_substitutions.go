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

// replacements reads [v1/x, v2/y].
func (p *Parser) replacements(sort *Sort, at int) (found []Replacement, end int) {
	if !p.dialect.substitutes(sort) || !p.tokens[at].Is("[") {
		return nil, 0
	}
	for {
		r, end := p.replacement(sort, at+1)
		found, at = append(found, r), end
		switch {
		case r.With == nil:
			return nil, 0
		case p.tokens[at].Is("]"):
			return found, at + 1
		case !p.tokens[at].Is(","):
			p.expect(at, Item{Text: "]"})
			return nil, 0
		}
	}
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

// endsReplacement spots the "/x" of e[v/x] or of e[v1/x, v2/y], which a user's own "/" must not take.
func (p *Parser) endsReplacement(at int) bool {
	isName := func(at int) bool {
		root, ok := p.dialect.grammar.RootOf(p.tokens[at].Text)
		return ok && (root.Sort.Kind == TypeNames || root.Sort.Kind == Names && p.dialect == p.dialect.grammar.Steps)
	}
	if !p.dialect.schematic || !p.tokens[at].Is("/") || !isName(at+1) || !p.tokens[at+2].Is(",", "]") {
		return false
	}
	for end, depth := at+2, 0; p.tokens[end].Class != End; end++ {
		switch token := p.tokens[end]; {
		case token.Is("(", "[", "{"):
			depth++
		case token.Is(")", "]", "}") && depth == 0:
			return token.Is("]") && p.tokens[end-2].Is("/") && isName(end-1)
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
