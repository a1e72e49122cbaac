package rules

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// A Premise is a judgement with an argument in each place. So is a conclusion.
type Premise struct {
	Context   []Binding
	Judgement *Judgement
	Arguments []*Tree
	Span      source.Span

	Each    bool // whether it stands once for each entry of a row
	Negated bool // by the %not of a claim
	Slot    int  // where a rule's conclusion has the subterm that this is about

	// Written is the premise in the file that this one is, or comes from. Known gives
	// those of its metavariables that have a value by then.
	Written *Premise
	Known   []Known

	// Typed is what a message quotes instead, if this premise is part of a translation.
	Typed *Premise
}

// A Binding is one "x : A" of a premise's context, or an "X", which has no Type.
type Binding struct {
	Name, Type *Tree
	Slot       int  // where the conclusion has the name
	Each       bool // whether it is "x1 : T1, ..., xn : Tn"
}

// A Known metavariable of a written rule has its value in another, or in itself.
type Known struct {
	Name string
	In   *Tree
}

// Term returns the term that p is about, or nil if it is about types or compares two things.
func (p *Premise) Term() *Tree {
	for i, place := range p.Judgement.Places {
		if place.Takes == Term {
			return p.Arguments[i]
		}
	}
	return nil
}

// Result returns what stands in the places that make up the judgement's result.
func (p *Premise) Result() *Tree { return p.Judgement.Pack(p.Arguments) }

// Found returns what stands in the place that p finds, a list if it finds several, or else nil.
func (p *Premise) Found() *Tree {
	switch patterns := p.those(func(place Place) bool { return place.Mode == Found }); len(patterns) {
	case 0:
		return nil
	case 1:
		return patterns[0]
	default:
		return notation.List(patterns)
	}
}

// Given lists what stands in the given places.
func (p *Premise) Given() []*Tree {
	return p.those(func(place Place) bool { return place.Mode == Given })
}

// GivenTypes leaves out the term.
func (p *Premise) GivenTypes() []*Tree { return p.those(Place.IsGivenType) }

func (p *Premise) those(isWanted func(Place) bool) (arguments []*Tree) {
	for i, place := range p.Judgement.Places {
		if isWanted(place) {
			arguments = append(arguments, p.Arguments[i])
		}
	}
	return arguments
}

// Sides returns the first argument and the last.
func (p *Premise) Sides() (left, right *Tree) { return p.Arguments[0], p.Arguments[len(p.Arguments)-1] }

// Uses lists the types that a premise of a rule computes: those of its context and its given places.
func (p *Premise) Uses() (types []*Tree) {
	for _, b := range p.Context {
		if b.Type != nil {
			types = append(types, b.Type)
		}
	}
	return append(types, p.GivenTypes()...)
}

// Trees lists all that is written in p, in order.
func (p *Premise) Trees() (trees []*Tree) {
	p.Map(func(t *Tree) *Tree {
		trees = append(trees, t)
		return t
	})
	return trees
}

// Map returns p with each tree replaced, in order.
func (p *Premise) Map(f func(*Tree) *Tree) *Premise {
	mapped := *p
	mapped.Context, mapped.Arguments = slices.Clone(p.Context), slices.Clone(p.Arguments)
	for i, b := range p.Context {
		mapped.Context[i].Name = f(b.Name)
		if b.Type != nil {
			mapped.Context[i].Type = f(b.Type)
		}
	}
	for i, argument := range p.Arguments {
		mapped.Arguments[i] = f(argument)
	}
	return &mapped
}

// Has reports whether a metavariable occurs in p.
func (p *Premise) Has(meta *Tree) bool {
	return slices.ContainsFunc(p.Trees(), func(t *Tree) bool { return t.Has(meta) })
}

// Member returns a premise about each entry as it is written for one, by that entry's suffix.
func (p *Premise) Member(suffix string) *Premise {
	member := p.Map(func(t *Tree) *Tree {
		if t.Ranges() {
			return t
		}
		return t.Member(suffix)
	})
	for i, b := range p.Context {
		if b.Each {
			member.Context[i] = b
		}
	}
	member.Each = false
	return member
}

// String returns the premise as it was written.
func (p *Premise) String() string { return Printable(p.Span.Text()) }
