package laws

import (
	"slices"
	"testing"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/load"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/typing"
	"example.com/agt/examples/calculi"
	"example.com/agt/law"
	"example.com/agt/source"
)

func gallerySubject(t *testing.T, name string, more ...*source.File) subject {
	file, _ := calculi.File(name)
	definition := load.Files(append([]*source.File{file}, more...)...)
	faults := definition.Faults
	if len(faults) > 0 {
		t.Fatal(faults)
	}
	return newSubject(definition)
}

// everywhere changes each node of a type, parts first.
func everywhere(t *tree, change func(*tree) *tree) *tree {
	if t == nil {
		return nil
	}
	return change(t.Map(func(part *tree) *tree { return everywhere(part, change) }))
}

func closeRow(t *tree) *tree {
	if t.Form.Spread == notation.Open {
		return t.WithEntries(t.Entries(), notation.Exact)
	}
	return t
}

func openRow(t *tree) *tree {
	if t.Form.Row != nil {
		return t.WithEntries(t.Entries(), notation.Open)
	}
	return t
}

func forgetVariable(t *tree) *tree {
	if t.Is(notation.Bound) {
		return t.Form.Sort.Unknown
	}
	return t
}

func confuseVariables(t *tree) *tree {
	if t.Is(notation.Bound) {
		return notation.NewBound(t.Form.Sort, 0, t.Text)
	}
	return t
}

func expectRefuted(t *testing.T, fault string, l law.Law) {
	t.Helper()
	if result := l.Check(t.Context(), law.Options{Seed: 1}); result.Status != law.Refuted || result.Counterexample.Panicked {
		t.Errorf("%s: %v", fault, result)
	}
}

// Each fault misreads the arguments of an operation in a way that shows only in rows or under binders.
func TestTheLawsAboutTypesCatchFaultsInRowsAndBinders(t *testing.T) {
	for _, fault := range []struct {
		name, calculus string
		misread        func(*tree) *tree
	}{
		{"an open row has no further entries", "records", closeRow},
		{"an open row has no further entries", "data", closeRow},
		{"every row is open", "records", openRow},
		{"a variable is ?", "system-f", forgetVariable},
		{"a variable is ?", "data", forgetVariable},
		{"all variables are one", "system-f", confuseVariables},
	} {
		s, name := gallerySubject(t, fault.calculus), fault.name+" in "+fault.calculus
		read := func(t *tree) *tree { return everywhere(t, fault.misread) }
		expectRefuted(t, name, s.subtypeSpec(func(g *lifted.Gradual, a, b *tree) bool { return g.Subtype(read(a), read(b)) }))
		for _, op := range []operation{s.join(), s.meet()} {
			right := op.gradual
			op.gradual = func(solver *typing.Solver, pair []*tree) *tree {
				return right(solver, []*tree{read(pair[0]), read(pair[1])})
			}
			expectRefuted(t, name, s.optimal(op))
		}
		casts := s.composer()
		casts.of = func(t *tree) lifted.Evidence { return lifted.Of(read(t), nil) }
		expectRefuted(t, name, casts.exact())
	}
}

// This composition keeps only the last link of a chain.
func TestEvidenceThatForgetsIsCaughtOnRowsAndBinders(t *testing.T) {
	for _, name := range []string{"records", "data", "system-f"} {
		s := gallerySubject(t, name)
		casts := s.composer()
		casts.compose = func(a, b lifted.Evidence) (lifted.Evidence, *lifted.Conflict) {
			_, conflict := s.Order.Compose(a, b)
			return b, conflict
		}
		expectRefuted(t, name, casts.exact())
		expectRefuted(t, name, casts.associative())
	}
}

// Two variants that may give one further label different types may have no join, and then a
// record drops the field. Only members with a label that neither type lists can show that.
func TestMembersHaveALabelThatNoTypeLists(t *testing.T) {
	s := gallerySubject(t, "records")
	typ, _ := s.Grammar.ReadType(s.Grammar.Types[0], source.NewFile("", "{a: <?>}"))
	if c, _ := s.calculate(s.join(), []*tree{typ, typ}); s.printResult(c.best) != "{?}" || !c.agrees() {
		t.Errorf("the best join is %s, and the lifted one %s", s.printResult(c.best), s.printResult(c.found))
	}
}

