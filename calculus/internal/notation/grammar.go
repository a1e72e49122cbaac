// Package notation reads and prints terms and types in a notation that a user
// has declared. It knows nothing of what they mean.
//
// A [Grammar] has sorts, a [Sort] has forms, and a [Form] is a row of tokens and
// slots. One kind of [Tree] serves for terms, for types, and for the patterns of
// rules, which may also hold metavariables.
package notation

import (
	"math"
	"slices"
	"strings"
	"sync"
	"unicode"

	"example.com/agt/source"
)

// A Kind says what the members of a sort are.
type Kind int

// The kinds of sort. A grammar has any number of sorts of types and of type names, and one of each other kind.
const (
	Types Kind = iota
	Terms
	Names
	Numbers
	Locations
	Values
	Contexts
	Exceptions
	TypeNames
	Labels
)

// A Sort is what a metavariable ranges over.
type Sort struct {
	Kind    Kind
	Index   int // among the sorts of types
	Roots   []string
	Forms   []*Form // those that the user declared
	Gradual bool    // whether a program may write "?" for it
	Span    source.Span

	// Added has the unions and choices of the sort's "gradual" section (alternatives.go). Union is the
	// first of those unions. A sort that has none, but is a part of one that has, gets a Union that cannot be written.
	Added []*Form
	Union *Form

	Unknown *Tree // its "?"
	Meta    *Form // of its metavariables

	// Variable is the alternative "X" of a sort of types, if it has one. Ranges leads back
	// from the sort of X's names. Leaf is the form of a type name or of a label.
	Variable, Leaf *Form
	Ranges         *Sort

	each   *Form    // of "T1, ..., Tn"
	bounds sync.Map // from a distance to the *Form of a bound variable
}

// NewSort returns a sort without roots or forms.
func NewSort(kind Kind) *Sort {
	s := &Sort{Kind: kind}
	s.Meta = &Form{Sort: s, Role: Meta, Level: Closed}
	s.Unknown = New(NewSign(s, Unknown, Closed, "?"))
	s.each = NewSign(s, Each, Closed, "_, ..., _")
	switch kind {
	case TypeNames: // a type's own name for a variable says nothing, so it is as good as unknown
		s.Leaf, s.Unknown = &Form{Sort: s, Role: TypeName, Level: Closed}, New(&Form{Sort: s, Role: Hint, Level: Closed})
	case Labels:
		s.Leaf = &Form{Sort: s, Role: Label, Level: Closed}
	}
	return s
}

// HasOnlyConstants reports whether s is a sort of types that can be listed, as labels of security are.
func (s *Sort) HasOnlyConstants() bool {
	return s.Kind == Types && !slices.ContainsFunc(s.Forms, func(f *Form) bool { return f.Role != Declared || len(f.Slots) > 0 })
}

// A Role tells the forms that a user declared from those that every calculus has.
type Role int

// The roles.
const (
	Declared Role = iota
	Variable      // a name, in Text
	Numeral       // a number, in Number
	Cell          // a location, in Number
	Unknown       // ?
	Union         // a gradual type with the members of both its parts
	Choice        // one with those of several constructors over its parts
	Meta          // a metavariable, in Text
	Group         // parentheses, which leave nothing in a tree
	Verbatim      // Text that is only ever printed

	Label        // in Text
	TypeName     // the name of a type variable, where a term binds it
	Hint         // the same where a type binds it, which only printing looks at
	TypeVariable // a free one (variables.go)
	Bound        // one that is bound within its type

	Join
	Meet
	Both
	Either
	Call       // of a function on types
	Substitute // e[e′/x], or T[S/X]

	Each     // T1, ..., Tn, as an argument of a bound
	Compute  // $(…)
	Operator // of arithmetic
	Raise    // error
)

// Levels say how tightly a form binds. A user's lie between these two.
const (
	Loosest = -1
	Closed  = math.MaxInt32
)

