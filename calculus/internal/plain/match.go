package plain

import (
	"maps"
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
)

// A match is one static step tried on one form.
type match struct {
	*run
	step  *rules.Step
	redex *term

	pieces  map[member]piece
	matched map[*tree]*term // the forms, by their patterns
	leaves  typing.Attempt
	result  chain // what the constants among the operands say of the result
}

// A member is a metavariable, with an entry of the row if it has a value for each.
type member struct {
	meta  int64
	entry int
}

func (m *match) member(meta *tree) member {
	if meta.Family {
		return member{meta.Number, m.leaves.Entry}
	}
	return member{meta: meta.Number}
}

// A piece is a term with the casts that it inherits, and the names that are bound around it.
type piece struct {
	*term
	inherited chain
	scope     []bound
}

type bound struct {
	meta      *tree
	name      name
	inherited chain
}

func (r *run) newMatch(step *rules.Step, redex *term) *match {
	return &match{run: r, step: step, redex: redex, pieces: map[member]piece{}, matched: map[*tree]*term{},
		leaves: typing.Attempt{Valuation: notation.NewValuation(len(step.Metas))}}
}

func (m *match) applies() bool {
	if !m.form(m.step.Left, m.redex, nil) {
		return false
	}
	if m.step.Effect == "%read" {
		reference := m.pieces[m.member(m.step.Cell)].term
		if !m.term(m.step.Content, piece{term: m.cast(m.cells[reference.number-1], m.contentChain(reference))}) {
			return false
		}
	}
	return !slices.ContainsFunc(m.step.When, func(test *tree) bool { return !m.passes(test) }) && m.err == ""
}

func (m *match) contentChain(reference *term) chain {
	return mapped(reference.chain, func(t *tree) *tree {
		for _, turn := range reference.holds {
			if t.Form != turn.Type.Form {
				return nil
			}
			t = t.Parts[turn.Slot]
		}
		return t
	})
}

// form matches the parts of a form. In a row with dots it takes the first entry that fits.
func (m *match) form(pattern *tree, t *term, scope []bound) bool {
	if pattern.Form.Head() != t.form.Head() || pattern.Form.Spread == notation.Exact && pattern.Form != t.form {
		return false
	}
	m.matched[pattern] = t
	var slots, inRow []int
	for slot := range pattern.Parts {
		if declared, _ := pattern.Form.DeclaredSlot(slot); pattern.Form.InEntry(declared) && pattern.Form.Spread != notation.Exact {
			inRow = append(inRow, slot)
		} else {
			slots = append(slots, slot)
		}
	}
	matchAll := func(slots []int, entry int) bool {
		for _, wantsLeaves := range []bool{true, false} {
			for _, slot := range slots {
				declared, listed := pattern.Form.DeclaredSlot(slot)
				if isLeaf := pattern.Form.Slots[slot] != m.Grammar.Term; isLeaf == wantsLeaves && !m.part(pattern, slot, t, t.form.Slot(declared, entry+listed), scope) {
					return false
				}
			}
		}
		return true
	}
	if !matchAll(slots, 0) {
		return false
	}
	if pattern.Ranges() {
		return m.leaves.SetEntries(t.form.Entries) && m.leaves.ForEach(func() bool { return matchAll(inRow, m.leaves.Entry) })
	}
	unmet := slices.DeleteFunc(pattern.Metas(), func(meta *tree) bool { return m.leaves.Value(meta) != nil })
	for entry := 0; entry < t.form.Entries && inRow != nil; entry++ {
		earlier := maps.Clone(m.pieces)
		if matchAll(inRow, entry) {
			return true
		}
		for _, meta := range unmet {
			m.leaves.Set(meta, nil)
		}
		m.pieces = earlier
	}
	return inRow == nil
}

func (m *match) part(pattern *tree, written int, t *term, slot int, scope []bound) bool {
	part := pattern.Parts[written]
	if t.parts[slot] == nil {
		if leaf := t.leaves[slot]; leaf.Is(notation.Numeral) {
			return m.numeral(part, leaf.Number)
		}
		return m.Match(&m.leaves, part, t.leaves[slot], false)
	}
	isRedex := pattern == m.step.Left
	if isRedex {
		t = m.redex // whose operands a constant may have cast
	}
	p := piece{term: t.parts[slot]}
	for i, nameSlot := range pattern.Form.BoundIn(written) {
		p.scope = append(p.scope, bound{meta: pattern.Parts[nameSlot], name: t.names[slot][i]})
	}
	if declared, entry := t.form.DeclaredSlot(slot); t.isValue && t.rule != nil && !m.isApplication(t) {
		in := m.read(t, t.rule, len(t.rule.Metas), entry, t.rule.Result(), t.chain).follow(t.rule)
		premise := t.rule.PremiseOf(declared)
		p.inherited = in.chainOf(premise.Found(), lifted.Covariant)
		for i, b := range premise.Context {
			if b.Type != nil {
				p.scope[i].inherited = in.chainOf(b.Type, lifted.Contravariant)
			}
		}
	}
	if p.scope = slices.Concat(scope, p.scope); !m.term(part, p) {
		return false
	}
	if isRedex && (part.Is(notation.Declared) || part.Is(notation.Numeral) || part.Form == m.Grammar.Number.Meta) {
		m.actAsFunction(slot)
	}
	return true
}

