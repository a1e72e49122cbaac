package parity_test

import (
	"fmt"
	"testing"

	"example.com/agt/galois"
	"example.com/agt/galois/parity"
)

var criteria = []galois.Criterion{galois.EtaMu, galois.MuMu, galois.EtaEta, galois.MuEta}

// met names the criteria under which the law holds.
func met[A, B any](law func(galois.Criterion) *galois.Counterexample[A, B]) string {
	var names []galois.Criterion
	for _, criterion := range criteria {
		if law(criterion) == nil {
			names = append(names, criterion)
		}
	}
	return fmt.Sprint(names)
}

func TestVerdictsDoNotDependOnTheBound(t *testing.T) {
	const all, none = "[ημ μμ ηη μη]", "[]"
	for largest := uint(2); largest <= 7; largest++ {
		plain, withAny := parity.Universe{Largest: largest}, parity.Universe{Largest: largest, WithAny: true}
		unchanged := func(p parity.Parity) parity.Parity { return p }
		for i, verdict := range [][2]string{
			{met(plain.Succ(parity.Succ).Sound), all},
			{met(plain.Succ(parity.Succ).Complete), "[ημ ηη]"},
			{met(plain.ClassicalSucc(parity.Succ).Sound), all},
			{met(plain.ClassicalSucc(parity.Succ).Complete), "[ημ ηη]"},
			{met(withAny.Succ(parity.Succ).Complete), "[ηη]"},
			{met(withAny.Succ(parity.Unknown).Sound), all},
			{met(withAny.Succ(parity.Unknown).Complete), none},
			{met(plain.ClassicalSucc(parity.Unknown).Sound), all},
			{met(plain.ClassicalSucc(parity.Unknown).Complete), none},
			{met(plain.Succ(unchanged).Sound), none},
			{met(plain.ClassicalSucc(unchanged).Sound), none},
			{met(withAny.Max(parity.Max).Sound), all},
			{met(withAny.Max(parity.Max).Complete), none},
			{fmt.Sprint(plain.Connection().Check(), withAny.Connection().Check(), plain.Classical().Correspondence()), "<nil> <nil> <nil>"},
			{fmt.Sprint(withAny.Succ(parity.Succ).Optimal(), withAny.Max(parity.Max).Optimal()), "<nil> <nil>"},
			{fmt.Sprint(withAny.Succ(parity.Unknown).Optimal()), "optimal: at even the result is any, but the best is odd"},
		} {
			if verdict[0] != verdict[1] {
				t.Errorf("up to %d, verdict %d: got %s, want %s", largest, i, verdict[0], verdict[1])
			}
		}
	}
}

func Example() {
	succ := parity.Universe{Largest: 9}.Succ(parity.Succ)
	for _, criterion := range criteria {
		fmt.Println(criterion, succ.Sound(criterion) == nil, succ.Complete(criterion))
	}
	// Output:
	// ημ true <nil>
	// μμ true complete/μμ: at odd the result is even, which allows 0, and that is no concrete result
	// ηη true <nil>
	// μη true complete/μη: at even the result is odd, which allows 3, and that is no concrete result
}

func ExampleUniverse_Max() {
	mixed := galois.Pair[parity.Parity, parity.Parity]{First: parity.Even, Second: parity.Odd}
	without := parity.Universe{Largest: 9}.Max(nil).Calculate(mixed)
	fmt.Println(without.Exists, without.Witnesses)
	fmt.Println(parity.Universe{Largest: 9, WithAny: true}.Max(nil).Calculate(mixed).Best)
	// Output:
	// false [(0, 1) (2, 1)]
	// any
}

func ExampleUniverse_ClassicalSucc() {
	fmt.Println(parity.Universe{Largest: 3}.ClassicalSucc(parity.Succ).Complete(galois.MuEta))
	// Output: complete/γα: at ({0}, {even}) the concrete side is {1} and the abstract side is {1, 3}
}
