package laws_test

import (
	"strings"
	"testing"

	"example.com/agt/calculus"
	"example.com/agt/calculus/laws"
	"example.com/agt/examples/calculi"
	"example.com/agt/law"
	"example.com/agt/source"
)

// edited reads a text after replacing the last occurrence of each old part by the new one.
func edited(t *testing.T, name, text string, oldAndNew ...string) *calculus.Calculus {
	for i := 0; i < len(oldAndNew); i += 2 {
		before, after, found := cutLast(text, oldAndNew[i])
		if !found {
			t.Fatalf("there is no %q to replace", oldAndNew[i])
		}
		text = before + oldAndNew[i+1] + after
	}
	c, faults := calculus.Read(source.NewFile(name, text))
	if c == nil {
		t.Fatal(faults[0])
	}
	return c
}

func cutLast(text, part string) (before, after string, found bool) {
	i := strings.LastIndex(text, part)
	if i < 0 {
		return text, "", false
	}
	return text[:i], text[i+len(part):], true
}

func optionRules() string {
	file, _ := calculi.File("option")
	return file.Text()
}

func wantRefuted(t *testing.T, l law.Law, mostNodes int, reason string) {
	t.Helper()
	result := l.Check(t.Context(), law.Options{Seed: 1})
	if found := result.Counterexample; found == nil || found.Panicked || found.Size > mostNodes || !strings.Contains(found.Reason, reason) {
		t.Errorf("want at most %d nodes and %q, but %v", mostNodes, reason, result)
	} else if strings.Contains(found.Reason, "the grammars differ") != (found.Command == nil) {
		t.Errorf("only a program of both grammars can be shown, but %q goes with %v", found.Command, result)
	}
}

func TestAgreesFindsEachKindOfDifferenceFromEitherSide(t *testing.T) {
	const takeOut = "some v or e ~> v"
	for name, c := range map[string]struct {
		edits  []string
		nodes  int
		reason string
	}{
		"value":      {[]string{takeOut, "some v or e ~> e"}, 4, "with mine, it gives"},
		"error":      {[]string{takeOut, "some v or e ~> error"}, 4, "with mine, it ends in an error (raised)"},
		"loop":       {[]string{takeOut, "some v or e ~> some v or e"}, 4, "with mine, it does not end within"},
		"stuck":      {[]string{takeOut, ""}, 4, "with mine, it ends in an error (stuck)"},
		"rare value": {[]string{"n1 + n2 ~>", "n1 + 17 ~> 0\n  n1 + n2 ~>"}, 5, "with mine, it gives 0"},
		"type":       {[]string{"some e : Option T", "some e : Option Int"}, 4, "with mine, it has type Option Int"},
		"acceptance": {[]string{"e1 : Int    e2 : Int", "e1 : Int    e2 : T"}, 5, "with option, it is rejected"},
		"form": {[]string{"| x | n", "| x | n | unit", "  n : Int", "  n : Int\n\n  unit : Int", "::= n |", "::= n | unit |"},
			1, "mine has `unit` in line"},
		"grouping": {[]string{"e + e       %left", "e + e       %right"}, 5, "how they group it:\nsee `e + e` in line"},
		"no steps": {[]string{optionRules()[strings.Index(optionRules(), "\nvalue v"):], "\n"}, 1, "with mine, it cannot be run"},
	} {
		t.Run(name, func(t *testing.T) {
			mine, option := edited(t, "mine", optionRules(), c.edits...), edited(t, "option", optionRules())
			wantRefuted(t, laws.Agrees(mine, option), c.nodes, c.reason)
			wantRefuted(t, laws.Agrees(option, mine), c.nodes, c.reason)
		})
	}
}

func TestAgreesOverlooksWhatNoProgramCanTell(t *testing.T) {
	mine := edited(t, "mine", optionRules(),
		"type T ::=", "type S, T ::=", "| nothing[T]\n", "| nothing [ S ]\n",
		"some e      %prec 3", "some e %prec 30", "e e         %left 3", "e e %left 30",
		"~> $(n1 + n2)", "~> (\\x:Int. x) $(n2 + n1)")
	result := laws.Agrees(mine, edited(t, "option", optionRules())).Check(t.Context(), law.Options{Seed: 1, Cases: 600})
	if result.Status != law.Holds || result.Random.MeanSize() < 10 {
		t.Fatalf("%v, at mean size %.1f", result, result.Random.MeanSize())
	}
	for _, outcome := range []string{"value", "cast error", "rejected"} {
		if result.Random.Outcomes[outcome] < 10 {
			t.Errorf("too few cases ended as %q: %v", outcome, result.Random.Outcomes)
		}
	}
}

func TestAgreesWithDerived(t *testing.T) {
	option := edited(t, "option", optionRules())
	if _, applies := laws.AgreesWithDerived(option); applies {
		t.Error("it applies, though no rule is written by hand")
	}
	byHand := func(premises string) law.Law {
		l, _ := laws.AgreesWithDerived(edited(t, "mine", optionRules()+"\ngradual rules\n  "+premises+"\n  --- Or\n  e1 or e2 : T\n"))
		return l
	}
	right := byHand("e1 : T1    e2 : T3    T1 |> Option T2    T = both(T3, T2)").Check(t.Context(), law.Options{Seed: 1, Cases: 300})
	if right.Status != law.Holds || right.Random.Cases == right.Random.Tried {
		t.Errorf("it should hold, on just the terms that have an `or`: %v", right)
	}
	wantRefuted(t, byHand("e1 : T1    T1 |> Option T    e2 : T2    T2 ~ T"), 5, "with the derived rules, it has type Int")
	wantRefuted(t, byHand("e1 : Option T2    e2 : T3    T = both(T2, T3)"), 5, "with the rules by hand, it is rejected")
	wantRefuted(t, byHand("e1 : T1    T1 |> Option T2    e2 : T3    T = either(T2, T3)"), 5, "")
}

// The gallery's algorithmic rules were written by hand, so they are an oracle for those that agt makes.
func TestSubsumptionAgreesWithTheAlgorithmicRulesOfTheGallery(t *testing.T) {
	const subsumption = "\nrules\n  e : S    S <: T\n  ---\n  e : T\n"
	declarative := strings.NewReplacer(
		"e2 : S    S <: T1", "e2 : T1", "e : S    S <: T\n", "e : T\n", "e : S    S <: <l1: T1, ..., ln: Tn>", "e : <l1: T1, ..., ln: Tn>",
		"e1 : none    e2 : T\n  ------------------- AppNone\n  e1 e2 : none\n", "", "join(T1, T2)", "T1", "e1 : S    S <: Bool    e2 : T1    e3 : T2", "e1 : Bool    e2 : T1    e3 : T1", "e1 : T1    e2 : T2\n", "e1 : T1    e2 : T1\n",
		"e1 : S1  ...  xn : Tn |- en : Sn", "e1 : S  ...  xn : Tn |- en : S", "join(S1, ..., Sn)", "S")
	for _, name := range []string{"paper", "records"} {
		written := declarative.Replace(text(t, name))
		if _, rules, _ := strings.Cut(written, "\nrules\n"); strings.Contains(rules, "join") || strings.Contains(rules, "<:") {
			t.Fatalf("%s is still algorithmic:\n%s", name, rules)
		}
		result := laws.Agrees(edited(t, "mine", written+subsumption), edited(t, name, text(t, name))).Check(t.Context(), law.Options{Seed: 1, Cases: 600})
		if !result.OK() {
			t.Errorf("%s: %v", name, result)
		}
	}
}
