package calculus_test

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"example.com/agt/calculus"
	"example.com/agt/source"
)

const aUnion = "\ngradual T ::= ? | T ⊕ T %left 2\n  γ(T1 ⊕ T2) = γ(T1) ∪ γ(T2)\n"

// withUnions returns a calculus in which the sort T has a union, unless it has gradual forms of its own.
func withUnions(t *testing.T, name string) *calculus.Calculus {
	if strings.Contains(text(t, name), "γ(") {
		return read(t, text(t, name))
	}
	return read(t, text(t, name)+aUnion)
}

func TestAFaultyGradualSectionGetsItsCause(t *testing.T) {
	for _, test := range []struct{ calculus, old, new, marked, cause string }{
		{"unions", "= γ(T1) ∪ γ(T2)", "= γ(T1)", "T1", "neither a union nor a choice"},
		{"unions", "= γ(T1) ∪ γ(T2)", "= T1 | Int", "T1", "neither a union nor a choice"},
		{"unions", "= γ(T1) ∪ γ(T2)", "= T1 -> T2 | T2 * T1", "T2 * T1", "neither a union nor a choice"},
		{"unions", "= γ(T1) ∪ γ(T2)", "= γ(T1) ∩ γ(T2)", "∩", "∩"},
		{"unions", "= γ(T1) ∪ γ(T2)", "= T1 * T2", "γ(T1 ⊕ T2) = T1 * T2", "only another name"},
		{"unions", " = γ(T1) ∪ γ(T2)", "", "γ(T1 ⊕ T2)", "has no `=`"},
		{"unions", "γ(T1 ⊕ T2) =", "γ(T1 ⊕ T1) =", "T1 ⊕ T1", "a different metavariable"},
		{"unions", "γ(T1 ⊕ T2) =", "γ(T1 * T2) =", "T1 * T2", "no new form"},
		{"unions", "  γ(T1 ⊕ T2) = γ(T1) ∪ γ(T2)\n", "", "T ⊕ T", "no clause says"},
		{"unions", "T ⊕ T    %left 2", "T ⊕ T", "T ⊕ T", "needs a level"},
		{"unions", "  n : Int", "  n : Int ⊕ Bool", "Int ⊕ Bool", "cannot mention `T ⊕ T`"},
		{"unions", "v :: T ~> v", "v :: T ~> v :: T ⊕ T", "T ⊕ T", "cannot mention `T ⊕ T`"},
		{"intervals", "γ(MidOrHigh) = Mid | High", "γ(LowOrMid) = Mid | High", "LowOrMid", "two clauses"},
		{"intervals", "= Mid | High\n", "= Mid | Mid\n", "Mid", "listed twice"},
		{"intervals", "= Mid | High\n", "= LowOrMid | High\n", "LowOrMid", "neither a union nor a choice"},
		{"intervals", "High\n\ngradual l ::= ? | LowOrMid | MidOrHigh\n  γ(LowOrMid) = Low | Mid\n  γ(MidOrHigh) = Mid | High",
			"High | Top\n\ngradual l ::= NotTop | NotLow\n  γ(NotTop) = Low | Mid | High\n  γ(NotLow) = Mid | High | Top",
			"NotLow", "no best abstraction: `NotTop` and `NotLow` both cover `Mid | High`"},
	} {
		_, faults := calculus.Read(source.NewFile("test.rules", strings.Replace(text(t, test.calculus), test.old, test.new, 1)))
		if len(faults) == 0 || faults[0].Span.Text() != test.marked || !strings.Contains(faults[0].Message, test.cause) {
			t.Errorf("%q: got %v", test.new, faults)
		}
	}
}

