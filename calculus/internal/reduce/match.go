package reduce

import (
	"example.com/agt/calculus/internal/compile"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
)

// A match holds what the left side of one step has matched.
type match struct {
	*machine
	step      *compile.Step
	redex     term
	registers []register
	leaves    typing.Attempt // the types, the labels and the names

	// building has the binders of the forms that are being built, by their metavariable.
	building map[int64]*binder
	// owed, when a result is being cast whole, collects the parts of a value with their casts made.
	owed *[]term
}

// A register has the term that one pattern has matched.
type register struct {
	*term // where that lies: among the parts of a form, or else in own
	own   term
	slot  int // where its form has it

	// closedAt is the register, this one or one around it, at which a pattern under a binder went
	// through a variable. The binders outside that one do not reach the term.
	closedAt int
}

func (r *register) hold(t term) { r.own, r.term = t, &r.own }

func (m *machine) newMatch() *match {
	x := &match{machine: m, registers: make([]register, m.Calculus.MostRegisters)}
	x.registers[0].term, x.leaves.Valuation = &x.redex, notation.NewValuation(m.Calculus.MostMetas)
	if m.Precise {
		x.leaves.System = typing.Static
	}
	return x
}

// aside matches an alternative of the values or the exceptions, which may come up while a step is
// being matched. If it fits, then is called with the match.
func (m *machine) aside(alternative *compile.Step, t term, then func(*match)) bool {
	if m.asides == len(m.spare) {
		m.spare = append(m.spare, m.newMatch())
	}
	x := m.spare[m.asides]
	m.asides++
	x.redex = t
	fits := x.applies(alternative)
	if fits && then != nil {
		then(x)
	}
	m.asides--
	return fits
}

// applies reports whether a step matches the redex. The checks that it makes on the way may fail.
func (x *match) applies(step *compile.Step) bool {
	x.step = step
	if step.KeepsLeaves {
		x.leaves.Clear()
	}
	if !x.passes(step.Tests, 0) || step.Read != nil && !x.passes(step.Read, 0) {
		return false
	}
	for i := range step.When {
		if test := &step.When[i]; !test.Holds(x.compute(test.Left), x.compute(test.Right)) {
			return false
		}
	}
	return x.err == nil
}

// passes runs some tests. Those of a row are about the given entry.
func (x *match) passes(tests []compile.Test, entry int) bool {
	for i := range tests {
		test := &tests[i]
		r, parts := &x.registers[test.Register], x.registers[test.Parent].parts
		if test.IsPlain && test.Slot < len(parts) && parts[test.Slot].code != nil && parts[test.Slot].isValue {
			r.term = &parts[test.Slot]
		} else if !x.fetch(test, r, entry) {
			return false
		}
		switch test.Kind {
		case rules.ANumeral:
			if !r.code.isNumeral || test.IsLiteral && r.number != test.Number {
				return false
			}
		case rules.AForm:
			if r.code.form != test.Form {
				return false
			}
		}
	}
	return true
}

// fetch fills the register of any test, and does all of the test but to look at a term's head.
func (x *match) fetch(test *compile.Test, r *register, entry int) bool {
	p, parent := test.Pattern, &x.registers[test.Parent]
	switch {
	case test.Kind == compile.ARow:
		return x.passesRow(test, r.code)
	case p.Parent == nil:
		r.hold(x.registers[x.step.Gradual.Cell.Index].code.cell.content)
		return x.passesTerm(test, r)
	}
	r.slot, r.closedAt = parent.code.tree.Form.Slot(test.Slot, entry+p.Entry), 0
	if p.Parent.UnderBinder {
		r.closedAt = parent.closedAt
	}
	switch leaf := parent.code.leaves[r.slot]; test.Kind {
	case rules.NumeralSlot:
		r.hold(term{number: leaf.Number})
		return (!test.IsLiteral || test.Number == leaf.Number) && (test.Repeats == nil || x.registers[test.Repeats.Index].number == leaf.Number)
	case rules.OtherSlot:
		if parent.code.tree.Form.Slots[r.slot].Kind == notation.Types {
			leaf = x.instantiateType(leaf, parent.env)
		}
		return x.matchLeaf(test, leaf)
	}
	r.hold(parent.part(r.slot))
	return x.passesTerm(test, r)
}

// passesRow tries the entries of a row with dots in turn, unless it knows the label of the one that is wanted.
func (x *match) passesRow(test *compile.Test, form *code) bool {
	found, wanted := form.tree.Form, test.Pattern.Tree.Form
	switch {
	case wanted.Spread == notation.Exact:
		return found == wanted
	case wanted.Spread == notation.Ranging:
		return x.leaves.SetEntries(found.Entries) && x.leaves.ForEach(func() bool { return x.passes(test.InRow, x.leaves.Entry) })
	case test.Label != nil:
		entry, isListed := form.entryOf(x.leaves.Label(test.Label).Text)
		return isListed && x.passes(test.InRow, entry)
	}
	for entry := 0; entry < found.Entries && x.err == nil; entry++ {
		if x.passes(test.InRow, entry) {
			return true
		}
	}
	return false
}

func (x *match) passesTerm(test *compile.Test, r *register) bool {
	p := test.Pattern
	isValue := r.isValue || (test.Kind != rules.AnyTerm || x.owed != nil) && x.lookAt(p, r)
	if r.isValue && !p.UnderBinder && (p.Checks != nil || x.owed != nil) {
		x.check(p, *r.term)
	}
	switch test.Kind {
	case rules.ANumeral:
		return x.err == nil && (test.Repeats == nil || x.registers[test.Repeats.Index].number == r.number)
	case rules.AVariable:
		return r.code.kind == variableCode && x.matchLeaf(test, x.Grammar.NewVariable(r.code.variable.name))
	case rules.AnyException:
		if !x.isException(*r.term, 0) {
			return false
		}
	case rules.AnyCell, rules.AnyValue:
		if !isValue || test.Kind == rules.AnyCell && r.code.cell == nil {
			return false
		}
	}
	// A metavariable that is met twice stands for the same term, casts aside.
	return x.err == nil && (test.Repeats == nil || notation.Equal(x.erase(*x.registers[test.Repeats.Index].term), x.erase(*r.term)))
}

// lookAt readies a term that has not been evaluated for a pattern that looks at it, and reports
// whether it is a value. Under a binder it stays code, for it has yet to be substituted in.
func (x *match) lookAt(p *rules.Pattern, r *register) (isValue bool) {
	switch {
	case !p.UnderBinder:
		r.own, isValue = x.settle(r.own, 0)
		if !isValue {
			r.own = x.uncast(r.own)
		}
		return isValue
	case p.Kind == rules.AnyTerm:
		return false
	case p.Kind == rules.AnyValue:
		_, isValue = x.settle(r.own, 0)
		return isValue
	}
	inner := r.code
	for inner.kind == castCode {
		inner = inner.parts[0]
	}
	r.own = x.uncast(r.own)
	if r.code != inner {
		r.closedAt = p.Index
	}
	return r.isValue
}

// matchLeaf matches a type, a label or a name, literally: a step knows nothing of "?".
func (x *match) matchLeaf(test *compile.Test, t *tree) bool {
	if written := test.Pattern.Tree; len(test.Gives) == 1 && test.Gives[0] == written {
		x.leaves.Set(written, t)
		return true
	}
	for _, meta := range test.Gives {
		x.leaves.Set(meta, nil) // it may have a value from an entry that was tried before
	}
	return x.Match(&x.leaves, test.Pattern.Tree, t, false)
}
