package migrate_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/agt/gradual"
	"example.com/agt/internal/migrate"
	"example.com/agt/source"
	"example.com/agt/typecheck"
)

// migrated also checks that a second migration changes nothing.
func migrated(t *testing.T, c migrate.Config, text string) *migrate.Result {
	t.Helper()
	r := c.Migrate(source.NewFile("", text))
	if r.Errors != nil {
		t.Fatalf("%.200s: %v", text, r.Errors[0])
	}
	if again := c.Migrate(r.File); again.Errors != nil || len(again.Annotations) > 0 {
		t.Errorf("%.200s is not final: %v %.200v", r.File.Text(), again.Errors, again.Annotations)
	}
	return r
}

func reasons(r *migrate.Result) string {
	var all []string
	for _, remark := range r.Remarks {
		all = append(all, string(remark.Reason))
	}
	return strings.Join(all, " ")
}

func TestWhatProgramsBecome(t *testing.T) {
	const same = ""
	for _, c := range []struct{ program, becomes, stays string }{
		// What reaches a "?".
		{`(\f. f 1 + f true) (\x. 5)`, `(\f: ? -> Int. f 1 + f true) (\x. 5)`, "mixed mixed"},
		{`let g x = 5; g true; (\f. f 1) g`, `let g x = 5; g true; (\f: ? -> Int. f 1) g`, "mixed mixed"},
		{`let id x = x; let f n = id n + 1; f 1; not (id true)`, `let id x = x; let f (n: Int) = id n + 1; f 1; not (id true)`, "mixed"},
		{`let f s = 0; f (inl 1); f (inr true)`, `let f (s: Int + Bool) = 0; f (inl 1); f (inr true)`, ""},
		{`let f r = r.a; f {a = 1}; f {a = 2, b = true}`, `let f (r: {a: Int, ?}) = r.a; f {a = 1}; f {a = 2, b = true}`, "row"},
		{`(\x. x) (1 :: any)`, `(\x: any. x) (1 :: any)`, ""},
		{`let rec even n = n == 0 || odd (n - 1) and odd n = n != 0 && even (n - 1)`,
			`let rec even (n: Int) : Bool = n == 0 || odd (n - 1) and odd (n: Int) : Bool = n != 0 && even (n - 1)`, ""},
		{`type T = A ? ? | C; A (\x. x + 1) C`, `type T = A (Int -> Int) T | C; A (\x: Int. x + 1) C`, ""},

		// The uses, where nothing does.
		{`let inc x = x + 1`, `let inc (x: Int) = x + 1`, ""},
		{`\r. r.a + 1`, `\r: {a: Int, ?}. r.a + 1`, "row"},
		{`\r: {a: Int, ?}. not r.b`, `\r: {a: Int, b: Bool, ?}. not r.b`, "row"},
		{`let a r = r.a + 1; let both r = a r + r.b`, `let a (r: {a: Int, ?}) = r.a + 1; let both (r: {a: Int, b: Int, ?}) = a r + r.b`, "row row"},
		{`\t. \x. if t then x + 1 else if x then 1 else 0`, `\t: Bool. \x. if t then x + 1 else if x then 1 else 0`, "mixed-uses"},
		{`(\s. case s of inl n => n | inr b => if b then 1 else 0) (inl 1)`, `(\s: Int + Bool. case s of inl n => n | inr b => if b then 1 else 0) (inl 1)`, ""},
		{`\x. x`, same, "unused"},

		// Types that would contain themselves.
		{`\x. x x`, `\x: ? -> ?. x x`, "recursive unused"},
		{`let rec f l = fst l + f (snd l); \m. f m`, `let rec f (l: Int * ?) : Int = fst l + f (snd l); \m: Int * ?. f m`, "recursive recursive"},
		{`let rec from n = (n, \u: {}. from (n + 1))`, `let rec from (n: Int) : Int * ({} -> ?) = (n, \u: {}. from (n + 1))`, "recursive"},

		// Casts that would fail sooner.
		{`(\x. x + 1) true`, same, "cast"},
		{`let g y = y + 1; let f x = g x; f true`, `let g y = y + 1; let f (x: Bool) = g x; f true`, "cast"},
		{`(\r. r.b) {a = 1}`, same, "cast"},
		{`let f x = x; f 1; f :: ? :: ? -> Bool`, `let f x = x; f 1; f :: ? -> ? :: ? -> Bool`, "cast cast cast cast"},
		{`\f. (\g. g true) (\x: Int. x)`, `\f. (\g: ? -> Int. g true) (\x: Int. x)`, "unused mixed"},

		// Joins.
		{`((\x. \y. if true then x else y) 1 true :: ?) + 1`, `((\x: Int. \y. if true then x else y) 1 true :: ?) + 1`, "join mixed"},
		{`((\x. if true then x else {a = 1}) {a = 1, b = 2}).b`, same, "join"},
		{`(if true then \x. x + 1 else \b. if b then 1 else 0)`, `(if true then \x: Int. x + 1 else \b. if b then 1 else 0)`, "join"},
		{`(\x y. if true then x else y) (inl 1) (inr true)`, `(\(x: Int + ?) (y: ? + Bool). if true then x else y) (inl 1) (inr true)`, "unused unused"},

		// Names.
		{`type P = Int * Int; (\f. f (1, 2)) (\p. p)`, `type P = Int * Int; (\f: P -> P. f (1, 2)) (\p: P. p)`, ""},
		{`type P = Int * Int; type P = Bool; (\p. p) (1, 2)`, `type P = Int * Int; type P = Bool; (\p: Int * Int. p) (1, 2)`, ""},
		{`type F = Int -> Int; \f: Int -> ?. f 1 + 1`, `type F = Int -> Int; \f: F. f 1 + 1`, ""},
		{`type F = Int -> ?; \f: F. f 1 + 1`, `type F = Int -> ?; \f: Int -> Int. f 1 + 1`, ""},
		{`let f x = x; type T = | A; f A`, same, "scope"},
		{`type T = | A; let a = A; type T = | C; (\x. x) a`, same, "scope"},
		{`type T = | A; type Old = T; type T = Int; (\x. x) A`, `type T = | A; type Old = T; type T = Int; (\x: Old. x) A`, ""},
		{`type T = | A; type P = T * ?; type T = Int; (A, true) :: P`, same, "scope"},

		// Layout.
		{"let rec f(x:Dyn)-- why\n  =x+1", "let rec f(x:Int) : Int-- why\n  =x+1", ""},
		{`λf:★→ℤ.f(1,2)`, `λf:Int * Int→ℤ.f(1,2)`, ""},
		{`\p: ? * (?). fst p 1 + snd p 1`, `\p: (Int -> Int) * (Int -> Int). fst p 1 + snd p 1`, ""},
		{`type T = |A??; if true::?then A 1 true else A 2 false`, `type T = |A Int Bool; if true::Bool then A 1 true else A 2 false`, ""},
		{`{a = 1} :: {a: ?, ?}; {} :: {?}`, `{a = 1} :: {a: Int}; {} :: {}`, ""},
		{"{a = 1} :: {a: Int, -- and\n?}", "{a = 1} :: {a: Int, -- and\n}", ""},
	} {
		if c.becomes == same {
			c.becomes = c.program
		}
		if r := migrated(t, migrate.Config{}, c.program); r.File.Text() != c.becomes || reasons(r) != c.stays {
			t.Errorf("%s\n got %s\t%s\nwant %s\t%s", c.program, r.File.Text(), reasons(r), c.becomes, c.stays)
		}
	}
}

