package reduce

import (
	"fmt"
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/typing"
	"example.com/agt/source"
)

// A meaning says what a name of the step stands for in part of its right side: a term
// that is substituted for it, or the variable of a form that binds it anew.
type meaning struct {
	name  int64
	term  *term
	eager bool // whether the step has it as a value
	outer *meaning
	open  bool // whether this or an outer one is a variable
}

func (e *meaning) find(name *tree) *meaning {
	for e != nil && e.name != name.Number {
		e = e.outer
	}
	return e
}

func (e *meaning) isOpen() bool { return e != nil && e.open }

// build makes the term that a part of the right side stands for. It carries substitutions
// down to the metavariables, where the binders and their casts are known.
func (m *match) build(t *tree, names *meaning) *term {
	switch g := m.Grammar; {
	case t.Is(notation.Substitute):
		value, eager := m.build(t.Parts[1], names), false
		if !names.isOpen() {
			value = m.closed(value)
		}
		if m.isEvaluated(t.Parts[1]) {
			if v := m.settle(value, 0); v != nil {
				value, eager = v, true
			}
		}
		return m.build(t.Parts[0], &meaning{t.Parts[2].Number, value, eager, names, names.isOpen()})
	case t.Form == g.Name.Meta:
		if e := names.find(t); e != nil {
			return e.term
		}
		name := m.fill(t)
		return m.variable(m.newBinder(name, nil), name) // the step lets it out of its scope
	case t.Is(notation.Meta) && t.Form != g.Number.Meta:
		return m.use(t, names)
	}
	if f := m.Of(m.step.Left.Form); f.IsBinder() && len(f.Contexts) == 0 && notation.Equal(m.step.Left, t) {
		return m.redex // a fixed point that unfolds need not be built again
	}
	return m.buildForm(t, names)
}

// isEvaluated reports whether the step has a term as a value, and not by the luck of what
// an unevaluated one holds. Only then may a cast of it be made at once: otherwise loosening
// an annotation could bring a failure forward.
func (m *match) isEvaluated(t *tree) bool {
	if t.Form != m.Grammar.Term.Meta {
		return !t.Is(notation.Substitute) && (!t.Is(notation.Declared) || m.needsOnlyValues(t))
	}
	slot := slices.IndexFunc(m.step.Left.Parts, func(part *tree) bool { return part.Form == t.Form && part.Number == t.Number })
	return slot >= 0 && m.hasContext(m.step.Left.Form, slot)
}

func (m *match) needsOnlyValues(t *tree) bool {
	for _, shape := range m.Of(t.Form).Values {
		for slot, kind := range shape.Slots {
			if needsValue(kind) && !m.isEvaluated(t.Parts[slot]) {
				return false
			}
		}
	}
	return true
}

// use returns the term that a metavariable stands for, with its casts and substitutions made.
func (m *match) use(meta *tree, names *meaning) *term {
	p := m.pieces[meta.Number]
	var replacements []replacement
	for i, b := range p.scope {
		if e := names.find(m.step.Scopes[meta.Number][i]); e != nil {
			replacements = append(replacements, replacement{b.binder, m.castBy(e.term, b.casts, m.under, e.eager)})
		}
	}
	t := m.castBy(m.substitute(p.term, replacements, 0), p.casts, m.under, p.term.isValue && meta.Form != m.Grammar.Term.Meta)
	if len(p.scope) == 0 {
		return m.closed(t)
	}
	return t
}

func (m *machine) castBy(t *term, casts []pending, under annotations, now bool) *term {
	for _, c := range casts {
		switch {
		case c.unless&under != 0:
		case now:
			t = m.castNow(t, c.evidence)
		default:
			t = m.cast(t, c.evidence)
		}
	}
	return t
}

