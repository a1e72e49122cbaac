package outline

import "example.com/agt/source"

// A Word is a token of a calculus file or of a program, as an editor needs it.
type Word struct {
	Span source.Span
	Kind WordKind

	// Declared is the place in the calculus file of a metavariable's root, or of the first
	// form that has a token. For a type variable in a program it is the name that binds it, if
	// there is one. A label in a row declares itself.
	Declared source.Span
}

// A WordKind says whose a word is.
type WordKind int

// The kinds of word.
const (
	Token        WordKind = iota // a word or a symbol that the calculus declares
	Metavariable                 // T1, e′
	Sign                         // |-  :  ,  <:  <~  ~  |>  =  ?  join  meet  both  either
	Keyword                      // of the file format: rules, ::=, %left, a bar
	Name
	Number
	Label
	TypeVariable
)