func TestAVariableFromUnderABinderIsNoMemberOutsideIt(t *testing.T) {
	s := gallerySubject(t, "system-f", source.NewFile("", "functions\n  instance(forall X. T, S) = T[S/X]"))
	nested, _ := s.Grammar.ReadType(s.Grammar.Types[0], source.NewFile("", "exists X. forall Y. X"))
	if c, ok := s.calculate(s.functions()[0], []*tree{s.Grammar.Types[0].Unknown, nested}); !ok || !c.agrees() {
		t.Errorf("the best instance is %s, and the lifted one %s", s.printResult(c.best), s.printResult(c.found))
	}
}

func TestMostRandomCasesWithRowsCount(t *testing.T) {
	s := gallerySubject(t, "records")
	for _, l := range []law.Law{s.subtypeSpec((*lifted.Gradual).Subtype), s.composer().exact()} {
		if random := l.Check(t.Context(), law.Options{Seed: 1, Cases: 100}).Random; random.Cases < 85 || random.MeanSize() < 6 {
			t.Errorf("%s counts %d of 100, at mean size %.1f", l.Name, random.Cases, random.MeanSize())
		}
	}
}

func TestFunctionsOfEveryKindLiftToTheirBestAbstraction(t *testing.T) {
	s := subjectOf(t, "functions")
	for _, l := range []law.Law{s.functionSound(s.functions()), s.functionOptimal(s.functions())} {
		result := l.Check(t.Context(), law.Options{Seed: 1, Cases: 300})
		if !result.OK() {
			t.Error(result)
		}
		for _, f := range s.Functions {
			defined := func(stage law.Tally) int { return stage.Outcomes[f.Name] + stage.Outcomes[f.Name+" defined"] }
			if defined(result.Exhaustive)+defined(result.Random) == 0 {
				t.Errorf("%s never found %s defined", l.Name, f.Name)
			}
		}
	}
}

func TestTheLawsAboutFunctionsCatchPlantedFaults(t *testing.T) {
	s := subjectOf(t, "functions")
	unknown := s.Grammar.Types[0].Unknown
	for _, fault := range []struct {
		name, function string
		isSound        bool
		wrong          func(arguments []*tree, right *tree) *tree
	}{
		{"? matches no pattern", "dom", false, func(arguments []*tree, right *tree) *tree {
			if arguments[0] == unknown {
				return nil
			}
			return right
		}},
		{"the first clause decides", "flip", false, func(arguments []*tree, right *tree) *tree {
			return everywhere(right, s.Order.Least)
		}},
		{"a row in the result is exact", "domains", false, func(_ []*tree, right *tree) *tree { return everywhere(right, closeRow) }},
		{"any ? makes the result ?", "instance", true, func(arguments []*tree, right *tree) *tree {
			if right != nil && slices.ContainsFunc(arguments, func(t *tree) bool { return !t.IsPrecise() }) {
				return unknown
			}
			return right
		}},
		{"a missing field is ?", "field", true, func(_ []*tree, right *tree) *tree {
			if right == nil {
				return unknown
			}
			return right
		}},
	} {
		functions := s.functions()
		f := &functions[slices.IndexFunc(functions, func(op operation) bool { return op.name == fault.function })]
		right := f.gradual
		f.gradual = func(solver *typing.Solver, arguments []*tree) *tree {
			return fault.wrong(arguments, right(solver, arguments))
		}
		expectRefuted(t, fault.name, s.functionOptimal(functions))
		if result := s.functionSound(functions).Check(t.Context(), law.Options{Seed: 1, Cases: 100}); result.OK() != fault.isSound {
			t.Errorf("%s: %v", fault.name, result)
		}
	}
}

// The best abstraction of a composition may be better than the composition of the best abstractions.
func TestAFunctionThatCallsAnotherMayNotBeOptimal(t *testing.T) {
	for clauses, want := range map[string]string{
		"f(Int) = Int -> Int\n  f(Bool) = Bool\n  g(T) = dom(f(T))": "g(?) is ?, but the best is Int",
		"g(T) = equate(dom(T), Int) -> dom(T)":                      "g(?) is Int -> ?, but the best is Int -> Int",
	} {
		s := gallerySubject(t, "stlc-functions", source.NewFile("", "functions\n  "+clauses))
		if found := s.functionOptimal(s.functions()).Check(t.Context(), law.Options{Seed: 1}).Counterexample; found == nil || found.Reason != want {
			t.Errorf("%s: got %v", clauses, found)
		}
	}
}
