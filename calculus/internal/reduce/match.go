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

func (x *match) redex() term { return x.registers[0].term }

// applies reports whether a step matches a form. The casts that it makes on the way may fail.
func (x *match) applies(step *rules.Step, redex term) bool {
	x.start(redex)
	return x.tryStep(step)
}

func (x *match) start(redex term) {
	if x.registers == nil {
		x.registers, x.numbers = make([]register, x.MostRegisters), make([]int64, x.MostMetas)
	}
	x.registers[0].term = redex
}

func (x *match) tryStep(step *rules.Step) bool {
	derived := step.Gradual
	if x.step = step; derived.KeepsLeaves {
		x.makeRoom()
	}
	return x.matchForm(derived.Left) && (derived.Read == nil && step.When == nil || x.meetsConditions()) && x.err == nil
}

func (x *match) makeRoom() {
	if x.leaves = (typing.Attempt{Valuation: notation.NewValuation(len(x.step.Metas))}); x.Precise {
		x.leaves.System = typing.Static
	}
}

func (x *match) meetsConditions() bool {
	if step := x.step.Gradual; step.Read != nil {
		x.registers[step.Read.Register] = register{term: x.registers[step.Cell].code.cell.content}
		if !x.matchTerm(step.Read) {
			return false
		}
	}
	return !slices.ContainsFunc(x.step.When, func(test *tree) bool { return !x.passes(test) })
}

// matchForm matches the parts of the form in a pattern's register, which has the pattern's head.
func (x *match) matchForm(p *rules.Pattern) bool {
	t := &x.registers[p.Register].term
	if !p.IsPlain {
		return x.matchSlots(p, *t)
	}
	for _, inner := range p.LooksAt {
		part := t.part(inner.Slot)
		switch {
		case !part.isValue:
			if !x.matchPart(inner, 0) {
				return false
			}
		case inner.Kind == rules.ANumeral && inner.Gives == nil:
			if !part.code.isNumeral || part.number != inner.Tree.Number {
				return false
			}
		case inner.Kind == rules.ANumeral:
			if x.numbers[inner.Tree.Number] = part.number; !part.code.isNumeral {
				return false
			}
		case inner.Kind == rules.AForm:
			x.registers[inner.Register].term = part
			if part.code.form != inner.Form || (inner.LooksAt != nil || !inner.IsPlain) && !x.matchForm(inner) {
				return false
			}
		}
	}
	return true
}

// matched returns the term that a pattern has matched. A plain pattern fills no
// register for a part that it has found to be a value, or need not look at.
func (x *match) matched(p *rules.Pattern) term {
	if p.IsInPlace {
		if t := x.registers[p.Parent.Register].part(p.Slot); t.isValue || p.Kind == rules.AnyTerm {
			return t
		}
	}
	return x.registers[p.Register].term
}

// matchSlots is matchForm for any pattern, with rows, casts and all.
func (x *match) matchSlots(p *rules.Pattern, t term) bool {
	found, wanted := t.code.tree.Form, p.Tree.Form
	if wanted.Spread == notation.Exact && found != wanted {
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
		entry, listed := t.code.entryOf(x.Evaluate(&x.leaves, p.Label).Text)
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
	x.registers[p.Register] = register{term: parent.part(slot), slot: slot}
	if p.Parent.UnderBinder {
		x.registers[p.Register].closedAt = parent.closedAt
	}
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
	matches := r.isValue || x.lookAt(p, r)
	for i := 0; i < len(p.Casts) && r.isValue; i++ {
		r.term = x.castNow(r.term, x.evidence(&p.Casts[i]))
	}
	switch p.Kind {
	case rules.ANumeral:
		return x.err == nil && r.code.isNumeral && x.matchNumber(p, r.number)
	case rules.AForm:
		return x.err == nil && r.code.form == p.Form && x.matchForm(p)
	case rules.AVariable:
		return r.code.kind == variableCode && x.matchLeaf(p, x.Grammar.NewVariable(r.code.variable.name))
	case rules.AnyException:
		matches = x.isException(r.term, 0)
	case rules.AnyCell:
		matches = matches && r.code.cell != nil
	}
	return matches && x.err == nil && (p.Repeats == nil || x.isSame(p))
}

// lookAt readies a term that has not been evaluated for a pattern that looks at it, and reports
// whether it is a value. Under a binder it stays code, for it has yet to be substituted in.
func (x *match) lookAt(p *rules.Pattern, r *register) (isValue bool) {
	switch {
	case !p.UnderBinder:
		if r.term, isValue = x.settle(r.term, 0); !isValue {
			r.term = x.uncast(r.term)
		}
		return isValue
	case p.Kind == rules.AnyValue:
		_, isValue = x.settle(r.term, 0)
		return isValue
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
	first := x.matched(p.Repeats)
	return notation.Equal(x.erase(first), x.erase(x.registers[p.Register].term))
}
