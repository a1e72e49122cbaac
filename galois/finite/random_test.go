package finite_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/agt/galois"
	"example.com/agt/galois/finite"
)

type (
	poset      = galois.Poset[int]
	connection = galois.Connection[int, int]
	set        = finite.Set[int]
	kleisli    = finite.Kleisli[int, int]
)

var criteria = []galois.Criterion{galois.EtaMu, galois.MuMu, galois.EtaEta, galois.MuEta}

// samples draws the same values on every run.
func samples[T any](count int, draw func(*rapid.T) T) []T {
	values := make([]T, count)
	for seed := range values {
		values[seed] = rapid.Custom(draw).Example(seed)
	}
	return values
}

// drawPoset orders 0, …, n-1 so that smaller elements come first.
func drawPoset(t *rapid.T) poset {
	below := make([]uint, rapid.SampledFrom([]int{3, 4, 2, 1}).Draw(t, "size"))
	var elements []int
	for x := range below {
		elements, below[x] = append(elements, x), 1<<x
		for earlier := range x {
			if rapid.Bool().Draw(t, "edge") {
				below[x] |= below[earlier]
			}
		}
	}
	return poset{Elements: slices.Values(elements), Leq: func(a, b int) bool { return below[b]>>a&1 == 1 }}
}

// drawMonotone falls back on a constant function if its choices leave no way on.
func drawMonotone[T any](t *rapid.T, from poset, to galois.Poset[T]) func(int) T {
	var images []T
	for x := range from.Elements {
		candidates := slices.Collect(to.Elements)
		for earlier, image := range images {
			candidates = slices.DeleteFunc(candidates, func(y T) bool { return from.Leq(earlier, x) && !to.Leq(image, y) })
		}
		if len(candidates) == 0 {
			return func(int) T { return images[0] }
		}
		images = append(images, rapid.SampledFrom(candidates).Draw(t, "image"))
	}
	return func(x int) T { return images[x] }
}

func drawConnection(t *rapid.T) connection {
	concrete, abstract := drawPoset(t), drawPoset(t)
	eta := drawMonotone(t, concrete, abstract)
	return connection{Concrete: concrete, Abstract: abstract, Eta: eta, Mu: func(y, x int) bool { return abstract.Leq(eta(x), y) }}
}

// drawAdjoints draws any two monotone mappings. Some are Kleisli connections.
func drawAdjoints(t *rapid.T) kleisli {
	a, b := drawPoset(t), drawPoset(t)
	return kleisli{Concrete: a, Abstract: b, Alpha: drawMonotone(t, a, finite.Powerset(b)), Gamma: drawMonotone(t, b, finite.Powerset(a))}
}

// verdicts guards against a test that only ever sees one outcome.
type verdicts map[bool]int

func (v verdicts) wantBoth(t *testing.T) {
	t.Helper()
	if v[true] < 10 || v[false] < 10 {
		t.Errorf("the samples are one-sided: %v", v)
	}
}

func TestConnectionsHaveRealOrders(t *testing.T) {
	seen := verdicts{}
	for _, c := range samples(300, drawConnection) {
		if failure := c.Check(); failure != nil {
			t.Fatal(failure)
		}
		strict := false
		for x := range c.Concrete.Elements {
			for above := range c.Concrete.Elements {
				strict = strict || c.Concrete.Leq(x, above) && c.Eta(x) != c.Eta(above)
			}
		}
		seen[strict]++
	}
	seen.wantBoth(t)
}
