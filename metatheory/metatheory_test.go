package metatheory_test

import (
	"cmp"
	"context"
	"os"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"example.com/agt/gradual"
	"example.com/agt/law"
	"example.com/agt/metatheory"
	"example.com/agt/metatheory/gen"
	"example.com/agt/source"
	"example.com/agt/typecheck"
)

func named(t testing.TB, name string) metatheory.Law {
	t.Helper()
	laws, err := metatheory.Select(name)
	if err != nil {
		t.Fatal(err)
	}
	return laws[0]
}

var rulesOfLevel = map[gen.Level]string{
	gen.Core: "Var Bool Lam App If Coe",
	gen.Ints: "Var Bool Lam App If Coe Int Arith Compare Logic Let LetRec",
	gen.Data: "Var Bool Lam App If Coe Int Arith Compare Logic Let LetRec Pair Proj Inj Case Record Field Match",
}

var long = os.Getenv("AGT_LONG_TESTS") != ""

func TestEveryLawHasItsExpectedResult(t *testing.T) {
	configs := []metatheory.Config{
		{Join: gradual.Optimal, Seed: 4, Level: gen.Core, Depth: 1, Cases: 100},
		{Join: gradual.Paper, Seed: 3, Depth: 1, Cases: 300},
		{Join: gradual.Paper, Seed: 1},
		{Join: gradual.Optimal, Seed: 2},
		{Join: gradual.Paper, Seed: 3, Level: gen.Core, Depth: 1},
		{Join: gradual.Optimal, Seed: 4, Level: gen.Ints, Depth: 1},
	}
	switch {
	case testing.Short():
		configs = configs[:1]
	case long:
		configs = configs[1:]
	default:
		configs = configs[1:2]
	}
	for _, config := range configs {
		for _, l := range metatheory.Laws() {
			result := l.Check(t.Context(), config)
			if !result.OK() || result.Cases() == 0 {
				t.Errorf("%v join, %v: %v", config.Join, config.Level, result)
			}
			if result.Status == law.Holds && result.Random.Rules != nil && result.Random.Tried >= 300 {
				checkRandomTerms(t, result, config.Level)
			}
		}
	}
}

// checkRandomTerms makes sure that a law did not pass on trivial cases.
func checkRandomTerms(t *testing.T, result law.Result, level gen.Level) {
	name, random := result.Law.Name, result.Random
	if name == "print-reads-back" || name == "casts-merge" { // these have terms of their own
		return
	}
	// These are about runs that fail, runs that do not, runs that make several calls, and terms with a "?".
	decided := cmp.Or(map[string]int{"blame": 10, "dynamic-guarantee": 50, "fuel-exact": 20, "precise-only": 50}[name], 90)
	if result.Law.Group == "migration" { // some programs have nothing to gain
		decided = 70
	}
	if random.MeanSize() < 20 || random.Cases < random.Tried*decided/100 {
		t.Errorf("%s, %v: %d of %d cases were decided, at mean size %.1f", name, level, random.Cases, random.Tried, random.MeanSize())
	}
	if name == "pairs-agree" { // pairs have no data
		level = max(level, gen.Ints)
	} else if strings.HasPrefix(name, "calculus-") {
		level = gen.Core
	}
	rules := strings.Fields(rulesOfLevel[level])
	for _, rule := range rules {
		untyped := rule == "Coe" && (strings.HasPrefix(name, "edl") || name == "embedding-reads-back")
		if random.Rules[rule] == 0 && !untyped {
			t.Errorf("%s, %v: the rule %s never fired", name, level, rule)
		}
	}
	if len(random.Rules) > len(rules) {
		t.Errorf("%s: not all of %v belong to the level %v", name, random.Rules, level)
	}
	outcomes := map[string][]string{"fat": {"accepted", "rejected"}, "checker-agrees": {"accepted", "rejected"}, "fat-runtime": {"value"}, "dynamic-guarantee": {"value"}, "blame": {"cast error"}, "fuel-exact": {}, "pairs-agree": {"value"}, "only-typed-runs": {"rejected"}}[name]
	if outcomes == nil && result.Law.Group == "runtime" {
		outcomes = []string{"value", "cast error"}
	}
	for _, outcome := range outcomes {
		if random.Outcomes[outcome] < random.Cases/10 {
			t.Errorf("%s, %v: under a tenth of the cases ended as %q: %v", name, level, outcome, random.Outcomes)
		}
	}
}

func TestSubtypeSpecCoversAllCoreTypesOfDepth2(t *testing.T) {
	result := named(t, "subtype-spec").Check(t.Context(), metatheory.Config{Level: gen.Core, Cases: -1})
	if result.Cases() != 404*404 {
		t.Errorf("got %d cases", result.Cases())
	}
}

