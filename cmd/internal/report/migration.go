package report

import "example.com/agt/internal/migrate"

// A Migration is what became of the "?"s of a program. Its places are in the original.
type Migration struct {
	Edits     []Edit       `json:"edits"`
	Remaining []Remaining  `json:"remaining"`
	Failing   []Diagnostic `json:"failing"`
}

// An Edit replaces the text of a place, which may be empty.
type Edit struct {
	Place
	Text string `json:"text"`
}

// A Remaining is a "?" that stays.
type Remaining struct {
	Reason  migrate.Reason `json:"reason"`
	Message string         `json:"message"`
	Place
	Notes []Note `json:"notes,omitempty"`
}

// NewMigration converts a result. No list is nil.
func NewMigration(r *migrate.Result) Migration {
	m := Migration{[]Edit{}, []Remaining{}, NewDiagnostics(r.Failing...)}
	for _, edit := range r.Edits() {
		m.Edits = append(m.Edits, Edit{NewPlace(edit.Span), edit.Text})
	}
	for _, remark := range r.Remarks {
		d := NewDiagnostics(remark.Diagnostic)[0]
		m.Remaining = append(m.Remaining, Remaining{remark.Reason, d.Message, d.Place, d.Notes})
	}
	return m
}
