package reduce

import (
	"cmp"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/typing"
)

// elaborate puts the casts into a well-typed term.
func (m *machine) elaborate(d *typing.Derivation, binders map[*typing.Assumption]*binder) *term {
	if d.Term.Is(notation.Variable) {
		return m.variable(binders[d.Refers], d.Term)
	}
	casts := m.casts(d.Term, d.Types())
	casts.Type = d.Type
	return m.assemble(d.Term, casts, func(slot int) (*term, []*binder) {
		var bound []*binder
		for _, a := range d.Bound(slot) {
			binders[a] = m.newBinder(a.Name, a.Type)
			bound = append(bound, binders[a])
		}
		return m.elaborate(d.Premises[slot], binders), bound
	})
}

func (m *machine) casts(form *tree, types []typing.Type) typing.Casts {
	if m.Precise {
		return typing.Casts{}
	}
	return m.Casts(form.Form, form.Parts, types)
}

// assemble makes a form of its subterms, each cast to what the form demands of it.
func (m *machine) assemble(form *tree, casts typing.Casts, subterm func(slot int) (*term, []*binder)) *term {
	if casts.Own != nil {
		casts.Type = cmp.Or(m.Gradual.Both(casts.Type, casts.Own), casts.Type)
	}
	s := &site{tree: form, own: m.evidenceOf(casts.Type, form), guards: casts.Guards, rule: casts.Rule}
	s.binders = make([][]*binder, len(form.Parts))
	parts := make([]*term, len(form.Parts))
	for slot, sort := range form.Form.Slots {
		if sort != m.Grammar.Term {
			continue
		}
		if parts[slot], s.binders[slot] = subterm(slot); !m.Precise {
			parts[slot] = m.cast(parts[slot], m.evidenceOf(casts.Demands[slot], form.Parts[slot]))
		}
	}
	m.allocated++ // for the site
	return m.newTerm(s, s.own, parts...)
}

// evidenceOf returns the evidence of a type, which a failed cast will find at the given place.
func (m *machine) evidenceOf(t typing.Type, place *tree) evidence {
	if m.Precise {
		return evidence{}
	}
	return lifted.Of(t, &place.Span)
}

func (m *machine) newBinder(name *tree, t typing.Type) *binder {
	m.binders++
	return &binder{name.Text, m.evidenceOf(t, name), 1 << (m.binders % 64)}
}

func (m *machine) variable(b *binder, occurrence *tree) *term {
	t := m.newTerm(&site{tree: occurrence, own: b.evidence, variable: b}, b.evidence)
	t.mentions = b.bit
	return t
}
