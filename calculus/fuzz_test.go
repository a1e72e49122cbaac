package calculus_test

import (
	"testing"

	"example.com/agt/calculus"
	"example.com/agt/source"
)

// FuzzCalculus reads a file, and then a program with the parser that the file makes.
func FuzzCalculus(f *testing.F) {
	for _, name := range everyCalculus() {
		f.Add(text(f, name), `(\x:?. x x) (\y:Int. y + 1) ;; (λx:ℕ. ⟨x, ()⟩.1) 2 ;; let c:? = new[Int] 3 in get c / 2`)
		f.Add(text(f, name), `(/\X. \x:X. x) [?] (-1) ;; {a = 1, b = <c = 2>}.b :: <c: Int, ?> ;; case <a = 1>[?] of a x => unfold x | b y => {} end`)
	}
	f.Fuzz(func(t *testing.T, rules, program string) {
		file := source.NewFile("f.rules", rules)
		for _, word := range calculus.Front.FileWords(calculus.Input{File: file}) {
			_ = word.Span.Text()
		}
		c, faults := calculus.Read(file)
		for _, d := range faults {
			if d.Span.File != file || d.Message == "" {
				t.Fatalf("a fault without a place or a cause: %v", d)
			}
			for _, fix := range d.Fixes {
				file.Apply(fix.Edits...)
			}
		}
		if c == nil {
			return
		}
		gradualized := read(t, c.Gradualize())
		config := calculus.Config{Fuel: 200, Derive: true}
		got, _ := outcome(t, c, program, config)
		if again, _ := outcome(t, gradualized, program, config); again != got {
			t.Fatalf("the file gives %s, but its gradualized form %s", got, again)
		}
		for step := range c.Check(source.NewFile("p", program), config).Trace() {
			if shot := calculus.Front.Snapshot(step); step.Rule != "" && len(shot.Redex) == 0 {
				t.Fatalf("%s has no redex in %s", step.Rule, step)
			}
		}
	})
}
