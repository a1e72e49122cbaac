package language

// A Step is one term of a small-step run, and what happens to it.
type Step struct {
	Item int // the one being evaluated, as an index into the program's

	// The term, cut where its redex starts and ends. A value is all Before. All
	// three are empty if the run could not even begin.
	Before, Redex, After string

	Cells []string // those of the store that the term mentions, such as "a1 ↦ 5"

	Rule         string // "" if the term is the item's value
	Compositions []Composition

	// Derivation, if set, builds the typing derivation of the whole term. That is
	// nil if the term is too large.
	Derivation func() *Derivation

	// Err is set if the run ends here.
	Err error
}

// SetTerm takes the text of the term, and the bytes of it that are the redex. Rule
// and Err must have been set.
func (s *Step) SetTerm(text string, start, end int) {
	if s.Rule == "" && s.Err == nil {
		start, end = len(text), len(text)
	}
	s.Before, s.Redex, s.After = text[:start], text[start:end], text[end:]
}

// A Composition of evidence is Left ∘ Right = Result. One that fails has no Result.
type Composition struct{ Left, Right, Result string }
