// Package rules reads a calculus file into a [Definition], finds its faults, and
// derives its gradual rules (derive.go).
package rules

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// A Tree is a term, a type or a pattern.
type Tree = notation.Tree

// A Definition is what a calculus file says, and what follows from that. It is not
// changed once it has been read.
type Definition struct {
	File    *source.File
	Grammar *notation.Grammar
	Order   *lifted.Order

	Subtyping []*Rule
	Forms     []*Form // in the order of the grammar's terms
	Steps     []*Step

	// Values and Contexts are the alternatives of those sections, as written.
	Values, Contexts []*Tree

	tokens    []lexer.Token
	byHandEnd int // where the last "gradual rules" section ends, or 0
}

// Of returns all that the file says of one form of term.
func (d *Definition) Of(f *notation.Form) *Form { return d.Forms[f.Index] }

// A Form is a form of term with its rules and steps. The variable has none of its own.
type Form struct {
	*notation.Form

	// Derived has the gradual rule for each of Static. Gradual is the same,
	// unless the file has rules for the form ByHand.
	Static, Derived, Gradual []*Rule
	ByHand                   bool

	// Binds lists for each slot the slots whose names are bound in it, outermost first.
	Binds [][]int

	Values, Contexts []Shape
	Steps            []*Step

	// Transparent is set if all that the form does is to give the value of its one subterm,
	// as an ascription does.
	Transparent bool
}

// A Rule is an inference rule.
type Rule struct {
	Name       string
	Span       source.Span
	Premises   []*Premise
	Conclusion *Premise

	// Metas has one occurrence of each metavariable, whose Number is its index here.
	// A derived rule numbers the metavariables that it keeps as its static rule does.
	Metas []*Tree

	// Casts is set in a derived rule.
	Casts *Casts
}

// A Relation is the sign in the middle of a premise.
type Relation string

// The relations. The last three are lifted, and so only for gradual rules.
const (
	HasType           Relation = ":"  // a subterm, and a pattern
	Subtype           Relation = "<:" // two types
	Equals            Relation = "="  // a pattern, and a type
	ConsistentSubtype Relation = "<~" // two types
	Consistent        Relation = "~"  // two types
	Matches           Relation = "|>" // a type, and a pattern
)

// A Premise is a judgement or a side condition. A conclusion has the same shape.
type Premise struct {
	Context     []Binding
	Left, Right *Tree
	Relation    Relation
	Span        source.Span

	// Slot is where the conclusion has the subterm of a judgement.
	Slot int

	// Written is the premise in the file that this one is, or comes from. Known gives
	// those of its metavariables that have a value by then.
	Written *Premise
	Known   []Known
}

// A Binding is one "x : A" of a premise's context.
type Binding struct {
	Name, Type *Tree
	Slot       int // where the conclusion has the name
}

// A Known metavariable of a written rule has its value in another, or in itself.
type Known struct {
	Name string
	In   *Tree
}

// Pattern returns the side of p that gives metavariables their values, or nil.
func (p *Premise) Pattern() *Tree {
	switch p.Relation {
	case HasType, Matches:
		return p.Right
	case Equals:
		return p.Left
	}
	return nil
}

// Uses returns the types in p whose metavariables must already have their values.
func (p *Premise) Uses() (types []*Tree) {
	for _, b := range p.Context {
		types = append(types, b.Type)
	}
	for _, side := range []*Tree{p.Left, p.Right} {
		if side.IsType() && side != p.Pattern() {
			types = append(types, side)
		}
	}
	return types
}

// A Shape is one alternative of the values or the contexts: what each slot must hold.
// That is Values, Numbers or Locations, Contexts for the hole, and otherwise anything.
type Shape struct {
	Slots []notation.Kind
	Hole  int // or -1
}

// A Step is one reduction rule.
type Step struct {
	Name        string
	Span        source.Span
	Left, Right *Tree
	When        []*Tree
	Metas       []*Tree

	// Effect is "%new", "%read", "%write" or "". It is about Cell and Content.
	Effect        string
	Cell, Content *Tree

	// ContentPath leads from the type of a new cell to that of its content.
	ContentPath []lifted.Turn

	// Scopes gives for each metavariable the names that the left side binds around it.
	Scopes [][]*Tree
}

// number gives each metavariable in the trees its index, and returns the list of them.
func number(trees ...*Tree) (metas []*Tree) {
	indexes := map[string]int64{}
	for _, t := range trees {
		for _, meta := range t.Metas() {
			if _, seen := indexes[meta.Text]; !seen {
				indexes[meta.Text], metas = int64(len(metas)), append(metas, meta)
			}
			meta.Number = indexes[meta.Text]
		}
	}
	return metas
}

// FormOf returns the form that a typing rule is about.
func (d *Definition) FormOf(rule *Rule) *notation.Form {
	if term := rule.Conclusion.Left; !term.Is(notation.Meta) {
		return term.Form
	}
	return d.Grammar.Numeral
}

// InOrder lists some rules of every form, as the file orders them.
func (d *Definition) InOrder(of func(*Form) []*Rule) (all []*Rule) {
	for _, f := range d.Forms {
		all = append(all, of(f)...)
	}
	slices.SortStableFunc(all, func(a, b *Rule) int { return a.Span.Start - b.Span.Start })
	return all
}
