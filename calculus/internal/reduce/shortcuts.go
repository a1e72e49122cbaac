package reduce

import "example.com/agt/calculus/internal/rules"

// Most steps of a long run do arithmetic, choose a branch by a number, call a function or unfold a
// fixed point. A shortcut takes such a step without frames or registers, if its operands are at hand
// and its casts plainly add nothing. Otherwise it leaves the step to the machine. A run that is
// watched or tallied takes no shortcut, and the law casts-exact compares the two.

// An unfolding is what came of a form that evaluates no operand, in one environment. It would
// come of it again.
type unfolding struct {
	env    *environment
	result term
}

// remember keeps the result of a step that has no operands and no effect.
func (m *machine) remember(redex term, step *rules.Step, result term) {
	if !m.takesShortcuts() || redex.state != untouched || step.Effect != "" || m.err != nil || redex.code.guards != nil {
		return
	}
	if result.state == untouched && result.code.kind == formCode && result.code.made != nil {
		result, _ = m.asValue(result, 0)
	}
	redex.code.unfolded = unfolding{redex.env, result}
}

// heightOf says how many sums deep the operands of a form go, if it has a shortcut and they are
// nothing but sums, numerals and variables. For any other form it is 0.
func heightOf(c *code) (height int8) {
	const highest = 4 // so that a shortcut that is given up has wasted little
	if c.shortcut == nil {
		return 0
	}
	for _, h := range c.holes {
		switch operand := c.parts[h.slot]; {
		case operand.kind == numeralCode || operand.kind == variableCode:
		case operand.height == 0 || operand.height == highest || operand.shortcut.Sum == nil:
			return 0
		default:
			height = max(height, operand.height)
		}
	}
	return height + 1
}

func (m *machine) takesShortcuts() bool { return m.Observe == nil && m.Tally == nil }

// hurry takes a shortcut from a form. Like its kin below, it counts the steps, and returns the zero
// term to give up.
func (m *machine) hurry(t term) (next term) {
	before := m.steps
	if t.state == untouched && t.code.height > 0 {
		next = m.shortcutFrom(t.code, t.env)
	} else {
		next = m.unfold(t)
	}
	if next.code == nil || m.steps >= m.nextAudit {
		m.steps = before
		return term{}
	}
	return next
}

func (m *machine) unfold(t term) term {
	if t.state != untouched || t.code.unfolded.env != t.env {
		return term{}
	}
	m.steps++
	return t.code.unfolded.result
}

// shortcutFrom takes the steps of a form's operands, and then its own.
func (m *machine) shortcutFrom(c *code, env *environment) term {
	first := m.operandAt(c.parts[c.holes[0].slot], env)
	last := first
	if len(c.holes) > 1 && first.code != nil {
		last = m.operandAt(c.parts[c.holes[1].slot], env)
	}
	if last.code == nil {
		return term{}
	}
	return m.shortcutWith(c, env, first, last)
}

func (m *machine) operandAt(c *code, env *environment) (v term) {
	switch c.kind {
	case numeralCode:
		v = term{c, nil, c.made}
	case variableCode:
		bound := env.find(c.variable.key)
		if bound == nil {
			return term{}
		}
		if v = *bound; !v.isValue {
			v = m.unfold(v)
		}
	default:
		v = m.shortcutFrom(c, env)
	}
	if v.code == nil || !v.isValue {
		return term{}
	}
	return v
}

// shortcutWith takes the step of a form whose first and last operands are the given values.
func (m *machine) shortcutWith(c *code, env *environment, first, last term) (next term) {
	switch s := c.shortcut; {
	case s.Call != nil:
		next = m.call(s.Call, first, last)
	case !first.code.isNumeral || !last.code.isNumeral:
	case s.Sum != nil:
		next = m.sum(s.Sum, c, [2]int64{first.number, last.number})
	default:
		for _, choice := range s.Choices {
			if choice.IsAny || choice.Number == first.number {
				next = m.resolve(closure(c.parts[choice.Slot], env))
				break
			}
		}
	}
	if next.code == nil || !next.ahead().PlainlyAbsorbs(c.evidence) {
		return term{}
	}
	m.steps++
	return next
}

// ahead returns the evidence that a resolved term is sure to have, once it is a value.
func (t term) ahead() evidence {
	if t.state == untouched {
		return t.code.evidence
	}
	return t.evidence
}

func (m *machine) sum(s *rules.Sum, c *code, operands [2]int64) term {
	a, b := s.Left.Number, s.Right.Number
	if s.Left.Operand >= 0 {
		a = operands[s.Left.Operand]
	}
	if s.Right.Operand >= 0 {
		b = operands[s.Right.Operand]
	}
	n, exists := calculate(a, s.Operator, b)
	if !exists {
		return term{}
	}
	if c.result == nil {
		m.match.start(closure(c, nil))
		c.result = m.match.formCode(s.Result)
	}
	return m.numeral(c.result, n)
}

func (m *machine) call(s *rules.Call, function, argument term) term {
	if function.code.form != s.Function || function.code.usesTypeNames {
		return term{}
	}
	name := function.code.binders[s.Body][0]
	addNothing := func(casts []rules.Cast, to evidence) bool {
		for i := range casts {
			asked := name.evidence
			if casts[i].Kind == rules.PartOfEvidence {
				asked = function.evidence.Part(casts[i].Path[0].Head, casts[i].Path[0].Part)
			}
			if !to.PlainlyAbsorbs(asked) {
				return false
			}
		}
		return true
	}
	if !addNothing(s.OnArgument, argument.evidence) {
		return term{}
	}
	if body := m.resolve(closure(function.code.parts[s.Body], m.bind(function.env, name.key, argument))); addNothing(s.OnResult, body.ahead()) {
		return body
	}
	return term{}
}
