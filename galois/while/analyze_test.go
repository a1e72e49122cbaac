package while_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/agt/galois/while"
	"example.com/agt/galois/while/domain"
	"example.com/agt/source"
)

func analyze[V any](t testing.TB, d while.Domain[V], program while.Command) *while.Analysis[V] {
	t.Helper()
	analysis, err := while.Analyze(t.Context(), d, program)
	if err != nil {
		t.Fatal(err)
	}
	return analysis
}

// summary is the final environment and the warnings.
func summary[V any](d while.Domain[V]) func(testing.TB, while.Command) string {
	return func(t testing.TB, program while.Command) string {
		analysis := analyze(t, d, program)
		text := analysis.Final().String()
		for _, w := range analysis.Warnings {
			text += fmt.Sprintf("; %s: %.20s", w.Message, while.SpanOf(w.At).Text())
		}
		return text
	}
}

var signs, parities, intervals = summary(domain.Signs{}), summary(domain.Parities{}), summary(domain.Intervals{})

// escape describes a state that a run reaches outside its invariant, or a
// failure of which there was no warning.
func escape[V any](t testing.TB, d while.Domain[V], program while.Command) (found string) {
	analysis := analyze(t, d, program)
	for seed := range uint64(3) {
		_, err := while.Machine{Seed: seed, Fuel: 200, Observe: func(at while.Command, store while.Store) {
			if found == "" && !analysis.At(at).Contains(store) {
				found = fmt.Sprintf("%v is not in μ(%v)", store, analysis.At(at))
			}
		}}.Run(t.Context(), program)
		if failure, ok := errors.AsType[*source.Diagnostic](err); ok && failure.Kind != source.Limit &&
			!slices.ContainsFunc(analysis.Warnings, func(w while.Warning) bool { return while.SpanOf(w.At) == failure.Span }) {
			found = "no warning of " + failure.Error()
		}
	}
	return found
}

func checkRuns(t testing.TB, program while.Command) {
	t.Helper()
	if found := escape(t, domain.Signs{}, program) + escape(t, domain.Parities{}, program) + escape(t, domain.Intervals{}, program); found != "" {
		t.Fatalf("%s\n%s", while.Format(program), found)
	}
}

func TestOneNodeInTwoPlaces(t *testing.T) {
	for _, text := range readExamples(t) {
		shared := parse(t, text).Commands
		loop := &while.While{Cond: &while.Constant{Value: true}, Body: &while.Seq{Commands: slices.Concat(shared[1:], shared[1:])}}
		checkRuns(t, &while.Seq{Commands: append(shared, loop)})
	}
}

func TestAnalyze(t *testing.T) {
	for _, test := range []struct {
		analyze    func(testing.TB, while.Command) string
		text, want string
	}{
		{signs, "", "{}"},
		{signs, "x := rand; if 0 < x && 10 / x < 3 then y := x else y := 1", "{x: any, y: pos}"},
		{signs, "x := rand; if x = 0 || 10 / x < 3 then skip else skip", "{x: any}"},
		{signs, "x := 1 / 0; skip; skip", "unreachable; division by zero: 1 / 0; this code is unreachable: skip"},
		{signs, "x := y", "unreachable; `y` is unset here: y"},
		{signs, "while true do {}; {}; { x := 1 }; x := 2", "unreachable; this code is unreachable: x := 1"},
		{signs, "x := rand(1, 6); y := rand(0, x); z := rand(-x, 0)", "{x: pos, y: posz, z: negz}"},
		{signs, "x := rand; y := rand(1, x)", "{x: any, y: pos}; this range may be empty: rand(1, x)"},
		{signs, "x := rand(2, 1)", "unreachable; this range is empty: rand(2, 1)"},
		{signs, "x := rand; if not x != 0 then y := x else y := 0 * (1 / x)", "{x: any, y: zer}"},
		{parities, "x := rand(2, 2); y := rand(1, 2)", "{x: even, y: any}"},
		{intervals, "x := rand(0, 10); if x >= 4 and x <= 6 then y := x else y := 5", "{x: [0, 10], y: [4, 6]}"},
		{intervals, "x := rand(0, 10); while ¬(x > 10) do x := x + 1", "{x: [11, 11]}"},
		{intervals, "x := rand(0, 10); if x <> 0 then y := 10 / x else y := 1", "{x: [0, 10], y: [1, 10]}"},
		{parities, "x := 1; while rand < 0 do x := x + 2; if x = 0 then x := 2 else skip", "{x: odd}; this code is unreachable: x := 2"},
		{intervals, "i := 0; while i + 1 < 10 do i := i + 1", "{i: [9, 9]}"},
		{intervals, "x := rand; if 3 - -x < 5 then skip else x := 0", "{x: [-∞, 1]}"},
		{intervals, "i := 0; while i < 10 do i := i + 1; while 0 < i do i := i - 1", "{i: [0, 0]}"},
		{intervals, "i := 0; j := 0; k := 0; while i < 9 do { j := 0; while j < i do { k := 0; while k < j do k := k + 1; j := j + 1 }; i := i + 1 }",
			"{i: [9, 9], j: [0, 8], k: [0, +∞]}"}, // k can go round the outer loop untouched, so narrowing has no grip
		{intervals, "x := 2" + strings.Repeat("; x := x * x", 1000) + "; if x < 5 then skip else x := 0", "{x: [0, 0]}; this code is unreachable: skip"},
	} {
		if got := test.analyze(t, parse(t, test.text)); got != test.want {
			t.Errorf("%.200s\n got %s\nwant %s", test.text, got, test.want)
		}
	}
}

