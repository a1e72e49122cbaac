package notation

// The signs of claims. Only their own dialect has them, so they cut no other text differently.
var (
	RunArrows       = []string{"~>*", "⟶*", "↝*", "⇝*"}
	PrecisionSigns  = []string{"[=", "⊑"}
	ClaimDirectives = []string{"%not", "%precise", "%false"}
)

// wordOfClaim reads a word that is no token. A name, a label or a type variable stands for itself,
// and so needs no declaration. A type variable is still kept as a metavariable, since that is how
// a pattern opens a binder.
func (g *Grammar) wordOfClaim(sort *Sort, token Token) *Tree {
	leaf := func(f *Form) *Tree { return &Tree{Form: f, Text: token.Text, Span: token.Span} }
	root, declared := g.RootOf(token.Text)
	switch {
	case sort.Kind == Labels:
		return leaf(sort.Leaf)
	case g.includes(sort, g.Name) && (!declared || root.Sort == g.Name || root.Sort == g.Label):
		return leaf(g.Variable)
	case declared && g.includes(sort, root.Sort):
		return leaf(root.Sort.Meta)
	case !declared && sort.Kind == TypeNames:
		return leaf(sort.Meta)
	case !declared && sort.Variable != nil:
		return leaf(sort.Variable.Items[0].Sort.Meta)
	}
	return nil
}
