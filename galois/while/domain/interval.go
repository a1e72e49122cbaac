package domain

import (
	"iter"
	"math/big"
	"slices"

	"example.com/agt/galois/while"
)

// An Interval is the integers between two bounds, which may be infinite.
//
// A finite bound lies within ±2^256. One beyond that is rounded outward, so
// that repeated squaring cannot make it grow without end: η(2^300) = [2^256, +∞].
// Compare intervals with [Intervals.Leq], not with ==.
type Interval struct{ low, high *big.Int } // both nil if empty

// An infinity is kept as the first integer past the finite bounds, so that
// bounds compare as integers do.
var (
	one, minusOne      = big.NewInt(1), big.NewInt(-1)
	greatest           = new(big.Int).Lsh(one, 256)
	least              = new(big.Int).Neg(greatest)
	infinity           = new(big.Int).Add(greatest, one)
	minusInfinity      = new(big.Int).Neg(infinity)
	positive, negative = Interval{one, infinity}, Interval{minusInfinity, minusOne}
)

// Between returns the least interval that holds the integers from low to high.
// A nil bound is infinite.
func Between(low, high *big.Int) Interval {
	if low != nil && high != nil && low.Cmp(high) > 0 {
		return Interval{}
	}
	v := Interval{minusInfinity, infinity}
	if low != nil {
		v.low = new(big.Int).Set(low)
	}
	if high != nil {
		v.high = new(big.Int).Set(high)
	}
	return v.rounded()
}

// Bounds is the inverse of [Between]. It returns false for the empty interval.
func (v Interval) Bounds() (low, high *big.Int, ok bool) {
	if v.empty() {
		return nil, nil, false
	}
	if !infinite(v.low) {
		low = new(big.Int).Set(v.low)
	}
	if !infinite(v.high) {
		high = new(big.Int).Set(v.high)
	}
	return low, high, true
}

// String returns "none", or text like "[0, 9]" or "[-∞, +∞]".
func (v Interval) String() string {
	if v.empty() {
		return "none"
	}
	low, high := "-∞", "+∞"
	if !infinite(v.low) {
		low = v.low.String()
	}
	if !infinite(v.high) {
		high = v.high.String()
	}
	return "[" + low + ", " + high + "]"
}

func (v Interval) empty() bool { return v.low == nil }

func (v Interval) rounded() Interval {
	return Interval{lesser(greater(v.low, minusInfinity), greatest), greater(lesser(v.high, infinity), least)}
}

func infinite(bound *big.Int) bool { return bound.CmpAbs(greatest) > 0 }

func lesser(a, b *big.Int) *big.Int {
	if a.Cmp(b) <= 0 {
		return a
	}
	return b
}

func greater(a, b *big.Int) *big.Int {
	if a.Cmp(b) >= 0 {
		return a
	}
	return b
}

// Intervals is the domain of intervals, after Cousot and Cousot.
type Intervals struct{}

// Elements lists the intervals whose finite bounds lie from -2 to 2.
func (Intervals) Elements() iter.Seq[Interval] {
	bounds := []*big.Int{big.NewInt(0), one, minusOne, big.NewInt(2), big.NewInt(-2), nil}
	sample := []Interval{{}}
	for _, low := range bounds {
		for _, high := range bounds {
			if v := Between(low, high); !v.empty() {
				sample = append(sample, v)
			}
		}
	}
	return slices.Values(sample)
}

// None returns the empty interval.
func (Intervals) None() Interval { return Interval{} }

// Any returns [-∞, +∞].
func (Intervals) Any() Interval { return Interval{minusInfinity, infinity} }

// Leq is inclusion.
func (Intervals) Leq(a, b Interval) bool {
	return a.empty() || !b.empty() && b.low.Cmp(a.low) <= 0 && a.high.Cmp(b.high) <= 0
}

// Join returns the least interval that includes both.
func (Intervals) Join(a, b Interval) Interval {
	switch {
	case a.empty():
		return b
	case b.empty():
		return a
	}
	return Interval{lesser(a.low, b.low), greater(a.high, b.high)}
}

