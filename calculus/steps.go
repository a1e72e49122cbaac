package calculus

import (
	"example.com/agt/calculus/internal/listing"
	"example.com/agt/source"
)

// A Reduction is a step of a calculus: Left ~> Right, if the Conditions hold.
type Reduction struct {
	Name        string // as a trace has it
	Left, Right Formula
	Conditions  []Formula
	Span        source.Span // of the step in the file
}

// A StepPair is a step of the file, and the one with casts that is derived from it.
type StepPair struct {
	Static, Gradual Reduction
}

// Steps returns the steps in the order of the file. The gradual ones are those that a run
// follows. They are for reading, and docs/calculi-runtime.md explains their signs.
func (c *Calculus) Steps() (pairs []StepPair) {
	d := c.definition
	for _, step := range d.Steps {
		export := func(listed listing.Step) Reduction {
			r := Reduction{Name: step.Name, Left: formula(d.Grammar.Pieces(listed.Left)), Right: formula(d.Grammar.Pieces(listed.Right)), Span: step.Span}
			for _, condition := range listed.Conditions {
				r.Conditions = append(r.Conditions, formula(d.Grammar.Pieces(condition)))
			}
			return r
		}
		pairs = append(pairs, StepPair{export(listing.Static(step)), export(listing.Gradual(d, step))})
	}
	return pairs
}
