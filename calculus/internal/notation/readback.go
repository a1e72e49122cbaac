package notation

import (
	"maps"
	"slices"

	"example.com/agt/source"
)

// In most notations the levels say where parentheses are needed. They do not where a token has two
// uses: with the forms |e| and e e, the text | |f| 2 | may close or open at each bar. What the parser makes
// of such a text can depend on all of it. So there the printer asks the parser, and adds parentheses
// until it gets its own tree back.

// parentheses says whether a part gets a pair that the levels do not ask for. The slots that hold
// terms and types are counted in the order in which they are printed.
type parentheses func(slot int, part *Tree) bool

// maxSearched is the size of the largest tree for which each pair is tried by itself, which takes quadratic time.
const maxSearched = 200

// extraParentheses returns nil if t needs none, or if none would help, as with a cast or a cell.
func (g *Grammar) extraParentheses(t *Tree) parentheses {
	if !g.ambiguous || len(t.Parts) == 0 {
		return nil
	}
	dialect := g.dialectOf(t)
	if dialect == nil || dialect.readsBack(t, nil) {
		return nil
	}
	var compound, all []bool
	g.pieces(t, func(_ int, part *Tree) bool {
		compound, all = append(compound, len(part.Parts) > 0), append(all, true)
		return false
	})
	candidates := [][]bool{compound, all}
	for slot := 0; slot < len(all) && len(all) <= maxSearched; slot++ {
		candidates = append(candidates, make([]bool, len(all)))
		candidates[len(candidates)-1][slot] = true
	}
	for _, chosen := range candidates {
		extra := func(slot int, _ *Tree) bool { return chosen[slot] }
		if !dialect.readsBack(t, extra) {
			continue
		}
		for slot := 0; slot < len(chosen) && len(chosen) <= maxSearched; slot++ {
			if chosen[slot] {
				chosen[slot] = false
				chosen[slot] = !dialect.readsBack(t, extra)
			}
		}
		return extra
	}
	return nil
}

// dialectOf returns the dialect in which t could be written, or nil.
func (g *Grammar) dialectOf(t *Tree) *Dialect {
	dialect := g.Programs
	for node := range t.All() {
		switch f := node.Form.Head(); {
		case f.Role == Verbatim, f.Role == Cell, f.Role == Operator && f.Sort != g.Sum, f.Role == Declared && !slices.Contains(f.Sort.Forms, f):
			return nil
		case f.Role == Meta && t.IsType():
			dialect = g.Rules
		case f.Role == Meta:
			dialect = g.Steps
		}
	}
	if dialect.tables[t.Form.Sort] == nil || t.depth >= source.MaxDepth {
		return nil
	}
	return dialect
}

func (d *Dialect) readsBack(t *Tree, extra parentheses) bool {
	read, _ := d.ReadFile(t.Form.Sort, source.NewFile("", Text(d.grammar.pieces(t, extra))))
	return read != nil && sameForms(read, t)
}

// sameForms compares two trees that have one text, so their leaves need no look.
func sameForms(a, b *Tree) bool {
	if len(a.Parts) == 0 && len(b.Parts) == 0 {
		return a.Is(Declared) == b.Is(Declared)
	}
	return a.Form == b.Form && slices.EqualFunc(a.Parts, b.Parts, sameForms)
}

// mayBeAmbiguous is false only if one token of lookahead and the levels settle every choice of the
// parser. Such a notation is printed without reading anything back.
func (g *Grammar) mayBeAmbiguous() bool {
	starts, continues := map[*Sort]tokenSet{}, map[*Sort]tokenSet{}
	for _, sort := range g.Sorts() {
		table := g.Programs.tables[sort]
		if len(table.foreign) > 0 || len(table.juxtaposed) > 1 || table.prefix["-"] != nil {
			return true
		}
		starts[sort], continues[sort] = tokenSet{leafToken: true}, tokenSet{}
		for token, forms := range table.prefix {
			starts[sort][token] = true
			if beginAlike(forms) || table.infix[token] != nil || CountDigits(token) > 0 {
				return true
			}
		}
		for token, forms := range table.infix {
			continues[sort][token] = true
			if beginAlike(forms) || CountDigits(token) > 0 {
				return true
			}
		}
		for _, f := range table.juxtaposed {
			if len(f.Items) > 2 || f.Items[1].Sort != sort {
				return true
			}
			maps.Copy(continues[sort], starts[sort])
		}
	}
	for _, sort := range g.Sorts() {
		for _, f := range sort.Written() {
			if f.isUsers() && mayOverrun(f, starts, continues) {
				return true
			}
		}
	}
	return false
}

type tokenSet map[string]bool

// leafToken stands for any name, label or numeral in a tokenSet.
const leafToken = ""

// beginAlike reports whether two of the forms part ways other than at two different tokens.
func beginAlike(forms []*Form) bool {
	for i, a := range forms {
		for _, b := range forms[:i] {
			at := 0
			for at < min(len(a.Items), len(b.Items)) && sameItem(a.Items[at], b.Items[at]) {
				at++
			}
			if at == len(a.Items) || at == len(b.Items) || a.Items[at].Sort != nil || b.Items[at].Sort != nil || a.Row != nil || b.Row != nil {
				return true
			}
		}
	}
	return false
}

// mayOverrun reports whether what is in a slot of f may take in what comes after the slot.
func mayOverrun(f *Form, starts, continues map[*Sort]tokenSet) bool {
	if row := f.Row; row != nil {
		if len(row.separator) == 0 || len(row.after) == 0 || row.after[0].Sort != nil ||
			sameItem(row.after[0], row.separator[0]) || sameItem(row.after[0], row.entry[0]) {
			return true
		}
	}
	for i, item := range f.Items[:len(f.Items)-1] {
		if item.Sort == nil {
			continue
		}
		next := tokenSet{leafToken: true}
		if after := f.Items[i+1]; after.Sort == nil && CountDigits(after.Text) == 0 {
			next = tokenSet{after.Text: true}
		} else {
			maps.Copy(next, starts[after.Sort])
		}
		for _, open := range endsWith(item.Sort, nil) {
			for token := range next {
				if continues[open][token] && (i > 0 || open != f.Sort) { // the levels settle an infix form
					return true
				}
			}
		}
	}
	return false
}

// endsWith adds to a list the sorts of the trees that a member of a sort may end with.
func endsWith(sort *Sort, found []*Sort) []*Sort {
	if sort == nil || slices.Contains(found, sort) {
		return found
	}
	found = append(found, sort)
	for _, f := range sort.Written() {
		found = endsWith(f.Items[len(f.Items)-1].Sort, found)
	}
	return found
}
