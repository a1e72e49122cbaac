package finite_test

import (
	"fmt"
	"slices"
	"testing"

	"example.com/agt/galois"
	"example.com/agt/galois/finite"
)

// The theorems are checked on random posets by the laws of package metatheory.

type poset = galois.Poset[int]

// divisibility orders 0, …, n-1 as it does 1, …, n.
func divisibility(n int) poset {
	return poset{Elements: slices.Values([]int{0, 1, 2, 3, 4, 5}[:n]), Leq: func(a, b int) bool { return (b+1)%(a+1) == 0 }}
}

var posets = []poset{divisibility(1), divisibility(2), divisibility(4), divisibility(6), galois.Discrete(0, 1, 2)}

func TestPowersetListsEachClosedSetOnce(t *testing.T) {
	for _, p := range posets {
		elements := slices.Collect(p.Elements)
		var want, got []string
		for mask := range 1 << len(elements) {
			subset := slices.DeleteFunc(slices.Clone(elements), func(x int) bool { return mask>>x&1 == 0 })
			want = append(want, finite.Down(p, subset...).String())
		}
		slices.Reverse(elements) // the listing's order must not matter
		for s := range finite.Powerset(poset{Elements: slices.Values(elements), Leq: p.Leq}).Elements {
			got = append(got, s.String())
		}
		slices.Sort(want)
		slices.Sort(got)
		if want = slices.Compact(want); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}

func TestLiftingsRoundTrip(t *testing.T) {
	for _, p := range posets {
		c := galois.Connection[int, int]{Concrete: p, Abstract: divisibility(2), Eta: func(x int) int { return x % 2 }}
		c.Mu = func(y, x int) bool { return x%2 <= y }
		classical := finite.Lift(c).Lift()
		if failure := classical.Correspondence(); failure != nil {
			t.Fatal(failure)
		}
		lowered, failure := finite.Lower(classical, c.Concrete, c.Abstract)
		if failure != nil {
			t.Fatal(failure)
		}
		induced, notKleisli := lowered.Induce()
		if notKleisli != nil {
			t.Fatal(notKleisli)
		}
		for x := range c.Concrete.Elements {
			if induced.Eta(x) != c.Eta(x) {
				t.Fatalf("η(%d) came back as %d, not %d", x, induced.Eta(x), c.Eta(x))
			}
		}
	}
}

func TestMappingsMustBeMonotone(t *testing.T) {
	chain := poset{Elements: slices.Values([]int{0, 1, 2}), Leq: func(a, b int) bool { return a <= b }}
	table := func(images ...int) func(int) int { return func(x int) int { return images[x] } }
	for want, c := range map[string]finite.Classical[int, int]{
		"monotone: 0 ⊑ 1, but of their images 1 ⋢ 0": {Concrete: chain, Abstract: chain, Alpha: table(1, 0, 0), Gamma: table(2, 2, 2)},
		"monotone: 0 ⊑ 1, but of their images 2 ⋢ 1": {Concrete: chain, Abstract: chain, Alpha: table(0, 0, 0), Gamma: table(2, 1, 2)},
	} {
		if got := fmt.Sprint(c.Check()); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestIndependentAttributesIsNoLifting(t *testing.T) {
	small := galois.Discrete(0, 1)
	for _, p := range posets[:3] {
		if _, failure := finite.Lower(finite.IndependentAttributes(p, small)); failure == nil || failure.Law != "lifting" {
			t.Fatalf("got %v, want a connection that is no lifting", failure)
		}
	}
	broken, pairs, attributes := finite.IndependentAttributes(small, small)
	broken.Gamma = func(finite.Set[finite.Attribute[int]]) (empty finite.Set[galois.Pair[int, int]]) { return empty }
	if _, failure := finite.Lower(broken, pairs, attributes); failure == nil || failure.Law != "extensive" {
		t.Errorf("got %v, want the extensive law refuted", failure)
	}
}

func ExampleLower() {
	_, failure := finite.Lower(finite.IndependentAttributes(galois.Discrete("a"), galois.Discrete("b")))
	fmt.Println(failure)
	// Output: lifting: γ({(_, b), (a, _)}) = {(a, b)}, but its members one by one give {}
}

func ExampleKleisli_Correspondence() {
	a, b := galois.Discrete("a"), galois.Discrete("b")
	k := finite.Kleisli[string, string]{
		Concrete: a, Abstract: b,
		Alpha: func(string) finite.Set[string] { return finite.Down(b) },
		Gamma: func(string) finite.Set[string] { return finite.Down(a, "a") },
	}
	fmt.Println(k.Correspondence() == nil)
	fmt.Println(k.Check())
	// Output:
	// true
	// extensive: ret(a) ⊈ κγ*(κα(a)) = {}
}