func TestOperationsGiveTheMostPreciseTypeThatCanBeWritten(t *testing.T) {
	for _, test := range []struct{ calculus, operation, s, t, want string }{
		{"unions", "either", "Int ⊕ Int * Int", "? * Int ⊕ Bool", "Int ⊕ ? * Int ⊕ Bool"},
		{"unions", "both", "Int * ? ⊕ Bool", "? * Bool ⊕ Int", "Int * Bool"},
		{"unions", "⊑", "(Int ⊕ Bool) * Int", "Int * Int ⊕ Bool * Int", "true"},
		{"unions", "⊑", "(Int ⊕ Bool) * (Int ⊕ Bool)", "Int * Int ⊕ Bool * Bool", "false"},
		{"unions", "⊑", "?", "Int ⊕ Bool ⊕ ? * ? ⊕ (? -> ?)", "true"},
		{"system-f", "⊑", "forall X. ?", "forall X. Int ⊕ ? * ? ⊕ (? -> ?) ⊕ (forall Y. ?) ⊕ (exists Y. ?)", "false"},
		{"intervals", "either", "Low", "Mid", "LowOrMid"},
		{"intervals", "either", "Low", "High", "?"},
		{"intervals", "both", "LowOrMid", "MidOrHigh", "Mid"},
		{"intervals", "join", "?", "Mid", "MidOrHigh"},
		{"choices", "either", "Int + Int", "Bool +1 Int", "Base +? Int"},
		{"secure", "join", "[Bool @ ?]", "[Bool @ Mid]", "[Bool @ Mid] ⊕ [Bool @ High]"},
		{"records", "join", "{?}", "{a: Int}", "{} ⊕ {a: Int}"},
	} {
		c := withUnions(t, test.calculus)
		types, problem := c.ParseTypes(source.NewFile("s", test.s), source.NewFile("t", test.t))
		if problem != nil {
			t.Fatal(problem)
		}
		both, _ := c.Both(types[0], types[1])
		join, _ := c.Join(types[0], types[1])
		results := map[string]string{"either": c.Either(types[0], types[1]).String(), "both": both.String(), "join": join.String(), "⊑": fmt.Sprint(c.AsPrecise(types[0], types[1]))}
		if results[test.operation] != test.want {
			t.Errorf("%s of %s and %s is %s, not %s", test.operation, test.s, test.t, results[test.operation], test.want)
		}
	}
}

func TestAFunctionTakesOneAlternativeAtATime(t *testing.T) {
	c := read(t, strings.Replace(text(t, "unions"), "  | fst e ", "  | swap e %prec 9 | twice e %prec 9\n  | fst e ", 1)+`
functions
  swapped(T1 * T2) = T2 * T1
  squared(T) = T * T

rules
  e : T
  ---
  swap e : swapped(T)

  e : T
  ---
  twice e : squared(T)
`)
	for program, want := range map[string]string{
		`\p:Int * Bool ⊕ Bool * Int ⊕ Int. swap p`: "-> Bool * Int ⊕ Int * Bool",
		`\p:(Int ⊕ Bool) * Int. swap p`:            "-> Int * (Int ⊕ Bool)",
		`\p:Int ⊕ Bool. twice p`:                   "-> Int * Int ⊕ Bool * Bool",
	} {
		if got, _ := outcome(t, c, program, calculus.Config{}); !strings.HasSuffix(got, want) {
			t.Errorf("%s: got %s", program, got)
		}
	}
}

func TestOnlyARecursionThatGoesRoundIsWidened(t *testing.T) {
	c := read(t, `type N, M ::= Z | S N %prec 2
gradual N ::= ? | N ⊕ N %left 1
  γ(N1 ⊕ N2) = N1 | N2
term e ::= sum[N, N]
functions
  plus(Z, M) = M
  plus(S N, M) = S plus(N, M)
rules
  sum[N, M] : plus(N, M)
`)
	if p := c.Check(source.NewFile("p", "sum[Z ⊕ S (S ?), Z]"), calculus.Config{}); p.Err() != nil || p.Items[0].Type.String() != "Z ⊕ S (S ?)" {
		t.Error(p.Err(), p.Items[0].Type)
	}
}

func TestEachMemberOfAUnionIsListedOnce(t *testing.T) {
	c := withUnions(t, "unions")
	types, _ := c.ParseTypes(source.NewFile("", "Int * (Int ⊕ Bool) ⊕ Bool ⊕ (Int ⊕ Bool) * Int"))
	var members []string
	for member := range c.Members(types[0]) {
		members = append(members, member.String())
	}
	if got := strings.Join(members, ", "); got != "Bool, Int * Int, Int * Bool, Bool * Int" {
		t.Error(got)
	}
}