// Int ∨ Bool is any, and the optimal join keeps that whatever comes next.
func TestOneUnknownBranchIsNotEnoughForTheOptimalJoin(t *testing.T) {
	const program = `type T = A | C | D; (\x y z. case A of A => x | C => y | D => z) 1 true 2 + 1`
	for join, want := range map[gradual.Joins]string{gradual.Paper: "join", gradual.Optimal: "join join join"} {
		if got := reasons(migrated(t, migrate.Config{Join: join}, program)); got != want {
			t.Errorf("%v: got %s", join, got)
		}
	}
}

func TestCastsThatMustFail(t *testing.T) {
	for program, want := range map[string]string{
		`(\x. x + 1) true`:                        "x: a `Bool` cannot be used as an `Int`",
		`(\f. f true) (\x: Int. x)`:               "true: a `Bool` cannot be used as an `Int`",
		`(\r. r.b) {a = 1}`:                       "r.b: the record has no field `b`",
		`(\x. (x, 1) :: Int * Int) true`:          "Int * Int: a `Bool` cannot be used as an `Int`",
		`(\x: Int. x) :: ? :: Bool -> ?`:          "Bool -> ?: in the argument, a `Bool` cannot be used as an `Int`",
		`let f x = x + 1; f 1; f true`:            "",
		`\x. x (x + 1)`:                           "",
		`(\x. x) :: ? :: Bool -> Int`:             "",
		`(\s. s :: Int + Int) (inl 1 :: Int + ?)`: "",
	} {
		got := ""
		for _, d := range migrated(t, migrate.Config{}, program).Failing {
			got += d.Span.Text() + strings.TrimPrefix(d.Message, "this cast fails if it is reached")
		}
		if got != want {
			t.Errorf("%s: got %q", program, got)
		}
	}
}

