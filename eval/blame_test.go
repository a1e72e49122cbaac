package eval_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/agt/eval"
	"example.com/agt/gradual"
	"example.com/agt/metatheory/gen"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

// failures runs a program that must fail on each evaluator.
func failures(t *testing.T, program *typecheck.Program) map[string]*source.Diagnostic {
	t.Helper()
	found := map[string]*source.Diagnostic{}
	for name, run := range evaluators {
		_, err := run(eval.Config{}, t.Context(), program)
		d, ok := errors.AsType[*source.Diagnostic](err)
		if !ok || program.Err() != nil {
			t.Fatalf("%s, %s: got %v", program.Items[0].Span.File.Text(), name, err)
		}
		found[name] = d
	}
	return found
}

func TestAnErrorShowsTheDemandTheCallAndTheItem(t *testing.T) {
	const (
		need, inCall, returned = ": the need comes from this annotation", ": the cast failed in this call", ": the cast failed as this call returned"
		item, isItem           = ": this is the item being run", ", which is the item being run"
	)
	for text, want := range map[string][]string{
		`let inc (n: Int) = n + 1 let flag = true let call g x = g x; call inc flag`: {"g x" + inCall, "call inc flag" + item},

		`let f (n: Int) = n; let g x = f x; g true`:                     {"Int" + need, "g true" + inCall + isItem},
		`let f (p: ? * Bool) = 1; let g x = f x; 1 + g (1, 2)`:          {"Bool" + need, "g (1, 2)" + inCall, "1 + g (1, 2)" + item},
		`type R = {a: Int}; let rec f (r: R) = 1; f ({a = true} :: ?)`:  {"Int" + need},
		`let f (r: {a: ?}) = 1; f ({} :: ?)`:                            {"{a: ?}" + need},
		`let f (g: Bool -> ?) = 1; f ((\n:Int. n) :: ?)`:                {"Bool: the `Bool` comes from this annotation"},
		`let f x = x + 1; let g y = f y; let r = g true; 0`:             {"f y" + inCall, "r: the item being run is the definition of `r`"},
		`let ok x = x; let f x = ok 1 + x; -(f true)`:                   {"f true" + inCall, "-(f true)" + item},
		`let f x : Int = x; 1 + f true`:                                 {"f true" + returned, "1 + f true" + item},
		`let id x = x; let f = id :: ? -> Int; 1 + f true`:              {"f true" + returned, "1 + f true" + item},
		`let rec f n b = if n < 1 then -b else f (n - 1) b; f 500 true`: {"f (n - 1) b" + inCall, "f 500 true" + item},
		`let f x = x + 1 in 2 * f true`:                                 {"f true" + inCall},
		`(\x. x + 1) true`:                                              nil,
		`let a = 1; (true :: ?) + a`:                                    nil,
	} {
		for name, d := range failures(t, derive(text)) {
			var got []string
			for _, note := range d.Notes[1:] {
				got = append(got, note.Span.Text()+": "+note.Message)
			}
			if !slices.Equal(got, want) {
				t.Errorf("%s, %s:\n got %q\nwant %q", text, name, got, want)
			}
		}
	}
}

func TestAnArithmeticErrorShowsItsCall(t *testing.T) {
	for name, d := range failures(t, derive(`let over a b = a / b; over 1 1 + over 1 0`)) {
		if len(d.Notes) != 2 || d.Notes[0].Span.Text() != "over 1 0" {
			t.Errorf("%s: got %v", name, d.Notes)
		}
	}
}

func TestEachFixMakesTheProgramRun(t *testing.T) {
	const pick = `let use x = x + 1 let pick b = %s; use (pick true)`
	for text, joined := range map[string]bool{
		fmt.Sprintf(pick, `if b then 1 else true`):                                    true,
		fmt.Sprintf(pick, `if not b then \x. x else let n = 1 in n`):                  true,
		fmt.Sprintf(pick, `if b then 1 else if b then 2 else true`):                   true,
		fmt.Sprintf(pick, `if not b then 1 else if b then 2 else true`):               true,
		fmt.Sprintf(pick, `case inl 1 :: Int + Bool of inl n => n | inr c => c`):      true,
		fmt.Sprintf(pick, `fst (if b then (1, 2) else (true, 2))`):                    true,
		`let pick b = if b then 1 else true; (pick :: ? :: Bool -> Int) true`:         true,
		`let v = if true then 1 else {} let get u = v; (get :: ? :: ? -> Int) 0`:      true,
		`let pick b = if b then {x = 1, y = 2} else {x = 1}; (\r. r.y) (pick true)`:   true,
		`let f b = if b then \x:Int. x else \x:Bool. 1; (f true :: ?) 1`:              true,
		fmt.Sprintf(pick, `1 :: any`):                                                 false,
		fmt.Sprintf(pick, `if b then 1 else true :: any`):                             false,
		`let f (x: any) = x :: ?; f 1 + 1`:                                            false,
		`type Box = {v: any}; let open (b: Box) = b.v :: ?; open {v = 1} + 1`:         false,
		`let f (x: any) = x; (f :: ? :: ? -> Int) 1`:                                  false,
		`(\n:Int. n) :: ? :: any -> Int`:                                              false,
		`let y r = r.y; y ({x = 1, y = 2} :: {x: Int})`:                               false,
		`let y r = r.y; let f (p: {x: Int}) = y p; f {x = 1, y = 2}`:                  false,
		`type P = {x: Int}; let f (p: P) = (p :: ?).y; (f :: ?) {x = 1, y = 2}`:       false,
		`let wrap (g: {} -> ?) = g :: ?; wrap (\r. r.y) {y = 1}`:                      false,
		`let rec f n : {} = if n == 0 then {y = 1} :: ? else f (n - 1); (f 3 :: ?).y`: false,
	} {
		for _, join := range []gradual.Joins{gradual.Paper, gradual.Optimal} {
			checker, file := typecheck.Config{Operators: join, Derive: true}, source.NewFile("f", text)
			for name, d := range failures(t, checker.Check(file)) {
				if len(d.Fixes) != 1 || len(d.Hints) != 1 {
					t.Errorf("%s, %s: the hints are %q", text, name, d.Hints)
					continue
				}
				mended := file.Apply(d.Fixes[0].Edits...)
				if _, err := (eval.Config{}).Run(t.Context(), checker.Check(mended)); err != nil {
					t.Errorf("%s, %v join, %s: %v", mended.Text(), join, name, err)
				}
				words := d.Message + fmt.Sprint(d.Notes)
				if strings.Contains(words, "joined") != joined || joined && strings.Contains(words, "cast to") {
					t.Errorf("%s, %s: it says %s", text, name, words)
				}
			}
		}
	}
}