// A Form is one alternative of a sort.
type Form struct {
	Sort  *Sort
	Role  Role
	Index int // among the sort's Forms
	Items []Item
	Slots []*Sort
	Level int
	Span  source.Span

	// A form that has a Row has a variant for each number of Entries and each Spread.
	Row     *Row
	Entries int
	Spread  Spread
	head    *Form

	// Scopes lists for each slot of the declared form the slots whose names are bound in it (scopes.go).
	Scopes [][]Binder

	// Clause is "γ(form) = …" for a union or a choice: the form, and then the alternatives.
	Clause []*Tree

	Serial int64 // tells atoms apart, and is greater for a later one
	binds  bool  // whether it is a form of types that binds a name

	// extendable is set if a longer form starts as this one does, so that it might
	// swallow what follows it: the dangling else.
	extendable bool
}

// An Item is a token, or a slot if it has a Sort.
type Item struct {
	Text  string // the token, or the metavariable that stood for the slot
	Sort  *Sort
	Space bool // whether it was written after a space
	least int  // the loosest level that the slot takes without parentheses
	role  Role // of a token that is not the form's own
}

// A Fixity is what %left, %right or %prec says. The zero Fixity says nothing.
type Fixity struct {
	Given, Right bool
	Level        int
}

// NewForm works out a form's level, and what each of its slots takes.
func NewForm(sort *Sort, items []Item, fixity Fixity) *Form {
	f := &Form{Sort: sort, Items: items, Level: fixity.Level}
	last := len(items) - 1
	if end := items[last].Sort; !fixity.Given && (end == nil || end.Kind > Terms) {
		f.Level = Closed
	}
	for i := range items {
		item := &items[i]
		if item.Sort == nil {
			continue
		}
		f.Slots = append(f.Slots, item.Sort)
		f.binds = f.binds || sort.Kind == Types && item.Sort.Kind == TypeNames
		switch {
		case item.Sort != sort, i > 0 && i < last && items[i+1].Sort == nil, i == last && !fixity.Given:
			item.least = Loosest
		case i == 0 && !fixity.Right, i == last && fixity.Right:
			item.least = fixity.Level
		default:
			item.least = fixity.Level + 1
		}
	}
	if f.binds {
		f.Scopes = scopesOfType(f.Slots)
	}
	return f
}

// NewSign makes a form of ours from a row such as "join( _, _)". Each "_" is a slot,
// of the given sorts in turn and then of the form's own.
func NewSign(sort *Sort, role Role, level int, row string, slots ...*Sort) *Form {
	var items []Item
	for i, word := range strings.Fields(row) {
		for j, text := range splitSign(word) {
			item := Item{Text: text, Space: i > 0 && j == 0}
			if text == "_" {
				item.Sort = sort
				if len(slots) > 0 {
					item.Sort, slots = slots[0], slots[1:]
				}
			}
			items = append(items, item)
		}
	}
	f := NewForm(sort, items, Fixity{Given: level != Closed, Level: level})
	f.Role, f.binds, f.Scopes = role, false, nil
	return f
}

func splitSign(word string) (texts []string) {
	for word != "" {
		end := strings.IndexAny(word, "_()[],")
		if end < 0 {
			end = len(word)
		}
		end = max(end, 1)
		texts, word = append(texts, word[:end]), word[end:]
	}
	return texts
}

// IsInfix reports whether f starts with a slot of its own sort.
func (f *Form) IsInfix() bool { return len(f.Items) > 0 && f.Items[0].Sort == f.Sort }

// String returns the form as it was declared.
func (f *Form) String() string {
	var text strings.Builder
	for i, item := range f.Items {
		if item.Space && i > 0 {
			text.WriteByte(' ')
		}
		text.WriteString(item.Text)
	}
	return text.String()
}

func (f *Form) startsAs(other *Form) bool {
	return len(f.Items) > len(other.Items) && slices.EqualFunc(f.Items[:len(other.Items)], other.Items, sameItem)
}

func sameItem(a, b Item) bool { return a.Sort == b.Sort && (a.Sort != nil || a.Text == b.Text) }

