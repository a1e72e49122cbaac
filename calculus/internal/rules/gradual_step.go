package rules

import (
	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
)

// A GradualStep is a step with its casts. It is derived when the file is read, and it is both what
// "agt gradualize --only steps" prints and what the evaluator follows:
//
//	(\x:T. e) v ~> e[v/x]     becomes     ⟨ε1 -> ε2⟩(\x:T. e) v ~> e[v :: ⟨ε1⟩ :: ⟨T⟩/x] :: ⟨ε2⟩
//
// Its left side is a [Pattern], which keeps each term that it matches in a register. Its right
// side is a [Template], and each [Cast] says how to get some evidence from those registers.
type GradualStep struct {
	Left  *Pattern
	Right *Template // nil for "error", and for a value

	// Result casts the right side, or the value.
	Result []Cast

	// Under %read, Read matches the content of the cell. Under %new and %write, Write makes
	// the content and WriteCasts cast it. Cell is the register of the cell.
	Read       *Pattern
	Write      *Template
	WriteCasts []Cast
	Cell       int

	Registers int
	Ranging   []*Pattern // those that match a whole row

	// KeepsLeaves is set if the step needs some of the types, labels or names that it matches.
	KeepsLeaves bool
}

// A PatternKind says what a pattern matches.
type PatternKind uint8

// The kinds of pattern. The last two are for slots that hold no term.
const (
	AnyTerm PatternKind = iota
	AnyValue
	AnyException
	AnyCell
	ANumeral
	AVariable
	AForm
	NumeralSlot
	OtherSlot // an annotation, a label, or a name
)

// A Pattern is a part of the left side of a step.
type Pattern struct {
	Kind PatternKind
	Tree *Tree

	// Slot is its place in the declared form of its Parent. Entry is set if that lists its entries.
	Parent      *Pattern
	Slot, Entry int

	Register int

	// Casts are made on the term before it is matched.
	Casts []Cast

	// Gives lists the metavariables that get their values here. For one that is met again,
	// Repeats is where it was met first.
	Gives   []*Tree
	Repeats *Pattern

	// UnderBinder is set if the term may have free variables.
	UnderBinder bool

	// Parts are matched in this order. Then InRow are matched with one entry, or with each.
	Parts, InRow []*Pattern

	// For AForm, Form is the form. IsPlain is set if all that its Parts do is to take a term, a
	// value, a numeral or a form as it is: there is no row, no cast, and nothing to compare.
	Form    *Form
	IsPlain bool

	// LooksAt has those of Parts and InRow that can fail to match. IsInPlace is set if the parent is plain.
	LooksAt   []*Pattern
	IsInPlace bool

	// Label is that of the one entry, if it is known before the row is looked at.
	Label *Tree
}

// A TemplateKind says how a part of the right side is made.
type TemplateKind uint8

// The kinds of template.
const (
	Use      TemplateKind = iota // of a term that has been matched
	Itself                       // a form that is substituted for its own name, as it was made
	Number                       // a numeral, perhaps computed
	Variable                     // of a binder that the step builds
	Build                        // a form, which gets the casts of its rule as if a program had it
)

// A Template is a part of the right side of a step.
type Template struct {
	Kind TemplateKind
	Tree *Tree

	// Casts are made on the result: at once if Eager and if that is a value, and else when it is one.
	Casts []Cast
	Eager bool

	// These are for Use and Itself.
	Of           *Pattern
	Replacements []Replacement
	UnderBinder  bool // whether the term goes under a binder that the step builds, and may mention it

	// These are for Build. Parts has nil where a slot holds no term. Fixed is set if the form
	// has the same casts each time: no name, annotation or label in it comes from the left side.
	Parts []*Template
	Fixed bool
}

// A Replacement is what is put for one name that is bound around a term.
type Replacement struct {
	Name *Tree

	// The name is the Index-th that is bound in the slot that In matches.
	In    *Pattern
	Index int

	// Either a term is put for a name, or a type for a type name.
	Term *Template
	Type *Tree
}

// A CastKind says where evidence comes from.
type CastKind uint8

// The kinds of cast.
const (
	PartOfEvidence CastKind = iota // ε1, where a value has ⟨ε1 -> ε2⟩
	Constructed                    // ε1 * ε2
	Instantiated                   // ε[S/X]
	OfType                         // that of a type of the step
	OfName                         // that of the type of a bound name
)

// A Cast is an expression for evidence.
type Cast struct {
	Kind CastKind

	// For PartOfEvidence, Path leads into the evidence of the value that Of matches. If Rule is
	// set, the cast counts only for a value that this rule alone has typed.
	Of   *Pattern
	Path []Turn
	Rule *Rule

	// For OfName, the name is the Index-th that is bound in the slot that Of matches.
	Index int

	// Tree is the constructor, or the type. For OfName it is the name's type if the step can
	// say it, and else the name. For Instantiated, Parts has the body and then what is put for
	// each of Variables.
	Tree      *Tree
	Parts     []Cast
	Variables []*Tree
}

// A Turn goes into one slot of a type that a typing rule has written. In a row, it goes to the
// entry that has a label of the step.
type Turn struct {
	Type  *Tree
	Slot  int
	Label *Tree

	// Head and Part say the same to evidence.
	Head *notation.Form
	Part int
}

// NewTurn returns the turn into a slot of a type.
func NewTurn(t *Tree, slot int) Turn {
	declared, _ := t.Form.DeclaredSlot(slot)
	return Turn{Type: t, Slot: slot, Head: t.Form.Head(), Part: lifted.PartOf(t.Form, declared)}
}

// SameAs reports whether two turns go to the same part of the same constructor.
func (t Turn) SameAs(other Turn) bool {
	return t.Type.Form.Head() == other.Type.Form.Head() && t.Declared() == other.Declared() && (t.Label == nil || notation.Equal(t.Label, other.Label))
}

// Declared returns the slot of the declared form that t goes into.
func (t Turn) Declared() int {
	declared, _ := t.Type.Form.DeclaredSlot(t.Slot)
	return declared
}
