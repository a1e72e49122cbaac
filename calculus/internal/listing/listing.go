// Package listing writes out the derived steps of a calculus, for a person to read:
//
//	⟨ε1 -> ε2⟩(\x:T. e) v ~> e[v :: ⟨ε1⟩ :: ⟨T⟩/x] :: ⟨ε2⟩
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
	equation = notation.NewSign(signs, notation.Operator, notation.Loosest, "_ = _")
	typeOf   = notation.NewSign(signs, notation.Operator, notation.Closed, "Γ(_)")
	late     = notation.NewSign(signs, notation.Operator, notation.Closed, "⌈_⌉")
	group    = notation.NewSign(signs, notation.Declared, notation.Closed, "(_)")
	replace  = notation.NewSign(signs, notation.Substitute, notation.Closed-1, "_[_/_]")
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
	l := &lister{Solver: typing.NewSolver(d), parts: map[*rules.Pattern]*part{}, rigid: map[string]*tree{}}
	derived := step.Gradual
	l.words(step) // once to learn which parts of the evidence are used, and again to name them
	l.conditions, l.isNaming = nil, true
	listed := Step{Left: l.left(derived.Left, step.Left)}
	cell := step.Cell
	if step.Effect == "%new" {
		cell = l.left(derived.WriteCasts[0].Of, cell)
	}
	right, content := l.words(step)
	listed.Right = right
	listed.Conditions = slices.Concat(l.conditions, step.When, effect(step, cell, content))
	return listed
}

type lister struct {
	*typing.Solver
	conditions []*tree

	parts    map[*rules.Pattern]*part // the evidence of each value
	isNaming bool
	names    int

	rigid map[string]*tree
}

// words returns the right side and the content of the cell. The casts that are made while
// matching become conditions.
func (l *lister) words(step *rules.Step) (right, content *tree) {
	derived := step.Gradual
	l.matchingCasts(derived.Left)
	if derived.Read != nil {
		content = l.left(derived.Read, step.Content)
		l.matchingCasts(derived.Read)
	} else if derived.Write != nil {
		content, _ = l.template(derived.Write)
		content = grouped(l.castBy(content, derived.WriteCasts))
	}
	if derived.Right == nil {
		return step.Right, content
	}
	right, _ = l.template(derived.Right)
	return l.castBy(right, derived.Result), content
}

func (l *lister) matchingCasts(p *rules.Pattern) {
	if p.Casts != nil {
		l.conditions = append(l.conditions, l.castBy(p.Tree, p.Casts))
	}
	for _, inner := range slices.Concat(p.Parts, p.InRow) {
		l.matchingCasts(inner)
	}
}

// left puts its evidence before each value that the step takes some from.
func (l *lister) left(p *rules.Pattern, t *tree) *tree {
	var evidence *tree
	if whole := l.parts[p]; whole != nil && l.isNaming {
		evidence = l.pattern(whole)
	}
	inner := slices.Concat(p.Parts, p.InRow)
	for slot, written := range t.Parts {
		if i := slices.IndexFunc(inner, func(p *rules.Pattern) bool { return p.Tree == written }); i >= 0 {
			t = t.WithPart(slot, l.left(inner[i], written))
		}
	}
	if evidence == nil {
		return t
	}
	return notation.New(tagSign, evidence, grouped(t))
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

func (l *lister) castBy(t *tree, casts []rules.Cast) *tree {
	for _, c := range casts {
		t = withCast(t, l.cast(c))
	}
	return t
}
