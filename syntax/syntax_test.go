package syntax_test

import (
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/agt/metatheory/gen"
	"example.com/agt/source"
	"example.com/agt/syntax"
)

func Example() {
	file := source.NewFile("a.agt", "let twice f = λx:ℤ. f(f(x)); twice (1 +; ((1 + 2)) × 3")
	for item := range syntax.Parse(file) {
		if broken, ok := item.(*syntax.Broken); ok {
			fmt.Println(broken.Err)
		} else {
			fmt.Println(syntax.Format(item))
		}
	}
	// Output:
	// let twice f = \x:Int. f (f x)
	// a.agt:1:40: syntax error: expected an expression, but found `;`
	// (1 + 2) * 3
}

func parse(text string) []syntax.Item { return slices.Collect(syntax.Parse(source.NewFile("f", text))) }

// forgetPlaces clears every span below v.
func forgetPlaces(v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		forgetPlaces(v.Elem())
	case reflect.Slice:
		for i := range v.Len() {
			forgetPlaces(v.Index(i))
		}
	case reflect.Struct:
		if v.Type() == reflect.TypeFor[source.Span]() {
			v.SetZero()
			return
		}
		for i := range v.NumField() {
			forgetPlaces(v.Field(i))
		}
	}
}

func sameTree(a, b syntax.Node) bool {
	forgetPlaces(reflect.ValueOf(a))
	forgetPlaces(reflect.ValueOf(b))
	return reflect.DeepEqual(a, b)
}

func TestPrintedTermsReadBack(t *testing.T) {
	readsBack := func(e syntax.Expr) {
		text := syntax.Format(e)
		back, err := syntax.ParseExpr(source.NewFile("printed", text))
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		checkSpans(t, back)
		if !sameTree(e, back) {
			t.Fatalf("%s is read back as another term, %s", text, syntax.Format(back))
		}
	}
	random := rapid.OneOf(gen.Language{}.NearlyWellTyped(), gen.Language{}.Untyped())
	for seed := range 1500 {
		readsBack(random.Example(seed))
	}
	for e := range (gen.Language{}).Terms(7) {
		readsBack(e)
	}
}

// checkSpans checks that the text of each node is that node.
func checkSpans(t *testing.T, n syntax.Node) {
	if e, ok := n.(syntax.Expr); ok && e.Span().Text() != syntax.Format(e) {
		t.Fatalf("the span of %s is %q", syntax.Format(e), e.Span().Text())
	}
	for _, child := range syntax.Children(n) {
		checkSpans(t, child)
	}
}

func TestEquivalentSpellings(t *testing.T) {
	for text, explicit := range map[string]string{
		"𝜆x₁:𝔹 → ★ → ⋆ → Dyn. x₁ ∷ ⊤":  `\x₁:Bool -> (? -> (? -> ?)). (x₁ :: any)`,
		"λa′:B × bool + ℤ * int. True": `\a′:(Bool * Bool) + (Int * Int). true`,
		"a ≤ b || a ≥ b && a ≠ −b":     "(a <= b) || ((a >= b) && (a != (-b)))",
		"a = b :: ⊥ :: ?":              "((a == b) :: none) :: ?",
		"1 - 2 - 3 * 4 % 5":            "(1 - 2) - ((3 * 4) % 5)",
		"-f x.y z":                     "-((f (x.y)) z)",
		"- - x":                        "-(-x)",
		"not fst p q":                  "(not (fst p)) q",
		"f(x)(y)":                      "(f x) y",
		"x-1":                          "x - 1",
		"x--1\n":                       "x",
		"(a, b, c)":                    "(a, (b, c))",
		"{x = a = b,}":                 "{x = (a == b)}",
		`\x (y: {a: Int,}) z. x`:       `\x. \y:{a: Int}. \z. x`,
		"a\u00a0b\u2003c\fd":           "a b c d",
		"case s of | inl a ⇒ case a of inl b => b | inr c => c | inr d => d": "case s of inl a => (case a of inl b => b | inr c => c) | inr d => d",
	} {
		if got, want := parse(text), parse(explicit); len(got) != 1 || !sameTree(got[0], want[0]) {
			t.Errorf("%s is read as %s, not as %s", text, syntax.Format(got[0]), explicit)
		}
	}
}

func summary(items []syntax.Item) string {
	var parts []string
	for _, item := range items {
		if broken, ok := item.(*syntax.Broken); ok {
			names := ""
			for _, name := range slices.Concat(broken.Names, broken.Aliases, broken.Inner) {
				names += " " + name.Text
			}
			parts = append(parts, "broken"+names)
		} else {
			parts = append(parts, syntax.Format(item))
		}
	}
	return strings.Join(parts, " | ")
}

