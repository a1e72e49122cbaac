package reduce

import (
	"example.com/agt/calculus/internal/compile"
	"example.com/agt/source"
)

// compute works out a numeral, a metavariable for one, or a $(…).
func (x *match) compute(s *compile.Sum) int64 {
	if s.Register > 0 {
		return x.registers[s.Register].number
	}
	return x.operate(s)
}

func (x *match) operate(s *compile.Sum) int64 {
	if s.Operation == nil {
		return s.Number
	}
	a, b := x.compute(s.Left), x.compute(s.Right)
	result, exists := s.Operation(a, b)
	if !exists && x.err == nil {
		x.err = arithmeticError(x.redex.code.tree.Span, a, s.Sign, b)
	}
	return result
}

func arithmeticError(at source.Span, a int64, sign string, b int64) error {
	if b == 0 {
		return source.Errorf(source.Arithmetic, at, "division by zero: %d %s 0", a, sign)
	}
	return source.Errorf(source.Arithmetic, at, "overflow: %d %s %d does not fit in 64 bits", a, sign, b)
}
