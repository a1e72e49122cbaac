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
	if got := fmt.Sprint(result.Exhaustive, rules, steps); got != "{all small cases 4 2 1 5 map[Succ:5] map[Half:1] map[even:1 odd:1]} [Pred] [Double]" {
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
