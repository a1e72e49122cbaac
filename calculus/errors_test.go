package calculus_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/agt/calculus"
	"example.com/agt/source"
)

// summary writes a diagnostic with the text that it and its notes mark.
func summary(d *source.Diagnostic) string {
	if d == nil {
		return "no error"
	}
	lines := []string{fmt.Sprintf("[%s] %s", d.Span.Text(), d.Message)}
	for _, note := range d.Notes {
		lines = append(lines, fmt.Sprintf("[%s] %s", note.Span.Text(), note.Message))
	}
	return strings.ReplaceAll(strings.Join(lines, "\n"), "`", "'")
}

func TestErrorsNameTheirCauseAndMarkBothEnds(t *testing.T) {
	for _, test := range [][3]string{
		{"stlc", `(\x:Int. x) true`, `[true] rule App needs 'e2 : T1', but 'e2' has type 'Bool' and 'T1' is 'Int'
[\x:Int. x] 'T1' comes from this term, of type 'Int -> Int'`},
		{"stlc", `1 2`, `[1] rule App needs 'e1 : T1 -> T2', but 'e1' has type 'Int'`},
		{"stlc-functions", `1 true`, `[1] rule App needs 'dom(T1)' to exist, but 'T1' is 'Int'
[] 'dom' is defined only by 'dom(T1 -> T2) = T1'`},
		{"stlc-functions", `(\x:Int. x) true`, `[true] rule App needs 'T2 = dom(T1)', but 'T2' is 'Bool' and 'dom(T1)' is 'Int'
[\x:Int. x] 'T1' comes from this term, of type 'Int -> Int'`},
		{"stlc-functions", `if true then 1 else false`, `[false] rule If needs 'equate(T1, T2)' to exist, but 'T1' is 'Int' and 'T2' is 'Bool'
[] 'equate' is defined only by 'equate(T, T) = T'
[1] 'T1' comes from this term, of type 'Int'`},
		{"stlc", `if true then 1 else false`, `[false] rule If needs 'e3 : T', but 'e3' has type 'Bool' and 'T' is 'Int'
[1] 'T' comes from this term, of type 'Int'`},
		{"paper", `true :: any :: Bool`, `[true :: any] rule Coe needs 'S <: T', but 'S' is 'any' and 'T' is 'Bool'
[Bool] 'T' comes from this annotation`},
		{"paper", `true true`, `[true true] none of the 2 rules for 'e e' applies
[] rule App needs 'e1 : T1 -> T2', but 'e1' has type 'Bool'
[] rule AppNone needs 'e1 : none', but 'e1' has type 'Bool'`},
		{"diamond", `pick[<A, Clean>] <|> pick[<B, Clean>]`, `[pick[<B, Clean>]] rule e <|> e needs 'join(T1, T2)' to exist, but 'T1' is '<A, Clean>' and 'T2' is '<B, Clean>'
[pick[<A, Clean>]] 'T1' comes from this term, of type '<A, Clean>'`},
		{"data", `case <a = 1>[?] of a x => {p = 1} | c z => z | b y => 1 end`, `[1] rule Case needs its entries to agree in 'xᵢ : Tᵢ |- eᵢ : S', but the entry 'b' gives 'Int' and the entry 'a' gives '{p: Int}'
[{p = 1}] '{p: Int}' comes from here`},
		{"records", `case <a = 1> of a x:Int => 1 | b y:Int => {} end`, `[{}] rule Case needs 'join(S1, ..., Sn)' to exist, but the entry 'b' gives '{}' and the entry 'a' gives 'Int'
[1] 'Int' comes from here`},
		{"data", `\v:<a: Int, c: Int>. case v of a x => 1 end`, `[v] rule Case needs 'e : <l1: T1, ..., ln: Tn>', but 'e' has type '<a: Int, c: Int>'
[] the term has no entry for 'c'`},
		{"data", `{a = 1}.b`, `[{a = 1}] rule Field needs 'e : {..., l: T, ...}', but 'e' has type '{a: Int}' and 'l' is 'b'
[b] '{a: Int}' has no entry 'b'`},
		{"records", `\f:{r: {a: Int, b: Int} -> Int}. f :: {r: {a: Int, c: Int} -> Int}`, `[f] rule Asc needs 'S <: T', but 'S' is '{r: {a: Int, b: Int} -> Int}' and 'T' is '{r: {a: Int, c: Int} -> Int}'
[] '{a: Int, c: Int}' has no entry 'b'
[{r: {a: Int, c: Int} -> Int}] 'T' comes from this annotation`},
		{"data", `fold[mu X. X -> X] 1`, `[1] rule Fold needs 'e : T[S/X]', but 'e' has type 'Int' and 'T[S/X]' is '(mu X. X -> X) -> (mu X. X -> X)'
[mu X. X -> X] 'T' comes from this annotation`},
		{"system-f", `/\X. \x:X. /\X. x :: X`, `[x] rule Asc needs 'e : T', but 'e' has type 'X' and 'T' is 'X''
[X] 'T' comes from this annotation
[X] 'X'' is this 'X', which is not the one further out`},
		{"system-f", `/\X. X`, `[X] the name 'X' is not bound
[X] here it is bound as a type variable, which cannot stand for a term`},
		{"stlc", `if true then 1`, `[] expected 'else', but found nothing more`},
		{"stlc", `\if:Int. 1`, `[if] expected a name, but found 'if'
[] 'if' is a word of this calculus, so it cannot be a name`},
		{"stlc", `(\x:?. x + 1) true`, `[x] 'Bool' cannot be used as 'Int'
[true] here the value was given the type 'Bool'`},
		{"stlc", `(\x:Int. x) :: ? :: Bool -> ?`, `[(\x:Int. x) :: ?] at the □ in '□ -> …', 'Int' cannot be used as 'Bool'
[\x:Int. x] here that part was given the type 'Int'
[Bool] the 'Bool' comes from this annotation
[Int] the 'Int' comes from this annotation`},
		{"numbers", `(\y:?. y + 1) (\x:Nat. x)`, `[y + 1] the values in '(\x:Nat. x) + 1' fit none of the rules for 'e + e'
[\x:Nat. x] for rule AddNat, '… -> …' cannot be used as 'Nat'
[\x:Nat. x] for rule AddInt, '… -> …' cannot be used as 'Int'`},
		{"lists", `1 - head nil[Int]`, `[head nil[Int]] step Head-2 raised an error at 'head nil[Int]'`},
	} {
		if _, d := outcome(t, read(t, text(t, test[0])), test[1], calculus.Config{}); summary(d) != test[2] {
			t.Errorf("%s\n got %s\nwant %s", test[1], summary(d), test[2])
		}
	}
}

