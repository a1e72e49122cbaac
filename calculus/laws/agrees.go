package laws

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"example.com/agt/calculus"
	"example.com/agt/calculus/internal/gen"
	"example.com/agt/calculus/internal/load"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
	"example.com/agt/law"
)

// Agrees returns the law "agrees": the two calculi have the same grammar, and accept the same
// programs, at the same types and with the same results. A counterexample is a program, in the
// notation of whichever calculus can write it.
//
// Results are compared without their annotations, and without looking into functions or cells.
// A run that goes on far longer than the other calculus's is taken not to end.
func Agrees(c, other *calculus.Calculus) law.Law {
	first, second := sideOf(c), sideOf(other)
	if first.name == second.name {
		first.name, second.name = "the first "+first.name, "the second "+second.name
	}
	return comparison{sides: [2]side{first, second}}.law(
		fmt.Sprintf("%s and %s accept the same programs, at the same types and with the same results", first.name, second.name))
}

// AgreesWithDerived is [Agrees] between the gradual rules that a calculus has written by hand,
// and those that are derived in their place. It does not apply if there are none.
func AgreesWithDerived(c *calculus.Calculus) (l law.Law, applies bool) {
	written, derived := sideOf(c), side{subject: newSubject(load.Files(c.Files()...))} // a copy, to change
	for _, set := range derived.Sets() {
		set.Gradual, set.ByHand = set.Derived, nil
	}
	var names []string
	for _, set := range written.Sets() {
		for _, rule := range set.ByHand {
			if !slices.Contains(names, rule.Name) {
				names = append(names, rule.Name)
			}
		}
	}
	written.name, derived.name = "the rules by hand", "the derived rules"
	both := comparison{sides: [2]side{written, derived}, matter: written.usesRuleByHand}
	return both.law("the gradual rules written by hand (" + strings.Join(names, ", ") + ") treat each program as the derived ones do"), names != nil
}

// A side is one of the two calculi, and what a report calls it.
type side struct {
	subject
	name string
}

func sideOf(c *calculus.Calculus) side { return side{subjectFor(c), c.File().Name()} }

func (s side) usesRuleByHand(term *tree) bool {
	isAnywhere := slices.ContainsFunc(s.GradualRules, func(rule *rules.Rule) bool { return rule.Conclusion.Term() == nil || s.FormOf(rule) == s.AnyTerm })
	return isAnywhere || term.First(func(node *tree) bool { return s.Grammar.Has(node.Form.Head()) && s.Of(node.Form).ByHand != nil }) != nil
}

type comparison struct {
	sides [2]side

	// matter, if set, tells the terms on which the sides could differ at all.
	matter func(*tree) bool
}

// A trial is a term of one side. The other side gets it as text, as it would from a user.
type trial struct {
	term *tree
	from int

	// repeat is set if the term has been tried already, provided that both sides accept it.
	repeat bool
}

func (c comparison) law(statement string) law.Law {
	l := law.Law{Name: "agrees", Group: "against", Statement: statement, Cases: 2000}
	if unshared := c.unsharedForms(); len(unshared) > 0 {
		l.Search = c.refuteBy(unshared)
	} else {
		l.Search = law.ForAll(c.trials(), c.compare)
	}
	return l
}