// Meet is intersection.
func (Intervals) Meet(a, b Interval) Interval {
	if a.empty() || b.empty() || a.low.Cmp(b.high) > 0 || b.low.Cmp(a.high) > 0 {
		return Interval{}
	}
	return Interval{greater(a.low, b.low), lesser(a.high, b.high)}
}

// Eta returns [i, i], rounded outward if i is huge.
func (Intervals) Eta(i *big.Int) Interval {
	own := new(big.Int).Set(i)
	return Interval{own, own}.rounded()
}

// Mu tests low ≤ i ≤ high.
func (Intervals) Mu(v Interval, i *big.Int) bool {
	return !v.empty() && (infinite(v.low) || v.low.Cmp(i) <= 0) && (infinite(v.high) || i.Cmp(v.high) <= 0)
}

// Widen sends each bound that moved to infinity.
func (Intervals) Widen(old, next Interval) Interval {
	if old.empty() || next.empty() {
		return next
	}
	if next.low.Cmp(old.low) < 0 {
		next.low = minusInfinity
	}
	if next.high.Cmp(old.high) > 0 {
		next.high = infinity
	}
	return next
}

// Narrow improves only the infinite bounds.
func (Intervals) Narrow(old, next Interval) Interval {
	if old.empty() || next.empty() {
		return next
	}
	if infinite(old.low) {
		old.low = next.low
	}
	if infinite(old.high) {
		old.high = next.high
	}
	return old
}

// Apply is interval arithmetic. A divisor is split at zero, which it leaves out.
func (d Intervals) Apply(op while.ArithOp, a, b Interval) Interval {
	switch {
	case a.empty() || b.empty():
		return Interval{}
	case op == while.Add:
		return Interval{plus(a.low, b.low), plus(a.high, b.high)}.rounded()
	case op == while.Subtract:
		return d.Apply(while.Add, a, Interval{new(big.Int).Neg(b.high), new(big.Int).Neg(b.low)})
	case op == while.Multiply:
		return corners(a, b, times)
	}
	return d.Join(corners(a, d.Meet(b, negative), over), corners(a, d.Meet(b, positive), over))
}

// corners bounds a function that is monotone or antitone in each argument.
func corners(a, b Interval, f func(x, y *big.Int) *big.Int) Interval {
	if b.empty() {
		return b
	}
	results := []*big.Int{f(a.low, b.low), f(a.low, b.high), f(a.high, b.low), f(a.high, b.high)}
	return Interval{slices.MinFunc(results, (*big.Int).Cmp), slices.MaxFunc(results, (*big.Int).Cmp)}.rounded()
}

// plus adds two bounds, which must not be opposite infinities.
func plus(x, y *big.Int) *big.Int {
	switch {
	case infinite(x):
		return x
	case infinite(y):
		return y
	}
	return new(big.Int).Add(x, y)
}

// times needs no cases: an infinity times 0 is 0, and times any other bound is
// again past the finite ones.
func times(x, y *big.Int) *big.Int { return new(big.Int).Mul(x, y) }

func over(x, y *big.Int) *big.Int {
	if infinite(x) {
		return times(x, big.NewInt(int64(y.Sign())))
	}
	return new(big.Int).Quo(x, y)
}

// Assume trims each interval by the other's bounds.
func (d Intervals) Assume(op while.CompareOp, outcome bool, a, b Interval) (left, right Interval) {
	switch {
	case a.empty() || b.empty():
		return Interval{}, Interval{}
	case op == while.Less && outcome:
		return d.Meet(a, d.Apply(while.Add, b, negative)), d.Meet(b, d.Apply(while.Add, a, positive))
	case op == while.Less:
		return d.Meet(a, Interval{b.low, infinity}), d.Meet(b, Interval{minusInfinity, a.high})
	case outcome:
		return d.Meet(a, b), d.Meet(a, b)
	}
	return d.unequal(a, b), d.unequal(b, a)
}

// unequal describes the members of a that are below or above some member of b.
func (d Intervals) unequal(a, b Interval) Interval {
	return d.Join(d.Meet(a, d.Apply(while.Add, b, negative)), d.Meet(a, d.Apply(while.Add, b, positive)))
}
