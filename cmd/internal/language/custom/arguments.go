package custom

import (
	"strconv"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/internal/formula"
	"example.com/agt/internal/outline"
)

// argumentsOf words each case of the proof that a step preserves types. The two steps come
// spelled, for a file or for paper, and spell does the same for the rest.
func argumentsOf(pair outline.StepPair, static, gradual []formula.Formula, spell func(formula.Formula) formula.Formula) (all []language.Argument) {
	add := func(title string, clauses ...formula.Formula) {
		a := &all[len(all)-1]
		if len(a.Stages) == 0 || a.Stages[len(a.Stages)-1].Title != title {
			a.Stages = append(a.Stages, language.Stage{Title: title})
		}
		var spelled []formula.Formula
		for _, clause := range clauses {
			spelled = append(spelled, spell(clause))
		}
		stage := &a.Stages[len(a.Stages)-1]
		stage.Statements = append(stage.Statements, spelled)
	}
	start := func(name string) {
		all = append(all, language.Argument{Name: name, Span: pair.Static.Span})
		add("static step", static...)
	}
	for _, a := range pair.Arguments {
		if a.Case == "" {
			start(pair.Static.Name)
		} else {
			start(pair.Static.Name + " when typed by " + a.Case)
		}
		add("left side", a.Left)
		for _, fact := range a.Hypotheses {
			add("hypotheses", wordFact(fact)...)
		}
		for _, fact := range a.Consequences {
			add("consequences", wordFact(fact)...)
		}
		for i, goal := range a.Goals {
			add("goals", numbered(i, goal.Judgement), formula.Fill("  %", goal.Purpose))
		}
		for i, goal := range a.Goals {
			add("proofs", numbered(i, wordProof(goal)))
		}
		if a.Goals == nil {
			add("goals", formula.Fill("none, since the run ends"))
		}
		add("gradual step", gradual...)
	}
	if len(pair.Arguments) == 0 {
		start(pair.Static.Name)
		add("left side", formula.Fill("has no type, so there is nothing to prove"))
		add("gradual step", gradual...)
	}
	return all
}

func numbered(i int, f formula.Formula) formula.Formula {
	return formula.Fill("(%)~%", formula.Formula{formula.New(formula.Number, strconv.Itoa(i+1))}, f)
}

func wordFact(fact outline.Fact) []formula.Formula {
	if fact.Evidence == nil {
		return []formula.Formula{fact.Judgement}
	}
	return []formula.Formula{fact.Judgement, formula.Fill("  by~%", fact.Evidence)}
}

func wordProof(goal outline.Fact) formula.Formula {
	switch {
	case goal.Unproved:
		return formula.Fill("NO PROOF, so no cast")
	case goal.Evidence == nil:
		return formula.Fill("holds outright, so no cast")
	}
	return goal.Evidence
}
