package hint_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"example.com/agt/eval"
	"example.com/agt/internal/hint"
	"example.com/agt/internal/token"
	"example.com/agt/source"
	"example.com/agt/typecheck"
)

var update = flag.Bool("update", false, "rewrite what follows each program in testdata/slips.txt")

const slipsFile = "testdata/slips.txt"

// slips returns the file's text, and the programs in it.
func slips(t testing.TB) (text string, programs []*source.File) {
	data, err := os.ReadFile(slipsFile)
	if err != nil {
		t.Fatal(err)
	}
	text = source.NewFile("", string(data)).Text()
	for line := range strings.Lines(text) {
		if isProgram(line) {
			programs = append(programs, program(line))
		}
	}
	return text, programs
}

func isProgram(line string) bool {
	return line != "\n" && !strings.HasPrefix(line, "\t") && !strings.HasPrefix(line, "==")
}

func program(line string) *source.File {
	return source.NewFile("", strings.NewReplacer("\n", "", "⏎", "\n", "␛", "\x1b").Replace(line))
}

func complaints(file *source.File) []*source.Diagnostic {
	checked := typecheck.Config{}.Check(file)
	return slices.Concat(checked.Diagnostics, checked.Warnings)
}

// followHints makes the first edit of the first complaint, for as long as there is one.
func followHints(t *testing.T, file *source.File) (story string) {
	const patience = 20
	for range patience {
		found := complaints(file)
		if len(found) == 0 {
			return story + "\tmended: " + strings.ReplaceAll(strings.TrimSpace(file.Text()), "\n", "⏎") + "\n" + lastValue(t, file)
		}
		checkEdits(t, file, found)
		for _, advice := range found[0].Hints {
			story += "\thint: " + advice + "\n"
		}
		if len(found[0].Fixes) == 0 {
			return story + "\tleft: " + found[0].Message + "\n"
		}
		file = file.Apply(found[0].Fixes[0].Edits...)
	}
	t.Errorf("the hints lead round in a circle, to %q", file.Text())
	return story
}

func lastValue(t *testing.T, file *source.File) string {
	value, err := eval.Config{Fuel: 10_000}.Run(t.Context(), typecheck.Config{Derive: true}.Check(file))
	if err != nil {
		return fmt.Sprintln("\tfails:", err)
	}
	return fmt.Sprintln("\tvalue:", value)
}

// checkEdits makes each edit that is proposed, and looks for the same complaint at the same place.
func checkEdits(t *testing.T, file *source.File, found []*source.Diagnostic) {
	for _, d := range found {
		for _, fix := range d.Fixes {
			place := d.Span.Start
			for _, edit := range fix.Edits {
				if edit.Span.End <= d.Span.Start {
					place += len(edit.Text) - len(edit.Span.Text())
				}
			}
			edited := file.Apply(fix.Edits...)
			if slices.ContainsFunc(complaints(edited), func(again *source.Diagnostic) bool {
				return again.Message == d.Message && again.Span.Start == place && again.Span.Text() == d.Span.Text()
			}) {
				t.Errorf("%q: after the hint %q there is %q, and still: %s", file.Text(), fix.Hint, edited.Text(), d.Message)
			}
		}
	}
}

