// Package compile readies the derived steps for the machine. It changes nothing of what they mean.
// Every step is treated alike: its left side becomes a list of tests on registers (tests.go), its
// arithmetic a tree of operations on those (sums.go), and its right side learns where its parts
// lie (templates.go). What nothing reads is left out.
package compile

import (
	"cmp"
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

type tree = notation.Tree

// A Calculus is a definition with its steps compiled.
type Calculus struct {
	*rules.Definition
	forms []*Form

	// No step has more than so many registers and metavariables.
	MostRegisters, MostMetas int
}

// A Form is a form of term as a run needs it.
type Form struct {
	rules.Form
	Steps              []*Step
	Values, Exceptions []Shape

	// IsValueOnceEvaluated is set if the form's contexts evaluate just what its first value needs.
	IsValueOnceEvaluated bool
	// KeepsExceptions is set if a step puts an exception that it has caught, or its annotation, on its right side.
	KeepsExceptions bool
}

// A Shape is an alternative of the values or the exceptions.
type Shape struct {
	rules.Shape
	Nested, Whole *Step
}

// A Step is matched with its redex in the register 0. Each other pattern has the register of its Index.
type Step struct {
	*rules.Step
	Tests, Read  []Test
	When         []Comparison
	Right, Write *Template

	Ranging []Test // the tests of whole rows, which are run again for each entry that is built
	// KeepsLeaves is set if the step needs some of the types, labels or names that it matches.
	KeepsLeaves bool
}

// Steps compiles those of a definition.
func Steps(d *rules.Definition) *Calculus {
	c := &Calculus{Definition: d, MostRegisters: 1}
	for _, f := range d.Forms {
		c.forms = append(c.forms, &Form{Form: *f, IsValueOnceEvaluated: isValueOnceEvaluated(f)})
	}
	for i, f := range d.Forms {
		form := c.forms[i]
		form.Values, form.Exceptions = c.shapes(f.Values), c.shapes(f.Exceptions)
		for _, step := range f.Steps {
			form.Steps = append(form.Steps, c.step(step, false))
			form.KeepsExceptions = form.KeepsExceptions || keepsException(step)
			step.Gradual.EachPlace(func(casts *[]*rules.Cast) { form.Transparent = form.Transparent && *casts == nil })
		}
	}
	return c
}

// Form returns any variant of a form of term as a run needs it.
func (c *Calculus) Form(f *notation.Form) *Form { return c.forms[f.Index] }

func (c *Calculus) shapes(all []rules.Shape) (shapes []Shape) {
	for _, shape := range all {
		shapes = append(shapes, Shape{shape, c.step(shape.Nested, false), c.step(shape.Whole, true)})
	}
	return shapes
}

func isValueOnceEvaluated(f *rules.Form) bool {
	if f.Values == nil || f.Values[0].Nested != nil || f.EndsEarly {
		return false
	}
	for slot, kind := range f.Values[0].Slots {
		evaluates := func(context rules.Shape) bool { return context.Hole == slot && context.Unconditional }
		if kind != notation.Terms && (kind != notation.Values || f.Values[0].Classes[slot] != nil || !slices.ContainsFunc(f.Contexts, evaluates)) {
			return false
		}
	}
	return true
}

func keepsException(step *rules.Step) bool {
	return slices.ContainsFunc(step.Gradual.Left.Parts, func(p *rules.Pattern) bool {
		isKept := func(meta *tree) bool { return (meta == p.Tree || meta.IsType()) && step.Right.Has(meta) }
		return (p.Kind == rules.AnyException || p.Kind == rules.AForm && p.Form.Exceptions != nil) && slices.ContainsFunc(p.Tree.Metas(), isKept)
	})
}

type compiler struct {
	*Calculus
	step *Step

	// These go by metavariable.
	first  []*rules.Pattern // where it gets its value
	needed []bool           // whether anything reads that value
}

// step compiles one that may be nil. If it is to see all its subterms, it has a test for each.
func (c *Calculus) step(step *rules.Step, seesAll bool) *Step {
	if step == nil {
		return nil
	}
	x := compiler{c, &Step{Step: step}, make([]*rules.Pattern, len(step.Metas)), make([]bool, len(step.Metas))}
	derived := step.Gradual
	c.MostRegisters, c.MostMetas = max(c.MostRegisters, len(derived.Patterns)), max(c.MostMetas, len(step.Metas))
	for _, p := range derived.Patterns {
		for _, meta := range p.Tree.Metas() {
			if p.Kind != rules.AForm {
				x.needed[meta.Number] = x.first[meta.Number] != nil || seesAll && p.IsTerm()
				x.first[meta.Number] = cmp.Or(x.first[meta.Number], p)
			}
		}
	}
	derived.EachPlace(x.needCasts)
	for _, test := range step.When {
		x.step.When = append(x.step.When, x.comparison(test))
	}
	x.step.Right, x.step.Write = x.template(derived.Right), x.template(derived.Write)
	x.step.Tests = x.testsOfParts(derived.Left)
	if derived.Read != nil {
		x.step.Read = x.tests(derived.Read)
	}
	return x.step
}

// need notes that a run reads the metavariables of a type, a label or a name.
func (x *compiler) need(trees ...*tree) {
	for _, t := range trees {
		for _, meta := range t.Metas() {
			x.needed[meta.Number], x.step.KeepsLeaves = true, true
		}
	}
}

func (x *compiler) needCasts(casts *[]*rules.Cast) {
	for _, whole := range *casts {
		for _, c := range whole.All() {
			x.need(append(slices.Clip(c.Labels), c.Turn.Label)...)
			if c.Kind == rules.OfType {
				x.need(c.Tree)
			}
		}
	}
}
