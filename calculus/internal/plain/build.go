package plain

import (
	"cmp"
	"maps"
	"math/big"
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/typing"
	"example.com/agt/source"
)

// A meaning is what a name of the step stands for: a term, or a type.
type meaning struct {
	term    *term
	typ     *tree
	isEager bool
}

func (m *match) take() *term {
	switch m.step.Effect {
	case "%new":
		m.cells = append(m.cells, nil)
		m.pieces[m.member(m.step.Cell)] = piece{term: &term{form: m.Grammar.Cell, number: int64(len(m.cells)), chain: m.redex.chain, isValue: true, holds: m.step.ContentPath}}
		fallthrough
	case "%write":
		reference, content := m.pieces[m.member(m.step.Cell)].term, m.settle(m.build(m.step.Content, nil))
		if content == nil {
			m.fail(Undecided)
			return m.redex
		}
		m.cells[reference.number-1] = m.cast(content, m.contentChain(reference))
	}
	if m.step.Right.Is(notation.Raise) {
		m.fail(source.Raised)
		return m.redex
	}
	return wrap(m.build(m.step.Right, nil), m.result)
}

func with(names map[int64]meaning, name *tree, means meaning) map[int64]meaning {
	extended := map[int64]meaning{}
	maps.Copy(extended, names)
	extended[name.Number] = means
	return extended
}

func (m *match) build(t *tree, names map[int64]meaning) *term {
	switch g := m.Grammar; {
	case t.Is(notation.Substitute):
		inner := names
		for _, r := range t.Replacements() {
			if r.With.IsType() {
				inner = with(inner, r.Name, meaning{typ: m.leaf(r.With, nil)})
			} else {
				inner = with(inner, r.Name, m.replacement(r.With, names))
			}
		}
		return m.build(t.Parts[0], inner)
	case t.Form == g.Name.Meta:
		if names[t.Number].term == nil {
			m.fail(Undecided)
			return m.redex
		}
		return names[t.Number].term
	case t.Form == g.Number.Meta, t.Is(notation.Numeral), t.Is(notation.Compute):
		numeral := m.newForm(g.Numeral, nil, m.Casts(g.Numeral, nil, nil))
		numeral.number = m.compute(t)
		return numeral
	case t.Is(notation.Meta):
		return m.use(t, names)
	}
	return m.buildForm(t, names)
}

// replacement makes what is put for a name. It is cast at once if the step has it as a value.
func (m *match) replacement(t *tree, names map[int64]meaning) meaning {
	for pattern, form := range m.matched {
		if notation.Equal(pattern, t) && (pattern == m.step.Left || m.Of(pattern.Form).IsBinder()) { // recursion
			again := *form
			again.chain = form.chain[:min(1, len(form.chain))]
			return meaning{term: &again, isEager: again.isValue}
		}
	}
	built := m.build(t, names)
	if t.Form == m.Grammar.Term.Meta {
		slot := slices.IndexFunc(m.step.Left.Parts, func(part *tree) bool { return notation.Equal(part, t) })
		return meaning{term: built, isEager: slot >= 0 && m.Of(m.redex.form).Evaluates(slot) && built.isValue}
	}
	if slices.ContainsFunc(t.Metas(), func(meta *tree) bool { return meta.Form == m.Grammar.Term.Meta }) && m.Of(t.Form).Values != nil {
		m.fail(Undecided) // it may be a value only by luck
	}
	if v := m.settle(built); v != nil {
		return meaning{term: v, isEager: true}
	}
	return meaning{term: built}
}

// use returns a term that was matched, with its substitutions and casts made.
func (m *match) use(meta *tree, names map[int64]meaning) *term {
	p := m.pieces[m.member(meta)]
	instantiated := func(types chain) chain {
		for _, b := range p.scope {
			if means := names[b.meta.Number]; means.typ != nil {
				types = mapped(types, func(t *tree) *tree { return instantiate(t, b.name.binder, means.typ) })
			}
		}
		return types
	}
	t := p.term
	for _, b := range p.scope {
		if means := names[b.meta.Number]; means.typ != nil {
			t = t.instantiate(b.name.binder, means.typ)
		}
	}
	for _, b := range p.scope {
		switch means, casts := names[b.meta.Number], instantiated(append(slices.Clip(b.inherited), b.name.typ)); {
		case means.isEager:
			t = t.substitute(b.name.binder, m.cast(means.term, casts))
		case means.term != nil:
			t = t.substitute(b.name.binder, wrap(means.term, casts))
		}
	}
	if meta.Form == m.Grammar.Term.Meta {
		return wrap(t, instantiated(p.inherited))
	}
	if !t.isValue {
		return t
	}
	return m.cast(t, p.inherited)
}