func TestDeepNestsStayPrecise(t *testing.T) {
	program := parse(t, nests(1, 200, 1, 5))
	if got := analyze(t, domain.Intervals{}, program).Final().Describe("i0_199"); got != "[10, 10] or unset" {
		t.Errorf("got %s", got)
	}
}

func TestSlowLoopsAreGivenUpOnSoundly(t *testing.T) {
	if got := signs(t, parse(t, shifts(20))); !strings.HasPrefix(got, "{v0: posz,") || strings.Contains(got, "slowly") {
		t.Errorf("got %s", got)
	}
	program := parse(t, shifts(500)+"; w := 1")
	if got := signs(t, program); !strings.Contains(got, "v0: any,") || !strings.Contains(got, "w: pos") || !strings.Contains(got, "slowly") {
		t.Errorf("got %s", got)
	}
	checkRuns(t, program)
}

type neverWidening struct{ domain.Intervals }

func (neverWidening) Widen(_, next domain.Interval) domain.Interval { return next }

func TestAnalysisEndsWithoutWidening(t *testing.T) {
	program := parse(t, "x := 0; while rand < 0 do while rand < 0 do while rand < 0 do x := x + 1")
	if got := summary(neverWidening{})(t, program); !strings.HasPrefix(got, "{x: [-∞, +∞]}; this loop settles too slowly") {
		t.Errorf("got %s", got)
	}
}

func TestAnalyzeStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := while.Analyze(ctx, domain.Signs{}, parse(t, "skip")); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func readExamples(t testing.TB) map[string]string {
	paths, _ := filepath.Glob("../../examples/while/*.while")
	texts := map[string]string{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts[filepath.Base(path)] = string(data)
	}
	return texts
}

// Each example is held to what its comments say.
func TestExamples(t *testing.T) {
	claims := map[string][4]string{ // of a run, signs, parities and intervals; "$" is the end
		"factorial.while": {"product = 15511210043330985984000000", "product: pos}$", "}$", "}$"},
		"count.while":     {"total = 9900", "i: pos", "total: even", "i: [100, 100]"},
		"textbook.while":  {"y = 120", "y: pos}$", "}$", "x: [1, 1], y: [1, +∞]}$"},
		"gcd.while":       {"a = 21", "}$", "possible division", "possible division"},
		"guards.while":    {"share", "}; possible division by zero: 100 / (2 * x + 1)$", "}; possible division by zero: 100 / (size + 1)$", "}; possible division by zero: 100 / (2 * x + 1)$"},
		"warnings.while":  {"x", "`y` may be unset here: y; possible division by zero: 10 / x; this code is unreachable: z := 0$", "unreachable", "unreachable"},
	}
	examples := readExamples(t)
	if len(examples) != len(claims) {
		t.Errorf("%d examples, but claims about %d", len(examples), len(claims))
	}
	for name, text := range examples {
		program := parse(t, text)
		checkRuns(t, program)
		store, _ := while.Machine{}.Run(t.Context(), program)
		for i, got := range []string{store.String(), signs(t, program), parities(t, program), intervals(t, program)} {
			if !strings.Contains(got+"$", claims[name][i]) {
				t.Errorf("%s: got %s, want %s in it", name, got, claims[name][i])
			}
		}
	}
}

func FuzzParseAnalyzeRun(f *testing.F) {
	for _, text := range readExamples(f) {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := source.Decode("fuzz.while", data)
		if err != nil {
			return
		}
		program, diagnostics := while.Parse(file)
		for _, d := range diagnostics {
			if d.Span.File != file || d.Span.Start > d.Span.End || d.Span.End > len(file.Text()) {
				t.Fatalf("%v is misplaced", d)
			}
		}
		if program == nil {
			return
		}
		if text := while.Format(program); while.Format(parse(t, text)) != text {
			t.Fatalf("does not parse back:\n%s", text)
		}
		checkRuns(t, program)
	})
}
