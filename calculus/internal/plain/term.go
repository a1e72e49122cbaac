package plain

import (
	"cmp"
	"maps"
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
		variable := &term{variable: binders[d.Refers]}
		if d.Attempts == nil {
			return variable
		}
		return wrap(variable, chain{d.Type})
	}
	casts := r.CastsOf(d)
	if d.Term.Form == r.AnyTerm {
		return wrap(r.elaborate(d.Premises[0], binders), chain{casts.Demands[0], d.Type})
	}
	t := r.newForm(d.Term.Form, d.Parts, casts)
	t.number = d.Term.Number
	for slot, premise := range d.Premises {
		if premise == nil {
			continue
		}
		for _, a := range d.Bound(slot) {
			binders[a] = new(*a.Name)
			if a.IsTypeName() {
				t.names[slot] = append(t.names[slot], name{binder: a.Type})
			} else {
				t.names[slot] = append(t.names[slot], name{binders[a], r.Named(a.Type)})
			}
		}
		t.parts[slot] = wrap(r.elaborate(premise, binders), chain{casts.Demands[slot]})
	}
	return t
}

func (r *run) newForm(f *notation.Form, leaves []*tree, casts typing.Casts) *term {
	return &term{form: f, leaves: leaves, parts: make([]*term, len(leaves)), names: make([][]name, len(leaves)),
		chain: chain{casts.Own}, rule: casts.Rule, guards: casts.Guards}
}

// substitute puts terms for the variables of some binders, and types for some atoms, all at once.
func (t *term) substitute(terms map[*tree]*term, types []notation.Replacement) *term {
	switch {
	case t == nil || t.isValue || len(terms)+len(types) == 0:
		return t
	case t.variable != nil:
		return cmp.Or(terms[t.variable], t)
	}
	in := func(typ *tree) *tree { return instantiate(typ, types) }
	changed := *t
	changed.chain, changed.leaves, changed.parts = mapped(t.chain, in), slices.Clone(t.leaves), slices.Clone(t.parts)
	changed.guards = mapped(t.guards, func(guard typing.Guard) typing.Guard {
		return typing.Guard{Tests: mapped(guard.Tests, func(test typing.Test) typing.Test { return typing.Test{Slot: test.Slot, Type: in(test.Type)} })}
	})
	if t.isCast() {
		changed.parts[0] = t.parts[0].substitute(terms, types)
		return &changed
	}
	changed.names = slices.Clone(t.names)
	for slot, sort := range t.form.Slots {
		if sort.Kind == notation.Types {
			changed.leaves[slot] = in(t.leaves[slot])
		}
		freeTerms, freeTypes := maps.Clone(terms), slices.Clone(types)
		for _, bound := range t.names[slot] {
			delete(freeTerms, bound.binder)
			freeTypes = slices.DeleteFunc(freeTypes, func(r notation.Replacement) bool { return r.Name.Form == bound.binder.Form })
		}
		changed.parts[slot] = t.parts[slot].substitute(freeTerms, freeTypes)
		changed.names[slot] = mapped(t.names[slot], func(n name) name { return name{n.binder, instantiate(n.typ, freeTypes)} })
	}
	return &changed
}

func instantiate(t *tree, types []notation.Replacement) *tree {
	if t == nil {
		return nil
	}
	return t.Substitute(types...)
}

func mapped[T, U any](all []T, f func(T) U) []U {
	results := make([]U, len(all))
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
