package report

import (
	"math"

	"example.com/agt/metatheory"
	"example.com/agt/typecheck"
)

// A Law is the result of checking one law.
type Law struct {
	Law            string            `json:"law"`
	Status         metatheory.Status `json:"status"`
	Expected       metatheory.Status `json:"expected"`
	Cases          int               `json:"cases"`
	Counterexample *string           `json:"counterexample"`

	// These four come with a counterexample.
	Reason    string `json:"reason,omitempty"`
	Size      int    `json:"size,omitempty"`
	Show      string `json:"show,omitempty"`
	Reproduce string `json:"reproduce,omitempty"`

	Group      string `json:"group"`
	Statement  string `json:"statement"`
	Exhaustive *Stage `json:"exhaustive,omitempty"`
	Random     *Stage `json:"random,omitempty"`
}

// A Stage counts the exhaustive or the random part of a search.
type Stage struct {
	Method    string                 `json:"method"`
	Tried     int                    `json:"tried"`
	Cases     int                    `json:"cases"`
	OutOfFuel int                    `json:"out_of_fuel"`
	MeanSize  float64                `json:"mean_size"`
	Rules     map[typecheck.Rule]int `json:"rules,omitempty"`
	Outcomes  map[string]int         `json:"outcomes,omitempty"`
}

// NewLaw converts a result. It leaves the two commands, Show and Reproduce, to the caller.
func NewLaw(r metatheory.Result) Law {
	law := Law{
		Law: r.Law.Name, Status: r.Status, Expected: r.Expected, Cases: r.Cases(),
		Group: r.Law.Group, Statement: r.Law.Statement, Exhaustive: newStage(r.Exhaustive), Random: newStage(r.Random),
	}
	if c := r.Counterexample; c != nil {
		law.Counterexample, law.Reason, law.Size = &c.Text, c.Reason, c.Size
	}
	return law
}

func newStage(t metatheory.Tally) *Stage {
	if t.Method == "" {
		return nil
	}
	return &Stage{t.Method, t.Tried, t.Cases, t.OutOfFuel, math.Round(10*t.MeanSize()) / 10, t.Rules, t.Outcomes}
}
