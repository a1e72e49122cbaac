package custom

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/agt/calculus"
	"example.com/agt/cmd/internal/language"
	"example.com/agt/internal/outline"
	"example.com/agt/internal/suggest"
	"example.com/agt/source"
)

// A Part is a part of the definition of a calculus. The zero Part is all of it.
type Part string

// The parts.
const (
	Grammar Part = "grammar"
	Rules   Part = "rules"
	Changed Part = "changed" // the typing rules that gradualizing alters
	Steps   Part = "steps"

	Definitions Part = "definitions" // of γ, and of the signs in the gradual rules and steps
)

// An Excerpt is what has been chosen of a calculus, to be shown.
type Excerpt struct {
	calculus  *calculus.Calculus
	grammar   bool
	functions []outline.Clause
	subtyping []outline.Rule
	rules     []outline.RulePair
	steps     []outline.StepPair
	why       bool // whether each step comes with its argument

	definitions []language.Definition
}

func whole(c *calculus.Calculus) Excerpt {
	all := calculus.Front.Outline(c)
	e := Excerpt{calculus: c, grammar: true, functions: all.Functions(), subtyping: all.Subtyping(), rules: all.Rules(), steps: all.Steps()}
	if len(e.steps) > 0 {
		e.steps = append(e.steps, castSteps(e.productions())...)
	}
	e.definitions = definitionsOf(e)
	return e
}

func (e Excerpt) productions() []outline.Production {
	return calculus.Front.Outline(e.calculus).Grammar()
}

// sortOf returns the first section of a grammar that has the keyword, or the zero Production.
func sortOf(grammar []outline.Production, keyword string) outline.Production {
	for _, p := range grammar {
		if p.Keyword == keyword {
			return p
		}
	}
	return outline.Production{}
}

func functionName(clause outline.Clause) string { return clause.Left[0].Text }

// Choose takes a part of a calculus and, if there are any names, just the rules of those
// names. A step is often named after its rule, and then the rule is meant.
func Choose(c *calculus.Calculus, part Part, names []string) (Excerpt, error) {
	e := whole(c)
	switch part {
	case Grammar:
		e = Excerpt{calculus: c, grammar: true}
	case Rules:
		e.grammar, e.steps, e.definitions = false, nil, nil
	case Definitions:
		e = Excerpt{calculus: c, definitions: e.definitions}
	case Steps:
		e = Excerpt{calculus: c, steps: e.steps}
		if len(e.steps) == 0 {
			return e, errors.New("the calculus has no steps")
		}
	case Changed:
		e = Excerpt{calculus: c, rules: slices.DeleteFunc(e.rules, unchanged)}
		if len(e.rules) == 0 {
			return e, errors.New("gradualizing changes no rule of this calculus")
		}
	}
	if len(names) == 0 {
		return e, nil
	}
	known := e.names()
	for _, name := range names {
		if !slices.Contains(known, name) {
			return e, noSuchRule(name, known, part, slices.Contains(whole(c).names(), name))
		}
	}
	return e.named(names), nil
}

// Why returns the arguments for the steps of an excerpt.
func (e Excerpt) Why() (Excerpt, error) {
	steps := slices.DeleteFunc(slices.Clone(e.steps), func(pair outline.StepPair) bool { return isBuiltIn(pair) || isCongruence(pair) })
	if len(steps) == 0 {
		return e, errors.New("no argument lies behind Cast, Merge or a congruence rule")
	}
	return Excerpt{calculus: e.calculus, steps: steps, why: true}, nil
}

// names lists what may be asked for. A gradual rule answers to two: App, and G-App.
func (e Excerpt) names() (names []string) {
	for _, clause := range e.functions {
		names = append(names, functionName(clause))
	}
	for _, rule := range e.subtyping {
		names = append(names, rule.Name)
	}
	for _, pair := range e.steps {
		names = append(names, pair.Gradual.Name)
	}
	for _, pair := range e.rules {
		for _, rule := range pair.Static {
			names = append(names, rule.Name)
		}
		for _, rule := range pair.Gradual {
			names = append(names, rule.Name, gradualName(rule.Name))
		}
	}
	return slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(names))), func(name string) bool { return name == "" })
}

func (e Excerpt) named(names []string) Excerpt {
	other := func(rule outline.Rule) bool { return !slices.Contains(names, rule.Name) }
	otherGradual := func(rule outline.Rule) bool { return other(rule) && !slices.Contains(names, gradualName(rule.Name)) }
	chosen := Excerpt{calculus: e.calculus, subtyping: slices.DeleteFunc(e.subtyping, other)}
	chosen.functions = slices.DeleteFunc(e.functions, func(clause outline.Clause) bool { return !slices.Contains(names, functionName(clause)) })
	for _, pair := range e.rules {
		pair.Static, pair.Gradual = slices.DeleteFunc(pair.Static, other), slices.DeleteFunc(pair.Gradual, otherGradual)
		if len(pair.Static)+len(pair.Gradual) > 0 {
			chosen.rules = append(chosen.rules, pair)
		}
	}
	taken := chosen.names()
	chosen.steps = slices.DeleteFunc(e.steps, func(pair outline.StepPair) bool {
		return !slices.Contains(names, pair.Gradual.Name) || slices.Contains(taken, pair.Gradual.Name)
	})
	return chosen
}

func noSuchRule(name string, known []string, part Part, elsewhere bool) error {
	if elsewhere {
		return fmt.Errorf("--only %s leaves out %s", part, source.Quote(name))
	}
	if near := suggest.Nearest(name, slices.Values(known)); near != "" {
		return fmt.Errorf("there is no rule %s; did you mean %s?", source.Quote(name), source.Quote(near))
	}
	const listed = 40
	known = slices.DeleteFunc(known, func(other string) bool { return strings.HasPrefix(other, "G-") })
	if len(known) > listed {
		known = append(known[:listed], "…")
	}
	return fmt.Errorf("there is no rule %s; choose among %s", source.Quote(name), strings.Join(known, ", "))
}
