package report

// A Mark says whether a file does what it claims.
type Mark struct {
	File string `json:"file"`
	OK   bool   `json:"ok"`

	// These count its "-->" comments, or its laws.
	Passed int `json:"passed"`
	Total  int `json:"total"`

	// Failure is the first thing that went wrong, in one line. If that was a law, Law has all of it.
	Failure string `json:"failure,omitempty"`
	Law     *Law   `json:"law,omitempty"`

	LeftOut  []string     `json:"left_out,omitempty"` // the laws that do not apply
	Warnings []Diagnostic `json:"warnings,omitempty"`
}
