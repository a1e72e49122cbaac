package reduce

import (
	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// A recipe is a part of the right side of a step, as a plan has it.
type recipe struct {
	kind rules.TemplateKind

	// These are for Use and Itself. The types are nil unless the step substitutes one.
	place
	types    *typeEnvironment
	bindings []binding

	// These are for Number and Build.
	code  *code
	sum   sum
	parts []*recipe

	casts []cast

	write *write // what the step does before it makes a whole right side
}

type write struct {
	step    string
	cell    place
	content *recipe
}

// A place is where a term is found: in a slot of some other, or else it is that other. That is at a path, or is given.
type place struct {
	*path
	slot int // or -1
	term term
}

func (p place) find(redex *redex) term {
	if p.slot < 0 {
		return *p.base(redex)
	}
	return p.base(redex).part(p.slot)
}

func (p *place) base(redex *redex) *term {
	if p.path == nil {
		return &p.term
	}
	return p.in(redex)
}

type binding struct {
	key  int
	term *recipe
}

// A cast is by some evidence, or else it takes afresh what all values have in common.
type cast struct {
	evidence
	common  *tree
	isEager bool
}

// make makes the closed, resolved term that a recipe stands for.
func (m *machine) make(r *recipe, redex *redex) (made term) {
	if r.write != nil {
		m.write(r.write, redex)
	}
	switch r.kind {
	case rules.Use:
		made = *r.base(redex)
		if r.slot >= 0 {
			made = made.part(r.slot)
		}
		if r.types != nil {
			made.env = made.env.with(r.types)
		}
		for _, b := range r.bindings {
			made.env = m.bind(made.env, b.key, m.keep(m.make(b.term, redex)))
		}
		made = m.resolve(made)
	case rules.Itself:
		made = *r.base(redex)
		if made.isValue {
			made = made.withEvidence(m.own(made))
		} else if made.parts != nil {
			made = made.kept()
		}
	case rules.Number:
		made = numeral(r.code, m.operate(&r.sum, redex))
	default:
		made = m.makeForm(r, redex)
	}
	if r.casts == nil || len(r.casts) == 1 && made.isValue && r.casts[0].common == nil && made.evidence.PlainlyAbsorbs(r.casts[0].evidence) {
		return made
	}
	return m.castBy(r.casts, made)
}

// makeForm makes a form with the casts of its rule. Its subterms are kept beside its code, so that the
// same code serves each time.
func (m *machine) makeForm(r *recipe, redex *redex) term {
	made := term{code: r.code, state: newState(len(r.parts))}
	m.allocated += stateBytes + len(r.parts)*termBytes
	for slot, part := range r.parts {
		if part != nil {
			made.parts[slot] = m.castLater(m.keep(m.make(part, redex)), r.code.parts[slot].evidence)
		}
	}
	return made
}

// keep returns a term that is to be kept for later.
func (m *machine) keep(t term) term {
	if !t.isValue {
		t.env = m.trimmed(t.env, t.code)
	}
	return t
}

func (m *machine) castBy(casts []cast, made term) term {
	for _, c := range casts {
		if c.isEager && !made.isValue {
			made, _ = m.settle(made, 0)
		}
		switch {
		case c.common != nil:
			if made.isValue {
				made = made.withEvidence(lifted.Afresh(made.evidence, c.common))
			}
		case c.isEager && made.isValue:
			made = m.castNow(made, c.evidence)
		default:
			made = m.castLater(made, c.evidence)
		}
	}
	return made
}

func (m *machine) write(w *write, redex *redex) {
	content, isValue := m.settle(m.make(w.content, redex), 0)
	if !isValue && m.err == nil {
		m.err = source.Errorf(source.Stuck, redex[0].code.tree.Span, "step %s would put %s in a cell, but that is no value", w.step, m.quote(content))
	}
	w.cell.base(redex).code.cell.content = content
}