func TestAnEditThatMayNotBeEnoughIsNoFix(t *testing.T) {
	for text, other := range map[string]string{
		`let id (x: any) : ⊤ = x; (\y. y + 1) (id 1)`:                       "⊤",
		`let f (r: {a: Int}) : {a: ?} = r; (\x. x.b) (f {a = 1, b = 2})`:    "{a: ?}",
		`let pick b : any = if b then 1 else true; (\x. x + 1) (pick true)`: "any",
	} {
		for name, d := range failures(t, derive(text)) {
			marked := slices.ContainsFunc(d.Notes, func(n source.Note) bool { return n.Span.Text() == other && strings.Contains(n.Message, "too") })
			if len(d.Fixes) > 0 || !marked || !strings.Contains(d.Hints[0], "there may be more") {
				t.Errorf("%s, %s: got %v, %q", text, name, d.Notes, d.Hints)
			}
		}
	}
}

func TestThereIsNoHintWhereNoneWouldHelp(t *testing.T) {
	for _, text := range []string{
		`let pick b = if b then 1 else true; (pick false :: ?) + 1`,
		`(\r. r.y) {x = 1}`,
		`(\r. r.y) ({x = 1} :: {x: Int})`,
		`(\r. r.y) (if true then {x = 1} else {x = 1, y = 2})`,
		`1 :: ? :: none`,
	} {
		for name, d := range failures(t, derive(text)) {
			if len(d.Hints) > 0 {
				t.Errorf("%s, %s: the hints are %q", text, name, d.Hints)
			}
		}
	}
}

func TestBlameReachesIntoAnEarlierProgram(t *testing.T) {
	machine, first := eval.Config{}.NewMachine(), derive(`let f (n: Int) = n let g x = f x`)
	for range machine.Values(t.Context(), first) {
	}
	for _, err := range machine.Values(t.Context(), typecheck.Config{Derive: true, Scope: first.Scope}.Check(source.NewFile("g", "g true"))) {
		if d, _ := errors.AsType[*source.Diagnostic](err); d == nil || len(d.Notes) != 3 || d.Notes[1].Span.Text() != "Int" {
			t.Errorf("got %#v", err)
		}
	}
}

// firstError checks and runs a text, and returns what stopped it.
func firstError(t *testing.T, checker typecheck.Config, file *source.File) *source.Diagnostic {
	_, err := eval.Config{Fuel: 50}.Run(t.Context(), checker.Check(file))
	d, _ := errors.AsType[*source.Diagnostic](err)
	return d
}

// Another error may come to light, but not the same one.
func TestFixesWorkOnRandomPrograms(t *testing.T) {
	fixed := map[source.Kind]int{}
	for seed := range scaled(1000) {
		join := gradual.Joins(seed % 2)
		checker := typecheck.Config{Operators: join, Derive: true}
		file := source.NewFile("f", syntax.Format(gen.Language{Operators: join}.NearlyWellTyped().Example(seed)))
		before := firstError(t, checker, file)
		if before == nil || before.Kind != source.Type && before.Kind != source.Cast {
			continue
		}
		for _, fix := range before.Fixes {
			fixed[before.Kind]++
			mended, moved := file.Apply(fix.Edits...), before.Span.Start
			for _, edit := range fix.Edits {
				if edit.Span.End <= before.Span.Start && edit.Text != "(" {
					moved += len(edit.Text) - len(edit.Span.Text())
				}
			}
			after := firstError(t, checker, mended)
			if after != nil && (after.Kind == source.Syntax || before.Kind == source.Cast && after.Kind == source.Type ||
				after.Span.Start == moved && after.Message == before.Message) {
				t.Errorf("%v join: %s\n%v\nwith the fix is\n%s\n%v", join, file.Text(), before, mended.Text(), after)
			}
		}
	}
	if t.Log(fixed); fixed[source.Type] == 0 || fixed[source.Cast] == 0 {
		t.Errorf("too few programs had a fix: %v", fixed)
	}
}
