package while_test

import (
	"fmt"
	"math/big"
	"os"
	"strings"
	"testing"

	"example.com/agt/galois/while"
	"example.com/agt/source"
)

func parse(t testing.TB, text string) *while.Seq {
	t.Helper()
	program, diagnostics := while.Parse(source.NewFile("test.while", text))
	if len(diagnostics) > 0 {
		t.Fatalf("%.200s\n%v", text, diagnostics[0])
	}
	return program
}

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"":                           "",
		"; skip;; -- done":           "skip",
		"x ≔ (1 − 2) − (3 − 4) × y₁": "x := 1 - 2 - (3 - 4) * y₁",
		"x := - -007 - (-(y))":       "x := -(-7) - -y",
		"while ((x) < 1) do {}":      "while x < 1 do { }",
		"while true do skip; x := 1": "while true do skip; x := 1",
		"while (true ∨ (false ∧ true)) ∧ x=1 do skip":               "while (true || false && true) && x = 1 do skip",
		"while a ≤ b ∧ c ≥ d or e ≠ f and g <> h || i == j do skip": "while a <= b && c >= d || e != f && g != h || i = j do skip",
		"while not a < b && !c = d || ~¬true do skip":               "while not (a < b) && not (c = d) || not (not (true)) do skip",
		"while not (a > b or c > d) do skip":                        "while not (a > b || c > d) do skip",
		"while ! -a > 0 do skip":                                    "while not (-a > 0) do skip",
		"while x<>1 do (y := (y) * x; (x := x - 1)); skip":          "while x != 1 do { y := y * x; { x := x - 1 } }; skip",
		"if (x > 0) then (skip;) else ()":                           "if x > 0 then { skip } else { }",
		"x := -rand(-1, rand(0, y)) * rand":                         "x := -rand(-1, rand(0, y)) * rand",
		"not := 1; and := not - 1; or := -not * and":                "not := 1; and := not - 1; or := -not * and",
		"while not not < and and or = not do not := or":             "while not (not < and) && or = not do not := or",
	} {
		if got := strings.Join(strings.Fields(while.Format(parse(t, text))), " "); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestSpans(t *testing.T) {
	loop := parse(t, " while (a) < -2 do { x := (a + 1) * -b } ").Commands[0].(*while.While)
	value := loop.Body.(*while.Seq).Commands[0].(*while.Assign).Value.(*while.Binary)
	for want, node := range map[string]while.Node{
		"while (a) < -2 do { x := (a + 1) * -b }": loop,
		"(a) < -2": loop.Cond, "-2": loop.Cond.(*while.Compare).Right, "{ x := (a + 1) * -b }": loop.Body,
		"(a + 1) * -b": value, "a + 1": value.Left, "-b": value.Right,
	} {
		if got := while.SpanOf(node).Text(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestSyntaxErrors(t *testing.T) {
	for _, test := range []struct{ text, errors, hint string }{
		{"x = 1", "3 expected `:=`, but found `=`", "x := 1"},
		{"var x := 1", "5 expected `:=`, but found `x`", "declaration"},
		{"x := ", "5 expected an expression, but found the end of the file", ""},
		{"x := -;", "7 expected an expression, but found `;`", ""},
		{"x := (1 + 2", "12 expected `)`, but found the end of the file", ""},
		{"x := 1)", "7 expected `;`, but found `)`", ""},
		{"x := 1 y := 2", "8 expected `;`, but found `y`", "separated"},
		{"x := 1.5", "7 expected `;`, but found `.`", "integers"},
		{"x := \x00", "6 expected an expression, but found `U+0000`", ""},
		{"do := 1", "1 expected a command, but found `do`", ""},
		{"skip := 1", "6 expected `;`, but found `:=`", "keyword"},
		{"if x := 1 then skip else skip", "6 expected `then`, but found `:=`", "equality"},
		{"while do skip", "7 expected a condition, but found `do`", ""},
		{"while true { skip }", "12 expected `do`, but found `{`", ""},
		{"while true do", "14 expected a command, but found the end of the file", ""},
		{"if true then while true do {}", "30 expected `else`, but found the end of the file", "else skip"},
		{"if true then skip; else skip", "18 a `;` cannot come before `else`", "remove"},
		{"else skip", "1 expected a command, but found `else`", "braces"},
		{"while x do skip", "7 expected a condition, but found an integer", "0 < x"},
		{"while 1 < x < 3 do skip", "7 expected an integer, but found a condition", "&&"},
		{"x := rand(1)", "12 expected `,`, but found `)`", ""},
		{"x := rand(1, 2", "15 expected `)`, but found the end of the file", ""},
		{"while ! do skip", "9 expected a condition, but found `do`", ""},
		{"while not x do skip", "11 expected a condition, but found an integer", "0 < x"},
		{"x := 1 + !y < 2", "10 expected an integer, but found a condition", ""},
		{"{ (skip }", "3 this `(` is never closed", "add"},
		{"{ skip", "1 this `{` is never closed", "add"},
		{"x = 1; { y := ; skip }; }", "3 expected `:=`, but found `=` | 15 expected an expression, but found `;` | 25 this `}` closes nothing", ""},
	} {
		program, diagnostics := while.Parse(source.NewFile("", test.text))
		var errors, hints []string
		for _, d := range diagnostics {
			start, _ := d.Span.Positions()
			errors, hints = append(errors, fmt.Sprint(start.Column, " ", d.Message)), append(hints, d.Hints...)
		}
		if got := strings.Join(errors, " | "); program != nil || got != test.errors || !strings.Contains(fmt.Sprint(hints), test.hint) {
			t.Errorf("%q: got %s with hints %q", test.text, got, hints)
		}
	}
}

func TestLimits(t *testing.T) {
	if os.Getenv("AGT_LONG_TESTS") == "" {
		t.Skip("parses megabytes of nested commands; set AGT_LONG_TESTS=1")
	}
	const depth = source.MaxDepth
	repeat, largest := strings.Repeat, new(big.Int).Lsh(big.NewInt(1), 65_536)
	for name, text := range map[string]string{
		"long chain":  "x := 1" + repeat("+1", 1_000_000),
		"chain":       "x := 1" + repeat("+1", depth-1),
		"minuses":     "x := " + repeat("- ", depth) + "y",
		"parentheses": "x := " + repeat("(", 300_000),
		"braces":      repeat("{", 300_000),
		"loops":       repeat("while true do ", 300_000),
		"braced":      repeat("while true do {", depth) + "skip" + repeat("}", depth),
		"else if":     repeat("if true then skip else ", depth+1),
		"literal":     "x := " + largest.String(),
		"digits":      "x := " + repeat("9", 5_000_000),
		"negations":   "while " + repeat("!", 300_000) + "true do skip",
		"blocks":      repeat("(", 300_000),
		"ranges":      "x := " + repeat("rand(", 300_000),
		"tokens":      repeat(";", 5*source.MaxNodes+1),
		"errors":      repeat("}", 2*source.MaxDiagnostics),
	} {
		_, diagnostics := while.Parse(source.NewFile("", text))
		if n := len(diagnostics); n == 0 || n > source.MaxDiagnostics || diagnostics[n-1].Kind != source.Limit {
			t.Errorf("%s: %d diagnostics, and the last is no limit", name, n)
		}
	}
	for _, text := range []string{
		"x := 1" + repeat("+1", depth-2),
		repeat("while true do {", depth-1) + "skip" + repeat("}", depth-1),
		"x := " + largest.Sub(largest, big.NewInt(1)).String(),
	} {
		parse(t, while.Format(parse(t, text)))
	}
}

func TestSequencesOutgrowParticiplesIterationLimit(t *testing.T) {
	const length = 1_000_001
	if os.Getenv("AGT_LONG_TESTS") == "" {
		t.Skip("parses a million commands; set AGT_LONG_TESTS=1")
	}
	if got := len(parse(t, "{"+strings.Repeat("skip;", length)+"}").Commands[0].(*while.Seq).Commands); got != length {
		t.Errorf("got %d commands", got)
	}
}
