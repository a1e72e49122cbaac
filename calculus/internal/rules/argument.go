package rules

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// An Argument is the proof that one case of a step preserves types. Its types have metavariables of
// their own for what the step does not show.
type Argument struct {
	Case                     []Choice
	Hypotheses, Consequences []Fact
	Goals                    []Goal
}

// A Choice says which of its form's Cases has typed a part of the left side.
type Choice struct {
	Of   *Pattern
	Rule *Rule
}

// A Fact is a judgement with the evidence for it. That is nil if it needs none.
type Fact struct {
	*Premise
	Evidence *Cast
}

// A Goal is what typing the right side asks for. If it IsProved, the evidence is its proof.
type Goal struct {
	Fact
	Purpose  Purpose
	IsProved bool
}

// Gap returns the first goal of a step that has no proof, or nil.
func (s *GradualStep) Gap() *Goal {
	for _, argument := range s.Arguments {
		if at := slices.IndexFunc(argument.Goals, func(goal Goal) bool { return !goal.IsProved }); at >= 0 {
			return &argument.Goals[at]
		}
	}
	return nil
}

// A CastKind says how some evidence is come by.
type CastKind uint8

// The kinds of cast.
const (
	Hypothesis   CastKind = iota // ε, that of a value which the step looks at
	PartOf                       // ε.1, by inversion
	Composed                     // ε1 ∘ ε2, by transitivity
	Constructed                  // ε1 * ε2, part by part
	Applied                      // ε1 ∨ ε2, or a table of them, by monotonicity
	Instantiated                 // ε[S/X]
	Forgotten                    // ε ∖ l, for the entries of a row but one
	OfType                       // that of a type of the step
	OfName                       // that of the type of a bound name
	// Afresh is no evidence. It drops what a value has met in those parts of its type that all values have in common.
	Afresh
)

// A Cast is an expression for evidence. Among the Parts of another, nil is the evidence that says nothing.
type Cast struct {
	Kind CastKind
	// Only, if set, has the cast made only where these rules alone have typed these forms.
	Only []Choice

	// Of matches the value of a Hypothesis. For OfName, the name is the Index-th of its Names.
	Of    *Pattern
	Index int

	// Tree is the constructor, the bound or the call that Parts are for, slot by slot. Or it is the
	// type: for OfName the name's if the step can say it, and else the name.
	Tree *Tree
	// For PartOf and Forgotten, Parts has the whole. For Instantiated it has the body, and then what is put for
	// each of Variables. For Constructed, Variables has the atoms that its binders are to bind, and
	// Labels has the step's label for each entry, or nil.
	Parts             []*Cast
	Variables, Labels []*Tree
	Turn              Turn
}

// SameAs reports whether two expressions, which may be nil, give the same evidence in every run.
func (c *Cast) SameAs(other *Cast) bool {
	switch {
	case c == nil || other == nil:
		return c == other
	case c.Kind != other.Kind || c.Of != other.Of || c.Index != other.Index || !slices.EqualFunc(c.Parts, other.Parts, (*Cast).SameAs):
		return false
	case c.Kind == PartOf:
		return c.Turn.SameAs(other.Turn)
	case c.Kind == OfType:
		return notation.Equal(c.Tree, other.Tree)
	}
	return c.Tree == nil || c.Tree.Form == other.Tree.Form && slices.Equal(c.Labels, other.Labels)
}

// All lists c, which may be nil, and the expressions within it.
func (c *Cast) All() []*Cast {
	if c == nil {
		return nil
	}
	all := []*Cast{c}
	for _, part := range c.Parts {
		all = append(all, part.All()...)
	}
	return all
}

// A Turn goes into one slot of a declared constructor. In a row, it goes to the entry that has a label of the step.
type Turn struct {
	Head  *notation.Form
	Slot  int
	Label *Tree
	Part  int // which of the aligned parts that is, outside a row
}

// NewTurn returns the turn into a slot of a type.
func NewTurn(t *Tree, slot int) Turn {
	declared, _ := t.Form.DeclaredSlot(slot)
	return Turn{Head: t.Form.Head(), Slot: declared, Part: lifted.PartOf(t.Form, declared)}
}

// SameAs reports whether two turns go to the same part of the same constructor.
func (t Turn) SameAs(other Turn) bool {
	return t.Head == other.Head && t.Slot == other.Slot && (t.Label == nil || notation.Equal(t.Label, other.Label))
}

// A Purpose says why a goal is asked for: in some words, which the name of a variable or a rule may follow.
type Purpose struct {
	Words, Name string
}

// The words of each purpose.
const (
	ForResult   = "for the result"
	ForCell     = "for the cell"
	ForRule     = "for rule"
	ForName     = "for"
	WithoutName = "without"
)

func (p Purpose) String() string {
	switch {
	case p.Name == "":
		return p.Words
	case p.Words == ForRule:
		return p.Words + " " + p.Name
	}
	return p.Words + " " + source.Quote(p.Name)
}
