// Package hint guesses what the author of a faulty .agt item meant.
//
// All the guesses are rows of one table, in table.go. A row has a pattern of
// tokens, a sentence, and mostly the text to put in the pattern's place. A wrong
// hint is worse than none, so such an edit is offered only after the parser has
// tried it and got past the error.
package hint

import (
	"slices"

	"example.com/agt/internal/token"
	"example.com/agt/source"
)

// A Cause is why a token is wrong. Besides these, it may be the one token that
// the parser expected, in backquotes.
type Cause string

// What the parser expected.
const (
	Expression  Cause = "an expression"
	Type        Cause = "a type"
	Name        Cause = "a name"
	Label       Cause = "a label"
	Parameter   Cause = "a parameter"
	Constructor Cause = "a constructor"
	FirstArm    Cause = "a constructor or `inl`"
	Nothing     Cause = "nothing more"

	// Disallowed is for tokens that fit the grammar, but break a rule beside it.
	Disallowed Cause = "disallowed"
)

// What the checker found.
const (
	UnknownName        Cause = "unknown name"
	UnknownType        Cause = "unknown type"
	UnknownConstructor Cause = "unknown constructor"
	VariableAsType     Cause = "unknown type with the name of a variable"
	IllTyped           Cause = "ill typed"
	Dangling           Cause = "an argument that starts a line"
	Compared           Cause = "a comparison that looks like an assignment"
	Tupled             Cause = "a pair that looks like two arguments"
)

// A Slip is an error, with what is needed to guess at its author's meaning.
type Slip struct {
	*source.Diagnostic // starts at the wrong token, or in the gap before it

	Item      source.Span
	Cause     Cause
	AfterType bool // the tokens before the wrong one were read as a type

	// FirstError parses a program. It returns the offset of its first syntax
	// error, or -1 if there is none.
	FirstError func(*source.File) int

	// Gone is set if the checker found the slip. It checks the item as edited,
	// and reports whether the span where the slip would now be is free of it.
	Gone func(edited source.Span) bool
}

// Bounds on the search, so that a file full of errors is still read quickly.
const (
	longestItem   = 64 << 10 // bytes
	longestMargin = 200      // columns
	lookBehind    = 120      // tokens before the wrong one at which a pattern may start
	lookAhead     = 40       // tokens after the item that a pattern may cover
	mostSteps     = 20_000
	mostTrials    = 12
)

// Add gives the diagnostic the hints of the first row that fits, and of the
// rows after it that have the same pattern.
func (slip Slip) Add() {
	if slip.Item.File == nil || slip.Item.File != slip.Span.File || slip.Item.End-slip.Item.Start > longestItem {
		return
	}
	s := newSearch(slip)
	s.noteOpenBracket()
	fitted := ""
	for i, pattern := range patterns() {
		switch row := table[i]; {
		case fitted != "" && row.pattern != fitted:
			return
		case row.when(s) && s.find(pattern, func(m match) bool { return s.offer(row, m) }):
			fitted = row.pattern
		}
	}
}

// A search looks for patterns around the wrong token.
type search struct {
	Slip
	file          *source.File
	tokens        []token.Token // those of the item, and a few more
	wrong, beyond int           // the indices of the wrong token, and of the first after the item
	margin        int           // the indentation of the item's first line, as a column
	steps, trials int
}

func newSearch(slip Slip) *search {
	file := slip.Item.File
	s := &search{Slip: slip, file: file, margin: token.Margin(slip.Item)}
	s.tokens = slices.Collect(token.In(slip.Item))
	s.beyond = len(s.tokens)
	for t := token.At(file, slip.Item.End); t.Kind != token.End && len(s.tokens) < s.beyond+lookAhead; t = token.At(file, t.End) {
		s.tokens = append(s.tokens, t)
	}
	s.wrong, _ = slices.BinarySearchFunc(s.tokens, slip.Span.Start, func(t token.Token, offset int) int { return t.Start - offset })
	return s
}

// at returns a token by its index, or one of kind End.
func (s *search) at(i int) token.Token {
	if i < 0 || i >= len(s.tokens) {
		return token.Token{}
	}
	return s.tokens[i]
}

// span covers a run of tokens. An empty run lies just after the token before it.
func (s *search) span(r run) source.Span {
	if r.from == r.to {
		end := max(s.at(r.from-1).End, s.Item.Start)
		return s.file.Span(end, end)
	}
	return s.file.Span(s.at(r.from).Start, s.at(r.to-1).End)
}

func (s *search) text(r run) string { return s.span(r).Text() }
