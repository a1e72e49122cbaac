package metatheory

import (
	"slices"

	"example.com/agt/gradual"
	"example.com/agt/law"
	"example.com/agt/typecheck"
)

// A Status is what came of checking a law.
type Status string

// The statuses.
const (
	Holds       = Status(law.Holds) // on every case that was decided, and at least one was
	Refuted     = Status(law.Refuted)
	Interrupted = Status(law.Interrupted)
	Unchecked   = Status(law.Unchecked) // no case was decided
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
	// and the [Config] asked for none.
	Skipped bool
}

// engine returns what the methods of a [law.Result] need.
func (r Result) engine() law.Result {
	counts := func(t Tally) law.Tally {
		return law.Tally{Method: t.Method, Tried: t.Tried, Cases: t.Cases, OutOfFuel: t.OutOfFuel}
	}
	return law.Result{
		Law: law.Law{Name: r.Law.Name}, Status: law.Status(r.Status), Expected: law.Status(r.Expected),
		Counterexample: (*law.Counterexample)(r.Counterexample),
		Exhaustive:     counts(r.Exhaustive), Random: counts(r.Random), Skipped: r.Skipped,
	}
}

// OK reports whether the law had its expected status, or was skipped by request.
// A panic is never expected.
func (r Result) OK() bool { return r.engine().OK() }

// Cases returns the number of cases that the law was checked on.
func (r Result) Cases() int { return r.engine().Cases() }

// String sums the result up in one line.
func (r Result) String() string { return r.engine().String() }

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

func newTally(t law.Tally) Tally {
	tally := Tally{Method: t.Method, Tried: t.Tried, Cases: t.Cases, OutOfFuel: t.OutOfFuel, Nodes: t.Nodes, Outcomes: t.Outcomes}
	if t.Rules != nil {
		tally.Rules = map[typecheck.Rule]int{}
	}
	for rule, n := range t.Rules {
		tally.Rules[typecheck.Rule(rule)] = n
	}
	return tally
}

// A Counterexample is a case on which a law fails. Its Text is a program, or types
// quoted as a shell would need them. Of a term and a less precise version, its Size
// counts the term. It has a Command only if agt has the definitions under test;
// under a [Fault], the command shows what the right ones do.
type Counterexample law.Counterexample

func (c Config) result(l Law, r law.Result) Result {
	if found := r.Counterexample; found != nil {
		found.Command = c.adapt(found.Command)
	}
	return Result{l, Status(r.Status), Status(r.Expected), newTally(r.Exhaustive), newTally(r.Random), (*Counterexample)(r.Counterexample), r.Skipped}
}

// adapt makes a command use the join under test, or drops it if it cannot.
func (c Config) adapt(command []string) []string {
	join, named := c.Operators.(gradual.Joins)
	if !named {
		join = c.Join
	}
	switch {
	case command == nil || !c.ours():
		return nil
	case join == gradual.Paper || !slices.Contains([]string{"check", "derive", "run", "trace", "relate"}, command[0]) || slices.Contains(command, "--while"):
		return command
	}
	return slices.Insert(slices.Clone(command), 1, "--join", join.String())
}
