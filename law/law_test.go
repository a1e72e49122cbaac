package law_test

import (
	"context"
	"flag"
	"fmt"
	"iter"
	"os"
	"os/exec"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"example.com/agt/law"
)

func below(limit int) func(int) law.Verdict {
	return func(n int) law.Verdict {
		if n >= limit {
			return law.Fail("it is too large")
		}
		return law.Pass()
	}
}

func check(t *testing.T, cases law.Cases[int], verdict func(int) law.Verdict) law.Result {
	return law.Law{Name: "mine", Search: law.ForAll(cases, verdict)}.Check(t.Context(), law.Options{Seed: 1})
}

func TestTheResultDoesNotDependOnTheCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	rare := func(n int) law.Verdict { return below(96)(n % 97) }
	one := check(t, numbers, rare)
	runtime.GOMAXPROCS(8)
	if many := check(t, numbers, rare); one.Status != law.Refuted || !reflect.DeepEqual(one.Random, many.Random) || one.String() != many.String() {
		t.Errorf("%v after %v, but %v after %v", one, one.Random, many, many.Random)
	}
}

func TestAPanicAnywhereRefutes(t *testing.T) {
	boom := func(n int) int {
		if n > 2 {
			panic("boom")
		}
		return n
	}
	for place, change := range map[string]func(*law.Cases[int], *func(int) law.Verdict){
		"check": func(_ *law.Cases[int], v *func(int) law.Verdict) {
			*v = func(n int) law.Verdict { return below(9)(boom(n)) }
		},
		"generator": func(c *law.Cases[int], _ *func(int) law.Verdict) { c.Random = rapid.Map(rapid.IntRange(0, 3), boom) },
		"small": func(c *law.Cases[int], _ *func(int) law.Verdict) {
			c.Small = func(yield func(int) bool) { _ = yield(0) && yield(boom(3)) }
		},
		"size": func(c *law.Cases[int], _ *func(int) law.Verdict) { c.Size = boom },
		"print": func(c *law.Cases[int], _ *func(int) law.Verdict) {
			c.Print = func(n int) string { return fmt.Sprint(boom(n)) }
		},
		"shrinker": func(c *law.Cases[int], v *func(int) law.Verdict) {
			c.Smaller, *v = func(n int) iter.Seq[int] { return slices.Values([]int{boom(n)}) }, below(9)
		},
	} {
		cases, verdict := numbers, below(1<<30)
		change(&cases, &verdict)
		result := law.Law{Refuted: true, Search: law.ForAll(cases, verdict)}.Check(t.Context(), law.Options{})
		if result.Status != law.Refuted || result.OK() || !strings.Contains(result.Counterexample.Reason, "panic: boom") {
			t.Errorf("in the %s: %v", place, result)
		}
	}
	if result := (law.Law{Search: law.Deferred(func(context.Context) law.Search { panic("boom") })}).Check(t.Context(), law.Options{}); result.Status != law.Refuted {
		t.Error(result)
	}
	if result := check(t, numbers, func(int) law.Verdict { runtime.Goexit(); return law.Pass() }); result.Status != law.Refuted {
		t.Error(result)
	}
}

func TestAGeneratorMayFilter(t *testing.T) {
	even := law.Cases[int]{Random: rapid.IntRange(0, 1000).Filter(func(n int) bool { return n%4 == 0 })}
	if result := check(t, even, func(n int) law.Verdict { return below(1)(n % 4) }); result.Cases() != law.DefaultCases || !result.OK() {
		t.Error(result)
	}
}

func TestALawThatChecksNothingDoesNotHold(t *testing.T) {
	for _, search := range []law.Search{nil, law.ForAll(numbers, nil), law.ForAll(law.Cases[int]{}, below(0))} {
		if result := (law.Law{Search: search}).Check(t.Context(), law.Options{}); result.Status != law.Unchecked || result.OK() {
			t.Error(result)
		}
	}
}

func TestStatistics(t *testing.T) {
	cases := law.Cases[int]{Small: numbers.Small, Rules: func(n int) []string { return slices.Repeat([]string{"Succ"}, n) }}
	verdicts := []law.Verdict{law.Vacuous(), {OutOfFuel: true}, {Outcome: "even", Steps: []string{"Half"}}, {Outcome: "odd"}}
	result := law.Law{Search: law.ForAll(cases, func(n int) law.Verdict { return verdicts[n] }), Rules: []string{"Succ", "Pred"}, Steps: []string{"Half", "Double"}}.
		Check(t.Context(), law.Options{})
	rules, steps := result.Unused()
	if got := fmt.Sprint(result.Exhaustive, rules, steps); got != "{all small cases 4 2 1 5 map[Succ:5] map[Half:1] map[even:1 odd:1] map[Succ:1] map[]} [Pred] [Double]" {
		t.Error(got)
	}
}

func TestHuntTriesAllSmallCasesFirst(t *testing.T) {
	laws := []law.Law{{Name: "late", Search: law.ForAll(numbers, below(9))}, {Name: "early", Search: law.ForAll(numbers, below(2))}}
	if results := law.Hunt(t.Context(), laws, law.Options{}); results[len(results)-1].Law.Name != "early" {
		t.Error(results)
	}
}

func TestBelowIsAboutEven(t *testing.T) {
	counts, die := make([]int, 6), law.Generator(func(t *rapid.T) int { return law.Below(t, 6) })
	for seed := range 6000 {
		counts[die.Example(seed)]++
	}
	if slices.Min(counts) < 650 || slices.Max(counts) > 1350 {
		t.Error(counts)
	}
}

