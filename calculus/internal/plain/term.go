package plain

import (
	"cmp"
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
)

// A term is a form, a variable, or a cast of its one part. It is not changed once it is made.
type term struct {
	form     *notation.Form
	variable *tree // the name of its binder, which is what tells it from others
	number   int64 // of a numeral or a cell

	// These go by slot. A slot has a leaf or a part.
	leaves []*tree
	parts  []*term
	names  [][]name

	// chain is what a value has met, what a cast appends, or the type of any other form.
	chain   chain
	isValue bool

	rule   *rules.Rule
	guards []typing.Guard
	holds  []rules.Turn // for a cell, where its type has that of its content
}

// A name is bound with a type. A type name has only its atom.
type name struct {
	binder *tree
	typ    typing.Type
}

func (t *term) isCast() bool { return t.form == nil && t.variable == nil }

func wrap(t *term, types chain) *term { return &term{parts: []*term{t}, chain: types} }

func (t *term) withPart(slot int, part *term) *term {
	changed := *t
	changed.parts = slices.Clone(t.parts)
	changed.parts[slot] = part
	return &changed
}

func (r *run) elaborate(d *typing.Derivation, binders map[*typing.Assumption]*tree) *term {
	if d.Term.Is(notation.Variable) {
		return &term{variable: binders[d.Refers]}
	}
	casts := r.Casts(d.Term.Form, d.Parts, d.Types())
	casts.Type = d.Type
	t := r.newForm(d.Term.Form, d.Parts, casts)
	t.number = d.Term.Number
	for slot, premise := range d.Premises {
		if premise == nil {
			continue
		}
		for _, a := range d.Bound(slot) {
			if binders[a] = new(*a.Name); a.IsTypeName() {
				t.names[slot] = append(t.names[slot], name{binder: a.Type})
			} else {
				t.names[slot] = append(t.names[slot], name{binders[a], a.Type})
			}
		}
		t.parts[slot] = wrap(r.elaborate(premise, binders), chain{casts.Demands[slot]})
	}
	return t
}

func (r *run) newForm(f *notation.Form, leaves []*tree, casts typing.Casts) *term {
	own := casts.Type
	if casts.Own != nil {
		own = cmp.Or(r.Gradual.Both(own, casts.Own), own)
	}
	return &term{form: f, leaves: leaves, parts: make([]*term, len(leaves)), names: make([][]name, len(leaves)),
		chain: chain{own}, rule: casts.Rule, guards: casts.Guards}
}

// substitute puts a term for the variables of a binder.
func (t *term) substitute(binder *tree, with *term) *term {
	if t.variable == binder {
		return with
	}
	for slot, part := range t.parts {
		if part != nil && !t.isValue && (t.isCast() || !slices.ContainsFunc(t.names[slot], func(n name) bool { return n.binder == binder })) {
			if changed := part.substitute(binder, with); changed != part {
				t = t.withPart(slot, changed)
			}
		}
	}
	return t
}

// instantiate puts a type for an atom, in annotations and casts alike.
func (t *term) instantiate(atom, with *tree) *term {
	if t == nil || t.isValue || t.variable != nil {
		return t
	}
	in := func(typ *tree) *tree { return instantiate(typ, atom, with) }
	changed := *t
	changed.chain, changed.parts, changed.leaves = mapped(t.chain, in), slices.Clone(t.parts), slices.Clone(t.leaves)
	changed.names, changed.guards = slices.Clone(t.names), slices.Clone(t.guards)
	for slot, part := range t.parts {
		if t.isCast() {
			changed.parts[slot] = part.instantiate(atom, with)
		} else if t.form.Slots[slot].Kind == notation.Types {
			changed.leaves[slot] = in(t.leaves[slot])
		} else if !slices.ContainsFunc(t.names[slot], func(n name) bool { return n.binder.Form == atom.Form }) {
			changed.parts[slot] = part.instantiate(atom, with)
			changed.names[slot] = mapped(t.names[slot], func(n name) name { return name{n.binder, in(n.typ)} })
		}
	}
	for i, guard := range t.guards {
		changed.guards[i].Tests = mapped(guard.Tests, func(test typing.Test) typing.Test { return typing.Test{Slot: test.Slot, Type: in(test.Type)} })
	}
	return &changed
}

func instantiate(t, atom, with *tree) *tree {
	if t == nil {
		return nil
	}
	return t.Substitute(notation.Replacement{With: with, Name: atom})
}

func mapped[T any](all []T, f func(T) T) []T {
	results := make([]T, len(all))
	for i, one := range all {
		results[i] = f(one)
	}
	return results
}

// erased returns the term without its casts.
func (t *term) erased() *tree {
	switch {
	case t.variable != nil:
		return t.variable
	case t.isCast():
		return t.parts[0].erased()
	case len(t.parts) == 0:
		return &tree{Form: t.form, Number: t.number}
	}
	parts := slices.Clone(t.leaves)
	for slot, part := range t.parts {
		if part != nil {
			parts[slot] = part.erased()
		}
	}
	return notation.New(t.form, parts...)
}