// formOf returns the form that a part of the right side builds. Its row may have an entry for each that was matched.
func (m *match) formOf(t *tree) *notation.Form {
	if t.Ranges() {
		return t.Form.WithRow(m.leaves.Entries(), notation.Exact)
	}
	return t.Form
}

// partOf returns what is written for a slot of that form, and turns to the slot's entry.
func (m *match) partOf(t *tree, slot int) *tree {
	if t.Ranges() {
		slot, m.leaves.Entry = m.formOf(t).DeclaredSlot(slot)
	}
	return t.Parts[slot]
}

// buildForm gives a form the casts of its rule, with each metavariable of a term at "?".
func (m *match) buildForm(t *tree, names map[int64]meaning) *term {
	leaves, casts := m.typed(t, names)
	f := m.formOf(t)
	built := m.newForm(f, leaves, casts)
	for slot, sort := range f.Slots {
		if sort != m.Grammar.Term {
			continue
		}
		inner := names
		for i, nameSlot := range f.BoundIn(slot) {
			bound := name{binder: leaves[nameSlot]}
			if !bound.binder.IsType() {
				if bound.binder = new(*bound.binder); casts.Bound[slot] != nil {
					bound.typ = casts.Bound[slot][i]
				}
				inner = with(inner, m.partOf(t, nameSlot), meaning{term: &term{variable: bound.binder}})
			}
			built.names[slot] = append(built.names[slot], bound)
		}
		built.parts[slot] = wrap(m.build(m.partOf(t, slot), inner), chain{casts.Demands[slot]})
	}
	return built
}

func (m *match) typed(t *tree, names map[int64]meaning) ([]*tree, typing.Casts) {
	f := m.formOf(t)
	leaves, types := make([]*tree, len(f.Slots)), make([]typing.Type, len(f.Slots))
	for slot, sort := range f.Slots {
		part := m.partOf(t, slot)
		switch leaves[slot] = part; {
		case sort != m.Grammar.Term:
			leaves[slot] = m.leaf(part, names)
		case part.Is(notation.Declared):
			_, casts := m.typed(part, names)
			types[slot] = casts.Type
		case part.Form == m.Grammar.Number.Meta, part.Is(notation.Numeral), part.Is(notation.Compute):
			types[slot] = m.Casts(m.Grammar.Numeral, nil, nil).Type
		default:
			types[slot] = m.Grammar.Types[0].Unknown
		}
		// With subtyping, a component that goes back under an annotation goes back uncast.
		if sort.Kind == notation.Types && part.Metas() != nil && !m.Order.Trivial && len(m.matched) > 1 {
			m.fail(Undecided)
		}
	}
	return leaves, m.Casts(f, leaves, types)
}

// leaf makes a part of the right side that is no term.
func (m *match) leaf(t *tree, names map[int64]meaning) *tree {
	switch kind := t.Form.Sort.Kind; {
	case kind == notation.Names:
		return m.Grammar.NewVariable(t.Text)
	case kind == notation.TypeNames && names[t.Number].typ == nil:
		return m.leaves.Atom(t, "X")
	case !t.IsType() && kind != notation.Labels:
		return m.Grammar.NewNumeral(m.compute(t))
	}
	filled := m.Evaluate(&m.leaves, t)
	if filled == nil || filled.HasVariables() && names != nil {
		m.fail(Undecided)
		return t.Sort().Unknown
	}
	return filled
}

var operators = map[string]func(z, a, b *big.Int) *big.Int{
	"+": (*big.Int).Add, "-": (*big.Int).Sub, "*": (*big.Int).Mul, "/": (*big.Int).Quo, "%": (*big.Int).Rem,
}

func (m *match) compute(t *tree) int64 {
	switch t.Form.Role {
	case notation.Numeral:
		return t.Number
	case notation.Meta:
		return m.leaves.Value(t).Number
	case notation.Compute:
		return m.compute(t.Parts[0])
	}
	a, b, operator := big.NewInt(m.compute(t.Parts[0])), big.NewInt(m.compute(t.Parts[1])), t.Form.Items[1].Text
	if b.Sign() == 0 && (operator == "/" || operator == "%") || !operators[operator](a, a, b).IsInt64() {
		m.fail(source.Arithmetic)
	}
	return a.Int64()
}

// comparisons has for each order of two numbers the signs that hold.
var comparisons = [][]string{{"<", "<=", "≤", "!=", "≠"}, {"=", "==", "<=", "≤", ">=", "≥"}, {">", ">=", "≥", "!=", "≠"}}

func (m *match) passes(test *tree) bool {
	return slices.Contains(comparisons[1+cmp.Compare(m.compute(test.Parts[0]), m.compute(test.Parts[1]))], test.Form.Items[2].Text)
}