func TestRemarksHaveThePlacesOfTheOriginal(t *testing.T) {
	r := migrated(t, migrate.Config{}, `let id x = x; let f n = id n; let rec g b = id true; f 1`)
	var places []string
	for _, note := range r.Remarks[0].Notes {
		places = append(places, note.Span.Text())
	}
	if slices.Sort(places); r.Remarks[0].Span.Text() != "x" || !slices.Equal(places, []string{"n", "true"}) {
		t.Errorf("%v has notes at %q", r.Remarks[0], places)
	}
}

func TestEachAnnotationCanBeMadeAlone(t *testing.T) {
	file := source.NewFile("", `type T = A ? | C; let rec f t n = case t of A m => m + n | C => f (A n) 1`)
	annotations := migrate.Config{}.Migrate(file).Annotations
	for _, a := range annotations {
		if err := (typecheck.Config{}).Check(file.Apply(a.Edits...)).Err(); err != nil {
			t.Errorf("%s: %v", a.Owner, err)
		}
	}
	if len(annotations) != 4 {
		t.Errorf("got %v", annotations)
	}
}

func repeated(count int, format string) string {
	var text strings.Builder
	for i := 1; i <= count; i++ {
		fmt.Fprintf(&text, format+"\n", i, i-1)
	}
	return text.String()
}

func TestManyValuesAreFollowedUntilTheyBlowUp(t *testing.T) {
	r := migrated(t, migrate.Config{}, "let apply f = f 0\n"+repeated(500, `let a%d = apply (\x. x + %d)`))
	if len(r.Annotations) != 501 || len(r.Remarks) > 0 {
		t.Errorf("with 500 functions at one call: %d annotations, and %.40s", len(r.Annotations), reasons(r))
	}
	r = migrated(t, migrate.Config{}, "let id x = x\nlet inc n = n + 1\n"+repeated(500, `let a%d = id (\x. x) %d`))
	if !strings.Contains(r.File.Text(), "inc (n: Int)") || r.Remarks[0].Reason != migrate.GaveUp {
		t.Errorf("with 500 functions at each of 500 calls: %.40s", reasons(r))
	}
}

func TestHugeTypesAreNotWritten(t *testing.T) {
	const doubling = "let p%d = (p%d, p%[2]d)"
	for name, program := range map[string]string{
		"an annotation": "let p0 = 1\n" + repeated(18, doubling) + `; (\x. 0) p18`,
		"a term's type": `(\p0. ` + repeated(18, doubling+" in") + "0) (1, (2, 3))",
		"a join":        "let p0 = 1 :: ?\n" + repeated(18, doubling) + `; (\x. if true then x else p18) p18`,
	} {
		if got := reasons(migrated(t, migrate.Config{}, program)); got != "limit" {
			t.Errorf("%s: got %.80s", name, got)
		}
	}
}

// Each round would unroll the types of these by one more level.
func TestAnAnnotationThatGrowsWithoutEndIsLeft(t *testing.T) {
	for _, program := range []string{
		`let a x y = 0 in let b = a in let a x y = 0 in (a a, a b b)`,
		`let a x y = x in let b = a in let a x y = y :: ? in (a b a, a b (b :: ?))`,
	} {
		if got := migrated(t, migrate.Config{}, program).File.Text(); len(got) > 4*len(program) {
			t.Errorf("%s becomes %s", program, got)
		}
	}
}
