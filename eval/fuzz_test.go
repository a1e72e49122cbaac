package eval_test

import (
	"io/fs"
	"testing"

	"example.com/agt/eval"
	"example.com/agt/examples"
)

// FuzzRun holds any well-typed text to this: each step preserves its type and
// can be printed, and the machine ends as the small-step semantics does.
func FuzzRun(f *testing.F) {
	names, _ := fs.Glob(examples.Programs, "*.agt")
	for _, name := range names {
		data, _ := examples.Programs.ReadFile(name)
		f.Add(string(data))
	}
	f.Add(`let f a (b: Int) c : ? = (a, inl b) :: any * ?; (f :: ?) 1 2 {x = f}`)
	f.Add(`let rec a n : Int = b (n - 1) and b n = if n < 0 || n = 3 then n else a n; a 9`)
	f.Fuzz(func(t *testing.T, text string) {
		program, config := derive(text), eval.Config{Fuel: 60}
		if program.Err() != nil {
			return
		}
		var last eval.Step
		for last = range config.Trace(program) {
			term, start, end := last.Term()
			if err := last.WellTyped(); err != nil || (last.Rule != "") != (start < end) {
				t.Fatalf("at %s, with the redex at %d to %d: %v", term, start, end, err)
			}
		}
		// A direct call takes its fuel all at once, so the two may run out at different points.
		want, got := ending(last.Value, last.Err), ending(config.Run(t.Context(), program))
		if got != want && got != "limit error" && want != "limit error" {
			t.Fatalf("the machine gives %s, the small-step semantics %s", got, want)
		}
	})
}
