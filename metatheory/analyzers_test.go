package metatheory

import (
	"math/big"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/agt/galois/parity"
	"example.com/agt/galois/while"
	"example.com/agt/galois/while/domain"
	"example.com/agt/law"
	"example.com/agt/metatheory/internal/lawkit"
)

func checkNamed(t *testing.T, c Config, names ...string) (results []law.Result) {
	t.Helper()
	laws, err := Select(names...)
	if err != nil {
		t.Fatal(err)
	}
	for _, l := range laws {
		results = append(results, l.Check(t.Context(), c))
	}
	return results
}

// share is the part of a stage's cases whose outcome mentions the text.
func share(stage law.Tally, text string) float64 {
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

// cappedAt12 is wrong only beyond the integers that are exhausted.
type cappedAt12 struct{ domain.Intervals }

func (d cappedAt12) Apply(op while.ArithOp, a, b domain.Interval) domain.Interval {
	result := d.Intervals.Apply(op, a, b)
	if _, high, _ := result.Bounds(); high == nil {
		return result
	}
	return d.Meet(result, domain.Between(nil, big.NewInt(12)))
}

var longNumber = regexp.MustCompile(`\d{5}`)

func TestRandomPhrasesShrink(t *testing.T) {
	c := Config{Domains: []Domain{NewDomain("capped", cappedAt12{})}}
	for _, result := range checkNamed(t, c, "operators-sound", "arith-sound", "step-sound", "invariants-sound") {
		if result.Status != law.Refuted || result.Random.Tried == 0 || result.Counterexample.Size > 20 || longNumber.MatchString(result.String()) {
			t.Errorf("after %d random cases: %v", result.Random.Tried, result)
		}
	}
}

// analyzerFaults are the last of the faults.
func analyzerFaults(t *testing.T) []Fault {
	first := slices.IndexFunc(Faults(), func(f Fault) bool { return f.Name == "succ-any-is-even" })
	if first < 0 {
		t.Fatal("the faults have changed")
	}
	return Faults()[first:]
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
	for _, fault := range analyzerFaults(t) {
		configs = append(configs, fault.Plant(Config{}))
	}
	// These are about definitions that a Config cannot replace.
	fixed := []string{"parity-correspondence", "classical-correspondence", "always-any-sound", "boolean-correspondence", "environment-order", "printed-addition-sound", "while-reads-back"}
	failed := map[string]bool{}
	for _, c := range configs {
		c.Cases = 20
		laws, _ := Select(lawkit.Either(c.Domains == nil, "parity", "while"))
		for _, l := range laws {
			failed[l.Name] = failed[l.Name] || !slices.Contains(fixed, l.Name) && l.Check(t.Context(), c).Status == law.Refuted
		}
	}
	for name, ever := range failed {
		if !ever && !slices.Contains(fixed, name) {
			t.Errorf("%s never fails", name)
		}
	}
}

func TestHuntStartsWithTheSuspects(t *testing.T) {
	for _, fault := range analyzerFaults(t) {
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
