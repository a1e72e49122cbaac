package claims

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
)

// fill puts the values in a side of a judgement. It returns nil if a type in it is undefined.
func (t *trial) fill(side *tree) *tree {
	if side.IsType() {
		return t.solver.Evaluate(&t.attempt, side)
	}
	if side.Is(notation.Meta) {
		return t.value(side)
	}
	parts := make([]*tree, len(side.Parts))
	for slot, part := range side.Parts {
		if sort := side.Form.Slots[slot]; sort.Kind == notation.TypeNames {
			parts[slot] = &tree{Form: sort.Leaf, Text: part.Text, Span: part.Span}
			continue
		}
		if parts[slot] = t.fill(part); parts[slot] == nil {
			return nil
		}
		if part.IsType() { // a term has names where the checker has atoms
			parts[slot] = parts[slot].MapVariables(func(atom *tree) *tree { return notation.Named(atom.Form.Sort, atom.Text) })
		}
	}
	return side.With(parts...)
}

// match gives values to the new metavariables of a pattern, and compares the rest up to renaming.
func (t *trial) match(pattern, with *tree, asLifted bool) bool {
	var matches bool
	if pattern.IsType() {
		matches = t.solver.Match(&t.attempt, pattern, with, asLifted)
	} else {
		c := comparison{trial: t, types: func(pattern, with *tree) bool { return t.solver.Match(&t.attempt, pattern, with, false) }}
		matches = c.terms(pattern, with, nil)
	}
	if !matches || asLifted || hasDots(pattern) {
		return matches
	}
	// A pattern has one atom for all its binders of X, so it has just taken one for another.
	filled := t.fill(pattern)
	return filled != nil && t.alike(filled, with, t.solver.Static.Equal)
}

func hasDots(t *tree) bool { return t.Form.Spread.HasDots() || slices.ContainsFunc(t.Parts, hasDots) }

// alike reports whether two types are related, or two terms are the same but for the names
// that they bind and for annotations that are related.
func (t *trial) alike(a, b *tree, types func(a, b *tree) bool) bool {
	if a.IsType() {
		return types(a, b)
	}
	return comparison{t, types}.terms(a, b, nil)
}

// A comparison walks two terms side by side. The left one may be a pattern.
type comparison struct {
	*trial
	types func(left, right *tree) bool
}

// A twin is a name as each side binds it. For a type variable, both stand for its atom.
type twin struct {
	names [2]string
	atom  *tree
}

const left, right = 0, 1

func lookUp(scope []twin, side int, name string, isType bool) int {
	for i, bound := range slices.Backward(scope) {
		if bound.names[side] == name && (bound.atom != nil) == isType {
			return i
		}
	}
	return -1
}

func (c comparison) terms(a, b *tree, scope []twin) bool {
	switch {
	case a.IsType():
		return c.types(withAtoms(a, left, scope), withAtoms(b, right, scope))
	case a.Is(notation.Meta):
		if !c.known(a) && c.admits(a, b) {
			c.attempt.Set(a, b)
		}
		return c.known(a) && c.alike(c.value(a), b, c.solver.Static.Equal)
	case a.Form.Head() != b.Form.Head():
		return false
	case a.Is(notation.Variable):
		at := lookUp(scope, left, a.Text, false)
		return at >= 0 && at == lookUp(scope, right, b.Text, false)
	case a.Form.Spread.HasDots():
		b = onlyEntriesOf(a, b)
	}
	if b == nil || len(a.Parts) != len(b.Parts) || a.Text != b.Text || a.Number != b.Number {
		return false
	}
	for slot, sort := range a.Form.Slots {
		inner := scope
		if sort.Kind == notation.Terms {
			for _, name := range c.Binds(a.Form, slot) {
				inner = append(slices.Clip(inner), c.twinOf(a.Parts[name], b.Parts[name]))
			}
		}
		isBinder := sort.Kind == notation.Names || sort.Kind == notation.TypeNames
		if !isBinder && !c.terms(a.Parts[slot], b.Parts[slot], inner) {
			return false
		}
	}
	return true
}

func (c comparison) twinOf(a, b *tree) twin {
	both := twin{names: [2]string{a.Text, b.Text}}
	if a.Is(notation.Meta) {
		both.atom = c.value(a)
	} else if a.Is(notation.TypeName) {
		both.atom = notation.NewAtom(a.Form.Sort.Ranges, a.Text)
	}
	return both
}

func withAtoms(annotation *tree, side int, scope []twin) *tree {
	return annotation.MapVariables(func(variable *tree) *tree {
		if at := lookUp(scope, side, variable.Text, true); at >= 0 {
			return scope[at].atom
		}
		return notation.NewAtom(variable.Form.Sort, variable.Text) // which is like no other
	})
}

// onlyEntriesOf returns a term with just the entries that a pattern lists, or nil if it lacks one.
func onlyEntriesOf(pattern, term *tree) *tree {
	entries := make([][]*tree, pattern.Form.Entries)
	for i := range entries {
		for j := range term.Form.Entries {
			if term.Label(j).Text == pattern.Label(i).Text {
				entries[i] = term.Entry(j)
			}
		}
		if entries[i] == nil {
			return nil
		}
	}
	return term.WithEntries(entries, notation.Exact)
}

// admits reports whether a metavariable may stand for a tree.
func (t *trial) admits(meta, value *tree) bool {
	switch meta.Form.Sort.Kind {
	case notation.Types:
		return !value.Dangles()
	case notation.Numbers:
		return value.Is(notation.Numeral)
	case notation.Locations:
		return value.Is(notation.Cell)
	case notation.Values:
		return t.isValue(value) && t.isClosed(value)
	}
	return t.isClosed(value)
}

// isClosed rests on the fact that a free variable is not even the same as itself.
func (t *trial) isClosed(term *tree) bool { return t.alike(term, term, t.solver.Static.Equal) }

func (p *plan) isValue(term *tree) bool {
	return term.Is(notation.Cell) || slices.ContainsFunc(p.Values, func(alternative *tree) bool { return p.fits(alternative, term) })
}

// fits reports whether a term has the shape of an alternative of the values, or of a part of one.
func (p *plan) fits(shape, term *tree) bool {
	switch {
	case shape.Form == p.Grammar.Value.Meta:
		return p.isValue(term)
	case shape.Form == p.Grammar.Number.Meta:
		return term.Is(notation.Numeral)
	case shape.Form == p.Grammar.Location.Meta:
		return term.Is(notation.Cell)
	case shape.Is(notation.Meta), shape.IsType():
		return true
	case shape.Form.Head() != term.Form.Head() || shape.Number != term.Number:
		return false
	}
	for slot, part := range term.Parts {
		if declared, _ := term.Form.DeclaredSlot(slot); declared >= len(shape.Parts) || !p.fits(shape.Parts[declared], part) {
			return false
		}
	}
	return true
}
