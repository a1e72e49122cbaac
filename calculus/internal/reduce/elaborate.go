package reduce

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/typing"
)

// elaborate puts the casts into a well-typed term: each subterm is cast to what its rule demands.
func (m *machine) elaborate(d *typing.Derivation, binders map[*typing.Assumption]*binder) *code {
	if d.Term.Is(notation.Variable) {
		if d.Refers == nil {
			return m.variableCode(m.newBinder(d.Term, nil), d.Term)
		}
		var named *code
		if value, isDefined := m.defined[d.Refers]; isDefined {
			named = m.quoteCode(value)
		} else {
			named = m.variableCode(binders[d.Refers], d.Term)
		}
		if d.Attempts == nil {
			return named
		}
		return m.castCode(named, m.evidenceOf(d.Type, d.Term))
	}
	casts := typing.Casts{Type: d.Type}
	if !m.Precise {
		casts = m.CastsOf(d)
	}
	if d.Term.Form == m.AnyTerm { // which leaves only its casts
		inner := m.elaborate(d.Premises[0], binders)
		for _, t := range append(casts.Demands, d.Type) {
			inner = m.castCode(inner, m.evidenceOf(t, d.Term))
		}
		return inner
	}
	made := m.newForm(d.Term, d.Parts, casts)
	made.origin = made.site
	if made.isNumeral {
		made.kind = numeralCode
	}
	made.binders, made.parts = make([][]*binder, len(d.Parts)), make([]*code, len(d.Parts))
	for slot, premise := range d.Premises {
		if premise == nil {
			continue
		}
		for _, a := range d.Bound(slot) {
			binders[a] = m.newBinder(a.Name, a.Type)
			made.binders[slot] = append(made.binders[slot], binders[a])
		}
		made.parts[slot] = m.castCode(m.elaborate(premise, binders), m.demand(made.site, slot))
	}
	return m.newCode(made)
}

func (m *machine) casts(f *notation.Form, leaves []*tree, types []typing.Type) typing.Casts {
	if m.Precise {
		return typing.Casts{}
	}
	return m.Casts(f, leaves, types)
}

// newForm returns the code of a form without its subterms and binders.
func (m *machine) newForm(form *tree, leaves []*tree, casts typing.Casts) code {
	s := &site{tree: form, leaves: leaves, typ: casts.Type, bound: casts.Bound, demands: casts.Demands, guards: casts.Guards, rule: casts.Rule}
	hasVariables := func(t *tree) bool { return t != nil && t.IsType() && t.HasVariables() }
	m.allocated += codeBytes
	made := code{site: s, form: m.Calculus.Form(form.Form), isNumeral: form.Form == m.Grammar.Numeral, evidence: m.evidenceOf(casts.Own, form)}
	made.holes = holesOf(made.form, form.Form, casts.Guards != nil)
	made.isPlain = made.holes != nil && !made.form.IsValueOnceEvaluated && len(made.holes) < len(redex{}) && !m.isOnlyCasts(&made) && !slices.ContainsFunc(made.holes, func(h hole) bool { return !h.isPlain })
	made.isInert = made.holes == nil && made.form.IsValueOnceEvaluated && casts.Guards == nil
	made.usesTypeNames = len(m.Grammar.TypeNames) > 0 && slices.ContainsFunc(slices.Concat(leaves, casts.Demands), hasVariables)
	if made.isNumeral {
		made.made = &state{}
	}
	if made.isNumeral && made.form.Values != nil {
		made.made = &state{isValue: true, evidence: made.evidence}
	}
	return made
}

func (m *machine) demand(s *site, slot int) evidence {
	if s.demands == nil {
		return evidence{}
	}
	return m.evidenceOf(s.demands[slot], s.tree.Parts[slot])
}

// boundType returns the type of the i-th name that is bound in a slot, or the atom of a type name.
func (s *site) boundType(slot, i, nameSlot int) typing.Type {
	if name := s.leaves[nameSlot]; name.IsType() {
		return name
	}
	if s.bound == nil || s.bound[slot] == nil {
		return nil
	}
	return s.bound[slot][i]
}

// evidenceOf returns the evidence of a type, which a failed cast will find at the given place.
func (m *machine) evidenceOf(t typing.Type, place *tree) evidence {
	if m.Precise {
		return evidence{}
	}
	return lifted.Of(t, &place.Span)
}

// newBinder takes a name with its type, or a type name with its atom.
func (m *machine) newBinder(name *tree, t typing.Type) *binder {
	m.binderCount++
	if name.Is(notation.TypeName) {
		return &binder{name: name.Text, key: m.binderCount, atom: t}
	}
	return &binder{name: name.Text, key: m.binderCount, evidence: m.evidenceOf(m.Named(t), name)}
}
