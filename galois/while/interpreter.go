package while

import (
	"math/big"
	"math/bits"
)

// An Interpreter is the paper's abstract interpreter over one domain. Each
// method is sound for its namesake in [Machine]: it describes every result that
// the machine can give from a store in μr(ρ♯).
type Interpreter[V any] struct {
	domain  Domain[V]
	zero    V
	names   []string
	indices map[string]int // the inverse of names
	height  int            // of a tree with a leaf for each name
}

// NewInterpreter returns an interpreter whose environments track the given variables.
func NewInterpreter[V any](domain Domain[V], variables ...string) *Interpreter[V] {
	in := &Interpreter[V]{domain: domain, zero: domain.Eta(new(big.Int)), indices: map[string]int{}}
	for _, name := range variables {
		if _, seen := in.indices[name]; !seen {
			in.indices[name] = len(in.names)
			in.names = append(in.names, name)
		}
	}
	in.height = bits.Len(uint(max(len(in.names)-1, 0)))
	return in
}

// Arith is A♯, with the specification
//
//	{ ηz(i) | ρ ∈ μr(ρ♯) ∧ ρ ⊢ e ⇓a i }  ⊆  { A♯[e](ρ♯) }
func (in *Interpreter[V]) Arith(e Arith, env Env[V]) V {
	return evaluator[V]{Interpreter: in}.arith(e, env)
}

// Bool is B♯, with the specification
//
//	{ ηb(b) | ρ ∈ μr(ρ♯) ∧ ρ ⊢ e ⇓b b }  ⊆  { B♯[e](ρ♯) }
func (in *Interpreter[V]) Bool(e Bool, env Env[V]) Truth {
	whenTrue, whenFalse := evaluator[V]{Interpreter: in}.split(e, in.adopt(env))
	return Truth{whenTrue.Reachable(), whenFalse.Reachable()}
}

// A State is an abstract state ⟨ρ♯, c⟩. Its Command is nil when it has finished.
type State[V any] struct {
	Env     Env[V]
	Command Command
}

// Step is C♯: the reachable states one step on, with the specification
//
//	ρ ∈ μr(ρ♯) ∧ ⟨ρ, c⟩ ↦c ⟨ρ′, c′⟩  ⇒  ∃ ρ♯′. ⟨ρ♯′, c′⟩ ∈ C♯[c](ρ♯) ∧ ρ′ ∈ μr(ρ♯′)
//
// That c′ equals the one from [Machine.Step] as a tree, not as a pointer.
func (in *Interpreter[V]) Step(c Command, env Env[V]) []State[V] {
	first, rest := focus(c)
	whenTrue, whenFalse := evaluator[V]{Interpreter: in}.transfer(first, in.adopt(env))
	var states []State[V]
	if whenTrue.Reachable() {
		states = append(states, State[V]{whenTrue, successor(first, rest, true)})
	}
	if whenFalse.Reachable() {
		states = append(states, State[V]{whenFalse, successor(first, rest, false)})
	}
	return states
}

// An evaluator is an interpreter that can say where the machine may be stuck.
type evaluator[V any] struct {
	*Interpreter[V]
	alarm func(at Arith, certain bool) // if set, hears of each read, division or range that may fail
}

// transfer is the effect of one step of c on the environment, for each outcome
// of its condition. A command without one counts as true.
//
//	C♯[x := a](ρ♯) = { ⟨ρ♯[x ← A♯[a](ρ♯)], skip⟩ }
func (ev evaluator[V]) transfer(c Command, env Env[V]) (whenTrue, whenFalse Env[V]) {
	if cond := conditionOf(c); cond != nil {
		return ev.split(cond, env)
	}
	if assign, ok := c.(*Assign); ok {
		env = ev.bind(env, assign.Name, Binding[V]{Value: ev.arith(assign.Value, env)})
	}
	return env, ev.unreachable()
}

// bind is With for a variable that has just been read or written, and so must have a value.
func (ev evaluator[V]) bind(env Env[V], name string, b Binding[V]) Env[V] {
	if ev.isNone(b.Value) {
		return ev.unreachable()
	}
	return env.With(name, b)
}

// arith is what the paper calculates from the specification of A♯:
//
//	A♯[i](ρ♯)        = ηz(i)
//	A♯[x](ρ♯)        = ρ♯(x)
//	A♯[rand](ρ♯)     = any
//	A♯[a₁ ⊕ a₂](ρ♯)  = ⟦⊕⟧♯(A♯[a₁](ρ♯), A♯[a₂](ρ♯))
func (ev evaluator[V]) arith(e Arith, env Env[V]) V {
	if !env.Reachable() {
		return ev.domain.None()
	}
	switch e := e.(type) {
	case *Number:
		return ev.domain.Eta(e.Value)
	case *Variable:
		b := env.Lookup(e.Name)
		if ev.alarm != nil && b.MayBeUnset {
			ev.alarm(e, ev.isNone(b.Value))
		}
		return b.Value
	case *Range:
		return ev.between(e, env)
	case *Negate:
		return ev.domain.Apply(Subtract, ev.zero, ev.arith(e.Operand, env))
	case *Binary:
		left, right := ev.arith(e.Left, env), ev.arith(e.Right, env)
		if ev.alarm != nil && e.Op == Divide && ev.domain.Leq(ev.zero, right) {
			_, nonZero := ev.domain.Assume(Equal, false, ev.zero, right)
			ev.alarm(e, ev.isNone(nonZero))
		}
		return ev.domain.Apply(e.Op, left, right)
	}
	return ev.domain.Any()
}

// between is any, cut down by assuming each bound.
//
//	A♯[rand(a₁, a₂)](ρ♯)  ⊒  ηz(i)  for each i with A♯[a₁](ρ♯) ≤ i ≤ A♯[a₂](ρ♯)
func (ev evaluator[V]) between(e *Range, env Env[V]) V {
	low, high := ev.arith(e.Low, env), ev.arith(e.High, env)
	empty := Truth{canBe(ev.domain, Greater, true, low, high), canBe(ev.domain, Greater, false, low, high)}
	value, _ := assume(ev.domain, GreaterEqual, true, ev.domain.Any(), low)
	value, _ = assume(ev.domain, LessEqual, true, value, high)

	// Literals are compared exactly: by their signs alone, rand(1, 6) might be empty.
	first, firstLiteral := e.Low.(*Number)
	last, lastLiteral := e.High.(*Number)
	if firstLiteral && lastLiteral {
		order := first.Value.Cmp(last.Value)
		if empty = (Truth{order > 0, order <= 0}); order == 0 {
			value = low
		}
	}
	if ev.alarm != nil && empty.MayBeTrue {
		ev.alarm(e, !empty.MayBeFalse)
	}
	if !empty.MayBeFalse {
		return ev.domain.None()
	}
	return value
}
