package notation

import (
	"iter"
	"math"
	"slices"

	"example.com/agt/internal/shape"
	"example.com/agt/source"
)

// A Tree is a term, a type or a pattern. It is not changed once it has been
// built, so trees share their parts, and goroutines share trees.
type Tree struct {
	Form  *Form
	Parts []*Tree // one for each slot

	Text   string // of a name or a metavariable
	Number int64  // of a numeral or a cell; for a metavariable, its index in its rule
	Span   source.Span

	below, depth int32 // the nodes and the levels under this one
	loose        int32 // how many binders further out its bound variables reach
	imprecise    bool
	alternatives bool // whether it holds a union or a choice

	// Family is set for a metavariable that has a value for each entry of a row.
	Family bool

	newest int64 // the greatest serial of its free type variables, or 0
}

// New builds a tree.
func New(form *Form, parts ...*Tree) *Tree {
	t := &Tree{Form: form, Parts: parts, imprecise: form.IsGradual(), alternatives: form.IsAlternatives()}
	below := 0
	for slot, part := range parts {
		t.loose, t.newest = max(t.loose, part.loose-int32(form.Binders(slot))), max(t.newest, part.newest)
		below = min(below+part.Size(), math.MaxInt32-1)
		t.depth = max(t.depth, part.depth+1)
		t.imprecise, t.alternatives = t.imprecise || part.imprecise, t.alternatives || part.alternatives
	}
	t.below = int32(below)
	return t
}

var verbatim = &Form{Role: Verbatim, Level: Closed}

// Literally returns a leaf that prints as the text.
func Literally(text string) *Tree { return &Tree{Form: verbatim, Text: text} }

// Size counts the nodes of t written out, up to 2³¹ − 1.
func (t *Tree) Size() int { return int(t.below) + 1 }

// Depth counts the levels of t under its root.
func (t *Tree) Depth() int { return int(t.depth) }

// Is reports whether t's form has the role.
func (t *Tree) Is(role Role) bool { return t.Form.Role == role }

// IsPrecise reports whether t holds no "?", no union and no choice.
func (t *Tree) IsPrecise() bool { return !t.imprecise }

// IsType reports whether t is a type, or a pattern for one.
func (t *Tree) IsType() bool { return t.Form.Sort != nil && t.Sort().Kind == Types }

// Sort returns the sort of t. For a metavariable such as X, that is the sort of types that it ranges over.
func (t *Tree) Sort() *Sort {
	if sort := t.Form.Sort; sort.Kind == TypeNames && t.Is(Meta) {
		return sort.Ranges
	}
	return t.Form.Sort
}

// IsComputed reports whether t is a bound such as join(A, B), a call, or a substitution.
func (t *Tree) IsComputed() bool { return Join <= t.Form.Role && t.Form.Role <= Substitute }

// IsBound reports whether t is a join, a meet, a both or an either.
func (t *Tree) IsBound() bool { return Join <= t.Form.Role && t.Form.Role <= Either }

// StandsForType reports whether t is a metavariable such as T. One such as X stands only for a variable.
func (t *Tree) StandsForType() bool { return t.Is(Meta) && t.Form.Sort.Kind == Types }

// With returns t with other parts, at the same place.
func (t *Tree) With(parts ...*Tree) *Tree {
	if slices.Equal(parts, t.Parts) {
		return t
	}
	changed := New(t.Form, parts...)
	changed.Span = t.Span
	return changed
}

// WithPart returns t with one part replaced.
func (t *Tree) WithPart(i int, part *Tree) *Tree {
	parts := slices.Clone(t.Parts)
	parts[i] = part
	return t.With(parts...)
}

// Map returns t with each part replaced by what f makes of it.
func (t *Tree) Map(f func(*Tree) *Tree) *Tree {
	var parts []*Tree // nil for as long as nothing has changed
	for i, part := range t.Parts {
		mapped := f(part)
		if mapped != part && parts == nil {
			parts = slices.Clone(t.Parts)
		}
		if parts != nil {
			parts[i] = mapped
		}
	}
	if parts == nil {
		return t
	}
	return t.With(parts...)
}

// MapMetas returns t with each metavariable replaced by what f makes of it.
func (t *Tree) MapMetas(f func(meta *Tree) *Tree) *Tree {
	if t.Is(Meta) {
		return f(t)
	}
	return t.Map(func(part *Tree) *Tree { return part.MapMetas(f) })
}

