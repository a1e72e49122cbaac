package notation

import "slices"

// A term keeps the names that it binds. Which slot a name is bound in is for the typing rules to
// say, and they fill in [Form.Scopes]. A type binds a name in all the slots after it.

// A Binder is the slot of a name, in a declared form. If that is in a row, the name is that of the
// entry at hand, unless those of all entries are bound at once, as in λ(x1, ..., xn). e.
type Binder struct {
	Slot       int
	AllEntries bool
}

// BoundIn lists the slots whose names are bound in a slot, outermost first, for any variant of a form.
func (f *Form) BoundIn(slot int) (names []int) {
	scopes := f.Head().Scopes
	if scopes == nil {
		return nil
	}
	declared, entry := f.DeclaredSlot(slot)
	for _, name := range scopes[declared] {
		if !name.AllEntries {
			names = append(names, f.Slot(name.Slot, entry))
		}
		for each := 0; name.AllEntries && each < f.Entries; each++ {
			names = append(names, f.Slot(name.Slot, each))
		}
	}
	return names
}

// BindsRow reports whether a form binds the names of all its entries at once.
func (f *Form) BindsRow() bool {
	return slices.ContainsFunc(slices.Concat(f.Head().Scopes...), func(name Binder) bool { return name.AllEntries })
}

// BoundIn lists the names that t binds in one of its parts, outermost first. A substitution binds
// in its body the names that it replaces.
func (t *Tree) BoundIn(slot int) (names []*Tree) {
	if t.Is(Substitute) && slot == 0 {
		for _, r := range t.Replacements() {
			names = append(names, r.Name)
		}
	}
	for _, name := range t.Form.BoundIn(slot) {
		names = append(names, t.Parts[name])
	}
	return names
}

// IsBinder reports whether a form binds a name.
func (f *Form) IsBinder() bool {
	return slices.ContainsFunc(f.Head().Scopes, func(names []Binder) bool { return len(names) > 0 })
}

func scopesOfType(slots []*Sort) [][]Binder {
	scopes, names := make([][]Binder, len(slots)), []Binder(nil)
	for slot, sort := range slots {
		scopes[slot] = slices.Clip(names)
		if sort.Kind == TypeNames {
			names = append(names, Binder{Slot: slot})
		}
	}
	return scopes
}

// isVariableOf reports whether a variable, of terms or of types, is written with the name that a term binds.
func (t *Tree) isVariableOf(name *Tree) bool {
	if name.Is(TypeName) {
		return t.Text == name.Text && t.Form == name.Form.Sort.Ranges.Variable
	}
	return t.Form == name.Form && t.Text == name.Text && t.Number == name.Number
}

// mapFree replaces each variable, of terms or of types, that is free in a term under some bound
// names. It does not avoid capture.
func (t *Tree) mapFree(bound []*Tree, replace func(*Tree) *Tree) *Tree {
	unlessBound := func(variable *Tree) *Tree {
		if slices.ContainsFunc(bound, variable.isVariableOf) {
			return variable
		}
		return replace(variable)
	}
	switch {
	case t.Is(Variable):
		return unlessBound(t)
	case t.IsType():
		return t.MapVariables(unlessBound)
	}
	parts := slices.Clone(t.Parts)
	for slot, part := range t.Parts {
		if t.Form.Slots[slot].Kind <= Terms {
			parts[slot] = part.mapFree(append(slices.Clip(bound), t.BoundIn(slot)...), replace)
		}
	}
	return t.With(parts...)
}

// Replace puts a term for a name, or a type for a type name, wherever that is free in a term.
func (t *Tree) Replace(name, with *Tree) *Tree {
	return t.mapFree(nil, func(variable *Tree) *Tree {
		if variable.isVariableOf(name) {
			return with
		}
		return variable
	})
}

// IsClosed reports whether a term has no free variable.
func (t *Tree) IsClosed() bool {
	return t.mapFree(nil, func(*Tree) *Tree { return elided }) == t
}

// Written returns a form of term as a program has it: with names where its parts have atoms.
func Written(form *Form, parts []*Tree) *Tree {
	parts = slices.Clone(parts)
	for slot, sort := range form.Slots {
		switch sort.Kind {
		case TypeNames:
			parts[slot] = &Tree{Form: sort.Leaf, Text: parts[slot].Text}
		case Types:
			parts[slot] = parts[slot].MapVariables(func(atom *Tree) *Tree { return Named(atom.Form.Sort, atom.Text) })
		}
	}
	return New(form, parts...)
}

// Alike reports whether two trees are the same but for the names that they bind, and for types that are related.
func Alike(a, b *Tree, related func(a, b *Tree) bool) bool {
	if a.IsType() {
		return related(a, b)
	}
	return new(Valuation).Pair(a, b, false, func(a, b *Tree) bool { return Alike(a, b, related) })
}