// trials come from the rules of both sides, since each may accept what the other does not.
func (c comparison) trials() law.Cases[trial] {
	const smallTerms = 30_000
	var wellTyped [2]law.Cases[*tree]
	var aimed [2]iter.Seq[trial]
	var generators [2][]*rapid.Generator[*tree]
	for i, s := range c.sides {
		wellTyped[i] = s.terms(gen.Gradual, smallTerms)
		aimed[i] = trialsOf(s.witnessesFor(gen.Gradual, s.lackedBy(c.sides[1-i])), trial{from: i})
		// A rule written by hand may accept more than the static rule from which terms are drawn.
		anyTerms := s.terms(gen.Annotated, 0).Random
		nearMisses := rapid.Custom(func(t *rapid.T) *tree { return s.loosen(t, anyTerms.Draw(t, "term")) })
		generators[i] = []*rapid.Generator[*tree]{wellTyped[i].Random, wellTyped[i].Random, s.terms(gen.Static, 0).Random, nearMisses}
	}
	small := gen.Concat(trialsOf(wellTyped[0].Small, trial{from: 0}), trialsOf(wellTyped[1].Small, trial{from: 1, repeat: true}))
	return law.Cases[trial]{
		SmallMethod:   wellTyped[0].SmallMethod + ", and terms built to take each step, by the rules of either side",
		Small:         afterTheSmallest(small, gen.Concat(aimed[:]...)),
		RandomMethod:  "terms that are well typed or nearly so, drawn from the rules of each side",
		ParallelDraws: true,
		Random: rapid.Custom(func(t *rapid.T) trial {
			from := law.Below(t, 2)
			return trial{term: law.Pick(t, generators[from]...).Draw(t, "term"), from: from}
		}),
		Smaller: func(larger trial) iter.Seq[trial] {
			return trialsOf(wellTyped[larger.from].Smaller(larger.term), trial{from: larger.from})
		},
		Size:  func(t trial) int { return gen.Size(t.term) },
		Print: func(t trial) string { return c.sides[t.from].Grammar.Print(t.term) },
		Describe: func(t trial, found *law.Counterexample) {
			if _, misread := c.readByBoth(t); misread != "" {
				return // it need not be a program, and no command shows how it is grouped
			}
			found.Program, found.Command = found.Text, []string{"check", "-e", found.Text}
			if len(c.sides[0].Steps) > 0 {
				found.Command[0] = "run"
			}
		},
	}
}

func trialsOf(terms iter.Seq[*tree], like trial) iter.Seq[trial] {
	return gen.Map(terms, func(term *tree) trial { return trial{term, like.from, like.repeat} })
}

// lackedBy lists the steps that the other side does not have in the same words. Each such typing rule is there as a step with only its term.
func (s side) lackedBy(other side) (lacked []*rules.Step) {
	for _, step := range s.Steps {
		if !slices.ContainsFunc(other.Steps, func(theirs *rules.Step) bool { return slices.EqualFunc(step.Trees(), theirs.Trees(), sameTree) }) {
			lacked = append(lacked, step)
		}
	}
	theirRules := other.InOrder(typing.Gradual.Of)
	for _, rule := range s.InOrder(typing.Gradual.Of) {
		isSame := func(theirs *rules.Rule) bool { return slices.EqualFunc(rule.Trees(), theirs.Trees(), sameTree) }
		if term := rule.Conclusion.Term(); term != nil && !slices.ContainsFunc(theirRules, isSame) {
			lacked = append(lacked, &rules.Step{Left: term, Metas: rule.Metas})
		}
	}
	return lacked
}

func (c comparison) compare(t trial) law.Verdict {
	terms, misread := c.readByBoth(t)
	if misread != "" {
		return law.Fail("%s", misread)
	}
	if c.matter != nil && !c.matter(terms[0]) {
		return law.Vacuous()
	}
	first, second := c.sides[0].check(terms[0]), c.sides[1].check(terms[1])
	switch {
	case first.rejection != nil && second.rejection != nil:
		return law.Verdict{Outcome: "rejected"}
	case first.rejection != nil || second.rejection != nil || !sameType(first, second):
		return c.differ(first.typing(), second.typing())
	case t.repeat:
		return law.Vacuous()
	case len(first.Steps) == 0 && len(second.Steps) == 0:
		return law.Verdict{Outcome: "accepted"}
	}
	return c.compareRuns(first, second)
}

// Each run first gets the usual fuel. If only one ends, the other gets this much.
const farMoreFuel = 200 * fuel

func (c comparison) compareRuns(first, second checked) law.Verdict {
	a, b := first.result(fuel), second.result(fuel)
	if a.unfinished() && !b.unfinished() {
		a = first.result(farMoreFuel)
	} else if b.unfinished() && !a.unfinished() {
		b = second.result(farMoreFuel)
	}
	switch {
	case a.unfinished() && b.unfinished(), a.tooLarge && b.tooLarge:
		return law.Verdict{OutOfFuel: true}
	case a.outcome() != b.outcome() || a.value != nil && !c.sides[0].sameValue(a.value, b.value):
		return c.differ(a.String(), b.String())
	}
	return law.Verdict{Outcome: a.outcome()}
}

func (c comparison) differ(first, second string) law.Verdict {
	return law.Fail("with %s, %s\nwith %s, %s", c.sides[0].name, first, c.sides[1].name, second)
}
