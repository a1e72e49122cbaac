package plain

import (
	"cmp"
	"maps"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
	"example.com/agt/source"
)

// binders has the variable for each name that the step binds, by its metavariable and its entry.
type binders map[[2]int64]*term

func keyOf(name *tree, entry int) [2]int64 {
	if !name.Family {
		entry = 0
	}
	return [2]int64{name.Number, int64(entry)}
}

func (m *match) take() *term {
	derived := m.step.Gradual
	redex := m.found[m.at(derived.Left)].term
	if m.step.Effect == "%new" {
		m.cells = append(m.cells, nil)
		m.found[m.at(derived.Cell)] = found{term: &term{form: m.Grammar.Cell, number: int64(len(m.cells)), chain: mapped(redex.chain, m.OfCell), rule: redex.rule, isValue: true}}
	}
	if derived.Write != nil {
		content := m.build(derived.Write, nil, nil)
		if !content.isValue {
			m.fail(Undecided)
		}
		m.cells[m.found[m.at(derived.Cell)].number-1] = content
	}
	if derived.Right == nil {
		m.fail(source.Raised)
		return redex
	}
	return m.build(derived.Right, nil, nil)
}

// build makes a part of the right side, with its casts. If that is put for a name, it is given the name's type.
func (m *match) build(t *rules.Template, names binders, typeOfName *tree) *term {
	made := m.uncast(t, names)
	if t.IsEager {
		made = cmp.Or(m.settle(made), made)
	}
	for _, c := range t.Casts {
		types := chain{typeOfName}
		switch {
		case !m.isFor(c):
			continue
		case c.Kind == rules.Afresh:
			made = new(*made)
			made.chain = mapped(made.chain, func(t *tree) *tree { return afresh(t, c.Tree) })
			continue
		case c.Kind != rules.OfName:
			types = m.chainOf(c)
		}
		if t.IsEager && made.isValue {
			made = m.cast(made, types)
		} else {
			made = wrap(made, types)
		}
	}
	return made
}

func (m *match) uncast(t *rules.Template, names binders) *term {
	switch t.Kind {
	case rules.Use:
		return m.use(t, names)
	case rules.Itself:
		again := *m.found[m.at(t.Of)].term
		again.chain = again.chain[:min(1, len(again.chain))]
		return &again
	case rules.Number:
		numeral := m.newForm(m.Grammar.Numeral, nil, m.Casts(m.Grammar.Numeral, nil, nil))
		numeral.number = m.compute(t.Tree)
		return numeral
	case rules.Variable:
		if names[keyOf(t.Tree, m.leaves.Entry)] == nil {
			m.fail(Undecided)
			return &term{variable: t.Tree}
		}
		return names[keyOf(t.Tree, m.leaves.Entry)]
	}
	return m.buildForm(t, names)
}

// use returns a term that was matched, with its substitutions made.
func (m *match) use(t *rules.Template, names binders) *term {
	made, bound := m.found[m.at(t.Of)].term, map[*rules.Pattern][]name{}
	for _, r := range t.Replacements {
		bound[r.In] = m.found[m.at(r.In)].names
	}
	nameOf := func(r rules.Replacement) name {
		return bound[r.In][r.In.NameAt(r.Index, m.leaves.Entries(), m.leaves.Entry)]
	}
	var types []notation.Replacement
	for _, r := range t.Replacements {
		if r.Type != nil {
			types = append(types, notation.Replacement{With: m.leaf(r.Type), Name: nameOf(r).binder})
		}
	}
	terms := map[*tree]*term{}
	for _, r := range t.Replacements {
		m.leaves.For(r.In.BindsEach(r.Index), func() bool {
			if replaced := nameOf(r); r.Term != nil {
				terms[replaced.binder] = m.build(r.Term, names, instantiate(replaced.typ, types))
			}
			return true
		})
	}
	return made.substitute(terms, types)
}

