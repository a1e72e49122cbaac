package galois_test

import (
	"fmt"
	"iter"
	"slices"
	"testing"

	"example.com/agt/galois"
)

type (
	connection = galois.Connection[int, string]
	operator   = galois.Operator[int, string, int, string]
	failure    = galois.Counterexample[int, string]
)

var criteria = []galois.Criterion{galois.EtaMu, galois.MuMu, galois.EtaEta, galois.MuEta}

// sizes describes 0 and 1 as low, and 2 and 3 as high.
func sizes(changes ...func(*connection)) connection {
	eta := func(n int) string { return [...]string{"low", "high"}[n/2] }
	c := connection{
		Concrete: galois.Discrete(0, 1, 2, 3),
		Abstract: galois.Poset[string]{
			Elements: slices.Values([]string{"low", "high", "any"}),
			Leq:      func(a, b string) bool { return a == b || b == "any" },
		},
		Eta: eta,
		Mu:  func(y string, n int) bool { return y == "any" || y == eta(n) },
	}
	for _, change := range changes {
		change(&c)
	}
	return c
}

func over(c connection, f func(int) int, low, high, top string) operator {
	table := map[string]string{"low": low, "high": high, "any": top}
	return operator{In: c, Out: c, Concrete: galois.Total(f), Abstract: func(y string) string { return table[y] }}
}

func mirror(n int) int { return 3 - n }

// want compares a law's name and witnesses; "" means that it holds.
func want(t *testing.T, got *failure, summary string) {
	t.Helper()
	text := ""
	if got != nil {
		text = fmt.Sprint(got.Law, " ", got.Concrete, got.Abstract)
	}
	if text != summary {
		t.Errorf("got %q (%v), want %q", text, got, summary)
	}
}

func TestConnectionLaws(t *testing.T) {
	want(t, sizes().Check(), "")

	vague := sizes(func(c *connection) { c.Eta = func(int) string { return "any" } })
	want(t, vague.Check(), "correspondence [0] [low]")
	want(t, vague.Expansive(), "")
	want(t, vague.Reductive(), "reductive [0] [low]")

	wrong := sizes(func(c *connection) { c.Eta = func(int) string { return "low" } })
	want(t, wrong.Expansive(), "expansive [2] [low]")

	ordered := func(c *connection) { c.Concrete.Leq = func(a, b int) bool { return a <= b } }
	want(t, sizes(ordered).Check(), "monotone [0 2] []")
	vague.Concrete = sizes(ordered).Concrete
	want(t, vague.Monotone(), "monotone [0 2] [high]")

	emptyTop := sizes(func(c *connection) { c.Mu = func(y string, n int) bool { return y == c.Eta(n) } })
	want(t, emptyTop.Monotone(), "monotone [0] [low any]")
}

func TestSoundness(t *testing.T) {
	for _, criterion := range criteria {
		want(t, over(sizes(), mirror, "high", "low", "any").Sound(criterion), "")
		unsound := over(sizes(), mirror, "high", "high", "any")
		want(t, unsound.Sound(criterion), fmt.Sprintf("sound/%v [2] [high]", criterion))
		want(t, unsound.Complete(criterion), fmt.Sprintf("sound/%v [2] [high]", criterion))
		want(t, unsound.SoundAt("low"), "")
		want(t, unsound.SoundAt("high"), "sound/ημ [2] [high]")
	}
}

func TestCriteriaDifferWithoutMonotonicity(t *testing.T) {
	want(t, over(sizes(), mirror, "high", "low", "any").Monotone(), "")
	o := over(sizes(), mirror, "high", "low", "low")
	want(t, o.Monotone(), "monotone [] [low any]")
	want(t, o.Sound(galois.EtaEta), "")
	want(t, o.Sound(galois.EtaMu), "sound/ημ [0] [any]")
}

func TestCompleteness(t *testing.T) {
	o := over(sizes(), mirror, "high", "low", "any")
	want(t, o.Complete(galois.EtaMu), "complete/ημ [] [any]")
	want(t, o.Complete(galois.MuMu), "")
	want(t, o.Complete(galois.EtaEta), "")
	want(t, o.Complete(galois.MuEta), "complete/μη [0] [low]")

	vague := over(sizes(), mirror, "any", "any", "any")
	want(t, vague.Complete(galois.MuMu), "complete/μμ [] [low]")
	want(t, vague.Complete(galois.EtaEta), "complete/ηη [0] [low]")

	exact := over(sizes(), func(int) int { return 0 }, "low", "low", "low")
	exact.Out.Concrete = galois.Discrete(0)
	for _, criterion := range criteria {
		want(t, exact.Complete(criterion), "")
	}
}

func TestOptimality(t *testing.T) {
	withLub := sizes(func(c *connection) {
		c.Abstract.Lub = func(a, b string) string {
			if a == b {
				return a
			}
			return "any"
		}
	})
	for _, c := range []connection{sizes(), withLub} {
		want(t, over(c, mirror, "high", "low", "any").Optimal(), "")
		want(t, over(c, mirror, "any", "low", "any").Optimal(), "optimal [0] [low]")
		want(t, over(c, mirror, "high", "low", "low").Optimal(), "optimal [0 2] [any]")
	}
	noTop := sizes(func(c *connection) { c.Abstract = galois.Discrete("low", "high") })
	want(t, over(noTop, func(n int) int { return n % 2 * 2 }, "low", "low", "").Optimal(), "optimal [0 1] [low]")
}

func TestPartialFunctions(t *testing.T) {
	o := over(sizes(), mirror, "high", "high", "high")
	o.Concrete = func(n int) (int, bool) { return mirror(n), n < 2 }
	want(t, o.Sound(galois.MuMu), "")
	if found := o.Calculate("high"); found.Exists || len(found.Witnesses) > 0 {
		t.Errorf("without a least element, got %+v", found)
	}
	o.Out.Abstract.Elements = slices.Values([]string{"any", "low"})
	if found := o.Calculate("high"); !found.Exists || found.Best != "low" {
		t.Errorf("with a least element, got %+v", found)
	}
}

func TestProductAndLift(t *testing.T) {
	both := galois.Product(sizes(), sizes())
	if failure := both.Check(); failure != nil {
		t.Error(failure)
	}
	less := func(p galois.Pair[int, int]) bool { return p.First < p.Second }
	if witness, ok := both.Lift(less, galois.Pair[string, string]{First: "high", Second: "any"}); !ok || witness.String() != "(2, 3)" {
		t.Errorf("high < any: got %v, %t", witness, ok)
	}
	if witness, ok := both.Lift(less, galois.Pair[string, string]{First: "high", Second: "low"}); ok {
		t.Errorf("high < low: got %v", witness)
	}
}

func TestEnumerateReplacesFiltering(t *testing.T) {
	c := sizes(func(c *connection) {
		c.Enumerate = func(string) iter.Seq[int] { return slices.Values([]int{3}) }
	})
	want(t, c.Reductive(), "reductive [3] [low]")
}
