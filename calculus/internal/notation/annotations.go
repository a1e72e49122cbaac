package notation

// Annotations lists the types that are written in a term, in source order.
func (t *Tree) Annotations() (types []*Tree) {
	t.MapAnnotations(func(written *Tree) *Tree {
		types = append(types, written)
		return written
	})
	return types
}

// MapAnnotations replaces each type that is written in a term, in source order.
func (t *Tree) MapAnnotations(f func(*Tree) *Tree) *Tree {
	if t.IsType() {
		return f(t)
	}
	return t.Map(func(part *Tree) *Tree { return part.MapAnnotations(f) })
}

// Loosen puts "?" in the place of the chosen nodes of types, where their sort has one. It
// asks about them in source order, and not about what lies under one that it has replaced. In a sort
// without "?", the nearest thing to it is an open row with no entries.
func (t *Tree) Loosen(chosen func(*Tree) bool) *Tree {
	if t.IsType() && t.Form.Sort.Gradual && !t.Is(Unknown) && chosen(t) {
		unknown := *t.Form.Sort.Unknown
		unknown.Span = t.Span
		return &unknown
	}
	if t.IsType() && !t.Form.Sort.Gradual && t.Form.Row != nil && chosen(t) {
		t = t.WithEntries(nil, Open)
	}
	return t.Map(func(part *Tree) *Tree { return part.Loosen(chosen) })
}
