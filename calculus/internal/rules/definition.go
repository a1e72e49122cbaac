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
	Files   []*source.File // whose texts, one after the other, are that of File
	Grammar *notation.Grammar
	Order   *lifted.Order

	Subtyping []*Rule
	Functions []*Function
	Forms     []*Form // in the order of the grammar's terms
	Steps     []*Step
	Claims    []*Claim

	// No step has more than so many registers and metavariables.
	MostRegisters, MostMetas int

	// Values, Exceptions and Contexts are the alternatives of those sections, as written.
	Values, Exceptions, Contexts []*Tree

	// Warnings are about what was read in a way that its author may not have meant.
	Warnings []*source.Diagnostic

	tokens    []lexer.Token
	byHandEnd int // where the last "gradual rules" section ends, or 0
}

// Of returns all that the file says of one form of term.
func (d *Definition) Of(f *notation.Form) *Form { return d.Forms[f.Index] }

// Binds lists the slots whose names are bound in a slot, for any variant of a form of term.
func (d *Definition) Binds(f *notation.Form, slot int) []int {
	declared, entry := f.DeclaredSlot(slot)
	names := d.Of(f).Binds[declared]
	if f.Row != nil {
		names = slices.Clone(names)
		for i, name := range names {
			names[i] = f.Slot(name, entry)
		}
	}
	return names
}

// A Form is a form of term with its rules and steps. The variable has none of its own.
type Form struct {
	*notation.Form

	// Derived has the gradual rule for each of Static. Gradual is the same,
	// unless the file has rules for the form ByHand.
	Static, Derived, Gradual []*Rule
	ByHand                   bool

	// Casting has the derived rules that say where casts go. They are those of Derived, with
	// the calls of functions written out.
	Casting []*Rule

	// Binds lists for each slot of the declared form the slots whose names and type names are
	// bound in it, outermost first.
	Binds [][]int

	// The contexts are in the order in which a run tries them. EndsEarly is set if the form may
	// be a value or an exception before all of them have been tried.
	Values, Exceptions, Contexts []Shape
	EndsEarly                    bool
	Steps                        []*Step

	Shortcut *Shortcut // or nil

	// Transparent is set if all that the form does is to give the value of its one subterm,
	// as an ascription does.
	Transparent bool

	variableRule string // the name that the file gives the rule for variables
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

// PremiseOf returns the judgement about the subterm in a slot.
func (r *Rule) PremiseOf(slot int) *Premise {
	return r.Premises[slices.IndexFunc(r.Premises, func(p *Premise) bool { return p.Relation == HasType && p.Slot == slot })]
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

	// Each is set if the premise stands once for each entry of a row.
	Each bool

	// Written is the premise in the file that this one is, or comes from. Known gives
	// those of its metavariables that have a value by then.
	Written *Premise
	Known   []Known

	before writtenContext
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

// trees lists all that is written in p, in order.
func (p *Premise) trees() (trees []*Tree) {
	p.mapTrees(func(t *Tree) *Tree {
		trees = append(trees, t)
		return t
	})
	return trees
}

func (p *Premise) mapTrees(f func(*Tree) *Tree) *Premise {
	mapped := *p
	mapped.Context = slices.Clone(p.Context)
	for i, b := range p.Context {
		if mapped.Context[i].Name = f(b.Name); b.Type != nil {
			mapped.Context[i].Type = f(b.Type)
		}
	}
	mapped.Left = f(p.Left)
	mapped.Right = f(p.Right)
	return &mapped
}

// standsForType reports whether t is a metavariable such as T. One such as X stands only for a variable.
func standsForType(t *Tree) bool { return t.Is(notation.Meta) && t.Form.Sort.Kind == notation.Types }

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
		if b.Type != nil {
			types = append(types, b.Type)
		}
	}
	for _, side := range []*Tree{p.Left, p.Right} {
		if side.IsType() && side != p.Pattern() {
			types = append(types, side)
		}
	}
	return types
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
	ContentPath []Turn

	// Scopes gives for each metavariable the names that the left side binds around it.
	Scopes [][]*Tree

	Gradual *GradualStep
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
		return term.Form.Head()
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