func TestAStuckTermIsShownWithItsForm(t *testing.T) {
	c := read(t, strings.Replace(text(t, "stlc"), "| v + E", "", 1))
	want := `[1 + (2 + 3)] '1 + (2 + 3)' is no value, and no step for 'e + e' matches it
[] no context for 'e + e' evaluates '2 + 3'`
	if _, d := outcome(t, c, "1 + (2 + 3) < 7", calculus.Config{}); summary(d) != want || d.Kind != source.Stuck {
		t.Errorf("got %s", summary(d))
	}
}

func TestAFormAroundAStuckTermMayStillStep(t *testing.T) {
	c := read(t, strings.Replace(text(t, "effects"), " | return v | throw", " | return v", 1))
	if got, d := outcome(t, c, "run (try do x <- throw in return x catch return 2)", calculus.Config{}); got != "2 : Int" {
		t.Errorf("got %s, %v", got, d)
	}
}

func TestOneRunReportsIndependentErrorsAndNoOthers(t *testing.T) {
	for _, precise := range []bool{false, true} {
		p := read(t, text(t, "lists")).Check(source.NewFile("p", "let f = head 1 in (f 2, (y, fst 3)) ;; ) ;; 4 5"), calculus.Config{Precise: precise})
		var marked []string
		for _, d := range p.Diagnostics {
			marked = append(marked, d.Span.Text())
		}
		if want := []string{"1", "y", "3", ")", "4"}; !slices.Equal(marked, want) {
			t.Errorf("precise %t: marked %q", precise, marked)
		}
	}
}

func TestNothingThatRestsOnAnErrorIsDerived(t *testing.T) {
	p := read(t, text(t, "lists")).Check(source.NewFile("p", "let y = head 1 in (y, 2)"), calculus.Config{Derive: true})
	let := p.Items[0].Derivation
	head, pair := let.Premises[0], let.Premises[1]
	if let.Derived || let.Failed || !head.Failed || pair.Derived || !pair.Context.StandIn || pair.Premises[0].Derived || !pair.Premises[1].Derived {
		t.Errorf("let %+v\nhead %+v\npair %+v", let, head, pair)
	}
	if c := head.Conditions; fmt.Sprint(c) != "[Int |> List T]" || c[0].Holds || !c[0].Projection {
		t.Errorf("the conditions of head are %v", head.Conditions)
	}
}

func TestACastMayFailOnlyWhereATypeLeavesSomethingUnknown(t *testing.T) {
	c := read(t, text(t, "numbers"))
	for program, want := range map[string]bool{"1 :: Int": false, "1 :: ? :: Int": true, "1 :: ? :: Top": false, "(1 :: ?) + 1": true} {
		if d := c.Check(source.NewFile("p", program), calculus.Config{Derive: true}).Items[0].Derivation; d.Premises[0].MayFail != want {
			t.Errorf("%s: MayFail is not %t", program, want)
		}
	}
}

func TestTheStaticCalculusHasNoUnknownAndNoCasts(t *testing.T) {
	if got, _ := outcome(t, read(t, text(t, "stlc")), `\x:? -> Int. x`, calculus.Config{Precise: true}); got != "type error" {
		t.Errorf("got %s", got)
	}
	c, program := read(t, text(t, "covariant-references")), `!((\r:Ref Top. r := \x:Int. x) (ref[Int] 0))`
	for precise, want := range map[bool]string{true: `\x:Int. x : Top`, false: "cast error : Top"} {
		if got, _ := outcome(t, c, program, calculus.Config{Precise: precise}); got != want {
			t.Errorf("precise %t: got %s", precise, got)
		}
	}
}
