package whilelaws

import (
	"math/big"

	"example.com/agt/galois/while"
	"example.com/agt/galois/while/domain"
	"example.com/agt/metatheory/internal/lawkit"
)

// Faults returns mistakes in the domains.
func Faults() []lawkit.Fault[Config] {
	return []lawkit.Fault[Config]{
		domainFault("zero-is-positive", "η(0) = pos", "sign", zeroIsPositive{}),
		domainFault("quotient-like-product", "pos / pos = pos, though 1 / 2 = 0", "sign", quotientLikeProduct[domain.Sign]{domain.Signs{}}),
		domainFault("even-quotient", "even / even = even, though 2 / 2 = 1", "parity", quotientLikeProduct[domain.Parity]{domain.Parities{}}),
		domainFault("vague-product", "a product of signs is always any", "sign", vagueProduct{}),
		domainFault("two-corner-product", "[a, b] * [c, d] = [a * c, b * d]", "interval", twoCornerProduct{}),
		domainFault("not-less-is-greater", "if a < b is false, then b < a", "interval", notLessIsGreater{}),
		domainFault("widen-upward-only", "widening keeps the old lower bound", "interval", widenUpwardOnly{}),
		domainFault("widen-never-jumps", "widening is only the join, so a bound can rise for ever", "interval", widenNeverJumps{}),
	}
}

func domainFault[V any](name, description, domainName string, wrong while.Domain[V]) lawkit.Fault[Config] {
	return lawkit.Fault[Config]{Name: name, Description: description, Plant: func(Config) Config { return Config{[]Domain{NewDomain(domainName, wrong)}} }}
}

type zeroIsPositive struct{ domain.Signs }

func (zeroIsPositive) Eta(i *big.Int) domain.Sign {
	if i.Sign() < 0 {
		return domain.Neg
	}
	return domain.Pos
}

type quotientLikeProduct[V any] struct{ while.Domain[V] }

func (d quotientLikeProduct[V]) Apply(op while.ArithOp, a, b V) V {
	if op == while.Divide {
		op = while.Multiply
	}
	return d.Domain.Apply(op, a, b)
}

type vagueProduct struct{ domain.Signs }

func (d vagueProduct) Apply(op while.ArithOp, a, b domain.Sign) domain.Sign {
	if op == while.Multiply {
		return domain.AnySign
	}
	return d.Signs.Apply(op, a, b)
}

type twoCornerProduct struct{ domain.Intervals }

func (d twoCornerProduct) Apply(op while.ArithOp, a, b domain.Interval) domain.Interval {
	lowA, highA, _ := a.Bounds()
	lowB, highB, _ := b.Bounds()
	if op != while.Multiply || lowA == nil || highA == nil || lowB == nil || highB == nil {
		return d.Intervals.Apply(op, a, b)
	}
	return d.Join(d.Eta(lowA.Mul(lowA, lowB)), d.Eta(highA.Mul(highA, highB)))
}

type notLessIsGreater struct{ domain.Intervals }

func (d notLessIsGreater) Assume(op while.CompareOp, outcome bool, a, b domain.Interval) (left, right domain.Interval) {
	if op == while.Less && !outcome {
		right, left = d.Intervals.Assume(op, true, b, a)
		return left, right
	}
	return d.Intervals.Assume(op, outcome, a, b)
}

type widenUpwardOnly struct{ domain.Intervals }

func (d widenUpwardOnly) Widen(old, next domain.Interval) domain.Interval {
	low, _, _ := old.Bounds()
	return d.Meet(d.Intervals.Widen(old, next), domain.Between(low, nil))
}

type widenNeverJumps struct{ domain.Intervals }

func (widenNeverJumps) Widen(_, next domain.Interval) domain.Interval { return next }