func TestFollowingTheHintsMendsEachSlip(t *testing.T) {
	want, _ := slips(t)
	var got strings.Builder
	for line := range strings.Lines(want) {
		if !strings.HasPrefix(line, "\t") {
			got.WriteString(line)
		}
		if isProgram(line) {
			story := followHints(t, program(line))
			if got.WriteString(story); !*update && !strings.Contains(want, line+story) {
				t.Errorf("%s is now followed by\n%s", line, story)
			}
		}
	}
	if *update {
		if err := os.WriteFile(slipsFile, []byte(got.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func TestEachRowHasASlip(t *testing.T) {
	patterns := hint.NumberRows(t)
	_, programs := slips(t)
	var stories strings.Builder
	for _, file := range programs {
		stories.WriteString(followHints(t, file))
	}
	for i, pattern := range patterns {
		if !strings.Contains(stories.String(), fmt.Sprint("№", i, "№")) {
			t.Errorf("no program in %s gets the hint for %s", slipsFile, pattern)
		}
	}
}

// Slips are spliced into one another, which gives inputs that no row was written for.
func TestEditsHelpWithSlipsThatNobodyForesaw(t *testing.T) {
	_, programs := slips(t)
	random := rand.New(rand.NewPCG(1, 2))
	cut := func() (before, after string) {
		file := programs[random.IntN(len(programs))]
		tokens := slices.Collect(token.In(file.Span(0, len(file.Text()))))
		at := tokens[random.IntN(len(tokens))].Start
		return file.Text()[:at], file.Text()[at:]
	}
	cases, edits := 4000, 0
	if testing.Short() {
		cases /= 10
	}
	for range cases {
		before, _ := cut()
		_, after := cut()
		file := source.NewFile("", before+after)
		found := complaints(file)
		checkEdits(t, file, found)
		for _, d := range found {
			edits += len(d.Fixes)
		}
	}
	if edits < cases/3 {
		t.Errorf("only %d edits were proposed for %d programs", edits, cases)
	}
}

func TestProgramsThatMeanWhatTheySayGetNoWarning(t *testing.T) {
	for _, text := range []string{
		"let x = 1; x == x + 1",
		"let f n = n; f 5 = 5",
		"let x = 1 in x = 1",
		"let x = 1; if x = 1 then 1 else 2",
		"let dist p q = fst p - fst q; let fromOrigin = dist (0, 0)",
		"let dist (p: Int * Int) q = 0; dist(0, 0)",
		"let first p = 1; first(1, 2)",
		"let k a b = a; k (1, 2) 3",
		"let k a b = a; let apply f = f 1; apply (k (1, 2))",
		"let k a b = a; k ((1, 2))",
		"1 -- 2", "1;--2", "--2\n1", "1--comment", "1 --2nd try", "1--", "1---2",
		"let fun = 1 let def = 2 let or = 3; fun + def + or",
		"let f x = x; \nf (\n1\n)",
		"let add x y = x + y; add 1\n  2",
		"let add x y = x + y\nlet z = (add 1\n2)",
		"let add x y = x + y;\n(add 1\n2)",
		"let f x = x;\n{a = f\n1}",
		"let f x = x;\nlet y = f\n1 in if f\ntrue then f\n1 else y",
		"let f x = x;\ncase inl 1 of | inl a => f\na | inr b => b",
		"let rec f x = g\nx and g y = y",
		"{-- a comment\nx = 1}",
	} {
		if found := complaints(source.NewFile("", text)); len(found) > 0 {
			t.Errorf("%q: %v", text, found[0])
		}
	}
}

func TestOneSlipIsOneError(t *testing.T) {
	for _, text := range []string{"f x = x + 1; f 2", "first = λa. a; first 1", "const x = 1; x", "def f(x): return x;\nf 1", "7 mod 2", "T = Nat -> Nat; \\x:T. x"} {
		if found := complaints(source.NewFile("", text)); len(found) != 1 {
			t.Errorf("%q: %v", text, found)
		}
	}
	if found := complaints(source.NewFile("", "let f (x: number) = y + f x")); len(found) != 3 {
		t.Errorf("three independent errors gave %v", found)
	}
}

func FuzzEditsApply(f *testing.F) {
	_, programs := slips(f)
	for _, file := range programs[:20] {
		f.Add(file.Text())
	}
	f.Fuzz(func(t *testing.T, text string) {
		file := source.NewFile("", strings.ToValidUTF8(text, ""))
		for _, d := range complaints(file) {
			for _, fix := range d.Fixes {
				if file.Apply(fix.Edits...).Text() == file.Text() {
					t.Errorf("the hint %q changes nothing", fix.Hint)
				}
			}
		}
	})
}
