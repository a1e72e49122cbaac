package metatheory

import (
	"math/big"
	"strings"
	"testing"

	"example.com/agt/galois/parity"
	"example.com/agt/galois/while"
	"example.com/agt/galois/while/domain"
)

func checkNamed(t *testing.T, c Config, names ...string) (results []Result) {
	t.Helper()
	laws, err := Select(names...)
	if err != nil {
		t.Fatal(err)
	}
	for _, law := range laws {
		results = append(results, law.Check(t.Context(), c))
	}
	return results
}

// share is the part of a stage's cases whose outcome mentions the text.
func share(stage Tally, text string) float64 {
	cases := 0
	for outcome, n := range stage.Outcomes {
		if strings.Contains(outcome, text) {
			cases += n
		}
	}
	return float64(cases) / float64(max(stage.Cases, 1))
}

func TestRandomPosetsHaveRealOrders(t *testing.T) {
	for _, result := range checkNamed(t, Config{}, "theory") {
		if !result.OK() {
			t.Error(result)
		}
		if random := result.Random; random.Tried > 0 && (random.Cases < 200 || share(random, "non-trivial") < 0.3) {
			t.Errorf("%s: of %d random cases: %v", result.Law.Name, random.Cases, random.Outcomes)
		}
	}
}

func TestRandomProgramsLoopThroughManyStates(t *testing.T) {
	random := checkNamed(t, Config{}, "invariants-sound")[0].Random
	if share(random, "looped") < 0.6 || share(random, "at least") < 0.4 || random.MeanSize() < 20 {
		t.Errorf("at mean size %.1f: %v", random.MeanSize(), random.Outcomes)
	}
}

func TestDiagramsAreCounted(t *testing.T) {
	// There are 1, 2 and 7 orders on 1, 2 and 3 numbers that keep smaller ones first.
	if got := len(allDiagrams([]int{1, 2, 3}, nil)); got != 10*10 {
		t.Errorf("%d pairs of posets", got)
	}
	// Of the 4 maps between two-point posets, a chain allows 3 into a chain and 2 into the other.
	if got := len(allDiagrams([]int{2}, []arrow{etaArrow})); got != 4+4+3+2 {
		t.Errorf("%d monotone maps", got)
	}
}

func TestRandomDiagramsShrink(t *testing.T) {
	for seed := range uint64(10) {
		s := onDiagrams(withOperator(arrow{wild: true}, 4), soundnessCriteria)(t.Context(), Config{}).(search[diagram])
		s.all = nil
		result := s.run(t.Context(), Config{Cases: 1000, Seed: seed})
		if result.Status != Refuted || result.Counterexample.Size >= 8 {
			t.Errorf("seed %d: %v", seed, result)
		}
	}
}

// cappedAt12 is wrong only beyond the integers that are exhausted.
type cappedAt12 struct{ domain.Intervals }

func (d cappedAt12) Apply(op while.ArithOp, a, b domain.Interval) domain.Interval {
	result := d.Intervals.Apply(op, a, b)
	if _, high, _ := result.Bounds(); high == nil {
		return result
	}
	return d.Meet(result, domain.Between(nil, big.NewInt(12)))
}

func TestRandomPhrasesShrink(t *testing.T) {
	c := Config{Domains: []Domain{NewDomain("capped", cappedAt12{})}}
	for _, result := range checkNamed(t, c, "operators-sound", "arith-sound", "step-sound", "invariants-sound") {
		if result.Status != Refuted || result.Random.Tried == 0 || result.Counterexample.Size > 20 {
			t.Errorf("after %d random cases: %v", result.Random.Tried, result)
		}
	}
}

// blindToZero puts zer below nothing, so no division is warned of.
type blindToZero struct{ domain.Signs }

func (d blindToZero) Leq(a, b domain.Sign) bool { return d.Signs.Leq(a, b) && a != domain.Zer }

// Each law about an analyzer fails for some wrong one.
func TestAnalyzerLawsCanFail(t *testing.T) {
	configs := []Config{
		{Succ: func(p parity.Parity) parity.Parity { return p }},
		{Domains: []Domain{NewDomain("sign", blindToZero{})}},
	}
	for _, fault := range analyzerFaults() {
		configs = append(configs, fault.Plant(Config{}))
	}
	failed := map[string]bool{}
	for _, c := range configs {
		c.Cases = 200
		for _, result := range checkNamed(t, c, either(c.Domains == nil, "parity", "while")) {
			failed[result.Law.Name] = failed[result.Law.Name] || result.Status == Refuted
		}
	}
	for _, fixed := range []string{"parity-correspondence", "classical-correspondence", "always-any-sound", "boolean-correspondence", "environment-order", "printed-addition-sound"} {
		delete(failed, fixed) // about definitions that a Config cannot replace
	}
	for name, ever := range failed {
		if !ever {
			t.Errorf("%s never fails", name)
		}
	}
}

func TestHuntStartsWithTheSuspects(t *testing.T) {
	for _, fault := range analyzerFaults() {
		results := Hunt(t.Context(), Laws(), fault.Plant(Config{}))
		first, last := results[0], results[len(results)-1]
		if last.OK() || last.Random.Tried > 0 || first.Law.Group != last.Law.Group {
			t.Errorf("%s: began with %v and ended with %v", fault.Name, first, last)
		}
	}
}

func TestAMissingWarningIsCaught(t *testing.T) {
	result := checkNamed(t, Config{Domains: []Domain{NewDomain("sign", blindToZero{})}}, "invariants-sound")[0]
	if !strings.Contains(result.String(), "no warning where a run fails: division by zero") {
		t.Error(result)
	}
}