// A recorder stands in for a test that is meant to fail.
type recorder struct {
	*testing.T
	log    strings.Builder
	failed bool
}

func (r *recorder) Logf(format string, args ...any)   { fmt.Fprintf(&r.log, format+"\n", args...) }
func (r *recorder) Log(args ...any)                   { fmt.Fprintln(&r.log, args...) }
func (r *recorder) Errorf(format string, args ...any) { r.failed = true; r.Logf(format, args...) }

func TestAPropertyFailsUnderRapidWithTheCasePrinted(t *testing.T) {
	t.Chdir(t.TempDir())
	flag.Set("rapid.seed", "1")
	cases, r := numbers, &recorder{T: t}
	cases.Print = func(n int) string { return fmt.Sprintf("#%d", n) }
	rapid.Check(r, law.Law{Name: "mine", Search: law.ForAll(cases, below(500))}.Property())
	for _, want := range []string{"mine is refuted", "draw case: #5", "counterexample: #500\nit is too large", "-rapid.failfile"} {
		if !r.failed || !strings.Contains(r.log.String(), want) {
			t.Errorf("no %q in:\n%s", want, r.log.String())
		}
	}
	rapid.Check(t, law.Law{Search: law.ForAll(law.Cases[int]{Small: numbers.Small}, below(4))}.Property())
}

func TestRapidsVariablesDoNotReachAProgram(t *testing.T) {
	if testing.Short() {
		t.Skip("builds a program")
	}
	command := exec.Command("go", "run", "./testdata/quiet")
	command.Env = append(os.Environ(), "RAPID_CHECKS=", "RAPID_LOG=1")
	if output, err := command.CombinedOutput(); err != nil || string(output) != "holds RAPID_LOG=1\n" {
		t.Errorf("%v: %s", err, output)
	}
}

func TestALawThatDecidesNoCaseIsUnchecked(t *testing.T) {
	outOfFuel := law.Verdict{OutOfFuel: true}
	for why, verdicts := range map[string][2]law.Verdict{
		"every case was trivial, or did not meet the premise": {law.Vacuous(), law.Vacuous()},
		"every case ran out of fuel":                          {outOfFuel, outOfFuel},
		"every case that met the premise ran out of fuel":     {law.Vacuous(), outOfFuel},
	} {
		l := law.Law{Name: "mine", Search: law.ForAll(numbers, func(n int) law.Verdict { return verdicts[n%2] })}
		for _, cases := range []int{-1, 10} {
			if result := l.Check(t.Context(), law.Options{Cases: cases}); result.OK() || result.String() != "mine: unchecked, since "+why {
				t.Errorf("with %d cases: %v", cases, result)
			}
		}
	}
}

func TestALawMayBeSkippedByRequest(t *testing.T) {
	l := law.Law{Search: law.ForAll(law.Cases[int]{Random: numbers.Random}, below(0))}
	if result := l.Check(t.Context(), law.Options{Cases: -1}); result.Status != law.Unchecked || !result.Skipped || !result.OK() {
		t.Error(result)
	}
}

func TestAStepThatAlwaysRunsOutOfFuelIsNotUnused(t *testing.T) {
	cases := law.Cases[int]{Small: numbers.Small, Rules: func(n int) []string { return []string{"Num", "Fix"}[:1+n%2] }}
	verdicts := []law.Verdict{{Steps: []string{"Beta"}}, {OutOfFuel: true, Steps: []string{"Beta", "Unroll"}}}
	result := law.Law{
		Search: law.ForAll(cases, func(n int) law.Verdict { return verdicts[n%2] }),
		Rules:  []string{"Num", "Fix", "If"}, Steps: []string{"Beta", "Unroll", "IfTrue"},
	}.Check(t.Context(), law.Options{})
	if got := fmt.Sprint(result.Unused()) + fmt.Sprint(result.OnlyOutOfFuel()); got != "[If] [IfTrue][Fix] [Unroll]" {
		t.Error(got)
	}
}

func TestHuntGoesPastAnUncheckedLaw(t *testing.T) {
	idle := law.Law{Name: "idle", Search: law.ForAll(numbers, func(int) law.Verdict { return law.Vacuous() })}
	for last, limit := range map[string]int{"other": 9, "idle": 1 << 30} {
		results := law.Hunt(t.Context(), []law.Law{idle, {Name: "other", Search: law.ForAll(numbers, below(limit))}}, law.Options{})
		if result := results[len(results)-1]; result.Law.Name != last || result.OK() {
			t.Error(results)
		}
	}
}

// rapid.Deferred sets itself up at its first draw, and here it does so anew at each depth.
func TestARecursiveGeneratorIsDrawnFromByOneGoroutineAtATime(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(8))
	var depths func() *rapid.Generator[int]
	depths = func() *rapid.Generator[int] {
		return rapid.OneOf(rapid.Just(0), rapid.Map(rapid.Deferred(depths), func(n int) int { return n + 1 }))
	}
	var drawers atomic.Int32
	shared := depths()
	cases := law.Cases[int]{Random: rapid.Custom(func(t *rapid.T) int {
		defer drawers.Add(-1)
		if drawers.Add(1) > 1 {
			panic("two draws at once")
		}
		runtime.Gosched()
		return shared.Draw(t, "")
	})}
	var laws sync.WaitGroup
	for range 2 {
		laws.Go(func() {
			if result := check(t, cases, below(1<<30)); !result.OK() {
				t.Error(result)
			}
		})
	}
	laws.Wait()
}
