package metatheory

import (
	"fmt"

	"example.com/agt/typecheck"
)

// A Status is what came of checking a law.
type Status string

// The statuses.
const (
	Holds       Status = "holds" // on every case that was tried
	Refuted     Status = "refuted"
	Interrupted Status = "interrupted"
)

// A Result reports the check of one law.
type Result struct {
	Law              Law
	Status, Expected Status

	// Exhaustive and Random count the two stages of the search.
	Exhaustive, Random Tally

	// Counterexample is set if the law was refuted.
	Counterexample *Counterexample
}

// OK reports whether the law had its expected status.
func (r Result) OK() bool { return r.Status == r.Expected }

// Cases returns the number of cases that the law was checked on.
func (r Result) Cases() int { return r.Exhaustive.Cases + r.Random.Cases }

// String sums the result up in one line.
func (r Result) String() string {
	if r.Counterexample != nil {
		return fmt.Sprintf("%s: refuted by %s: %s", r.Law.Name, r.Counterexample.Text, r.Counterexample.Reason)
	}
	return fmt.Sprintf("%s: %s, checked on %d cases", r.Law.Name, r.Status, r.Cases())
}

// A Tally counts one stage of a search.
type Tally struct {
	// Method says what was enumerated or sampled. It is "" if nothing was.
	Method string

	// Tried counts all cases. Of those, Cases met the law's premise and were
	// decided, and OutOfFuel ran too long to be.
	Tried, Cases, OutOfFuel int

	// The rest describes the Cases. Nodes is their total size; a term's
	// annotations are not counted.
	Nodes    int
	Rules    map[typecheck.Rule]int // how often each typing rule fired
	Outcomes map[string]int         // such as "value" or "cast error"
}

// MeanSize returns the mean number of nodes in a case.
func (t Tally) MeanSize() float64 { return float64(t.Nodes) / float64(max(t.Cases, 1)) }

func (t *Tally) add(other Tally) {
	t.Tried += other.Tried
	t.Cases += other.Cases
	t.OutOfFuel += other.OutOfFuel
	t.Nodes += other.Nodes
	for rule, n := range other.Rules {
		count(&t.Rules, rule, n)
	}
	for outcome, n := range other.Outcomes {
		count(&t.Outcomes, outcome, n)
	}
}

func count[K comparable](counts *map[K]int, key K, n int) {
	if *counts == nil {
		*counts = map[K]int{}
	}
	(*counts)[key] += n
}

// A Counterexample is a case on which a law fails.
type Counterexample struct {
	// Text is the case: a program, or types quoted as a shell would need them.
	Text string

	// Reason says what is wrong with it.
	Reason string

	// Size counts its nodes, annotations included. Of a term and a less precise
	// version, it counts the term.
	Size int

	// Program, if set, is a source text that shows the case.
	Program string

	// Command, if set, holds the arguments of an agt command that shows the case.
	Command []string
}
