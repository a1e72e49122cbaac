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
	"unicode"

	"example.com/agt/source"
)

// A Kind says what the members of a sort are.
type Kind int

// The kinds of sort. A grammar has any number of sorts of types, and one of each other kind.
const (
	Types Kind = iota
	Terms
	Names
	Numbers
	Locations
	Values
	Contexts
)

// A Sort is what a metavariable ranges over.
type Sort struct {
	Kind    Kind
	Index   int // among the sorts of types
	Roots   []string
	Forms   []*Form // those that the user declared
	Gradual bool    // whether a program may write "?" for it
	Span    source.Span

	Unknown *Tree // its "?"
	Meta    *Form // of its metavariables
}

// NewSort returns a sort without roots or forms.
func NewSort(kind Kind) *Sort {
	s := &Sort{Kind: kind}
	s.Meta = &Form{Sort: s, Role: Meta, Level: Closed}
	s.Unknown = New(NewSign(s, Unknown, Closed, "?"))
	return s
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
	Meta          // a metavariable, in Text
	Group         // parentheses, which leave nothing in a tree
	Verbatim      // Text that is only ever printed

	Join
	Meet
	Both
	Either

	Substitute // e[e′/x]
	Compute    // $(…)
	Operator   // of arithmetic
	Raise      // error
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
		switch {
		case item.Sort != sort, i > 0 && i < last && items[i+1].Sort == nil, i == last && !fixity.Given:
			item.least = Loosest
		case i == 0 && !fixity.Right, i == last && fixity.Right:
			item.least = fixity.Level
		default:
			item.least = fixity.Level + 1
		}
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
				if item.Sort = sort; len(slots) > 0 {
					item.Sort, slots = slots[0], slots[1:]
				}
			}
			items = append(items, item)
		}
	}
	f := NewForm(sort, items, Fixity{Given: level != Closed, Level: level})
	f.Role = role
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
	return len(f.Items) > len(other.Items) && slices.EqualFunc(f.Items[:len(other.Items)], other.Items,
		func(a, b Item) bool { return a.Sort == b.Sort && (a.Sort != nil || a.Text == b.Text) })
}

// A Grammar is all the notation of a calculus.
type Grammar struct {
	Types []*Sort // terms have types of the first

	Term, Name, Number, Location, Value, Context *Sort

	// The forms of leaves. Variable and Numeral are among Term's Forms if the user
	// listed them there.
	Variable, Numeral, Cell *Form

	// The dialects read programs, typing rules, and the rest of a calculus file.
	// [Grammar.Finish] makes them.
	Programs, Rules, Steps *Dialect

	// Sum and Test are the sorts of a step's arithmetic, and of its %when.
	Sum, Test *Sort

	roots   map[string]Root
	signs   map[*Sort][]*Form
	compute *Form
}

// A Root is the declared name of a family of metavariables.
type Root struct {
	Sort *Sort
	Span source.Span
}

// NewGrammar returns a grammar in which nothing is declared yet.
func NewGrammar() *Grammar {
	g := &Grammar{
		Term: NewSort(Terms), Name: NewSort(Names), Number: NewSort(Numbers),
		Location: NewSort(Locations), Value: NewSort(Values), Context: NewSort(Contexts),
		roots: map[string]Root{},
	}
	leaf := func(role Role) *Form { return &Form{Sort: g.Term, Role: role, Level: Closed} }
	g.Variable, g.Numeral, g.Cell = leaf(Variable), leaf(Numeral), leaf(Cell)
	return g
}

// Declare adds a root. If there is one of that name already, it returns that and false.
func (g *Grammar) Declare(sort *Sort, name source.Span) (Root, bool) {
	if earlier, taken := g.roots[name.Text()]; taken {
		return earlier, false
	}
	sort.Roots = append(sort.Roots, name.Text())
	g.roots[name.Text()] = Root{sort, name}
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

// Stem returns a word without the digits, subscripts and primes at its end.
func Stem(word string) string {
	return strings.TrimRightFunc(word, func(r rune) bool { return unicode.IsNumber(r) || r == '\'' || r == '′' })
}

// Sorts lists the sorts that have forms: those of types, and then the terms.
func (g *Grammar) Sorts() []*Sort { return append(slices.Clip(g.Types), g.Term) }

// Has reports whether the user listed a form among the terms.
func (g *Grammar) Has(f *Form) bool { return slices.Contains(g.Term.Forms, f) }
