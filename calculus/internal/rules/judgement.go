package rules

import (
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// A Judgement is a notation, such as "_ : _", with a mode for each of its places.
type Judgement struct {
	Items  []notation.Item // its tokens, and a slot for each place
	Places []Place
}

// A Place is where a judgement takes an argument.
type Place struct {
	Mode  Mode
	Takes Class
}

// A Mode says whether a place goes into a judgement or comes out of it. So in a premise a given
// place is computed, and a found one is a pattern. In a conclusion it is the other way round.
type Mode uint8

// The modes.
const (
	Given Mode = iota
	Found
)

// A Class says what may stand in a place. All the places of one judgement that leave a choice of
// sort are of the same sort.
type Class uint8

// The classes.
const (
	Term Class = iota
	TypeOfTerm
	AnyType
	TypeOrTerm
	Anything // a type, a term or a numeral
)

// The judgements of static rules.
var (
	HasType = declare("_ : _", Place{Given, Term}, Place{Found, TypeOfTerm})
	Subtype = declare("_ <: _", Place{Given, AnyType}, Place{Given, AnyType})
	Equals  = declare("_ = _", Place{Found, Anything}, Place{Given, Anything})
)

// Their liftings, for gradual rules.
var (
	ConsistentSubtype = declare("_ <~ _", Place{Given, AnyType}, Place{Given, AnyType})
	Consistent        = declare("_ ~ _", Place{Given, AnyType}, Place{Given, AnyType})
	Matches           = declare("_ |> _", Place{Given, AnyType}, Place{Found, AnyType})
)

// The judgements that only claims have.
var (
	StepsTo   = declare("_ ~> _", Place{Given, Term}, Place{Found, Term})
	RunsTo    = declare("_ ~>* _", Place{Given, Term}, Place{Found, Term})
	Fails     = declare("_ ~>* error", Place{Given, Term})
	AsPrecise = declare("_ [= _", Place{Given, TypeOrTerm}, Place{Given, TypeOrTerm})
	Precise   = declare("%precise _", Place{Given, Anything})
)

var anySort = notation.NewSort(notation.Types)

func declare(written string, places ...Place) *Judgement {
	j := &Judgement{Places: places}
	for i, word := range strings.Fields(written) {
		item := notation.Item{Text: word, Space: i > 0}
		if word == "_" {
			item.Sort = anySort
		}
		j.Items = append(j.Items, item)
	}
	return j
}

// Sign returns the first token of the judgement, by which a message names it.
func (j *Judgement) Sign() string {
	return j.Items[slices.IndexFunc(j.Items, func(item notation.Item) bool { return item.Sort == nil })].Text
}

// Of returns the premise that the judgement holds of some arguments.
func (j *Judgement) Of(arguments ...*Tree) *Premise {
	return &Premise{Judgement: j, Arguments: arguments}
}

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
}

// A Binding is one "x : A" of a premise's context, or an "X", which has no Type.
type Binding struct {
	Name, Type *Tree
	Slot       int // where the conclusion has the name
}

// A Known metavariable of a written rule has its value in another, or in itself.
type Known struct {
	Name string
	In   *Tree
}

// Term returns the term that p is about, or nil if it is about types or compares two things.
func (p *Premise) Term() *Tree {
	if p.Judgement.Places[0].Takes == Term {
		return p.Arguments[0]
	}
	return nil
}

// Found returns what stands in the place that p finds, or nil.
func (p *Premise) Found() *Tree {
	for i, place := range p.Judgement.Places {
		if place.Mode == Found {
			return p.Arguments[i]
		}
	}
	return nil
}

// Given lists what stands in the given places.
func (p *Premise) Given() (given []*Tree) {
	for i, place := range p.Judgement.Places {
		if place.Mode == Given {
			given = append(given, p.Arguments[i])
		}
	}
	return given
}

// Sides returns the arguments of a judgement that has two.
func (p *Premise) Sides() (left, right *Tree) { return p.Arguments[0], p.Arguments[1] }

// Uses lists the types that a premise of a rule computes: those of its context and its given places.
func (p *Premise) Uses() (types []*Tree) {
	for _, b := range p.Context {
		if b.Type != nil {
			types = append(types, b.Type)
		}
	}
	return append(types, slices.DeleteFunc(p.Given(), func(t *Tree) bool { return !t.IsType() })...)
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
	member.Each = false
	return member
}

// String returns the premise as it was written.
func (p *Premise) String() string { return Printable(p.Span.Text()) }
