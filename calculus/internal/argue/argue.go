// Package argue finds the casts of a step. In AGT, a gradual step is the static step together with
// its proof of preservation, and each use of transitivity in that proof is a composition of
// evidence. So this package proves preservation, once for each step, with unknowns for the types:
//
//	(\x:T. e) v ~> e[v/x]
//
//	hypotheses    x : T |- e : S    v : T1    ε : T -> S <: T1 -> T2      left.go
//	consequences  ε.1 : T1 <: T    ε.2 : S <: T2                          facts.go
//	goals         T1 <: T, for x    S <: T2, for the result               right.go
//	proofs        ε.1               ε.2                                   prove.go
//
// A proof is a [rules.Cast]. The one that uses no evidence is nil, and casts nothing.
package argue

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
	"example.com/agt/source"
)

type (
	tree = notation.Tree
	cast = rules.Cast
)

// Steps gives each step its argument and its casts, and each value those that it needs (values.go).
func Steps(d *rules.Definition) {
	c := &calculus{Solver: typing.NewSolver(d), effort: effortOfAFile}
	c.common = c.commonToValues()
	for _, step := range d.Steps {
		c.argue(step, (*argument).preservation)
		c.warnOfGaps(step)
	}
	for _, f := range d.Forms {
		for _, shape := range f.Values {
			if shape.Whole != nil {
				c.argue(shape.Whole, (*argument).castWhole)
			}
			if shape.Nested != nil {
				c.argue(shape.Nested, (*argument).formValue)
			}
		}
	}
}

// A calculus is what all the arguments about one share.
type calculus struct {
	*typing.Solver
	common *tree // what the types of all values have in common, or nil
	effort int   // what is left, since a file may be made to ask for endless work
}

const mostCases, effortOfACase, effortOfAFile = 256, 200_000, 20_000_000

// An argument is that for one case of a step.
type argument struct {
	*calculus
	*rules.GradualStep
	step   *rules.Step
	record rules.Argument
	limit  int // the effort at which this case gives up

	// The cases are gone through as the digits of a number are: see [argument.choose].
	digits  []digit
	choices []rules.Choice

	unknowns
	facts
	sides map[*rules.Pattern]*side

	// casts has what this case asks for at each place of the step.
	casts map[*[]*cast][]*cast
}

type digit struct{ value, base int }

func (a *argument) hasEffort() bool {
	a.effort--
	return a.effort > max(a.limit, 0)
}

// choose picks one of the rules that may have typed a part of the left side.
func (a *argument) choose(p *rules.Pattern, all []*rules.Rule) *rules.Rule {
	at := len(a.choices)
	if at == len(a.digits) {
		a.digits = append(a.digits, digit{0, len(all)})
	}
	a.choices = append(a.choices, rules.Choice{Of: p, Rule: all[a.digits[at].value]})
	return a.choices[at].Rule
}

// argue goes through the cases of a step, and keeps those in which its left side has a type.
func (c *calculus) argue(step *rules.Step, conclude func(*argument)) {
	var cases []*argument
	var digits []digit
	for range mostCases {
		a := &argument{calculus: c, GradualStep: step.Gradual, step: step, digits: digits, limit: c.effort - effortOfACase,
			sides: map[*rules.Pattern]*side{}, casts: map[*[]*cast][]*cast{}}
		a.typeLeftSide()
		if !a.isAbsurd {
			conclude(a)
			cases = append(cases, a)
			step.Gradual.Arguments = append(step.Gradual.Arguments, a.recorded())
		}
		digits = next(a.digits)
		if digits == nil {
			break
		}
	}
	step.Gradual.HasMoreCases = digits != nil
	step.Gradual.EachPlace(func(place *[]*cast) { *place = append(merge(cases, place), *place...) })
}

func next(digits []digit) []digit {
	for last := len(digits) - 1; last >= 0; last-- {
		digits[last].value++
		if digits[last].value < digits[last].base {
			return digits[:last+1]
		}
	}
	return nil
}

// merge returns the casts of all cases for one place. Where they differ, a run has to know which
// rules typed the redex. It asks about as few forms as it can, since a form at "?" may have several
// rules that apply, and then gets only the casts that do not depend on which.
func merge(cases []*argument, place *[]*cast) (merged []*cast) {
	if len(cases) == 0 {
		return nil
	}
	same := func(a, b *argument) bool { return slices.EqualFunc(a.casts[place], b.casts[place], (*cast).SameAs) }
	decides := func(forms []int) bool {
		return !slices.ContainsFunc(cases, func(a *argument) bool {
			return slices.ContainsFunc(cases, func(b *argument) bool { return slices.Equal(a.chosen(forms), b.chosen(forms)) && !same(a, b) })
		})
	}
	var forms []int
	for i := range cases[0].choices {
		forms = append(forms, i)
	}
	for i := len(forms) - 1; i >= 0; i-- {
		if fewer := slices.Delete(slices.Clone(forms), i, i+1); decides(fewer) {
			forms = fewer
		}
	}
	for i, a := range cases {
		if slices.ContainsFunc(cases[:i], func(b *argument) bool { return slices.Equal(a.chosen(forms), b.chosen(forms)) }) {
			continue
		}
		for _, c := range a.casts[place] {
			conditional := *c
			conditional.Only = a.chosen(forms)
			merged = append(merged, &conditional)
		}
	}
	return merged
}

func (a *argument) chosen(forms []int) (choices []rules.Choice) {
	for _, i := range forms {
		choices = append(choices, a.choices[i])
	}
	return choices
}

// add has some proofs made at a place, one after the other.
func (a *argument) add(place *[]*cast, proofs ...*cast) {
	for _, proof := range proofs {
		a.casts[place] = append(a.casts[place], links(proof)...)
	}
}

func (a *argument) recorded() rules.Argument {
	a.record.Case = a.choices
	return a.record
}

func (c *calculus) warnOfGaps(step *rules.Step) {
	if goal := step.Gradual.Gap(); goal != nil {
		c.Gaps = append(c.Gaps, source.Errorf(source.Type, step.Span, "step %s has no proof of %s, %s", step.Name, source.Quote(notation.Text(c.Pieces(goal.Premise))), goal.Purpose).
			Notef(source.Span{}, "so it gets no cast there. Either the step does not preserve types, or it does for a reason that agt cannot see, such as the order of the steps").
			Hintf("`agt gradualize --only steps --why` shows the hypotheses"))
	} else if step.Gradual.HasMoreCases {
		c.Gaps = append(c.Gaps, source.Errorf(source.Limit, step.Span, "step %s has more than %d cases, and gets the casts only of those", step.Name, mostCases).
			Hintf("let it look at fewer forms that have several rules"))
	}
}
