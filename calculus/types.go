package calculus

import (
	"iter"
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// A Type is a gradual type of one calculus. The zero Type is none at all.
type Type struct {
	grammar *notation.Grammar
	tree    *notation.Tree
}

func (c *Calculus) typ(t *notation.Tree) Type {
	if t == nil {
		return Type{}
	}
	return Type{c.definition.Grammar, t}
}

// ParseTypes reads each file as one type. They are all of one sort: the first that fits.
func (c *Calculus) ParseTypes(files ...*source.File) ([]Type, *source.Diagnostic) {
	g := c.definition.Grammar
	var best *source.Diagnostic
	bestRead := -1
	for _, sort := range g.Types {
		var types []Type
		for i, file := range files {
			t, problem := g.ReadType(sort, file)
			if problem != nil {
				if i > bestRead || i == bestRead && problem.Span.Start > best.Span.Start {
					best, bestRead = problem, i
				}
				break
			}
			types = append(types, c.typ(t))
		}
		if len(types) == len(files) {
			return types, nil
		}
	}
	return nil, best
}

// String prints t in the notation of its calculus.
func (t Type) String() string { return t.Abbreviate(source.MaxNodes) }

// Abbreviate prints about as many nodes of t as given.
func (t Type) Abbreviate(nodes int) string {
	if t.tree == nil {
		return ""
	}
	return t.grammar.Print(t.tree.Abbreviate(nodes))
}

// Span returns where t is written in a program, if it is.
func (t Type) Span() source.Span { return t.tree.Span }

// Parts returns the types in the slots of t's constructor. Those of a row come in the order of
// their labels. A label or a bound name is no part, and a variable that t binds is free in its part.
func (t Type) Parts() []Type {
	parts := []Type{}
	for _, part := range t.tree.Parts {
		if part.IsType() {
			parts = append(parts, Type{t.grammar, part})
		}
	}
	return parts
}

// With returns t with another type for each of its [Type.Parts]. If t has a row, an entry
// whose part is the zero Type is left out, and open says whether the row ends in "?".
func (t Type) With(parts []Type, open bool) Type {
	trees := slices.Clone(t.tree.Parts)
	for slot, tree := range trees {
		if tree.IsType() {
			trees[slot], parts = parts[0].tree, parts[1:]
		}
	}
	if t.tree.Form.Row == nil {
		return Type{t.grammar, t.tree.With(trees...)}
	}
	draft, spread := &notation.Tree{Form: t.tree.Form, Parts: trees, Span: t.tree.Span}, notation.Exact
	if open {
		spread = notation.Open
	}
	kept := slices.DeleteFunc(draft.Entries(), func(entry []*notation.Tree) bool { return slices.Contains(entry, nil) })
	return Type{t.grammar, draft.WithEntries(kept, spread)}
}

// A Row describes a type such as {a: Int, ?}.
type Row struct {
	Labels []string // one for each part, which is "" if the part is outside the row
	Open   bool

	// Formula is the type as it is printed, with a [Metavariable] in the place of each part. A
	// label is a [Label], and the "?" of an open row a [Sign].
	Formula Formula
}

// Row returns the row of t's constructor, or nil if that has none.
func (t Type) Row() *Row {
	form := t.tree.Form
	if form.Row == nil {
		return nil
	}
	row := &Row{Open: form.Spread == notation.Open}
	for slot, part := range t.tree.Parts {
		if declared, entry := form.DeclaredSlot(slot); part.IsType() && form.InEntry(declared) {
			row.Labels = append(row.Labels, t.tree.Label(entry).Text)
		} else if part.IsType() {
			row.Labels = append(row.Labels, "")
		}
	}
	kinds := map[notation.Role]PieceKind{notation.Verbatim: Metavariable, notation.Label: Label, notation.Unknown: Sign}
	for _, piece := range t.grammar.Pieces(t.tree.Hollow("_")) {
		row.Formula = append(row.Formula, Piece{piece.Text, kinds[piece.Role], piece.Space})
	}
	return row
}

// Tokens returns what is printed before each of t's parts, and after the last. Any
// parentheses that a part needs are included.
func (t Type) Tokens() []string { return t.grammar.Around(t.tree) }

// IsUnknown reports whether t is "?".
func (t Type) IsUnknown() bool { return t.tree.Is(notation.Unknown) }

// IsPrecise reports whether t holds no "?".
func (t Type) IsPrecise() bool { return t.tree.IsPrecise() }

// Equal reports whether two types are the same.
func (t Type) Equal(other Type) bool { return notation.Equal(t.tree, other.tree) }

// Loosenable reports whether a program could have "?" in the place of t.
func (t Type) Loosenable() bool { return t.tree.Form.Sort.Gradual }

// Loosen puts "?" in the place of each loosenable part of t that is chosen, t included. A
// chosen row whose sort has no "?" is opened instead, and loses its entries.
func (t Type) Loosen(chosen func(part Type) bool) Type {
	return Type{t.grammar, t.tree.Loosen(func(part *notation.Tree) bool { return chosen(Type{t.grammar, part}) })}
}

func (c *Calculus) lifted() *lifted.Gradual { return &lifted.Gradual{Order: c.definition.Order} }

// Members lists μ(s), the precise types that s stands for, smallest first. The list may be endless.
func (c *Calculus) Members(s Type) iter.Seq[Type] {
	return func(yield func(Type) bool) {
		for member := range c.definition.Order.Members(s.tree) {
			if !yield(c.typ(member)) {
				return
			}
		}
	}
}

// AsPrecise reports whether s ⊑ t. Here and below, the two types must be of one sort.
func (c *Calculus) AsPrecise(s, t Type) bool { return c.lifted().Leq(s.tree, t.tree) }

// Subtype reports whether s <:♯ t: whether some member of s is a subtype of some member of t.
func (c *Calculus) Subtype(s, t Type) bool { return c.lifted().Subtype(s.tree, t.tree) }

// Witness returns such members, if there are any.
func (c *Calculus) Witness(s, t Type) (sub, super Type, ok bool) {
	if !c.Subtype(s, t) {
		return Type{}, Type{}, false
	}
	a, b := c.definition.Order.Witness(s.tree, t.tree)
	return c.typ(a), c.typ(b), true
}

// Join returns the most precise type that covers the joins of the members of s and t. It
// returns false if no two members have one.
func (c *Calculus) Join(s, t Type) (Type, bool) { return c.partial(c.lifted().Join(s.tree, t.tree)) }

// Meet is the dual of [Calculus.Join].
func (c *Calculus) Meet(s, t Type) (Type, bool) { return c.partial(c.lifted().Meet(s.tree, t.tree)) }

// Both returns s ⊓ t, whose members are those that s and t share. It returns false if there are none.
func (c *Calculus) Both(s, t Type) (Type, bool) { return c.partial(c.lifted().Both(s.tree, t.tree)) }

// Either returns s ⊔ t, the most precise type that has the members of each.
func (c *Calculus) Either(s, t Type) Type { return c.typ(c.lifted().Either(s.tree, t.tree)) }

func (c *Calculus) partial(t *notation.Tree) (Type, bool) { return c.typ(t), t != nil }