func TestProgramsWithUnionsAndChoices(t *testing.T) {
	product, nested := strings.Repeat("(Int ⊕ Bool) * ", 39)+"(Int ⊕ Bool)", strings.Repeat("Int +? ", 60)
	tuple := strings.Repeat("(1 :: ?, ", 39) + "true" + strings.Repeat(")", 39)
	for _, test := range []struct{ calculus, program, want string }{
		{"unions", `\x:Int ⊕ Int. x :: ? ⊕ Int`, ": Int -> ?"},
		{"unions", `\p:(Int -> Int) * Int ⊕ Bool * Bool ⊕ Int. (snd p, fst p 1)`, "-> (Int ⊕ Bool) * Int"},
		{"unions", `snd ((1, true :: ?) :: Int * Int ⊕ Bool * Bool :: ?)`, "cast error"},
		{"unions", `(true :: ?, true :: ?) :: Int * Int ⊕ Bool * Bool`, "(true, true) :"},
		{"unions", `((1 :: ?, true :: ?) :: ?, 1 :: ?) :: (Int * Int ⊕ Bool * ?) * Int ⊕ (? * Bool) * Bool`, "cast error"},
		{"unions", `((1 :: ?, true :: ?) :: ?, 1 :: ?) :: (Int * Int ⊕ Bool * ?) * Int ⊕ (? * Bool) * Int`, "((1, true), 1) :"},
		{"unions", fmt.Sprintf(`fst (snd ((\p:%s. if true then p else p :: %[1]s) %s))`, product, tuple), "1 : Int ⊕ Bool"},
		{"choices", fmt.Sprintf(`(\f:?. 0) ((\x:%[1]s Int. x) :: ? :: (%[1]s ?) -> ?)`, nested), "0 : Nat"},
		{"choices", fmt.Sprintf(`(\x:%[1]s Int. x) :: ? :: (%[1]s Bool) -> ?`, nested), "cast error"},
		{"choices", `get (inl[Int] 1 :: Nat +? ?)`, "cast error"},
		{"gradual-sums", `inl (\x. x) :: (Unit -> Unit) +[Left?] Unit`, "inl (\\x. x) :"},
		{"gradual-sums", `(left inl unit :: Unit +[?] Unit of x => x) :: Unit`, "unit : Unit"},
		{"gradual-sums", `(left inr unit :: Unit +[?] Unit of x => x) :: Unit`, "cast error"},
		{"gradual-sums", `(left (inr unit :: Unit +[?] Unit) :: Unit +[Left?] Unit of x => x) :: Unit`, "cast error"},
		{"system-f", `(/\X. \x:X ⊕ Int. x) [Int]`, ": Int -> Int"},
		{"system-f", `unpack [X, x] = pack [Int, 1, exists X. X ⊕ Int] in x`, "1 : Int"},
	} {
		if got, _ := outcome(t, withUnions(t, test.calculus), test.program, calculus.Config{}); !strings.Contains(got, test.want) {
			t.Errorf("%.100s: got %.200s, want %s", test.program, got, test.want)
		}
	}
}

// No type of this calculus says "Right or Both", but the evidence of an injection must.
func TestAValueKeepsWhatItsRuleAsksOfAGivenType(t *testing.T) {
	text, err := os.ReadFile("testdata/gradual-sums.rules")
	if err != nil {
		t.Fatal(err)
	}
	choices := regexp.MustCompile(`gradual s.*\n.*\n.*\n`)
	c, faults := calculus.Read(source.NewFile("sums.rules", choices.ReplaceAllString(string(text), "")))
	if c == nil {
		t.Fatal(faults[0])
	}
	for side, want := range map[string]string{"Left": "cast error", "Right": "inr unit :", "Both": "inr unit :"} {
		if got, _ := outcome(t, c, "inr unit :: Unit +[?] Unit :: Unit +["+side+"] Unit", calculus.Config{}); !strings.Contains(got, want) {
			t.Errorf("at %s: got %s, want %s", side, got, want)
		}
	}
}

// Each union says that one of two places has an Int, so together they have 2⁹ alternatives.
func TestMultiplyingOutTooManyUnionsMeetsTheLimit(t *testing.T) {
	const unions = 9
	c, branches, casts := withUnions(t, "unions"), "x", strings.Repeat("(1 :: ?, ", 2*unions)+"1"+strings.Repeat(")", 2*unions)
	intAt := func(place int) string { return strings.Repeat("? * ", place) + "Int * ?" }
	for i := range unions {
		union := intAt(2*i) + " ⊕ " + intAt(2*i+1)
		branches, casts = fmt.Sprintf("if true then %s else (x :: %s)", branches, union), casts+" :: ? :: "+union
	}
	for _, program := range []string{`\x:?. ` + branches, casts} {
		if _, problem := outcome(t, c, program, calculus.Config{}); problem == nil || problem.Kind != source.Limit || !strings.Contains(problem.Message, "256") {
			t.Errorf("%.60s: got %v", program, problem)
		}
	}
	records := withUnions(t, "records")
	types, _ := records.ParseTypes(source.NewFile("s", "{?}"), source.NewFile("t", "{"+each(unions, "a%d: Int", ", ")+"}"))
	if records.TooMany(types[0], types[1]) == nil || records.TooMany(types[0], types[0]) != nil {
		t.Error("only the join with a wide record has too many alternatives")
	}
}
