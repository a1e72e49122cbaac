package law

import (
	"fmt"
	"slices"
)

// A Status is what came of checking a law.
type Status string

// The statuses.
const (
	Holds       Status = "holds" // on every case that was decided, and at least one was
	Refuted     Status = "refuted"
	Interrupted Status = "interrupted"
	Unchecked   Status = "unchecked" // no case was decided; [Result.WhyUnchecked] says why
)

// A Result reports the check of one law.
type Result struct {
	Law              Law
	Status, Expected Status

	// Exhaustive and Random count the two stages of the search.
	Exhaustive, Random Tally

	// Counterexample is set if the law was refuted.
	Counterexample *Counterexample

	// Skipped is set if the law is [Unchecked] by request: it has only random cases,
	// and the [Options] asked for none.
	Skipped bool
}

func (r *Result) refute(c Counterexample) { r.Status, r.Counterexample = Refuted, &c }

// OK reports whether the law had its expected status, or was skipped by request.
// A panic is never expected.
func (r Result) OK() bool {
	return r.Skipped || r.Status == r.Expected && (r.Counterexample == nil || !r.Counterexample.Panicked)
}

// Cases returns the number of cases that the law was checked on.
func (r Result) Cases() int { return r.Exhaustive.Cases + r.Random.Cases }

func (r Result) total() (all Tally) {
	all.add(r.Exhaustive)
	all.add(r.Random)
	return all
}

// Unused returns those of the law's Rules and Steps that no checked case used, and
// no case that ran out of fuel either.
func (r Result) Unused() (rules, steps []string) { return r.uncovered(false) }

// OnlyOutOfFuel returns those of the law's Rules and Steps that were used, but only
// by cases that ran out of fuel.
func (r Result) OnlyOutOfFuel() (rules, steps []string) { return r.uncovered(true) }

// uncovered returns the rules and steps that no checked case used: either those
// that a case which ran out of fuel did use, or the others.
func (r Result) uncovered(usedOutOfFuel bool) (rules, steps []string) {
	among := func(names []string, checked, outOfFuel map[string]int) []string {
		return slices.DeleteFunc(slices.Clone(names), func(name string) bool {
			return checked[name] > 0 || (outOfFuel[name] > 0) != usedOutOfFuel
		})
	}
	all := r.total()
	return among(r.Law.Rules, all.Rules, all.OutOfFuelRules), among(r.Law.Steps, all.Steps, all.OutOfFuelSteps)
}

// WhyUnchecked says in a clause why no case was decided. It is "" unless the law
// is [Unchecked].
func (r Result) WhyUnchecked() string {
	switch all := r.total(); {
	case r.Status != Unchecked:
		return ""
	case r.Skipped:
		return "it has only random cases, and none were asked for"
	case r.Exhaustive.Method == "" && r.Random.Method == "":
		return "it needs a Search with cases and a check"
	case all.Tried == 0:
		return "there is no case to try"
	case all.OutOfFuel == 0:
		return "every case was trivial, or did not meet the premise"
	case all.OutOfFuel == all.Tried:
		return "every case ran out of fuel"
	}
	return "every case that met the premise ran out of fuel"
}

// String sums the result up.
func (r Result) String() string {
	switch {
	case r.Counterexample != nil:
		return fmt.Sprintf("%s: refuted by %s: %s", r.Law.Name, r.Counterexample.Text, r.Counterexample.Reason)
	case r.Status == Unchecked:
		return r.Law.Name + ": unchecked, since " + r.WhyUnchecked()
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

	// These describe the Cases. Nodes is their total size, and the maps count
	// each name that [Cases.Rules] or a [Verdict] gave.
	Nodes                  int
	Rules, Steps, Outcomes map[string]int

	// These count the rules and steps of the cases that ran out of fuel.
	OutOfFuelRules, OutOfFuelSteps map[string]int
}

// MeanSize returns the mean number of nodes in a case.
func (t Tally) MeanSize() float64 { return float64(t.Nodes) / float64(max(t.Cases, 1)) }

func (t *Tally) add(other Tally) {
	t.Tried += other.Tried
	t.Cases += other.Cases
	t.OutOfFuel += other.OutOfFuel
	t.Nodes += other.Nodes
	merge := func(into *map[string]int, from map[string]int) {
		for name, n := range from {
			count(into, n, name)
		}
	}
	merge(&t.Rules, other.Rules)
	merge(&t.Steps, other.Steps)
	merge(&t.Outcomes, other.Outcomes)
	merge(&t.OutOfFuelRules, other.OutOfFuelRules)
	merge(&t.OutOfFuelSteps, other.OutOfFuelSteps)
}

func count(counts *map[string]int, n int, names ...string) {
	for _, name := range names {
		if *counts == nil {
			*counts = map[string]int{}
		}
		(*counts)[name] += n
	}
}

// A Counterexample is a case on which a law fails.
//
// A generator that fails has no case to show. If it knows better, as when an
// operator under test fails on some arguments, it can panic with a Counterexample.
type Counterexample struct {
	// Text is the case, as [Cases.Print] writes it.
	Text string

	// Reason says what is wrong with it, in one or more lines.
	Reason string

	// Size counts its nodes.
	Size int

	// Program, if set, is a source text that shows the case.
	Program string

	// Command, if set, holds the arguments of an agt command that shows the case.
	Command []string

	// Panicked is set if the reason is a panic.
	Panicked bool
}
