package notation

import (
	"slices"
	"strings"
)

// A tree with the role Substitute is a body, and then each replacement with its name. All the
// replacements in one pair of brackets are made at once, so T[Y/X, X/Y] swaps the two.

// A Replacement is the "v/x" of a substitution. For v1/x1, ..., vn/xn the tree has [NewEach] of both.
type Replacement struct{ With, Name *Tree }

// Replacements lists those of a substitution.
func (t *Tree) Replacements() (all []Replacement) {
	for pair := range slices.Chunk(t.Parts[1:], 2) {
		if pair[1].Is(Each) {
			pair = []*Tree{pair[0].Parts[0], pair[1].Parts[0]}
		}
		all = append(all, Replacement{pair[0], pair[1]})
	}
	return all
}

// spelledSubstitution writes out the replacements that range.
func (t *Tree) spelledSubstitution() (items []Item, parts []*Tree) {
	items, parts = t.Form.Items, t.Parts
	for slot := len(parts) - 2; slot > 0; slot -= 2 {
		if with, name := parts[slot], parts[slot+1]; name.Is(Each) {
			at := 2 * slot
			last := slices.Clone(items[at : at+3])
			last[0].Space = true
			items = slices.Concat(items[:at+3], []Item{{Text: ","}, {Text: Dots, Space: true}, {Text: ","}}, last, items[at+3:])
			with, name = with.Parts[0], name.Parts[0]
			parts = slices.Concat(parts[:slot], []*Tree{with.Member("1"), name.Member("1"), with.Member("n"), name.Member("n")}, parts[slot+2:])
		}
	}
	return items, parts
}

// A substitutionForm is that of a substitution with one more replacement than another.
type substitutionForm struct {
	shorter     *Form // or nil
	body, names *Sort
}

// Substitution returns body[v1/x1, v2/y, …], for a body of the given sort.
func (g *Grammar) Substitution(sort *Sort, body *Tree, replacements []Replacement) *Tree {
	var form *Form
	parts, slots := []*Tree{body}, []*Sort{sort}
	for i, r := range replacements {
		names := r.Name.Form.Sort
		parts, slots = append(parts, r.With, r.Name), append(slots, g.rangeOf(names), names)
		key := substitutionForm{form, sort, names}
		known, ok := g.substitutions.Load(key)
		if !ok {
			known, _ = g.substitutions.LoadOrStore(key, NewSign(sort, Substitute, Closed-1, "_["+strings.Repeat("_/_, ", i)+"_/_]", slots...))
		}
		form = known.(*Form)
	}
	return New(form, parts...)
}
