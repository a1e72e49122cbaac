package laws

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"sync"

	"pgregory.net/rapid"

	"example.com/agt/calculus/internal/gen"
	"example.com/agt/calculus/internal/typing"
	"example.com/agt/law"
	"example.com/agt/law/theorem"
	"example.com/agt/source"
)

// drawSeed is all that is asked of rapid. A term needs thousands of choices, and has its own way to shrink.
func drawSeed(t *rapid.T) int { return law.Below(t, 1<<30) }

func (s subject) draw(t *rapid.T) gen.Draw { return s.Seeded(drawSeed(t)) }

// loosen draws a term that is less precise, and not the same if it can help it.
func (s subject) loosen(t *rapid.T, term *tree) *tree {
	looser := s.draw(t).Loosen(term, law.Pick(t, 2, 4, 16))
	if looser == term {
		if steps := gen.Looser(term); len(steps) > 0 {
			return law.Pick(t, steps...)
		}
	}
	return looser
}

var familyNames = map[gen.Family]string{
	gen.Static: "well-typed static terms", gen.Gradual: "well-typed gradual terms", gen.Annotated: "fully annotated terms, well typed or not,",
}

// terms describes the cases of a law about a family of terms. The small ones go up to the size
// at which the grammar has about so many. The command, if any, shows a counterexample.
func (s subject) terms(family gen.Family, candidates float64, command ...string) law.Cases[*tree] {
	size := s.SizeFor(family == gen.Gradual, candidates)
	cases := law.Cases[*tree]{
		Small:         s.Small(family, size),
		SmallMethod:   fmt.Sprintf("all closed %s of size ≤ %d", familyNames[family], size),
		RandomMethod:  familyNames[family] + " drawn from the rules",
		ParallelDraws: true,
		Random: law.Generator(func(t *rapid.T) *tree {
			// The smallest term is at worst a case that does not meet the law's premise.
			return cmp.Or(s.Sample(family, drawSeed(t)), s.Order.Least(s.Grammar.Term.Unknown))
		}),
		Smaller: func(term *tree) iter.Seq[*tree] { return s.Smaller(family, term) },
		Size:    gen.Size,
		Print:   s.Grammar.Print,
	}
	if command != nil {
		cases.Describe = func(_ *tree, c *law.Counterexample) {
			c.Program, c.Command = c.Text, append(slices.Clip(command), "-e", c.Text)
		}
	}
	if family != gen.Annotated {
		cases.Rules = func(term *tree) []string { return s.rulesOf(term, family.System()) }
	}
	return cases
}

// programs is like terms, for a law that runs them.
func (s subject) programs(family gen.Family, candidates float64, command ...string) law.Cases[*tree] {
	cases := s.terms(family, candidates, command...)
	cases.Small = afterTheSmallest(cases.Small, s.witnessesFor(family, s.suspects()))
	cases.SmallMethod += ", and terms built to take each step"
	anyTerm, smaller := cases.Random, cases.Smaller
	// A run that does not end decides little. Only a run can tell, since a calculus has its own ways to loop.
	worthRunning := sync.OnceValue(s.oftenLoops)
	cases.Random = rapid.Custom(func(t *rapid.T) *tree {
		term := anyTerm.Draw(t, "term")
		for redraws := 0; redraws < 2 && worthRunning() && s.loops(term, family.System()); redraws++ {
			term = anyTerm.Draw(t, "term")
		}
		return term
	})
	cases.Smaller = func(term *tree) iter.Seq[*tree] {
		return gen.Concat(slices.Values(s.reducts(term)), smaller(term))
	}
	return cases
}

// oftenLoops reports whether more than one random term in twenty does.
func (s subject) oftenLoops() bool {
	const sampled = 60
	looping := 0
	for seed := range sampled {
		if term := s.Sample(gen.Static, seed); term != nil && s.loops(term, typing.Static) {
			looping++
		}
	}
	return looping > sampled/20
}

func (s subject) loops(term *tree, system typing.System) bool {
	ending, _ := s.run(term, system)
	return ending.Error == theorem.OutOfFuel
}

// reducts lists the terms that a static run passes through, the last first. It keeps those that
// a program can write, which one with a cell is not.
func (s subject) reducts(term *tree) (found []*tree) {
	s.follow(term, func(next state) bool {
		for written := range s.Grammar.Terms(source.NewFile("reduct", s.Grammar.Print(next.term))) {
			if written != nil {
				found = append(found, written)
			}
		}
		return true
	})
	slices.Reverse(found)
	return found
}

// rulesOf names for each node of a term's derivation the first rule that types it.
func (s subject) rulesOf(term *tree, system typing.System) (names []string) {
	checker := typing.Checker{Solver: typing.NewSolver(s.Definition), System: system, Derive: true}
	var visit func(*typing.Derivation)
	visit = func(d *typing.Derivation) {
		for _, premise := range d.Premises {
			if premise != nil {
				visit(premise)
			}
		}
		if !d.Failed {
			names = append(names, checker.Names(d)[0])
		}
	}
	visit(new(checker.Check(term)))
	return names
}

// tallied tells a law which rules, and which steps if it runs terms, its cases ought to use.
func (s subject) tallied(l law.Law, family gen.Family, runs bool) law.Law {
	add := func(names *[]string, name string) {
		if !slices.Contains(*names, name) {
			*names = append(*names, name)
		}
	}
	if s.Grammar.Has(s.Grammar.Variable) && s.VariableRule != "" {
		add(&l.Rules, s.VariableRule)
	}
	for _, rule := range s.InOrder(family.System().Of) {
		if rule.Conclusion.Judgement.IsTyping {
			add(&l.Rules, rule.Name)
		}
	}
	for _, step := range s.Steps {
		if runs {
			add(&l.Steps, step.Name)
		}
	}
	return l
}