func TestWhereItemsEnd(t *testing.T) {
	for text, want := range map[string]string{
		";; -- nothing":                               "",
		"let a = 1 let b = 2 type T = Int; b;":        "let a = 1 | let b = 2 | type T = Int | b",
		"f let x = 1 in x":                            "f | let x = 1 in x",
		"let a =\nlet b = 1 in\nlet c = 2 in c":       "let a = let b = 1 in let c = 2 in c",
		"let a = (1\nlet b = 2":                       "broken a | let b = 2",
		"let a =\nlet b = 2\nlet c = 3":               "broken a b | let c = 3",
		"let rec f x = ) and g y = 1; 2":              "broken f g | 2",
		"type T = ->; (1; 2; 3":                       "broken T | broken | 2 | 3",
		"let a = (1\nlet b (x: Int) = 2":              "broken a | let b (x: Int) = 2",
		"let (a, b) = p; a":                           "broken a b | a",
		"(* note *) let x = 1; x":                     "broken | let x = 1 | x",
		"let a = $ in a; 1":                           "broken | 1",
		"if a then 1; else 2; 3":                      "broken | 3",
		"# let x be; one\n// two\n3":                  "broken | broken | 3",
		"let s = \"a; b\"; s":                         "broken s | s",
		"{x = 1; y = 2}; 3":                           "broken | 3",
		"\\x. (1 + let y = x in y); 4":                "broken | 4",
		"let f x =\n  $\n  let y = 1 in y\nlet g = 1": "broken f | let g = 1",
	} {
		if got := summary(parse(text)); got != want {
			t.Errorf("%q:\n got %s\nwant %s", text, got, want)
		}
	}
}

// A long program is parsed in stretches that start at guesses, here mostly wrong ones.
func TestLongProgramsLoseNoItem(t *testing.T) {
	const items = 3000
	var text strings.Builder
	for i := range items {
		fmt.Fprintf(&text, "let f%d =\n%s%[1]d\n", i, strings.Repeat("let x = 1 in\n", i%7))
	}
	parsed := parse(text.String())
	for i, item := range parsed {
		if b, ok := item.(*syntax.Binding); !ok || b.Defs[0].Name.Text != fmt.Sprint("f", i) {
			t.Fatalf("item %d is %s", i, syntax.Format(item))
		}
	}
	if len(parsed) != items {
		t.Errorf("got %d items", len(parsed))
	}
}

// The hints that go with these are tested in package hint.
func TestErrorsSayWhatWasExpected(t *testing.T) {
	for text, want := range map[string]string{
		"type = Int":                     "1:6: expected a name, but found `=`",
		"type T Int":                     "1:8: expected `=`, but found `Int`",
		"let B = 1":                      "1:5: expected a name, but found `B`",
		"let rec 1":                      "1:9: expected a name, but found `1`",
		"let rec f x = 1 and = 2":        "1:21: expected a name, but found `=`",
		"let f 0 = 1":                    "1:7: expected `=`, but found `0`",
		"let f (1) = 1":                  "1:8: expected a name, but found `1`",
		"let f x (y) = 1":                "1:11: expected `:`, but found `)`",
		"let f (x: (Int), y) = 1":        "1:16: expected `)`, but found `,`",
		"let f (x: Int) -> Int = x":      "1:16: expected `=`, but found `->`",
		"let f x : Int 1":                "1:15: expected `=`, but found `1`",
		"1 + (let x = 1)":                "1:15: expected `in`, but found `)`",
		`\. 1`:                           "1:2: expected a parameter, but found `.`",
		`\x -> x`:                        "1:4: expected `.`, but found `->`",
		`\(x: 𝔹. x`:                      "1:7: expected `)`, but found `.`",
		`\x:Bool x`:                      "1:9: expected `.`, but found `x`",
		`\x:Int -> x + 1`:                "1:15: expected a type, but found `1`",
		"if a else b":                    "1:6: expected `then`, but found `else`",
		"if if a then b else c":          "1:22: expected `then`, but found the end of the input",
		"if a then b":                    "1:12: expected `else`, but found the end of the input",
		"case s | inl":                   "1:8: expected `of`, but found `|`",
		"case s of | inr a => a":         "1:13: expected a constructor or `inl`, but found `inr`",
		"case s of inl 1":                "1:15: expected a name, but found `1`",
		"case s of inl a -> a":           "1:17: expected `=>`, but found `->`",
		"case s of inl a => a":           "1:21: expected `|`, but found the end of the input",
		"case s of inl a => a | b":       "1:24: expected `inr`, but found `b`",
		"case s of inl a => a | inr b b": "1:30: expected `=>`, but found `b`",
		"(1 : Int)":                      "1:4: expected `)`, but found `:`",
		"1 :: (Int, Int)":                "1:10: expected `)`, but found `,`",
		"f (1, {x = 2\n":                 "1:13: expected `}`, but found the end of the input",
		"{x = 1, y: 1}":                  "1:10: expected `=`, but found `:`",
		"{,}":                            "1:2: expected `}`, but found `,`",
		"1 :: {x = Int}":                 "1:9: expected `:`, but found `=`",
		"1 :: {?, x: Int}":               "1:8: expected `}`, but found `,`",
		"1 :: {x: Int y: Int}":           "1:14: expected `,`, but found `y`",
		"1 :: {x: Int ?}":                "1:14: expected `,`, but found `?`",
		"p.0":                            "1:3: expected a label, but found `0`",
		"1 + if a then 1 else 2":         "1:5: expected an expression, but found `if`",
		`f λx. x`:                        "1:3: unexpected `λ`",
		"type T = Int\nf 1":              "2:1: unexpected `f`",
		"1.5":                            "1:1: `1.5` is not an integer",
		"1 $":                            "1:3: the character `$` has no meaning here",
		"# note":                         "1:1: `#` does not start a comment",
		"1 < 2 < 3":                      "1:7: comparisons cannot be chained",
		"9223372036854775808":            "1:1: this integer does not fit in 64 bits",
		"{x = 1, x = 2}":                 "1:9: the label `x` is given twice",
		`\x y:Int. x`:                    "1:6: it is unclear which parameter this annotates",
		"let rec x = 1":                  "1:9: a definition under `let rec` needs a parameter",
		"let a = 1 and b = 2":            "1:15: `and` joins definitions only under `let rec`",
	} {
		broken, ok := parse(text)[0].(*syntax.Broken)
		if !ok {
			t.Errorf("%q was accepted", text)
		} else if got := strings.Replace(broken.Err.Error(), " syntax error:", "", 1); got != "f:"+want {
			t.Errorf("%q:\n got %s\nwant f:%s", text, got, want)
		}
	}
}

