package reduce

import "example.com/agt/calculus/internal/rules"

// Most steps of a long run do arithmetic, choose a branch by a number, or unfold a fixed point.
// This file takes those without frames or registers. It follows the same derived steps. A run
// that is watched takes no shortcut, and the law casts-exact compares the two.

// An unfolding is what came of a form that evaluates no operand, in one environment. It would
// come of it again.
type unfolding struct {
	env    *environment
	step   *rules.Step
	result term
}

// mayHurry reports whether the next step needs no observer and no audit.
func (m *machine) mayHurry() bool { return m.Observe == nil && m.steps+1 < m.nextAudit }

// hurry takes a step of a form if that can be done at once. Otherwise it returns the form.
func (m *machine) hurry(t term) term {
	c := t.code
	switch {
	case t.state != untouched || !m.mayHurry():
	case c.unfolded != nil && c.unfolded.env == t.env:
		m.count(c.unfolded.step)
		return c.unfolded.result
	case c.isNumeric:
		var parts [maxNumericSlots]term
		for i := range c.holes {
			slot := c.holes[i].slot
			if parts[slot] = m.lookThrough(c.parts[slot], t.env); !parts[slot].isValue {
				return t
			}
		}
		if result, stepped := m.stepOnNumerals(c, t.env, parts[:]); stepped {
			return result
		}
	}
	return t
}

// remember keeps the result of a step that has no operands and no effect.
func (m *machine) remember(redex term, step *rules.Step, result term) {
	if redex.state != untouched || step.Effect != "" || m.err != nil || redex.code.guards != nil {
		return
	}
	if result.state == untouched && result.code.kind == formCode && result.code.made != nil {
		result, _ = m.asValue(result, 0)
	}
	if redex.code.unfolded == nil {
		redex.code.unfolded = new(unfolding)
	}
	*redex.code.unfolded = unfolding{redex.env, step, result}
}

const maxNumericSlots = 4

// stepOnNumerals is [machine.step] for a form whose steps are all numeric.
func (m *machine) stepOnNumerals(c *code, env *environment, parts []term) (result term, stepped bool) {
	x := &m.match
	for _, step := range c.form.Steps {
		if !x.matchNumerals(step.Gradual.Left, parts) {
			continue
		}
		if right := step.Gradual.Right; right.Kind == rules.Use {
			result = m.resolve(closure(c.parts[right.Of.Slot], env))
		} else {
			x.registers[0].code = c
			result = m.numeral(x.formCode(right), x.compute(right.Tree))
		}
		if m.count(step); result.isValue && result.evidence.PlainlyAbsorbs(c.evidence) {
			return result, true
		}
		return m.castLater(result, m.instantiate(c.evidence, env)), true
	}
	return result, false
}

func (x *match) matchNumerals(left *rules.Pattern, parts []term) bool {
	for _, p := range left.LooksAt {
		v := &parts[p.Slot]
		if !v.code.isNumeral || p.Gives == nil && v.number != p.Tree.Number {
			return false
		}
		if p.Gives != nil {
			x.numbers[p.Tree.Number] = v.number
		}
	}
	return true
}
