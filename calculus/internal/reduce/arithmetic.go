package reduce

import (
	"example.com/agt/calculus/internal/compile"
	"example.com/agt/internal/arith"
	"example.com/agt/source"
)

// A sum is a [compile.Sum] as a plan has it: the numeral at a path, an operation on two others, or else a number.
type sum struct {
	path
	isOperand bool // whether the path leads no further
	*compile.Sum
	left, right *sum
	number      int64
}

// A condition is a comparison of two sums that came out as it says.
type condition struct {
	left, right sum
	arith.Ordering
	next *condition
}

func (x *match) sum(s *compile.Sum) sum {
	switch {
	case s.Operation != nil:
		return sum{Sum: s, left: new(x.sum(s.Left)), right: new(x.sum(s.Right))}
	case s.Register == 0:
		return sum{number: s.Number}
	}
	return numberIn(&x.registers[s.Register])
}

func numberIn(r *register) sum {
	if r.path == nil {
		return sum{number: r.number}
	}
	return sum{path: *r.path, isOperand: r.path.slots == nil}
}

// compares reports whether a comparison holds, and notes that the match depends on it.
func (x *match) compares(left, right sum, o arith.Ordering) bool {
	holds := o.Holds(x.compute(&left, &x.terms), x.compute(&right, &x.terms))
	if !holds {
		o = o.Complement()
	}
	if x.isRepeatable {
		last := &x.plan.conditions
		for *last != nil {
			last = &(*last).next
		}
		*last = &condition{left, right, o, nil}
	}
	return holds
}

func (m *machine) compute(s *sum, redex *redex) int64 {
	if s.isOperand {
		return redex[s.operand].number
	}
	return m.operate(s, redex)
}

func (m *machine) operate(s *sum, redex *redex) int64 {
	switch {
	case s.operand > 0:
		return s.in(redex).number
	case s.Sum == nil:
		return s.number
	}
	a, b := m.compute(s.left, redex), m.compute(s.right, redex)
	result, exists := s.Operation(a, b)
	if !exists && m.err == nil {
		m.err = arithmeticError(redex[0].code.tree.Span, a, s.Sign, b)
	}
	return result
}

func arithmeticError(at source.Span, a int64, sign string, b int64) error {
	if b == 0 {
		return source.Errorf(source.Arithmetic, at, "division by zero: %d %s 0", a, sign)
	}
	return source.Errorf(source.Arithmetic, at, "overflow: %d %s %d does not fit in 64 bits", a, sign, b)
}
