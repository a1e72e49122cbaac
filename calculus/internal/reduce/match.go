package reduce

import (
	"example.com/agt/calculus/internal/compile"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
	"example.com/agt/internal/arith"
)

// A match holds what the left side of one step has matched.
type match struct {
	*machine
	step      *compile.Step
	redex     term
	terms     redex // with its operands only if a plan may be kept
	registers []register
	leaves    typing.Attempt // the types, the labels and the names

	// plan is what comes of the match. It is repeatable while it has all that the match has assumed.
	plan         plan
	isRepeatable bool
	unused       assumption

	// building has the binders of the forms that are being built, by their metavariable.
	building map[builtName]*binder
	// owed, when a result is being cast whole, collects the parts of a value with their casts made.
	owed *[]term
}

// A builtName is a metavariable for a name, with the entry that is meant if it is a family.
type builtName struct {
	meta  int64
	entry int
}

// A register has the term that one pattern has matched.
type register struct {
	term
	path *path // or nil
	slot int   // where its form has it

	// closedAt is the register, this one or one around it, at which a pattern under a binder went
	// through a variable. The binders outside that one do not reach the term.
	closedAt int
}

func (m *machine) newMatch() *match {
	x := &match{machine: m, registers: make([]register, m.Calculus.MostRegisters)}
	x.leaves.Valuation = notation.NewValuation(m.Calculus.MostMetas)
	if m.Precise {
		x.leaves.System = typing.Static
	}
	return x
}

func (x *match) start(redex term) {
	x.redex, x.registers[0], x.terms[0] = redex, register{term: redex}, redex
}

// aside matches an alternative of the values or the exceptions, which may come up while a step is
// being matched. If it fits, then is called with the match.
func (m *machine) aside(alternative *compile.Step, t term, then func(*match)) bool {
	if m.asides == len(m.spare) {
		m.spare = append(m.spare, m.newMatch())
	}
	x := m.spare[m.asides]
	m.asides++
	x.start(t)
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
		if test := &step.When[i]; !x.compares(x.sum(test.Left), x.sum(test.Right), test.Ordering) {
			return false
		}
	}
	return x.err == nil
}

// passes runs some tests. Those of a row are about the given entry.
func (x *match) passes(tests []compile.Test, entry int) bool {
	for i := range tests {
		if !x.passesOne(&tests[i], entry) {
			return false
		}
	}
	return true
}

// passesOne fills the register of a test, and runs it.
func (x *match) passesOne(test *compile.Test, entry int) bool {
	p, r, parent := test.Pattern, &x.registers[test.Register], &x.registers[test.Parent]
	switch {
	case test.Kind == compile.ARow:
		return x.passesRow(test, r.code)
	case p.Parent == nil:
		cell := &x.registers[x.step.Gradual.Cell.Index]
		*r = register{term: cell.code.cell.content, path: x.pathTo(cell, inCell)}
		return x.passesTerm(test, r)
	}
	*r = register{slot: parent.code.tree.Form.Slot(p.Slot, entry+p.Entry)}
	if p.Parent.UnderBinder {
		r.closedAt = parent.closedAt
	}
	switch leaf := parent.code.leaves[r.slot]; test.Kind {
	case rules.NumeralSlot:
		r.number = leaf.Number
		return x.passesNumber(test, r)
	case rules.OtherSlot:
		if parent.code.tree.Form.Slots[r.slot].Kind == notation.Types {
			leaf = x.instantiateType(leaf, parent.env)
		}
		return x.matchLeaf(test, leaf)
	}
	r.term, r.path = parent.part(r.slot), x.pathTo(parent, r.slot)
	return x.passesTerm(test, r)
}

func (x *match) passesNumber(test *compile.Test, r *register) bool {
	return test.Number == nil || x.compares(numberIn(r), x.sum(test.Number), arith.Equal)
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
	if test.Kind != rules.AnyTerm && (test.Kind != rules.AnyValue || r.path == nil) {
		x.assume(r)
	}
	if r.isValue && !p.UnderBinder && (p.Checks != nil || x.owed != nil) {
		x.check(p, r)
	}
	switch test.Kind {
	case rules.AForm:
		if r.code.form == test.Form && len(r.code.leaves) > 0 {
			x.assumeCode(r)
		}
		return x.err == nil && r.code.form == test.Form
	case rules.ANumeral:
		return x.err == nil && r.code.isNumeral && x.passesNumber(test, r)
	case rules.AVariable:
		return r.code.kind == variableCode && x.matchLeaf(test, x.Grammar.NewVariable(r.code.variable.name))
	case rules.AnyException:
		if !x.isException(r.term, 0) {
			return false
		}
	case rules.AnyCell, rules.AnyValue:
		if !isValue || test.Kind == rules.AnyCell && r.code.cell == nil {
			return false
		}
	}
	if p.Class != nil {
		x.assume(r)
		x.isRepeatable = x.isRepeatable && isWhollyIn(p.Class, r.term)
		if !x.isIn(p.Class, r.term) {
			return false
		}
	}
	// A metavariable that is met twice stands for the same term, casts aside.
	x.isRepeatable = x.isRepeatable && test.Repeats == nil
	return x.err == nil && (test.Repeats == nil || notation.Equal(x.erase(x.registers[test.Repeats.Index].term), x.erase(r.term)))
}

// lookAt readies a term that has not been evaluated for a pattern that looks at it, and reports
// whether it is a value. Under a binder it stays code, for it has yet to be substituted in.
func (x *match) lookAt(p *rules.Pattern, r *register) (isValue bool) {
	switch {
	case !p.UnderBinder:
		r.term, isValue = x.settle(r.term, 0)
		if !isValue {
			r.term = x.uncast(r.term)
		}
		return isValue
	case p.Kind == rules.AnyTerm:
		return false
	case p.Kind == rules.AnyValue:
		_, isValue = x.settle(r.term, 0)
		return isValue
	}
	inner := r.code
	for inner.kind == castCode {
		inner = inner.parts[0]
	}
	r.term = x.uncast(r.term)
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
