package notation

import (
	"slices"
	"strconv"
)

// Smallest returns a smallest closed tree of each sort of types and of the terms. A sort
// in which every form needs another member of it has none.
func (g *Grammar) Smallest() map[*Sort]*Tree {
	smallest := map[*Sort]*Tree{g.Name: g.NewVariable(g.FreshName(nil)), g.Number: g.NewNumeral(0), g.Label: g.NthLabel(0)}
	for _, names := range g.TypeNames {
		smallest[names] = &Tree{Form: names.Leaf, Text: g.NthTypeName(0)}
	}
	for changed := true; changed; {
		changed = false
		for _, s := range g.Sorts() {
			for _, f := range s.Forms {
				if t := g.Sample(f, smallest); t != nil && !t.HasVariables() && (smallest[s] == nil || t.Size() < smallest[s].Size()) {
					smallest[s], changed = t, true
				}
			}
		}
	}
	return smallest
}

// Sample fills each slot of a form with the tree given for its sort, or else with a type variable
// that the form binds. It leaves a row empty, and returns nil if a tree is missing.
func (g *Grammar) Sample(f *Form, fillers map[*Sort]*Tree) *Tree {
	switch {
	case f == g.Variable:
		return fillers[g.Name]
	case f == g.Numeral:
		return fillers[g.Number]
	case f.Role == TypeVariable:
		return Named(f.Sort, g.NthTypeName(0))
	case f.Spread == Ranging:
		f = f.WithRow(0, Exact)
	}
	parts := make([]*Tree, len(f.Slots))
	var variable *Tree // the last that f has bound
	for i, sort := range f.Slots {
		parts[i] = fillers[sort]
		switch declared, entry := f.DeclaredSlot(i); {
		case f.IsNumbered() && declared == f.Row.Label:
			parts[i] = f.Row.NewPosition(entry)
		case sort.Kind == TypeNames && f.binds:
			parts[i], variable = NewHint(sort, parts[i].Text), NewBound(sort.Ranges, 0, parts[i].Text)
		case parts[i] == nil && variable != nil && variable.Form.Sort == sort:
			parts[i] = variable
		case parts[i] == nil:
			return nil
		}
	}
	return New(f, parts...)
}

// NthLabel returns the leaf for one of a, b, c, and so on, leaving out those that are reserved. If some
// row is numbered they are 1, 2, 3, which suit the others too.
func (g *Grammar) NthLabel(n int) *Tree {
	if g.hasNumbered {
		return &Tree{Form: g.Label.Leaf, Text: strconv.Itoa(n + 1)}
	}
	return &Tree{Form: g.Label.Leaf, Text: g.nth(n, "abcdefghijk")}
}

// NthTypeName returns one of X, Y, Z, and so on.
func (g *Grammar) NthTypeName(n int) string { return g.nth(n, "XYZW") }

func (g *Grammar) nth(n int, letters string) string {
	for i := 0; ; i++ {
		name := string(letters[i%len(letters)])
		if i >= len(letters) {
			name += strconv.Itoa(i / len(letters))
		}
		if g.Programs.Reserves(name) {
			continue
		}
		if n == 0 {
			return name
		}
		n--
	}
}

// NewVariable returns the leaf for a name.
func (g *Grammar) NewVariable(name string) *Tree { return &Tree{Form: g.Variable, Text: name} }

// NewNumeral returns the leaf for a number.
func (g *Grammar) NewNumeral(n int64) *Tree { return &Tree{Form: g.Numeral, Number: n} }

// FreshName returns the first of x, y, z, u, w, x′, … that is neither taken nor reserved.
func (g *Grammar) FreshName(taken []string) string {
	for primes := ""; ; primes += "'" {
		for _, letter := range []string{"x", "y", "z", "u", "w"} {
			if name := letter + primes; !slices.Contains(taken, name) && !g.Programs.Reserves(name) {
				return name
			}
		}
	}
}
