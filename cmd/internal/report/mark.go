package report

// A Mark says whether a file does what it claims, or what a lecturer asks of it.
type Mark struct {
	File string `json:"file"`
	OK   bool   `json:"ok"`

	// The first two count its checks, and the others add up their points.
	Passed   int     `json:"passed"`
	Total    int     `json:"total"`
	Score    float64 `json:"score"`
	MaxScore float64 `json:"max_score"`

	// Failure is the first thing that went wrong, in one line. If that was a law, Law has all of it.
	Failure  string `json:"failure,omitempty"`
	Law      *Law   `json:"law,omitempty"`
	RanOutOf string `json:"ran_out_of,omitempty"` // "time" or "memory"

	Checks   []Check      `json:"checks"`
	LeftOut  []string     `json:"left_out,omitempty"` // the laws that do not apply
	Warnings []Diagnostic `json:"warnings,omitempty"`
}

// A Check is the result of one "-->" comment, claim or law.
type Check struct {
	Name    string  `json:"name"`
	OK      bool    `json:"ok"`
	Points  float64 `json:"points"` // what it is worth
	Hidden  bool    `json:"hidden,omitempty"`
	Failure string  `json:"failure,omitempty"`
}

// A NoMark stands in for a [Mark] that the machine failed to give. Its numbers are null.
type NoMark struct {
	File     string   `json:"file"`
	OK       *bool    `json:"ok"`
	Passed   *int     `json:"passed"`
	Total    *int     `json:"total"`
	Score    *float64 `json:"score"`
	MaxScore *float64 `json:"max_score"`
	Failure  string   `json:"failure"`
}

// Gradescope is that service's results.json.
type Gradescope struct {
	Tests []GradescopeTest `json:"tests"`
}

// A GradescopeTest is one check.
type GradescopeTest struct {
	Name       string  `json:"name"`
	Score      float64 `json:"score"`
	MaxScore   float64 `json:"max_score"`
	Output     string  `json:"output"`
	Visibility string  `json:"visibility"`
}