// A Grammar is all the notation of a calculus.
type Grammar struct {
	Types []*Sort // terms have types of the first

	TypeNames []*Sort

	Tuples []*Form // see tuples.go

	Term, Name, Number, Location, Value, Context, Exception, Label *Sort

	// The forms of leaves. Variable and Numeral are among Term's Forms if the user
	// listed them there.
	Variable, Numeral, Cell *Form

	// The dialects read programs, typing rules, claims, and the rest of a calculus file.
	// [Grammar.Finish] makes them.
	Programs, Rules, Claims, Steps *Dialect

	// Sum and Test are the sorts of a step's arithmetic, and of its %when.
	Sum, Test *Sort

	roots                   map[string]Root
	signs                   map[sign]*Form
	substitutions           sync.Map // from a substitutionForm to its *Form
	compute                 *Form
	hasClasses, hasNumbered bool
	ambiguous               bool // whether levels alone may not say where parentheses are needed (readback.go)
}

// A Root is the declared name of a family of metavariables.
type Root struct {
	Sort  *Sort
	Span  source.Span
	Class *TermClass // if it stands for only some terms or values

	isIndex bool
}

// A TermClass is a further "term" or "value" section, such as "value nv ::= 0 | succ nv".
type TermClass struct {
	Alternatives []*Tree // of which none is another class

	// Whole has the forms of which every value is in the class.
	Whole map[*Form]bool
}

// ClassOf returns the class that a metavariable is confined to, or nil.
func (g *Grammar) ClassOf(t *Tree) *TermClass {
	if !t.Is(Meta) || !g.hasClasses {
		return nil
	}
	root, _ := g.MemberRootOf(t.Text)
	return root.Class
}

// NewGrammar returns a grammar in which nothing is declared yet.
func NewGrammar() *Grammar {
	g := &Grammar{
		Term: NewSort(Terms), Name: NewSort(Names), Number: NewSort(Numbers),
		Location: NewSort(Locations), Value: NewSort(Values), Context: NewSort(Contexts),
		Exception: NewSort(Exceptions), Label: NewSort(Labels),
		roots: map[string]Root{},
	}
	leaf := func(role Role) *Form { return &Form{Sort: g.Term, Role: role, Level: Closed} }
	g.Variable, g.Numeral, g.Cell = leaf(Variable), leaf(Numeral), leaf(Cell)
	return g
}

// Declare adds a root. If there is one of that name already, it returns that and false.
func (g *Grammar) Declare(sort *Sort, class *TermClass, name source.Span) (Root, bool) {
	if earlier, taken := g.roots[name.Text()]; taken {
		return earlier, false
	}
	if class == nil {
		sort.Roots = append(sort.Roots, name.Text())
	}
	g.roots[name.Text()], g.hasClasses = Root{Sort: sort, Span: name, Class: class}, g.hasClasses || class != nil
	return Root{}, true
}

// RootOf finds the root of a metavariable, which may have digits, subscripts or primes after it.
func (g *Grammar) RootOf(word string) (Root, bool) {
	if root, ok := g.roots[word]; ok {
		return root, true
	}
	root, ok := g.roots[Stem(word)]
	return root, ok
}

// MemberRootOf is like RootOf, but also knows the members of a family, such as Tn and Tj.
func (g *Grammar) MemberRootOf(word string) (Root, bool) {
	root, ok := g.RootOf(word)
	if !ok && g.HasRows() {
		root, ok = g.LastRootOf(word)
	}
	if !ok && g.HasRows() {
		family, _ := g.IndexOf(word)
		return g.RootOf(MemberName(family, ""))
	}
	return root, ok
}

// LastRootOf finds the root of a word such as Tn.
func (g *Grammar) LastRootOf(word string) (Root, bool) {
	for _, suffix := range []string{"n", "ₙ"} {
		if stem, cut := strings.CutSuffix(Stem(word), suffix); cut {
			return g.RootOf(stem)
		}
	}
	return Root{}, false
}

// Stem returns a word without the digits, subscripts and primes at its end.
func Stem(word string) string {
	return strings.TrimRightFunc(word, func(r rune) bool { return unicode.IsNumber(r) || r == '\'' || r == '′' })
}

// Sorts lists the sorts that have forms: those of types, and then the terms.
func (g *Grammar) Sorts() []*Sort { return append(slices.Clip(g.Types), g.Term) }

// Has reports whether the user listed a form among the terms.
func (g *Grammar) Has(f *Form) bool { return slices.Contains(g.Term.Forms, f) }
