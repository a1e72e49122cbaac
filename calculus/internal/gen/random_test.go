package gen

import (
	"slices"
	"testing"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/typing"
	"example.com/agt/examples/calculi"
	"example.com/agt/source"
)

func gallery(t *testing.T, name string) *Generator {
	file, _ := calculi.File(name)
	return generatorOf(t, file.Text())
}

type node = *typing.Derivation

// nodesBy lists the nodes of a derivation that a rule types.
func nodesBy(d node, rule string) (found []node) {
	if len(d.Attempts) > 0 && d.Attempts[0].Rule.Name == rule {
		found = append(found, d)
	}
	for _, premise := range d.Premises {
		if premise != nil {
			found = append(found, nodesBy(premise, rule)...)
		}
	}
	return found
}

func one(rule string, is func(node) bool) func(node) bool {
	return func(d node) bool { return slices.ContainsFunc(nodesBy(d, rule), is) }
}

func two(rule string, are func(a, b node) bool) func(node) bool {
	return func(d node) bool {
		return one(rule, func(a node) bool { return one(rule, func(b node) bool { return a != b && are(a, b) })(d) })(d)
	}
}

// argument returns the type of an application's argument, and the type that it is passed at.
func argument(d node) (own, passedAt Type) {
	if function := d.Premises[0].Type; len(function.Parts) == 2 {
		return d.Premises[1].Type, function.Parts[0]
	}
	return d.Premises[1].Type, d.Premises[0].Type
}

func mentions(d node, a *typing.Assumption) bool {
	return d != nil && (d.Refers == a || slices.ContainsFunc(d.Premises, func(p node) bool { return mentions(p, a) }))
}

var uses = []struct {
	calculus, what string
	family         Family
	percent        int
	has            func(node) bool
}{
	{"system-f", "apply one polymorphic function at two types", Static, 1, two("Inst", func(a, b node) bool {
		function := a.Premises[0]
		return function.Refers != nil && function.Refers == b.Premises[0].Refers && !notation.Equal(a.Type, b.Type)
	})},
	{"system-f", "open a package and use what has the hidden type", Static, 5, one("Unpack", func(d node) bool {
		return d.Premises[2].Type.Parts[1].Dangles() && mentions(d.Premises[3], d.Bound(3)[1])
	})},
	{"data", "unfold one recursive type twice", Static, 1, two("Unfold", func(a, b node) bool {
		return !bindsIdly(a.Premises[0].Type) && notation.Equal(a.Premises[0].Type, b.Premises[0].Type)
	})},
	{"data", "choose among several arms", Static, 5, one("Case", func(d node) bool { return d.Term.Form.Entries > 1 })},
	{"records", "hide a field of an argument", Static, 2, one("App", func(d node) bool {
		own, passedAt := argument(d)
		return lifted.SameHead(own, passedAt) && own.Form.Entries > passedAt.Form.Entries
	})},
	{"constants", "raise inside a handler's scope", Static, 5, one("Try", func(d node) bool { return len(nodesBy(d.Premises[0], "Raise")) > 0 })},
	{"references", "pass a cell at another type", Gradual, 5, one("App", func(d node) bool {
		own, passedAt := argument(d)
		return len(own.Parts) == 1 && !notation.Equal(own, passedAt)
	})},
	{"references", "take an argument back from ?", Gradual, 5, one("App", func(d node) bool {
		own, passedAt := argument(d)
		return own.Is(notation.Unknown) && passedAt.IsPrecise()
	})},
}

func TestDrawnTermsAreWellTypedAndUseWhatTheCalculusHas(t *testing.T) {
	const draws = 300
	for _, use := range uses {
		g, count := gallery(t, use.calculus), 0
		for seed := range draws {
			drawn := g.Seeded(seed).Term(use.family, 5+seed%20)
			text := g.Grammar.Print(drawn)
			for term, problem := range g.Grammar.Terms(source.NewFile("drawn", text)) {
				if problem != nil || !notation.Equal(term, drawn) {
					t.Fatalf("%s does not read back: %v", text, problem)
				}
			}
			checker := typing.Checker{Solver: typing.NewSolver(g.Definition), Derive: true}
			derivation := checker.Check(drawn)
			if len(checker.Failures) > 0 {
				t.Fatalf("%s is ill typed: %v", text, checker.Failures[0])
			}
			if use.has(&derivation) {
				count++
			}
		}
		t.Logf("%s: %d of %d terms %s", use.calculus, count, draws, use.what)
		if 100*count < use.percent*draws {
			t.Errorf("that is under %d%%", use.percent)
		}
	}
}

func TestSmallTermsAreListedOnceAndAsCounted(t *testing.T) {
	const size = 4
	for _, name := range []string{"system-f", "records"} {
		g, listed, wellTyped := gallery(t, name), map[string]bool{}, 0
		checker := typing.Checker{Solver: typing.NewSolver(g.Definition), System: typing.Static}
		for term := range g.Small(Annotated, size) {
			listed[g.Grammar.Print(term)] = true
			if _, err := checker.TypeOf(term); err == nil {
				wellTyped++
			}
		}
		counted := 0.0
		for n := range size {
			counted += g.newCounter(false).count(g.Grammar.Term, visible{}, n+1)
		}
		if static := len(slices.Collect(g.Small(Static, size))); len(listed) != int(counted) || static != wellTyped {
			t.Errorf("%s: listed %d terms and counted %v; %d are well typed, but the rules list %d", name, len(listed), counted, wellTyped, static)
		}
	}
}

func TestNumeralsAreTriedWhereAStepChanges(t *testing.T) {
	for step, want := range map[string][]int64{
		"f 77 5 ~> 0":                                   {5, 78},
		"f n1 n2 ~> 0 %when n1 + 100 < 1000":            {900},
		"f n1 n2 ~> 0 %when n1 * n1 > 49000000":         {7000},
		"f n1 n2 ~> 0 %when 3 * n1 < 1000":              {334},
		"f n1 n2 ~> 0 %when n1 + 250 = 0":               {250},
		"f n1 n2 ~> 0 %when n1 - n2 = 640":              {1, 641},
		"f n1 n2 ~> 0 %when n1 = 40 %when n1 + n2 = 95": {40, 55},
	} {
		g := generatorOf(t, "number n\ntype T ::= Int\nterm e ::= n | f e e\nrules\n  n : Int\n\n  e1 : Int    e2 : Int\n  ---\n  f e1 e2 : Int\n"+
			"value v ::= n\ncontext E ::= f E e | f v E\nsteps\n  "+step+"\n")
		hasAll := func(set []int64) bool {
			return !slices.ContainsFunc(want, func(n int64) bool { return !slices.Contains(set, n) })
		}
		if !slices.ContainsFunc(g.critical, hasAll) {
			t.Errorf("%s: %v are not together in %v", step, want, g.critical)
		}
	}
}