// Hunt finds these before it draws any random case, so the seed cannot matter.
func TestEveryFaultIsCaughtWithASmallCounterexample(t *testing.T) {
	if testing.Short() {
		t.Skip("runs the laws once for each fault")
	}
	for i, fault := range metatheory.Faults() {
		if !long && i%4 != 0 && !strings.HasPrefix(fault.Name, "data-") {
			continue
		}
		results := metatheory.Hunt(t.Context(), metatheory.Laws(), fault.Plant(metatheory.Config{Depth: 1}))
		if last := results[len(results)-1]; last.Counterexample == nil || last.Counterexample.Size > 12 || last.Random.Tried > 0 {
			t.Errorf("%s: %v", fault.Name, last)
		}
	}
}

// No law is a check that cannot fail, and its random stage has teeth of its own.
func TestEachLawCatchesAFault(t *testing.T) {
	for name, faultName := range map[string]string{
		"subtype-spec": "row-supplies-nothing", "subtype-monotone": "unknown-only-top",
		"parts-spec": "dom-none-is-none", "parts-monotone": "cod-unknown-is-any",
		"join-sound": "join-closes-rows", "join-optimal": "join-opens-rows", "join-optimal-plain": "vague-join", "join-monotone": "consistency-join",
		"meet-sound": "meet-ignores-row", "meet-optimal": "vague-meet", "meet-optimal-plain": "vague-meet", "meet-monotone": "meet-ignores-row",
		"predicted-type": "unknown-only-top", "fat": "covariant-domain", "edl": "cod-unknown-is-any", "static-guarantee": "consistency-join",
		"evidence-exact": "cast-hides-nothing", "evidence-associative": "last-cast-wins",
		"safety": "shallow-casts", "dynamic-guarantee": "consistency-join", "machine-agrees": "machine-ignores-none",
		"fat-runtime": "any-is-unknown", "edl-runtime": "ground-is-any",
		"casts-exact": "cast-forgets-any", "full-caches": "cast-ignores-none", "evidence-blame": "inl-excludes-inr",
		"migration-precise": "migrate-starts-afresh", "migration-typed": "migrate-ignores-uses",
		"migration-ends-same": "migrate-join-upcasts", "migration-idempotent": "migrate-stops-early",
	} {
		fault, err := metatheory.FindFault(faultName)
		if err != nil {
			t.Fatal(err)
		}
		if result := named(t, name).Check(t.Context(), fault.Plant(metatheory.Config{Join: gradual.Optimal, Depth: 1})); result.Status != law.Refuted {
			t.Errorf("with %s: %v", faultName, result)
		}
	}
}

// wrongWhenLarge is right on every type that the exhaustive stage reaches.
type wrongWhenLarge struct{ gradual.Joins }

func (o wrongWhenLarge) Join(s, t gradual.Type) gradual.Type {
	if s.Size() > 7 {
		return gradual.Bool
	}
	return o.Joins.Join(s, t)
}

func TestRandomCounterexamplesAreShrunkAndRepeatable(t *testing.T) {
	for name, largest := range map[string]int{"join-sound": 10, "safety": 24} {
		config := metatheory.Config{Operators: wrongWhenLarge{}, Depth: 1, Seed: 7}
		result := named(t, name).Check(t.Context(), config)
		if result.Counterexample == nil || result.Random.Tried == 0 || result.Counterexample.Size > largest {
			t.Fatalf("got %v", result)
		}
		cores := runtime.GOMAXPROCS(1)
		again := named(t, name).Check(t.Context(), config)
		runtime.GOMAXPROCS(cores)
		if !reflect.DeepEqual(result.Random, again.Random) || !reflect.DeepEqual(result.Counterexample, again.Counterexample) {
			t.Errorf("on one core %v, on several %v", again, result)
		}
	}
}

func TestACounterexampleCanBePasted(t *testing.T) {
	program := named(t, "fat-app-as-printed").Check(t.Context(), metatheory.Config{}).Counterexample.Program
	if d := (typecheck.Config{Precise: true}).Check(source.NewFile("f", program)).Diagnostics; len(d) != 1 || d[0].Kind != source.Type {
		t.Errorf("%s: got %v", program, d)
	}
}

func TestAnInterruptedLawCountsWhatWasChecked(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	result := named(t, "join-sound").Check(ctx, metatheory.Config{Progress: func(int) { cancel() }})
	if result.Status != law.Interrupted || result.OK() || result.Cases() == 0 || result.Cases() > 1000 {
		t.Errorf("got %v", result)
	}
}

func BenchmarkStaticGuarantee(b *testing.B) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	guarantee := named(b, "static-guarantee")
	var cases, nodes int
	for b.Loop() {
		random := guarantee.Check(b.Context(), metatheory.Config{Depth: 1, Cases: 20_000}).Random
		cases, nodes = cases+random.Cases, nodes+random.Nodes
	}
	b.ReportMetric(float64(cases)/b.Elapsed().Seconds(), "cases/s")
	b.ReportMetric(float64(nodes)/float64(cases), "nodes/case")
}
