package while

// split describes the stores of env in which e is true, and those in which it
// is false. Finding both at once visits each part of e once.
func (ev evaluator[V]) split(e Bool, env Env[V]) (whenTrue, whenFalse Env[V]) {
	if !env.Reachable() {
		return env, env
	}
	switch e := e.(type) {
	case *Compare:
		left, right := ev.arith(e.Left, env), ev.arith(e.Right, env)
		given := func(outcome bool) Env[V] {
			left, right := assume(ev.domain, e.Op, outcome, left, right)
			return ev.refine(e.Right, right, ev.refine(e.Left, left, env, refineDepth), refineDepth)
		}
		return given(true), given(false)
	case *Not:
		whenFalse, whenTrue = ev.split(e.Operand, env)
		return whenTrue, whenFalse
	case *Logic:
		return ev.splitChain(e.Op, chain(nil, e.Op, e), env)
	}
	if e.(*Constant).Value {
		return env, ev.unreachable()
	}
	return ev.unreachable(), env
}

// chain appends the operands of b₁ op … op bₙ, however they are grouped.
func chain(operands []Bool, op LogicOp, e Bool) []Bool {
	if logic, ok := e.(*Logic); ok && logic.Op == op {
		return chain(chain(operands, op, logic.Left), op, logic.Right)
	}
	return append(operands, e)
}

// splitChain regroups a chain into halves. A join costs what its sides differ
// in, so joining the operands one by one would be quadratic.
func (ev evaluator[V]) splitChain(op LogicOp, operands []Bool, env Env[V]) (whenTrue, whenFalse Env[V]) {
	if len(operands) == 1 {
		return ev.split(operands[0], env)
	}
	left, right := operands[:len(operands)/2], operands[len(operands)/2:]
	leftTrue, leftFalse := ev.splitChain(op, left, env)
	if op == And {
		bothTrue, rightFalse := ev.splitChain(op, right, leftTrue)
		return bothTrue, ev.join(leftFalse, rightFalse)
	}
	rightTrue, bothFalse := ev.splitChain(op, right, leftFalse)
	return ev.join(leftTrue, rightTrue), bothFalse
}

// refineDepth is how many operators a refinement passes through. Each evaluates
// its operands again, so without a bound the time would be quadratic.
const refineDepth = 4

// refine describes the stores of env in which e has a value in μ(v). It runs
// sums backwards: if a + b ∈ μ(v), then a ∈ μ(v - b).
func (ev evaluator[V]) refine(e Arith, v V, env Env[V], depth int) Env[V] {
	if ev.isNone(v) {
		return ev.unreachable()
	}
	apply := ev.domain.Apply
	switch e := e.(type) {
	case *Variable:
		return ev.bind(env, e.Name, Binding[V]{Value: ev.domain.Meet(env.Lookup(e.Name).Value, v)})
	case *Negate:
		return ev.refine(e.Operand, apply(Subtract, ev.zero, v), env, depth)
	case *Binary:
		if depth == 0 || e.Op != Add && e.Op != Subtract {
			break
		}
		left, right := ev.arith(e.Left, env), ev.arith(e.Right, env)
		if e.Op == Add {
			left, right = apply(Subtract, v, right), apply(Subtract, v, left)
		} else {
			left, right = apply(Add, v, right), apply(Subtract, left, v)
		}
		return ev.refine(e.Right, right, ev.refine(e.Left, left, env, depth-1), depth-1)
	}
	return env
}
