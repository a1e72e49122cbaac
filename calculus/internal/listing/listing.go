// Package listing writes out the derived steps of a calculus, for a person to read:
//
//	⟨ε⟩(\x:T. e) v ~> e[v :: ⟨ε.1⟩ :: ⟨T⟩/x] :: ⟨ε.2⟩
//
// It only words what [rules.GradualStep] holds, which is what the evaluator follows.
package listing

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
)

type tree = notation.Tree

// A Step is Left ~> Right, if the Conditions hold.
type Step struct {
	Left, Right *tree
	Conditions  []*tree
}

var (
	signs    = notation.NewSort(notation.Terms)
	castSign = notation.NewSign(signs, notation.Operator, 0, "_ :: ⟨_⟩")
	tagSign  = notation.NewSign(signs, notation.Operator, notation.Closed, "⟨_⟩_")
	passes   = notation.NewSign(signs, notation.Operator, notation.Loosest, "_ passes ⟨_⟩")
	afresh   = notation.NewSign(signs, notation.Operator, notation.Closed, "afresh(_)")
	typeOf   = notation.NewSign(signs, notation.Operator, notation.Closed, "Γ(_)")
	late     = notation.NewSign(signs, notation.Operator, notation.Closed, "⌈_⌉")
	group    = notation.NewSign(signs, notation.Declared, notation.Closed, "(_)")
	replace  = notation.NewSign(signs, notation.Substitute, notation.Closed-1, "_[_/_]")

	identity    = notation.New(notation.NewSign(signs, notation.Operator, notation.Closed, "id"))
	part        = notation.NewSign(signs, notation.Operator, notation.Closed-1, "_._")
	forgotten   = notation.NewSign(signs, notation.Operator, 1, "_ ∖ _")
	numbered    = notation.NewSign(signs, notation.Operator, notation.Closed, "#_")
	composition = notation.NewSign(signs, notation.Operator, 0, "_ ∘ _")
	join        = notation.NewSign(signs, notation.Operator, 0, "_ ∨ _")
	meet        = notation.NewSign(signs, notation.Operator, 0, "_ ∧ _")
	only        = notation.NewSign(signs, notation.Operator, notation.Loosest, "_ for _")
)

// Static lists a step as it was written.
func Static(step *rules.Step) Step {
	return Step{step.Left, step.Right, slices.Concat(step.When, effect(step, step.Cell, step.Content))}
}

func effect(step *rules.Step, cell, content *tree) []*tree {
	if step.Effect == "" {
		return nil
	}
	return []*tree{notation.New(notation.NewSign(signs, notation.Operator, notation.Loosest, step.Effect+" _ _"), cell, content)}
}

// Gradual lists a step with its casts.
func Gradual(d *rules.Definition, step *rules.Step) Step {
	l, derived := newLister(d, step), step.Gradual
	listed := Step{Right: step.Right}
	for _, p := range derived.Patterns {
		for _, c := range p.Checks {
			listed.Conditions = append(listed.Conditions, notation.New(passes, grouped(p.Tree), l.inCase(c)))
		}
	}
	if derived.Right != nil {
		listed.Right, _ = l.template(derived.Right)
	}
	var content *tree
	if derived.Write != nil {
		content, _ = l.template(derived.Write)
	} else if derived.Read != nil {
		content = l.left(derived.Read)
	}
	if content != nil {
		content = grouped(content)
	}
	listed.Left, listed.Conditions = l.left(derived.Left), slices.Concat(listed.Conditions, step.When, effect(step, step.Cell, content))
	return listed
}

// An Argument is one case of the proof that a step preserves types.
type Argument struct {
	Case                            string // the rules that make it, if there are others
	Left                            *tree  // with the evidence of each hypothesis
	Type                            *tree  // of the left side, if a goal mentions it
	Hypotheses, Consequences, Goals []Line
}

// A Line is a judgement, with the evidence for it, or nil. A goal has a Purpose, and may be Unproved.
type Line struct {
	*rules.Premise
	Evidence *tree
	Purpose  rules.Purpose
	Unproved bool
}

// Arguments lists those of a step.
func Arguments(d *rules.Definition, step *rules.Step) (all []Argument) {
	for _, argument := range step.Gradual.Arguments {
		l := newLister(d, step)
		listed := Argument{Hypotheses: l.lines(argument.Hypotheses...), Consequences: l.lines(worthListing(argument)...)}
		for _, goal := range argument.Goals {
			line := l.lines(goal.Fact)[0]
			line.Purpose, line.Unproved = goal.Purpose, !goal.IsProved
			listed.Goals = append(listed.Goals, line)
			if goal.Purpose.Words == rules.ForResult {
				listed.Type = goal.Arguments[1]
			}
		}
		if len(step.Gradual.Arguments) > 1 {
			listed.Case = rulesOf(d, argument.Case)
		}
		listed.Left = l.left(step.Gradual.Left)
		all = append(all, listed)
	}
	return all
}

// worthListing leaves out the instances of a fact about binders that no proof has a use for.
func worthListing(argument rules.Argument) []rules.Fact {
	return slices.DeleteFunc(slices.Clone(argument.Consequences), func(fact rules.Fact) bool {
		return fact.Evidence.Kind == rules.Instantiated && !slices.ContainsFunc(argument.Goals, func(goal rules.Goal) bool {
			return !goal.IsProved || slices.ContainsFunc(goal.Evidence.All(), fact.Evidence.SameAs)
		})
	})
}

func (l *lister) lines(facts ...rules.Fact) []Line {
	lines := make([]Line, len(facts))
	for i, fact := range facts {
		lines[i].Premise = fact.Premise
		if fact.Evidence != nil {
			lines[i].Evidence = l.cast(fact.Evidence)
		}
	}
	return lines
}

type lister struct {
	*typing.Solver
	names map[*rules.Pattern]*tree // of the evidence of values
	used  map[*rules.Pattern]bool  // those that have been written so far
	rigid map[string]*tree
}

func newLister(d *rules.Definition, step *rules.Step) *lister {
	return &lister{typing.NewSolver(d), nameEvidence(step), map[*rules.Pattern]bool{}, map[string]*tree{}}
}

// left puts its evidence before each value whose evidence has been used.
func (l *lister) left(p *rules.Pattern) *tree {
	t := p.Tree
	for _, inner := range slices.Concat(p.Parts, p.InRow) {
		t = t.WithPart(p.Tree.Form.Slot(inner.Slot, inner.Entry), l.left(inner))
	}
	if !l.used[p] {
		return t
	}
	return notation.New(tagSign, l.names[p], grouped(t))
}

func grouped(t *tree) *tree {
	if t.Form.Level == notation.Closed {
		return t
	}
	return notation.New(group, t)
}

func withCast(t, cast *tree) *tree {
	if t.Form != castSign && t.Form.Level <= 1 {
		t = grouped(t)
	}
	return notation.New(castSign, t, cast)
}

func (l *lister) castBy(t *tree, casts []*rules.Cast) *tree {
	for _, c := range casts {
		if c.Kind == rules.Afresh {
			t = notation.New(afresh, t)
		} else {
			t = withCast(t, l.inCase(c))
		}
	}
	return t
}
