package domain_test

import (
	"fmt"
	"math/big"
	"testing"

	"example.com/agt/galois"
	"example.com/agt/galois/while"
	"example.com/agt/galois/while/domain"
)

type operands = galois.Pair[*big.Int, *big.Int]

var arithOps = []while.ArithOp{while.Add, while.Subtract, while.Multiply, while.Divide}

// assumption treats Assume as the abstraction of a partial identity on pairs.
func assumption[V any](d while.Domain[V], op while.CompareOp, outcome bool) galois.Operator[operands, galois.Pair[V, V], operands, galois.Pair[V, V]] {
	both := galois.Product(while.Integers(d, 6), while.Integers(d, 6))
	return galois.Operator[operands, galois.Pair[V, V], operands, galois.Pair[V, V]]{
		In: both, Out: both,
		Concrete: func(p operands) (operands, bool) { return p, op.Apply(p.First, p.Second) == outcome },
		Abstract: func(p galois.Pair[V, V]) galois.Pair[V, V] {
			p.First, p.Second = d.Assume(op, outcome, p.First, p.Second)
			return p
		},
	}
}

// checkDomain asks for optimality only where the sample of integers can witness it.
func checkDomain[V any](t *testing.T, d while.Domain[V], witnessed func(V) bool) {
	if failure := while.Integers(d, 6).Check(); failure != nil {
		t.Error(failure)
	}
	for a := range d.Elements() {
		for b := range d.Elements() {
			checkLattice(t, d, a, b)
			pair, exact := galois.Pair[V, V]{First: a, Second: b}, witnessed(a) && witnessed(b)
			for _, op := range arithOps {
				checkAt(t, string(op), while.Arithmetic(d, op, 6), pair, exact)
			}
			for _, outcome := range []bool{true, false} {
				checkAt(t, fmt.Sprint("< ", outcome), assumption(d, while.Less, outcome), pair, exact)
				checkAt(t, fmt.Sprint("= ", outcome), assumption(d, while.Equal, outcome), pair, exact)
			}
		}
	}
}

func checkAt[B, C, D any](t *testing.T, name string, o galois.Operator[operands, B, C, D], y B, exact bool) {
	if failure := o.SoundAt(y); failure != nil {
		t.Errorf("%s: %v", name, failure)
	}
	if exact && o.OptimalAt(y) != nil {
		t.Errorf("%s: %v", name, o.OptimalAt(y))
	}
}

func checkLattice[V any](t *testing.T, d while.Domain[V], a, b V) {
	join, meet := d.Join(a, b), d.Meet(a, b)
	for c := range d.Elements() {
		if d.Leq(join, c) != (d.Leq(a, c) && d.Leq(b, c)) || d.Leq(c, meet) != (d.Leq(c, a) && d.Leq(c, b)) {
			t.Errorf("%v and %v have join %v and meet %v; see %v", a, b, join, meet, c)
		}
	}
	widened, narrowed := d.Widen(a, join), d.Narrow(a, meet)
	if !d.Leq(join, widened) || !d.Leq(meet, narrowed) || !d.Leq(narrowed, a) || !d.Leq(d.None(), a) || !d.Leq(a, d.Any()) {
		t.Errorf("%v and %v widen to %v and narrow to %v", a, b, widened, narrowed)
	}
}

func TestSigns(t *testing.T) { checkDomain(t, domain.Signs{}, func(domain.Sign) bool { return true }) }

func TestPrintedSigns(t *testing.T) {
	checkDomain(t, domain.PrintedSigns{}, func(s domain.Sign) bool { return s != domain.NoSign })
}

func TestParities(t *testing.T) {
	checkDomain(t, domain.Parities{}, func(domain.Parity) bool { return true })
}

func TestIntervals(t *testing.T) {
	checkDomain(t, domain.Intervals{}, func(v domain.Interval) bool {
		low, high, ok := v.Bounds()
		return !ok || low != nil && high != nil
	})
}

func TestIntervalsAtTheEdgeOfRounding(t *testing.T) {
	var d domain.Intervals
	numbers := []*big.Int{big.NewInt(0), big.NewInt(1), big.NewInt(-1), big.NewInt(3)}
	for _, bits := range []uint{256, 300} {
		for _, offset := range []int64{-1, 0, 1} {
			n := new(big.Int).Lsh(big.NewInt(1), bits)
			n.Add(n, big.NewInt(offset))
			numbers = append(numbers, n, new(big.Int).Neg(n))
		}
	}
	for _, x := range numbers {
		for _, y := range numbers {
			for _, a := range []domain.Interval{d.Eta(x), domain.Between(x, nil), domain.Between(nil, x)} {
				for _, b := range []domain.Interval{d.Eta(y), domain.Between(y, nil), domain.Between(nil, y)} {
					if d.Mu(b, x) != d.Leq(d.Eta(x), b) {
						t.Fatalf("η and μ disagree on %v and %v", x, b)
					}
					for _, op := range arithOps {
						if result, defined := op.Apply(x, y); defined && !d.Mu(d.Apply(op, a, b), result) {
							t.Fatalf("%v %s %v leaves out %v", a, op, b, result)
						}
					}
					for _, op := range []while.CompareOp{while.Less, while.Equal} {
						if left, right := d.Assume(op, op.Apply(x, y), a, b); !d.Mu(left, x) || !d.Mu(right, y) {
							t.Fatalf("assuming %v %s %v loses %v or %v", a, op, b, x, y)
						}
					}
				}
			}
		}
	}
}

func ExamplePrintedSigns() {
	addition, loose := while.Arithmetic(domain.PrintedSigns{}, while.Add, 6), 0
	for pair := range addition.In.Abstract.Elements {
		if addition.OptimalAt(pair) != nil {
			loose++
		}
	}
	fmt.Println(addition.Sound(galois.EtaMu))
	fmt.Println(addition.Optimal())
	fmt.Println(loose, "of 64 pairs")
	// Output:
	// <nil>
	// optimal: at (none, neg) the result is neg, but the best is none
	// 12 of 64 pairs
}
