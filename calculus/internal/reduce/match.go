package reduce

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
)

// A match holds what the left side of one step has matched.
type match struct {
	*machine
	step      *rules.Step
	registers []register

	// By metavariable, numbers has the numerals, and leaves the types, the labels and the names.
	numbers []int64
	leaves  typing.Attempt

	// building has the binders of the forms that are being built, by their metavariable.
	building map[int64]*binder
}

// A register holds the term that one pattern has matched.
type register struct {
	term
	slot int // where its form has it

	// closedAt is the register, this one or one around it, at which a pattern under a binder went
	// through a variable. The binders outside that one do not reach the term.
	closedAt int
}

func (x *match) redex() *term { return &x.registers[0].term }

// applies reports whether a step matches a form. The casts that it makes on the way may fail.
func (x *match) applies(step *rules.Step, redex *term) bool {
	derived := step.Gradual
	if x.step = step; len(x.registers) < derived.Registers || len(x.numbers) < len(step.Metas) {
		x.registers, x.numbers = make([]register, max(len(x.registers), derived.Registers)), make([]int64, max(len(x.numbers), len(step.Metas)))
	}
	if derived.KeepsLeaves {
		x.leaves = typing.Attempt{Values: typing.NewValues(len(step.Metas))}
		if x.Precise {
			x.leaves.System = typing.Static
		}
	}
	if x.registers[0].term = *redex; !x.matchForm(derived.Left) {
		return false
	}
	if read := derived.Read; read != nil {
		x.registers[read.Register] = register{term: x.registers[derived.Cell].code.cell.content}
		if !x.matchTerm(read) {
			return false
		}
	}
	for _, test := range step.When {
		if !x.passes(test) {
			return false
		}
	}
	return x.err == nil
}

// matchForm matches the parts of the form in a pattern's register.
func (x *match) matchForm(p *rules.Pattern) bool {
	found, wanted := x.registers[p.Register].code.tree.Form, p.Tree.Form
	if found != wanted && (found.Head() != wanted.Head() || wanted.Spread == notation.Exact) {
		return false
	}
	for _, part := range p.Parts {
		if !x.matchPart(part, part.Entry) {
			return false
		}
	}
	switch {
	case wanted.Spread == notation.Exact:
		return true
	case wanted.Spread == notation.Ranging:
		return x.leaves.SetEntries(found.Entries) && x.leaves.ForEach(func() bool { return x.matchEntry(p, x.leaves.Entry) })
	case p.Label != nil:
		entry, listed := x.registers[p.Register].code.entryOf(x.Evaluate(&x.leaves, p.Label).Text)
		return listed && x.matchEntry(p, entry)
	}
	for entry := 0; entry < found.Entries && x.err == nil; entry++ {
		if x.matchEntry(p, entry) {
			return true
		}
	}
	return false
}

func (x *match) matchEntry(p *rules.Pattern, entry int) bool {
	return !slices.ContainsFunc(p.InRow, func(part *rules.Pattern) bool { return !x.matchPart(part, entry) })
}

func (x *match) matchPart(p *rules.Pattern, entry int) bool {
	parent := &x.registers[p.Parent.Register]
	slot := parent.code.tree.Form.Slot(p.Slot, entry)
	switch p.Kind {
	case rules.NumeralSlot:
		return x.matchNumber(p, parent.code.leaves[slot].Number)
	case rules.OtherSlot:
		leaf := parent.code.leaves[slot]
		if parent.code.tree.Form.Slots[slot].Kind == notation.Types {
			leaf = x.instantiateType(leaf, parent.env)
		}
		return x.matchLeaf(p, leaf)
	}
	r := &x.registers[p.Register]
	r.term, r.slot, r.closedAt = x.part(&parent.term, slot), slot, parent.closedAt
	return x.matchTerm(p)
}

// matchTerm matches the term in a pattern's register.
func (x *match) matchTerm(p *rules.Pattern) bool {
	r := &x.registers[p.Register]
	if p.Kind == rules.AnyTerm {
		for i := range p.Casts {
			r.term = x.wrap(r.term, x.evidence(&p.Casts[i]))
		}
		return p.Repeats == nil || x.isSame(p)
	}
	isValue := r.isValue || x.lookAt(p, r)
	for i := 0; i < len(p.Casts) && r.isValue; i++ {
		x.castNow(&r.term, x.evidence(&p.Casts[i]))
	}
	switch p.Kind {
	case rules.ANumeral:
		return x.err == nil && r.isNumeral() && x.matchNumber(p, r.number)
	case rules.AForm:
		return x.err == nil && r.code.kind == formCode && x.matchForm(p)
	case rules.AVariable:
		return r.code.kind == variableCode && x.matchLeaf(p, x.Grammar.NewVariable(r.code.variable.name))
	case rules.AnyException:
		isValue = x.isException(r.term, 0)
	case rules.AnyCell:
		isValue = isValue && r.code.cell != nil
	}
	return isValue && x.err == nil && (p.Repeats == nil || x.isSame(p))
}

// lookAt readies a term that has not been evaluated for a pattern that looks at it, and reports
// whether it is a value. Under a binder it stays code, for it has yet to be substituted in.
func (x *match) lookAt(p *rules.Pattern, r *register) bool {
	if !p.UnderBinder {
		if !x.settle(&r.term, 0) {
			r.term = x.uncast(r.term)
		}
		return r.isValue
	}
	if p.Kind == rules.AnyValue {
		return x.settle(new(r.term), 0)
	}
	inner := r.code
	for inner.kind == castCode {
		inner = inner.parts[0]
	}
	if r.term = x.uncast(r.term); r.code != inner {
		r.closedAt = p.Register
	}
	return r.isValue
}

func (x *match) matchNumber(p *rules.Pattern, n int64) bool {
	if p.Gives != nil {
		x.numbers[p.Tree.Number] = n
		return true
	}
	return x.compute(p.Tree) == n
}

// matchLeaf matches a type, a label or a name, literally: a step knows nothing of "?".
func (x *match) matchLeaf(p *rules.Pattern, t *tree) bool {
	for _, meta := range p.Gives {
		if x.leaves.Value(meta) != nil { // from an entry that was tried before
			x.leaves.Set(meta, nil)
		}
	}
	return x.Match(&x.leaves, p.Tree, t, false)
}

// isSame compares the terms of a metavariable that is met twice, casts aside.
func (x *match) isSame(p *rules.Pattern) bool {
	return notation.Equal(x.erase(x.registers[p.Repeats.Register].term), x.erase(x.registers[p.Register].term))
}
