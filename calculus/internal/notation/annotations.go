package notation

// Annotations lists the types that are written in a term, in source order.
func (t *Tree) Annotations() (types []*Tree) {
	var visit func(*Tree)
	visit = func(node *Tree) {
		if node.IsType() {
			types = append(types, node)
			return
		}
		for _, part := range node.Parts {
			visit(part)
		}
	}
	visit(t)
	return types
}

// Loosen puts "?" in the place of the chosen nodes of types, where their sort has one. It
// asks about them in source order, and not about what lies under one that it has replaced.
func (t *Tree) Loosen(chosen func(*Tree) bool) *Tree {
	if t.IsType() && t.Form.Sort.Gradual && !t.Is(Unknown) && chosen(t) {
		unknown := *t.Form.Sort.Unknown
		unknown.Span = t.Span
		return &unknown
	}
	return t.Map(func(part *Tree) *Tree { return part.Loosen(chosen) })
}

var blank = Literally("_")

// Bare returns a term with "_" for each annotation.
func (t *Tree) Bare() *Tree {
	if t.IsType() {
		return blank
	}
	return t.Map((*Tree).Bare)
}
