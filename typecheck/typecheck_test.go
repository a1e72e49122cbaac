package typecheck_test

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

func check(config typecheck.Config, text string) *typecheck.Program {
	return config.Check(source.NewFile("f", text))
}

var (
	declaredError = regexp.MustCompile("-- ERROR (\\w+) `([^`]*)` (.*)")
	quotedWords   = regexp.MustCompile(`"([^"]*)"`)
)

func TestProgramsHaveTheErrorsThatTheyDeclare(t *testing.T) {
	for name, config := range map[string]typecheck.Config{"errors.agt": {}, "precise.agt": {Precise: true}} {
		text, err := os.ReadFile("testdata/" + name)
		if err != nil {
			t.Fatal(err)
		}
		for _, config.Derive = range []bool{false, true} {
			found := check(config, string(text)).Diagnostics
			for i, line := range strings.Split(string(text), "\n") {
				want := declaredError.FindStringSubmatch(line)
				if want == nil {
					continue
				}
				if len(found) == 0 || found[0].Span.File.Position(found[0].Span.Start).Line != i+1 {
					t.Fatalf("%s:%d: the next errors are %v", name, i+1, found)
				}
				d := found[0]
				if found = found[1:]; string(d.Kind) != want[1] || d.Span.Text() != want[2] {
					t.Errorf("%s:%d: got %v at `%s`", name, i+1, d, d.Span.Text())
				}
				for _, words := range quotedWords.FindAllStringSubmatch(want[3], -1) {
					if !strings.Contains(inFull(d), words[1]) {
						t.Errorf("%s:%d: %q is not in\n%s", name, i+1, words[1], inFull(d))
					}
				}
			}
			if len(found) > 0 {
				t.Errorf("%s has undeclared errors: %v", name, found)
			}
		}
	}
}

func inFull(d *source.Diagnostic) string {
	lines := append([]string{d.Message}, d.Hints...)
	for _, note := range d.Notes {
		start, _ := note.Span.Positions()
		lines = append(lines, fmt.Sprintf("%d:%d %s", start.Line, start.Column, note.Message))
	}
	return strings.Join(lines, "\n")
}

func TestTypesThatDoubleMeetTheLimit(t *testing.T) {
	for _, text := range []string{
		"let a = 1\n" + strings.Repeat("let a = (a, a)\n", 60),
		"let a = 1 in " + strings.Repeat("let a = {x = a, y = a} in ", 60) + "a",
		"type T = Int\n" + strings.Repeat("type T = T -> T\n", 60),
		"type T = Int\n" + strings.Repeat("type T = T * T\n", 18) + "let rec f (x: T) : T = f x",
	} {
		for _, config := range []typecheck.Config{{}, {Precise: true}} {
			diagnostics := check(config, text).Diagnostics
			if len(diagnostics) == 0 || slices.ContainsFunc(diagnostics, func(d *source.Diagnostic) bool { return d.Kind != source.Limit }) {
				t.Errorf("%.40q: got %v, want limit errors", text, diagnostics)
			}
		}
	}
}

func TestErrorsAreCapped(t *testing.T) {
	diagnostics := check(typecheck.Config{}, strings.Repeat("x;", source.MaxDiagnostics+10)).Diagnostics
	if len(diagnostics) != source.MaxDiagnostics+1 || diagnostics[source.MaxDiagnostics].Kind != source.Limit {
		t.Errorf("got %d diagnostics, the last %v", len(diagnostics), diagnostics[len(diagnostics)-1])
	}
}

func TestAScopeDoesNotChange(t *testing.T) {
	first := check(typecheck.Config{}, "type T = Int let x : T = 1")
	check(typecheck.Config{Scope: first.Scope}, "type T = Bool let x = true")
	if again := check(typecheck.Config{Scope: first.Scope}, "x :: T"); again.Err() != nil || again.Items[0].Type != gradual.Int {
		t.Errorf("got %v, %v", again.Items, again.Err())
	}
}