// isApplication reports whether a value is one such as "plus v".
func (m *match) isApplication(v *term) bool {
	return !slices.ContainsFunc(m.Of(v.form).Values, func(shape rules.Shape) bool {
		return shape.Nested == nil || !slices.ContainsFunc(shape.Nested.Left.Parts, func(part *tree) bool { return part.Is(notation.Declared) && !part.IsType() })
	})
}

func (m *match) term(pattern *tree, p piece) bool {
	g := m.Grammar
	if pattern.Form != g.Term.Meta && p.scope != nil {
		return m.underBinder(pattern, p)
	}
	if pattern.Form != g.Term.Meta {
		if v := m.settle(p.term); v != nil {
			p.term = v
		} else if p.isCast() {
			m.fail(Undecided)
		}
	}
	if pattern.Form != g.Term.Meta && pattern.Form != g.Value.Meta && p.isValue {
		p.term, p.inherited = m.cast(p.term, p.inherited), nil
	}
	switch {
	case m.err != "", pattern.Form == g.Value.Meta && !p.isValue, pattern.Form == g.Location.Meta && p.form != g.Cell:
		return false
	case pattern.Form == g.Exception.Meta && (p.form == nil || p.isValue || m.fitted(p.term, m.Of(p.form).Exceptions) == nil):
		return false
	case pattern.Form == g.Number.Meta || pattern.Form == g.Numeral:
		return p.form == g.Numeral && m.numeral(pattern, p.number)
	case pattern.Is(notation.Meta):
		if first, isRepeated := m.pieces[m.member(pattern)]; isRepeated {
			return notation.Equal(first.erased(), p.erased())
		}
		m.pieces[m.member(pattern)] = p
		return pattern.Form != g.Name.Meta
	}
	return p.form != nil && m.form(pattern, p.term, nil)
}

// underBinder matches a term that has not been run, casts aside.
func (m *match) underBinder(pattern *tree, p piece) bool {
	t := p.term
	for t.isCast() {
		t = t.parts[0]
	}
	switch g := m.Grammar; {
	case t.isValue: // it has been substituted here
	case pattern.Is(notation.Declared):
		return t.form != nil && m.form(pattern, t, p.scope)
	case pattern.Form == g.Number.Meta || pattern.Form == g.Numeral:
		return t.form == g.Numeral && m.numeral(pattern, t.number)
	case pattern.Form == g.Name.Meta && m.leaves.Value(pattern) != nil:
		return t.variable != nil && t.variable.Text == m.leaves.Value(pattern).Text
	}
	m.fail(Undecided)
	return false
}

func (m *match) numeral(pattern *tree, n int64) bool {
	if pattern.Is(notation.Meta) && m.leaves.Value(pattern) == nil {
		m.leaves.Set(pattern, m.Grammar.NewNumeral(n))
	}
	return m.compute(pattern) == n
}

// actAsFunction is for an operand that the step looks at. What its chain says of the types in its
// demand casts the operands after it, and the result. It leaves out what the operand's own
// components inherit, and the type of a branch.
func (m *match) actAsFunction(slot int) {
	redex, form := m.redex, m.Of(m.redex.form)
	declared, _ := redex.form.DeclaredSlot(slot)
	operand := redex.parts[slot]
	candidates := slices.DeleteFunc(slices.Clone(form.Casting), func(rule *rules.Rule) bool {
		demand := rule.Casts.Demands[declared]
		return len(form.Casting) > 1 && demand.Is(notation.Declared) && len(demand.Parts) == 0
	})
	if len(candidates) != 1 || !operand.isValue {
		return
	}
	rule, types := candidates[0], operand.chain
	demands := rule.Casts.Demands
	if operand.rule != nil && operand.rule.Result().Ranges() && operand.form.Row == nil {
		m.fail(Undecided) // its type is made from each entry of a component's
	}
	if !m.isApplication(operand) && slices.ContainsFunc(operand.parts, func(part *term) bool { return part != nil }) {
		types = mapped(types, func(t *tree) *tree {
			if operand.rule == nil {
				return t.Form.Sort.Unknown
			}
			return withoutComponents(operand.rule, operand.rule.Result(), t)
		})
	}
	in := m.read(redex, rule, len(rule.Metas), 0, demands[declared], types)
	for _, meta := range demands[declared].Metas() {
		isBranch := func(other int) bool {
			return other != declared && !form.Evaluates(other) && mentions(demands[other], meta) && mentions(rule.Result(), meta)
		}
		for other := range demands {
			for _, link := range in.links {
				if isBranch(other) || meta == demands[declared] && !m.Order.Trivial {
					delete(link, meta.Number)
				}
			}
		}
	}
	for other, part := range redex.parts {
		at, _ := redex.form.DeclaredSlot(other)
		if other == slot || part == nil || redex.form.InEntry(at) {
			continue
		}
		switch casts := in.chainOf(demands[at], lifted.Contravariant); {
		case !slices.ContainsFunc(casts, func(t *tree) bool { return !t.Is(notation.Unknown) }):
		case other > slot && part.isValue && m.step.Left.Parts[at].Form != m.Grammar.Term.Meta:
			m.redex = m.redex.withPart(other, m.cast(part, casts))
		case other > slot:
			m.redex = m.redex.withPart(other, wrap(part, casts))
		case !demands[declared].Is(notation.Meta) && !demands[declared].Is(notation.Both):
			m.fail(Undecided) // the function comes after its argument
		}
	}
	m.result = append(m.result, in.chainOf(rule.Result(), lifted.Covariant)...)
}