func TestAnItemHasALimitOnItsLength(t *testing.T) {
	if testing.Short() {
		t.Skip("scans five million tokens")
	}
	items := parse("let big = {" + strings.Repeat("x=(1,2,3,4,5),", 360_000) + "}; 1")
	if broken, ok := items[0].(*syntax.Broken); !ok || broken.Err.Kind != source.Limit || summary(items) != "broken big | 1" {
		t.Errorf("got %.80s", summary(items))
	}
}

func TestNodesPrintAsProgramsInGoSyntax(t *testing.T) {
	const text = `let f (x: Int) = (\y. y) x`
	if got := fmt.Sprintf("%#v", parse(text)[0]); got != text {
		t.Errorf("got %s", got)
	}
}

func TestDepthLimit(t *testing.T) {
	if os.Getenv("AGT_LONG_TESTS") == "" {
		t.Skip("parses megabytes of nested terms; set AGT_LONG_TESTS=1")
	}
	repeat := strings.Repeat
	for name, nested := range map[string]func(n int) string{ // n nodes above a leaf
		"operators":    func(n int) string { return "1" + repeat("+1", n) },
		"to the right": func(n int) string { return repeat("1+(", n) + "1" + repeat(")", n) },
		"arguments":    func(n int) string { return "f" + repeat(" 1", n) },
		"lambdas":      func(n int) string { return repeat(`\x.`, n) + "x" },
		"parameters":   func(n int) string { return "let f" + repeat(" x", n) + " = x" },
		"lets":         func(n int) string { return repeat("let x = 1 in ", n) + "x" },
		"ifs":          func(n int) string { return repeat("if a then b else ", n) + "c" },
		"prefixes":     func(n int) string { return repeat("inl ", n) + "x" },
		"ascriptions":  func(n int) string { return "x" + repeat("::?", n) },
		"fields":       func(n int) string { return "x" + repeat(".x", n) },
		"records":      func(n int) string { return repeat("{x=", n) + "1" + repeat("}", n) },
		"tuples":       func(n int) string { return "(1" + repeat(",1", n) + ")" },
		"arrows":       func(n int) string { return "type T = " + repeat("?->", n) + "?" },
		"mixed":        func(n int) string { return repeat("not ", n/2) + "x" + repeat("+1", n-n/2) },
	} {
		if broken, ok := parse(nested(source.MaxDepth - 1))[0].(*syntax.Broken); ok {
			t.Errorf("%s at the limit: %v", name, broken.Err)
		}
		for _, n := range []int{source.MaxDepth, 3 * source.MaxDepth} {
			items := parse(nested(n) + "; 1")
			if broken, ok := items[0].(*syntax.Broken); !ok || broken.Err.Kind != source.Limit || len(items) != 2 {
				t.Errorf("%s, %d deep, gives no limit error or loses the next item", name, n)
			}
		}
	}
	for _, text := range []string{repeat("(", 300_000), "1" + repeat("+1", 1_000_000), "x::" + repeat("(", 300_000)} {
		if broken, ok := parse(text)[0].(*syntax.Broken); !ok || broken.Err.Kind != source.Limit {
			t.Errorf("%.10s… gives no limit error", text)
		}
	}
}