func term(t *testing.T, text string) syntax.Expr {
	t.Helper()
	e, err := syntax.ParseExpr(source.NewFile("f", text))
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func TestTermPrecision(t *testing.T) {
	for _, c := range []struct {
		tight, loose string
		want         bool
	}{
		{`\x:Int -> Int. x :: any`, `\x:? -> Int. x :: ?`, true},
		{`\x:Int. x`, `\x. x`, true},
		{`let rec f (x: Int) : Int = x in f`, `let rec f x = x in f`, true},
		{`\x. x`, `\x:Int. x`, false},
		{`\x:Int. x`, `\x:any. x`, false},
		{`1 :: Int`, `2 :: ?`, false},
		{`1`, `1 :: ?`, false},
		{`\x. \y. x`, `\x. \y. y`, false},
		{`\x. 1`, `\y. 1`, false},
		{`true`, `false`, false},
		{`1 + 2`, `1 - 2`, false},
		{`-1`, `0 - 1`, false},
		{`not a`, `a && a`, false},
		{`{x = 1}`, `{y = 1}`, false},
		{`fst p`, `snd p`, false},
		{`inl 1`, `inr 1`, false},
		{`case s of inl a => 1 | inr b => 1`, `case s of inl a => 1 | inr c => 1`, false},
		{`let f x = 1 in f`, `let rec f x = 1 in f`, false},
		{`let f x = 1 in 2`, `let f y = 1 in 2`, false},
		{`let a : Int = 1 in a`, `let a = 1 in a`, false},
		{`if (1 :: Int, {x = -a.x}) then inl true else f`, `if (1 :: ?, {x = -a.x}) then inl true else f`, true},
		{`1 :: Nope`, `1 :: ?`, false},
	} {
		if got := (typecheck.Config{}).Leq(term(t, c.tight), term(t, c.loose)); got != c.want {
			t.Errorf("%s ⊑ %s is %t", c.tight, c.loose, got)
		}
	}
}

func TestTermsThatPrintAlikeNeedNotBeRelated(t *testing.T) {
	if (typecheck.Config{}).Leq(&syntax.Var{Name: "1 + 2"}, term(t, "1 + 2")) {
		t.Error("a name is taken for the term that it spells")
	}
}

// A novel form is one that no switch has a case for.
type novel struct{ *syntax.Pair }

func TestAForgottenFormFailsLoudly(t *testing.T) {
	e := novel{term(t, "(1, 2)").(*syntax.Pair)}
	for name, use := range map[string]func(){
		"RuleFor":   func() { typecheck.RuleFor(e) },
		"CheckExpr": func() { typecheck.Config{}.CheckExpr(e) },
		"Embed":     func() { typecheck.Embed(e) },
		"Leq":       func() { typecheck.Config{}.Leq(e, e) },
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if message := fmt.Sprint(recover()); !strings.Contains(message, "novel") {
					t.Errorf("the panic is %s", message)
				}
			}()
			use()
		})
	}
}

func TestEmbedding(t *testing.T) {
	for text, want := range map[string]string{
		`\x:Int. x :: Bool`:                            `(\x:?. x) :: ?`,
		`let f x = x in f`:                             `let f = (\x:?. x) :: ? in f`,
		`let rec f x = f in f (\f. f)`:                 `let rec f (x: ?) : ? = f :: ? in (f :: ?) ((\f:?. f) :: ?)`,
		`\f. (let rec f f = f in f) f`:                 `(\f:?. (let rec f (f: ?) : ? = f in f :: ?) f) :: ?`,
		`\p. case p of inl a => a.x | inr b => (b, b)`: `(\p:?. case p of inl a => a.x | inr b => (b, b) :: ?) :: ?`,
	} {
		if got := syntax.Format(typecheck.Embed(term(t, text))); got != want {
			t.Errorf("⌈%s⌉:\n got %s\nwant %s", text, got, want)
		}
	}
}
