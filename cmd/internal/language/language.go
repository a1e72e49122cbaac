// Package language is what a front end knows of a gradual language. The command
// line, the renderers, the lattice and the playground are written against it
// once. Its instances are in the packages below it.
package language

import (
	"context"
	"fmt"
	"iter"

	"example.com/agt/internal/formula"
	"example.com/agt/source"
)

// A Language is one type system, precise or gradual, with its run time. It is
// safe for concurrent use.
type Language interface {
	Traits() Traits
	Notation() Notation

	// Check finds types and errors. It is faster than Load, since it builds no derivation.
	Check(*source.File) Report
	Load(*source.File) Program

	// Annotations finds what can be loosened in a program, unless that has more
	// than maxNodes nodes.
	Annotations(file *source.File, maxNodes int) (*Annotated, *source.Diagnostic)

	// ParseTypes reads a type from each file, such that they can be compared. It
	// returns the types or the errors.
	ParseTypes(...*source.File) ([]Type, []*source.Diagnostic)
	Leq(s, t Type) bool              // s ⊑ t
	Relate(s, t Type) []Fact         // all else on how they compare, with s called S and t called T
	Members(s Type) iter.Seq[string] // μ(s), smallest first; it may never end

	NewSession() Session
}

// Settings are those that every language has.
type Settings struct {
	Precise bool  // the static system, in which "?" is an error
	Fuel    int64 // if positive, the calls or steps that one run may take
	Memory  int64 // if positive, the bytes that one run may hold

	Evidence Evidence // in traces and derivations; a plain run always uses the exact kind
}

// Evidence is a way to show why a cast has passed so far.
type Evidence int

// The kinds of evidence.
const (
	ExactEvidence Evidence = iota
	PairEvidence           // that of Garcia, Clark and Tanter; only the built-in language has it
	NoEvidence             // exact, but not shown
)

func (e Evidence) String() string { return [...]string{"exact", "pairs", "none"}[e] }

// Traits are the fixed facts about a language.
type Traits struct {
	Runs      bool // a calculus may have typing rules alone
	IsBuiltIn bool
}

// A Type may be given only to the language that it came from.
type Type interface {
	String() string
	Abbreviate(nodes int) string
}

// A Notation typesets about so many nodes of a type of its language.
type Notation func(t Type, nodes int) formula.Formula

// Printed prints each of a sequence, lazily.
func Printed[T fmt.Stringer](all iter.Seq[T]) iter.Seq[string] {
	return func(yield func(string) bool) {
		all(func(each T) bool { return yield(each.String()) })
	}
}

// A Fact is one line of a comparison, such as "S ⊑ T" and "yes".
type Fact struct{ Question, Answer string }

// Compare lists all that l can say of two types.
func Compare(l Language, s, t Type) []Fact {
	facts := []Fact{{"S", s.String()}, {"T", t.String()}, {"S ⊑ T", yesOrNo[l.Leq(s, t)]}, {"T ⊑ S", yesOrNo[l.Leq(t, s)]}}
	return append(facts, l.Relate(s, t)...)
}

var yesOrNo = map[bool]string{true: "yes", false: "no"}

// Consistency lists whether S ∼ T, and their bounds under precision.
func Consistency(consistent bool, both, either Type) []Fact {
	common := "undefined"
	if consistent {
		common = both.String()
	}
	return []Fact{{"S ∼ T", yesOrNo[consistent]}, {"S ⊓ T", common}, {"S ⊔ T", either.String()}}
}

// A Report is what the checker found out.
type Report struct {
	Items                 []Item
	Diagnostics, Warnings []*source.Diagnostic
}

// Accepted reports whether the program has no error.
func (r Report) Accepted() bool { return len(r.Diagnostics) == 0 }

// An Item is a top-level definition or expression.
type Item struct {
	Name string      // "" for an expression
	Span source.Span // of the name, or of the expression
	Type Type
}

// A Program has been checked. Only one that was accepted can be run or traced.
type Program interface {
	Report() Report
	Notation() Notation // that of its language

	// Derivation is nil if the item could not be parsed.
	Derivation(item int) *Derivation

	// Run yields the value of each item in turn, and nothing after an error. That
	// is a [*source.Diagnostic] if the program failed, or the error of ctx.
	Run(ctx context.Context) iter.Seq2[Value, error]

	// Trace is lazy, and endless if the program loops. It leaves out a definition
	// that takes no step, unless that is the last item.
	Trace() iter.Seq[Step]
}

// A Value is the result of an item.
type Value interface {
	// Abbreviate prints the first nodes, and reports whether that is all.
	Abbreviate(nodes int) (text string, whole bool)

	// Erased prints the first nodes without what loosening an annotation may change.
	Erased(nodes int) string
}

// A Session is a language that remembers. When one of its programs is run, each
// item that runs to its end stays defined for the later ones. It must not be used
// by two goroutines at once.
type Session interface {
	Language
	Names() []string // of all that has been defined, sorted

	// LoadEach makes a program of each item of a file, so that an error in one does not
	// stop the others. Run each before asking for the next, which may use what it defines.
	LoadEach(*source.File) iter.Seq[Program]
}
