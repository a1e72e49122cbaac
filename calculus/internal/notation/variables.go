package notation

import (
	"slices"
	"sync/atomic"

	"example.com/agt/internal/shape"
	"example.com/agt/source"
)

// A type has no names inside. A variable that the type itself binds is a leaf with the role
// Bound, and its Form says how many binders lie between it and its own. One that a term binds is
// an atom: a leaf with a Form that nothing else has. So every variable is a constant to the
// operations on types, and none of them renames anything. A name is kept only for printing.
//
// A program's annotations are plain syntax, and name their free variables. The checker
// puts atoms in their place.

var serials atomic.Int64

// nextSerial returns a number greater than all that it has returned before.
func nextSerial() int64 { return serials.Add(1) + 1 }

// NewAtom returns a new variable of a sort of types.
func NewAtom(sort *Sort, name string) *Tree {
	form := *sort.Variable
	form.Serial, form.Items = nextSerial(), []Item{{Text: name, Sort: form.Items[0].Sort}}
	return &Tree{Form: &form, Text: name, newest: form.Serial}
}

// WrittenName returns the name that an atom was made with. Its Text may have primes besides, to
// tell it from a variable that it hides.
func (t *Tree) WrittenName() string { return t.Form.Items[0].Text }

// Named returns the variable of a sort that a program writes with the given name.
func Named(sort *Sort, name string) *Tree { return &Tree{Form: sort.Variable, Text: name, newest: 1} }

// NewBound returns the variable that is bound so many binders further out.
func NewBound(sort *Sort, distance int, name string) *Tree {
	form, ok := sort.bounds.Load(distance)
	if !ok {
		form, _ = sort.bounds.LoadOrStore(distance, &Form{Sort: sort, Role: Bound, Level: Closed, Index: sort.Variable.Index})
	}
	return &Tree{Form: form.(*Form), Text: name, Number: int64(distance), loose: int32(distance) + 1}
}

// NewHint returns what a type has in the slot of a name that it binds.
func NewHint(names *Sort, name string) *Tree { return &Tree{Form: names.Unknown.Form, Text: name} }

// Binders counts the names that a form of types binds in one of its slots.
func (f *Form) Binders(slot int) int {
	if !f.binds {
		return 0
	}
	declared, _ := f.DeclaredSlot(slot)
	return len(f.Head().Scopes[declared])
}

// HasVariables reports whether t has a free type variable.
func (t *Tree) HasVariables() bool { return t.newest > 0 }

// Dangles reports whether t is a part of a type, and has a variable that is bound outside it.
func (t *Tree) Dangles() bool { return t.loose > 0 }

// Reach says how many of the binders outside t its variables need.
func (t *Tree) Reach() int { return int(t.loose) }

// MayMention reports whether t has an atom that is no older than the given one.
func (t *Tree) MayMention(atom *Tree) bool { return t.newest >= atom.newest }

// A rewriting changes some leaves of a tree. It goes only where it is told that some may be,
// and visits a shared part once.
type rewriting struct {
	wanted func(t *Tree, binders int) bool
	leaf   func(t *Tree, binders int) *Tree
	done   shape.Memo[rewritten, *Tree]
}

type rewritten struct {
	tree    *Tree
	binders int
}

func (r *rewriting) apply(t *Tree, binders int) *Tree {
	switch {
	case !r.wanted(t, binders):
		return t
	case len(t.Parts) == 0:
		return r.leaf(t, binders)
	}
	parts := make([]*Tree, len(t.Parts))
	for slot, part := range t.Parts {
		inner := rewritten{part, binders + t.Form.Binders(slot)}
		parts[slot] = r.done.DoPart(t.Size(), part.Size(), inner, func() *Tree { return r.apply(part, inner.binders) })
	}
	return t.With(parts...)
}

// Opened returns the body of some binders, outermost first, with a type for each of them.
func (t *Tree) Opened(with ...*Tree) *Tree {
	if len(with) == 0 {
		return t
	}
	r := rewriting{
		wanted: func(t *Tree, binders int) bool { return int(t.loose) > binders },
		leaf:   func(t *Tree, binders int) *Tree { return with[len(with)-1-(int(t.Number)-binders)] },
	}
	return r.apply(t, 0)
}

// Closed is the inverse of [Tree.Opened]: it makes t the body of binders for some atoms.
func (t *Tree) Closed(atoms ...*Tree) *Tree {
	return t.replace(atoms, func(i int, leaf *Tree, binders int) *Tree {
		bound := NewBound(leaf.Form.Sort, binders+len(atoms)-1-i, leaf.Text)
		bound.Span = leaf.Span
		return bound
	})
}