// formOf returns the form that a template builds. Its row may have an entry for each that was matched.
func (m *match) formOf(t *rules.Template) *notation.Form {
	if t.Tree.Ranges() {
		return t.Tree.Form.WithRow(m.leaves.Entries(), notation.Exact)
	}
	if t.Updates() {
		return m.found[m.at(t.Of)].form
	}
	return t.Tree.Form
}

// written returns the slot of the template for one of that form, and turns to the slot's entry, or else
// to the one around the form. It returns -1 for an entry that an update keeps.
func (m *match) written(t *rules.Template, slot, around int) int {
	f := m.formOf(t)
	m.leaves.Entry = around
	switch declared, entry := f.DeclaredSlot(slot); {
	case t.Tree.Ranges() && f.InEntry(declared):
		slot, m.leaves.Entry = declared, entry
	case !t.Updates() && !t.Tree.Ranges():
	case f.InEntry(declared) && m.found[m.at(t.Of)].leaves[f.Slot(f.Row.Label, entry)].Text != m.leaves.Label(t.Tree.Label(0)).Text:
		return -1
	default:
		return declared
	}
	return slot
}

// buildForm gives a form the casts of its rule, with each metavariable of a term at "?".
func (m *match) buildForm(t *rules.Template, names binders) *term {
	leaves, casts := m.typed(t)
	f, around := m.formOf(t), m.leaves.Entry
	built := m.newForm(f, leaves, casts)
	for slot, sort := range f.Slots {
		if sort != m.Grammar.Term {
			continue
		}
		if m.written(t, slot, around) < 0 {
			built.parts[slot] = m.found[m.at(t.Of)].parts[slot]
			continue
		}
		inner := binders{}
		maps.Copy(inner, names)
		for i, nameSlot := range f.BoundIn(slot) {
			bound := name{binder: leaves[nameSlot]}
			if !bound.binder.IsType() {
				bound.binder = new(*bound.binder)
				meta := t.Tree.Parts[m.written(t, nameSlot, around)]
				inner[keyOf(meta, m.leaves.Entry)] = &term{variable: bound.binder}
			}
			if !bound.binder.IsType() && casts.Bound[slot] != nil {
				bound.typ = m.Named(casts.Bound[slot][i])
			}
			built.names[slot] = append(built.names[slot], bound)
		}
		built.parts[slot] = wrap(m.build(t.Parts[m.written(t, slot, around)], inner, nil), chain{casts.Demands[slot]})
	}
	m.leaves.Entry = around
	return built
}

func (m *match) typed(t *rules.Template) ([]*tree, typing.Casts) {
	f, around := m.formOf(t), m.leaves.Entry
	leaves, types := make([]*tree, len(f.Slots)), make([]typing.Type, len(f.Slots))
	for slot := range f.Slots {
		written := m.written(t, slot, around)
		if written < 0 {
			leaves[slot], types[slot] = m.found[m.at(t.Of)].leaves[slot], m.Unknown()
			continue
		}
		leaves[slot], types[slot] = t.Tree.Parts[written], m.Unknown()
		switch part := t.Parts[written]; {
		case part == nil:
			leaves[slot] = m.leaf(leaves[slot])
		case part.Kind == rules.Build:
			_, casts := m.typed(part)
			types[slot] = casts.Type
		case part.Kind == rules.Number:
			types[slot] = m.Casts(m.Grammar.Numeral, nil, nil).Type
		}
	}
	m.leaves.Entry = around
	return leaves, m.Casts(f, leaves, types)
}

// leaf makes a part of the right side that is no term.
func (m *match) leaf(t *tree) *tree {
	switch kind := t.Form.Sort.Kind; {
	case kind == notation.Names:
		return m.Grammar.NewVariable(t.Text)
	case !t.IsType() && kind != notation.Labels:
		return m.Grammar.NewNumeral(m.compute(t))
	}
	filled := m.Evaluate(&m.leaves, t)
	if filled == nil {
		m.fail(source.Cast)
		return t.Sort().Unknown
	}
	return filled
}
