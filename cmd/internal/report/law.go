package report

import (
	"math"

	"example.com/agt/law"
)

// A Law is the result of checking one law.
type Law struct {
	Law            string     `json:"law"`
	Status         law.Status `json:"status"`
	Expected       law.Status `json:"expected"`
	Cases          int        `json:"cases"`
	Counterexample *string    `json:"counterexample"`

	// These come with a law that is unchecked. It was skipped if that is by request.
	WhyUnchecked string `json:"why_unchecked,omitempty"`
	Skipped      bool   `json:"skipped,omitempty"`

	// These come with a counterexample.
	Reason    string `json:"reason,omitempty"`
	Size      int    `json:"size,omitempty"`
	Panicked  bool   `json:"panicked,omitempty"`
	Show      string `json:"show,omitempty"`
	Reproduce string `json:"reproduce,omitempty"`

	Group      string `json:"group"`
	Statement  string `json:"statement"`
	Exhaustive *Stage `json:"exhaustive,omitempty"`
	Random     *Stage `json:"random,omitempty"`

	// A law that holds says nothing about a rule or a step that no case used.
	UnusedRules []string `json:"unused_rules,omitempty"`
	UnusedSteps []string `json:"unused_steps,omitempty"`

	// Nor does it about one that was used only by cases that ran out of fuel.
	OutOfFuelRules []string `json:"out_of_fuel_rules,omitempty"`
	OutOfFuelSteps []string `json:"out_of_fuel_steps,omitempty"`

	// Command is what Show is made from.
	Command []string `json:"-"`
}

// OK reports whether the law had its expected result, or was skipped by request.
func (l Law) OK() bool { return l.Skipped || l.Status == l.Expected && !l.Panicked }

// A Stage counts the exhaustive or the random part of a search.
type Stage struct {
	Method    string         `json:"method"`
	Tried     int            `json:"tried"`
	Cases     int            `json:"cases"`
	OutOfFuel int            `json:"out_of_fuel"`
	MeanSize  float64        `json:"mean_size"`
	Rules     map[string]int `json:"rules,omitempty"`
	Steps     map[string]int `json:"steps,omitempty"`
	Outcomes  map[string]int `json:"outcomes,omitempty"`
}

// LawOf converts a result. It leaves the two commands, Show and Reproduce, to the caller.
func LawOf(r law.Result) Law {
	l := Law{
		Law: r.Law.Name, Status: r.Status, Expected: r.Expected, Cases: r.Cases(),
		WhyUnchecked: r.WhyUnchecked(), Skipped: r.Skipped,
		Group: r.Law.Group, Statement: r.Law.Statement, Exhaustive: newStage(r.Exhaustive), Random: newStage(r.Random),
	}
	if c := r.Counterexample; c != nil {
		l.Counterexample, l.Reason, l.Size, l.Panicked, l.Command = &c.Text, c.Reason, c.Size, c.Panicked, c.Command
	} else if r.Status == law.Holds {
		l.UnusedRules, l.UnusedSteps = r.Unused()
		l.OutOfFuelRules, l.OutOfFuelSteps = r.OnlyOutOfFuel()
	}
	return l
}

func newStage(t law.Tally) *Stage {
	if t.Method == "" {
		return nil
	}
	return &Stage{t.Method, t.Tried, t.Cases, t.OutOfFuel, math.Round(10*t.MeanSize()) / 10, t.Rules, t.Steps, t.Outcomes}
}
