package reduce

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/agt/calculus/internal/compile"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/typing"
	"example.com/agt/source"
)

// A view is as much of a machine as it takes to show its terms.
type view struct{ *compile.Calculus }

func (m *machine) view() view { return view{m.Calculus} }

func (m *machine) erase(t term) *tree {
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

// withCast returns "t :: cast", with parentheses where t would seem to take in the cast.
func withCast(t, cast *tree) *tree {
	if t.Form != castForm && t.Form.Level <= 1 {
		t = notation.New(groupForm, t)
	}
	return notation.New(castForm, t, cast)
}

// A writer turns terms into trees, until it has used up its room. It carries out the
// substitutions that their environments stand for.
type writer struct {
	*machine  // one of its own, which takes no step
	room      int
	withCasts bool

	cut       bool
	cells     []int64 // those that it has met
	cellTypes map[int64]typing.Type
	redex     *code // the quote of it
	marked    *tree

	// scope has the binders around this place by the name that they were written with, innermost last.
	scope map[string][]*writtenName
}

// A writtenName is shared by a binder and its variables, so that all can be renamed if the
// binder turns out to capture a variable of another.
type writtenName struct {
	binder         *binder
	name, variable *tree
}

func (v view) writer(nodes int, withCasts bool) *writer {
	m := &machine{Solver: typing.NewSolver(v.Definition), Calculus: v.Calculus}
	return &writer{machine: m, room: nodes, withCasts: withCasts, scope: map[string][]*writtenName{}, cellTypes: map[int64]typing.Type{}}
}

// around writes a term in which the redex shows, even if not all of the rest can.
func (w *writer) around(whole term) *tree {
	room := w.room
	if t := w.tree(whole); w.marked != nil {
		return t
	}
	w.room = room
	return notation.New(notation.NewSign(shown, notation.Operator, notation.Closed, "… _ …"), w.tree(closure(w.redex, nil)))
}

func (w *writer) tree(t term) *tree {
	for !w.withCasts && t.isCast() || t.code.kind == quoteCode && !t.isCast() && t.code != w.redex {
		if t.isCast() {
			t, _ = w.peel(t)
		} else {
			t = t.code.quoted
		}
	}
	switch {
	case w.room <= 0:
		w.cut = true
		return elided
	case t.isCast():
		return w.cast(t)
	case t.code == w.redex:
		w.marked = new(*w.tree(t.code.quoted))
		return w.marked
	case t.code.kind == variableCode:
		if bound := t.env.find(t.code.variable.key); bound != nil {
			return w.tree(*bound)
		}
		w.room--
		return w.variable(t.code.variable.name, func(b *binder) bool { return b == t.code.variable }, w.Grammar.NewVariable(t.code.variable.name))
	}
	written := w.form(t)
	if !w.withCasts || !t.isValue || w.Order.Same(t.evidence, w.own(t)) {
		return written
	}
	if written.Form.Level != notation.Closed {
		written = notation.New(groupForm, written)
	}
	return notation.New(tagForm, t.evidence.Tree(), written)
}

func (w *writer) cast(t term) *tree {
	t, e := w.peel(t)
	if e.IsUnknown() { // a type variable has become "?"
		return w.tree(t)
	}
	w.room--
	return withCast(w.tree(t), e.Tree())
}

// variable returns the leaf for a bound variable, and renames the binders that would capture it.
func (w *writer) variable(name string, isItsBinder func(*binder) bool, free *tree) *tree {
	scope := w.scope[name]
	at := len(scope) - 1
	for at >= 0 && !isItsBinder(scope[at].binder) {
		at--
	}
	if at < 0 {
		return free
	}
	for i, inner := range scope[at+1:] {
		if inner.name.Form == scope[at].name.Form {
			inner.name.Text = fmt.Sprintf("%s_%d", name, at+1+i)
			inner.variable.Text = inner.name.Text
		}
	}
	return scope[at].variable
}

func (w *writer) form(t term) *tree {
	w.room--
	written := t.code.tree
	switch {
	case t.code.kind == formCode && t.code.isNumeral:
		return w.Grammar.NewNumeral(t.number).At(written.Span)
	case t.code.cell != nil && w.cellTypes[written.Number] == nil:
		w.cellTypes[written.Number], w.cells = cmp.Or(t.code.typ, w.Unknown()), append(w.cells, written.Number)
	}
	parts := slices.Clone(written.Parts)
	for slot, sort := range written.Form.Slots {
		if sort.Kind == notation.Types {
			parts[slot] = w.annotation(t.code.leaves[slot], t.env)
		} else if sort.Kind == notation.Names || sort.Kind == notation.TypeNames {
			parts[slot] = parts[slot].At(parts[slot].Span)
		}
	}
	variables := make([]*tree, len(parts))
	for slot, part := range t.code.parts {
		if part == nil {
			continue
		}
		for i, name := range written.Form.BoundIn(slot) {
			b := t.code.binders[slot][i]
			variables[name] = cmp.Or(variables[name], parts[name])
			if b.atom != nil && variables[name] == parts[name] {
				variables[name] = notation.Named(b.atom.Form.Sort, b.name)
			}
			w.scope[b.name] = append(w.scope[b.name], &writtenName{b, parts[name], variables[name]})
		}
		parts[slot] = w.tree(t.part(slot))
		for _, b := range t.code.binders[slot] {
			w.scope[b.name] = w.scope[b.name][:len(w.scope[b.name])-1]
		}
	}
	return written.With(parts...)
}

func (w *writer) annotation(t *tree, env *environment) *tree {
	t = w.instantiateType(t, env).MapVariables(func(atom *tree) *tree {
		isItsBinder := func(b *binder) bool { return b.atom != nil && b.atom.Form == atom.Form }
		return w.variable(atom.WrittenName(), isItsBinder, notation.Named(atom.Form.Sort, atom.WrittenName()))
	})
	if size := t.Size(); size > 1 {
		w.cut = w.cut || size > w.room
		t, w.room = t.Abbreviate(max(w.room, 1)), w.room-size
	}
	return t
}