// buildForm types a form by the derived rules, with each metavariable of a term at "?".
func (m *match) buildForm(t *tree, names *meaning) *term {
	form, casts := m.typed(t)
	defer func(outer annotations) { m.under = outer }(m.under)
	for slot, sort := range form.Form.Slots {
		if sort.Kind == notation.Types {
			m.under |= annotationsIn(t.Parts[slot])
		}
		if sort == m.Grammar.Name && t.Parts[slot].Is(notation.Meta) {
			form.Parts[slot].Text = m.unshadowing(form.Parts[slot].Text, t.Parts[slot], names)
		}
	}
	return m.assemble(form, casts, func(slot int) (*term, []*binder) {
		var binders []*binder
		inner := names
		for i, nameSlot := range m.Of(t.Form).Binds[slot] {
			var bound typing.Type
			if casts.Bound != nil && casts.Bound[slot] != nil {
				bound = casts.Bound[slot][i]
			}
			binders = append(binders, m.newBinder(form.Parts[nameSlot], bound))
			inner = &meaning{name: t.Parts[nameSlot].Number, term: m.variable(binders[i], form.Parts[nameSlot]), outer: inner, open: true}
		}
		return m.build(t.Parts[slot], inner), binders
	})
}

// unshadowing renames a binder that would seem to capture another one's variables.
func (m *match) unshadowing(text string, name *tree, names *meaning) string {
	for e := names; e != nil; e = e.outer {
		if !e.term.isCast() && e.term.variable != nil && e.term.variable.name == text && e.name != name.Number {
			return fmt.Sprintf("%s_%d", text, m.binders)
		}
	}
	return text
}

// typed fills in the parts of a form that are not terms, and finds its casts.
func (m *match) typed(t *tree) (*tree, typing.Casts) {
	if !t.Is(notation.Declared) {
		numeral := m.fill(t)
		return numeral, m.casts(numeral, nil)
	}
	parts, types := make([]*tree, len(t.Parts)), make([]typing.Type, len(t.Parts))
	for slot, part := range t.Parts {
		if t.Form.Slots[slot] != m.Grammar.Term {
			parts[slot] = m.fill(part)
			continue
		}
		// A failed cast of the subterm will cite the redex.
		parts[slot], types[slot] = &tree{Form: m.Grammar.Term.Meta, Span: m.redex.tree.Span}, m.Grammar.Types[0].Unknown
		if !m.Precise && !part.Is(notation.Substitute) && (!part.Is(notation.Meta) || part.Form == m.Grammar.Number.Meta) {
			_, casts := m.typed(part)
			types[slot] = casts.Type
		}
	}
	form := notation.New(t.Form, parts...)
	form.Span = m.redex.tree.Span
	return form, m.casts(form, types)
}

// fill makes a type, a name or a numeral of the right side.
func (m *match) fill(t *tree) *tree {
	g := m.Grammar
	var leaf *tree
	switch {
	case t.Form == g.Name.Meta:
		if m.pieces[t.Number].tree == nil {
			m.pieces[t.Number].tree = g.NewVariable(g.FreshName(m.names()))
		}
		leaf = g.NewVariable(m.pieces[t.Number].tree.Text)
	case !t.IsType():
		leaf = g.NewNumeral(m.compute(t))
	case t.Is(notation.Meta):
		return m.pieces[t.Number].tree
	default:
		parts := make([]*tree, len(t.Parts))
		for i, part := range t.Parts {
			parts[i] = m.fill(part)
		}
		if leaf = notation.New(t.Form, parts...); leaf.Size() > source.MaxNodes && m.err == nil {
			m.err = source.Errorf(source.Limit, m.redex.tree.Span, "this step makes a type of more than %d nodes", source.MaxNodes)
		}
		return leaf
	}
	leaf.Span = m.redex.tree.Span
	return leaf
}

func (m *match) names() (texts []string) {
	for _, p := range m.pieces {
		if p.tree != nil {
			texts = append(texts, p.tree.Text)
		}
	}
	return texts
}