// Substitute returns t with a type in the place of each of some atoms, all at once.
func (t *Tree) Substitute(replacements ...Replacement) *Tree {
	atoms := make([]*Tree, len(replacements))
	for i, r := range replacements {
		atoms[i] = r.Name
	}
	return t.replace(atoms, func(i int, _ *Tree, _ int) *Tree { return replacements[i].With })
}

// Mentions reports whether an atom occurs in t.
func (t *Tree) Mentions(atom *Tree) bool { return t.Substitute(Replacement{elided, atom}) != t }

func (t *Tree) replace(atoms []*Tree, by func(atom int, leaf *Tree, binders int) *Tree) *Tree {
	r := rewriting{
		wanted: func(t *Tree, _ int) bool {
			return slices.ContainsFunc(atoms, t.MayMention)
		},
		leaf: func(leaf *Tree, binders int) *Tree {
			if i := slices.IndexFunc(atoms, func(atom *Tree) bool { return atom.Form == leaf.Form }); i >= 0 {
				return by(i, leaf, binders)
			}
			return leaf
		},
	}
	return r.apply(t, 0)
}

// MapVariables replaces each free type variable of t, all at once.
func (t *Tree) MapVariables(f func(variable *Tree) *Tree) *Tree {
	if !t.HasVariables() {
		return t
	}
	r := rewriting{
		wanted: func(t *Tree, _ int) bool { return t.HasVariables() },
		leaf:   func(t *Tree, _ int) *Tree { return f(t) },
	}
	return r.apply(t, 0)
}

// At returns a leaf like t that stands at another place.
func (t *Tree) At(span source.Span) *Tree {
	moved := *t
	moved.Span = span
	return &moved
}

// A binding turns what the parser has read of a program into proper trees. It takes the names
// out of types, sorts their rows, and sees that no row has a label twice.
type binding struct {
	depth   int
	depths  map[string][]int // of the binders around this place that have a name
	problem *source.Diagnostic
}

func (b *binding) tree(t *Tree) *Tree {
	if depths := b.depths[t.Text]; t.Is(TypeVariable) && len(depths) > 0 {
		return NewBound(t.Form.Sort, b.depth-depths[len(depths)-1], t.Text).At(t.Span)
	}
	var names []string
	t = t.Map(func(part *Tree) *Tree {
		if part.Is(TypeName) && t.IsType() {
			b.depth++
			b.depths[part.Text], names = append(b.depths[part.Text], b.depth), append(names, part.Text)
			return NewHint(part.Form.Sort, part.Text).At(part.Span)
		}
		return b.tree(part)
	})
	for _, name := range names {
		b.depth--
		b.depths[name] = b.depths[name][:len(b.depths[name])-1]
	}
	if t.Form.Row == nil {
		return t
	}
	if first, second := t.RepeatedLabel(); second != nil && b.problem == nil {
		b.problem = source.Errorf(source.Syntax, second.Span, "the label %s is given twice", source.Quote(second.Text)).Notef(first.Span, "here is the first")
	}
	return t.WithEntries(t.Entries(), t.Form.Spread)
}

// nameFor returns the name that a binder is printed with: its own, unless that would capture.
func (p *printer) nameFor(binder *Tree, slot int) string {
	name := binder.Parts[slot].Text
	for p.captures(binder, slot, name) {
		name += "'"
	}
	return name
}

func (p *printer) captures(binder *Tree, slot int, name string) (found bool) {
	if !binder.HasVariables() && p.timesBound[name] == 0 {
		return false
	}
	r := rewriting{
		wanted: func(t *Tree, binders int) bool { return !found && (t.HasVariables() || int(t.loose) > binders) },
		leaf: func(t *Tree, binders int) *Tree {
			found = p.nameOf(t, binders) == name
			return t
		},
	}
	for later := slot + 1; later < len(binder.Parts); later++ {
		r.apply(binder.Parts[later], binder.Form.Binders(later)-binder.Form.Binders(slot))
	}
	return found
}

// nameOf returns the name of a variable that stands under some binders that are not printed yet.
func (p *printer) nameOf(variable *Tree, binders int) string {
	if at := len(p.bound) - 1 - (int(variable.Number) - binders); variable.Is(Bound) && at >= 0 {
		return p.bound[at]
	}
	if variable.IsPosition() {
		return "i"
	}
	return variable.Text
}
