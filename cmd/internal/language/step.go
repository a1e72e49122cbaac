package language

import "example.com/agt/internal/outline"

// A Step is one term of a small-step run, and what happens to it.
type Step struct {
	outline.Snapshot

	Item int    // the one being evaluated, as an index into the program's
	Rule string // "" if the term is the item's value

	// Derivation, if set, builds the typing derivation of the whole term. That is
	// nil if the term is too large.
	Derivation func() *Derivation

	// Err is set if the run ends here.
	Err error
}

// HasTerm is false if the run could not even begin.
func (s Step) HasTerm() bool { return len(s.Before)+len(s.Redex) > 0 }