// ReplaceAll returns t with a tree in the place of each occurrence of another.
func (t *Tree) ReplaceAll(old, with *Tree) *Tree {
	if Equal(t, old) {
		return with
	}
	return t.Map(func(part *Tree) *Tree { return part.ReplaceAll(old, with) })
}

// All lists the nodes of t in the order in which they are written.
func (t *Tree) All() iter.Seq[*Tree] {
	return func(yield func(*Tree) bool) { t.walk(yield) }
}

func (t *Tree) walk(yield func(*Tree) bool) bool {
	return yield(t) && !slices.ContainsFunc(t.Parts, func(part *Tree) bool { return !part.walk(yield) })
}

// Metas lists each occurrence of a metavariable in t, which may be nil.
func (t *Tree) Metas() (metas []*Tree) {
	if t == nil {
		return nil
	}
	for node := range t.All() {
		if node.Is(Meta) {
			metas = append(metas, node)
		}
	}
	return metas
}

// First returns the first node of t, which may be nil, that passes a test, or else nil.
func (t *Tree) First(passes func(*Tree) bool) *Tree {
	if t == nil || passes(t) {
		return t
	}
	for _, part := range t.Parts {
		if found := part.First(passes); found != nil {
			return found
		}
	}
	return nil
}

// Has reports whether a metavariable occurs in t, which may be nil.
func (t *Tree) Has(meta *Tree) bool {
	return t.First(func(node *Tree) bool { return node.Is(Meta) && node.Text == meta.Text }) != nil
}

// Dotted returns a row of t that may have entries besides those that are written, or nil.
func (t *Tree) Dotted() *Tree {
	return t.First(func(node *Tree) bool { return node.Form.Spread.HasDots() })
}

// HasBinder reports whether some form in t binds a name.
func (t *Tree) HasBinder() bool {
	return t.First(func(node *Tree) bool { return node.Form.IsBinder() }) != nil
}

// Computed lists the outermost bounds, calls and substitutions in t, which may be nil.
func (t *Tree) Computed() (computed []*Tree) {
	if t == nil {
		return nil
	}
	if t.IsComputed() {
		return []*Tree{t}
	}
	for _, part := range t.Parts {
		computed = append(computed, part.Computed()...)
	}
	return computed
}

// An Equality compares trees, letter for letter but for the names that types bind. It remembers the large ones, which
// may be small graphs. The zero Equality is ready for use.
type Equality struct{ shape.Memo[[2]*Tree, bool] }

// Equal reports whether two trees are the same but for their places.
func (e *Equality) Equal(a, b *Tree) bool {
	if a == b {
		return true
	}
	if a.Is(Hint) || a.Is(Bound) || a.Form.Serial > 0 {
		return a.Form == b.Form
	}
	if a.Form != b.Form || a.below != b.below || a.Text != b.Text || a.Number != b.Number && !a.Is(Meta) {
		return false
	}
	return e.Do(a.Size(), [2]*Tree{a, b}, func() bool { return slices.EqualFunc(a.Parts, b.Parts, e.Equal) })
}

// Equal reports whether two trees are the same but for their places.
func Equal(a, b *Tree) bool { return new(Equality).Equal(a, b) }

var elided = Literally("…")

// Abbreviate keeps the top of t, as many whole levels as fit in the given number of
// nodes. The names and annotations of a term come with the form that holds them.
func (t *Tree) Abbreviate(nodes int) *Tree {
	if t.Size() <= nodes {
		return t
	}
	levels := 0
	for level, room := []*Tree{t}, nodes; len(level) > 0 && len(level) <= room; levels++ {
		room -= len(level)
		var next []*Tree
		for _, node := range level {
			for i, part := range node.Parts {
				if !node.comesWith(i) {
					next = append(next, part)
				}
			}
		}
		level = next
	}
	return t.keep(levels, nodes)
}

func (t *Tree) comesWith(slot int) bool {
	sort := t.Form.Slots[slot]
	return sort.Kind > Terms || !t.IsType() && sort != t.Form.Sort
}

func (t *Tree) keep(levels, nodes int) *Tree {
	if levels == 0 && len(t.Parts) > 0 {
		return elided
	}
	parts := make([]*Tree, len(t.Parts))
	for i, part := range t.Parts {
		if t.comesWith(i) {
			parts[i] = part.Abbreviate(nodes)
		} else {
			parts[i] = part.keep(levels-1, nodes)
		}
	}
	return t.With(parts...)
}
