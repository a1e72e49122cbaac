package index_test

import (
	"errors"
	"testing"

	"example.com/agt/eval"
	"example.com/agt/metatheory/gen"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

func TestWhichCastsAreMarked(t *testing.T) {
	for _, text := range []string{
		`let f x = ‹x› + 1; f true`,
		`let f g = ‹g› 1`,
		`let f (r: {x: Int, ?}) = r.x + ‹‹r›.y›`,
		`let inc (n: Int) = n + 1; let apply f = 1; apply ‹inc›; inc 1; inc :: any`,
		`let id x = x; id id; id 1; id (1, {a = true})`,
		`let f (p: ? * Int) = ‹p› :: Int * Int; let g (p: (Int -> Int) * Int) = fst p`,
		`let f x = x :: any`,
		`let f (n: Int) = n; f true`,
		stlc + `\x:?. (‹x› + 1) :: ?`,
	} {
		x, _ := build(t, plain(text))
		var spans []source.Span
		for _, cast := range x.Casts {
			spans = append(spans, cast.Span)
		}
		if got := bracketed(x.File, spans); got != text {
			t.Errorf("got  %s\nwant %s", got, text)
		}
	}
}

func TestAProgramWithNoMarkFailsNoCast(t *testing.T) {
	cases, failed, unmarked := 2000, 0, 0
	if testing.Short() {
		cases /= 4
	}
	terms := gen.Language{}.WellTyped()
	for seed := range cases {
		x, _ := build(t, syntax.Format(terms.Example(seed).Term))
		_, err := eval.Config{Fuel: 1000}.Run(t.Context(), typecheck.Config{Derive: true}.Check(x.File))
		if len(x.Casts) == 0 {
			unmarked++
		}
		if d, ok := errors.AsType[*source.Diagnostic](err); ok && d.Kind == source.Cast {
			if failed++; len(x.Casts) == 0 {
				t.Fatalf("%s has no mark, and yet: %v", x.File.Text(), d)
			}
		}
	}
	if t.Logf("of %d programs, %d fail a cast and %d have no mark", cases, failed, unmarked); failed < cases/50 || unmarked < cases/10 {
		t.Error("that is too few to show anything")
	}
}
