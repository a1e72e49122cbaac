package reduce

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// A view is as much of a machine as it takes to show its terms.
type view struct {
	grammar *notation.Grammar
	order   *lifted.Order
}

func (m *machine) view() view { return view{m.Grammar, m.Order} }

func (m *machine) erase(t *term) *tree {
	w := m.view().writer(source.MaxNodes, false)
	erased := w.tree(t)
	if w.cut && m.err == nil {
		m.err = source.Errorf(source.Limit, m.place, "a step compares terms of more than %d nodes", source.MaxNodes)
	}
	return erased
}

// A cast prints as e :: ⟨ε⟩, and a value whose evidence a cast has changed as ⟨ε⟩ v.
var (
	shown     = notation.NewSort(notation.Terms)
	castForm  = notation.NewSign(shown, notation.Operator, 0, "_ :: _")
	tagForm   = notation.NewSign(shown, notation.Operator, 0, "_ _")
	groupForm = notation.NewSign(shown, notation.Operator, notation.Closed, "(_)")
	elided    = notation.Literally("…")
)

// A writer turns terms into trees, until it has used up its room.
type writer struct {
	view
	room      int
	withCasts bool

	cut    bool
	cells  []int64 // those that it has met
	met    map[int64]bool
	redex  *term
	marked *tree
}

func (v view) writer(nodes int, withCasts bool) *writer {
	return &writer{view: v, room: nodes, withCasts: withCasts}
}

// around writes a term in which the redex shows, even if not all of the rest can.
func (w *writer) around(whole *term) *tree {
	room := w.room
	if t := w.tree(whole); w.marked != nil {
		return t
	}
	w.room = room
	return notation.New(notation.NewSign(shown, notation.Operator, notation.Closed, "… _ …"), w.tree(w.redex))
}

func (w *writer) tree(t *term) *tree {
	if w.room <= 0 {
		w.cut = true
		return elided
	}
	written := w.node(t)
	if t == w.redex {
		w.marked = new(*written)
		return w.marked
	}
	return written
}

func (w *writer) node(t *term) *tree {
	if t.isCast() && !w.withCasts {
		return w.tree(t.uncast())
	}
	if t.isCast() {
		w.room--
		inner := w.tree(t.parts[0])
		if inner.Form != castForm && inner.Form.Level <= 1 {
			inner = notation.New(groupForm, inner)
		}
		return notation.New(castForm, inner, notation.Literally(w.order.Show(t.evidence)))
	}
	written := w.form(t)
	if !w.withCasts || !t.isValue || lifted.Same(t.evidence, t.own) {
		return written
	}
	if written.Form.Level != notation.Closed {
		written = notation.New(groupForm, written)
	}
	return notation.New(tagForm, notation.Literally(w.order.Show(t.evidence)), written)
}

func (w *writer) form(t *term) *tree {
	w.room--
	switch {
	case t.variable != nil:
		return w.grammar.NewVariable(t.variable.name)
	case t.cell != nil && !w.met[t.tree.Number]:
		if w.met == nil {
			w.met = map[int64]bool{}
		}
		w.met[t.tree.Number], w.cells = true, append(w.cells, t.tree.Number)
	}
	parts := slices.Clone(t.tree.Parts)
	for slot, part := range t.parts {
		if part != nil {
			parts[slot] = w.tree(part)
		} else if size := parts[slot].Size(); size > 1 {
			w.cut = w.cut || size > w.room
			parts[slot], w.room = parts[slot].Abbreviate(max(w.room, 1)), w.room-size
		}
	}
	return t.tree.With(parts...)
}
