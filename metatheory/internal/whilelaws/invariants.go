package whilelaws

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/agt/galois/while"
	"example.com/agt/law"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/metatheory/internal/whilegen"
	"example.com/agt/source"
)

func (c Config) invariantsSound(ctx context.Context) law.Search {
	cases, domains := runCases(), c.domains()
	cases.SmallMethod += ", " + c.describeDomains()
	return law.ForAll(cases, func(c runCase) law.Verdict { return c.staysWithinInvariants(ctx, domains) })
}

func (c runCase) staysWithinInvariants(ctx context.Context, domains []Domain) (v law.Verdict) {
	program := whilegen.Placed(c.program)
	analyses := make([]*invariants, len(domains))
	for i, d := range domains {
		var err error
		if analyses[i], err = d.analyze(ctx, program); err != nil {
			return law.Vacuous() // interrupted
		}
	}
	var seen runLog
	_, err := while.Machine{Seed: c.seed, Fuel: runSteps, Observe: func(at while.Command, store while.Store) {
		seen.add(at, store)
		for i, analysis := range analyses {
			if v.Failure == "" && !analysis.at(at).Contains(store) {
				v = law.Fail("%s: a run reaches %s with %v, but the invariant there is %v", domains[i].label(), describePoint(at), store, analysis.at(at))
			}
		}
	}}.Run(ctx, program)
	if stuck, ok := errors.AsType[*source.Diagnostic](err); ok && stuck.Kind != source.Limit {
		for i, analysis := range analyses {
			if v.Failure == "" && !slices.ContainsFunc(analysis.warnings, func(w while.Warning) bool { return while.SpanOf(w.At) == stuck.Span }) {
				v = law.Fail("%s: there is no warning where a run fails: %s", domains[i].label(), stuck.Message)
			}
		}
	}
	v.Outcome = seen.outcome()
	return v
}

func describePoint(at while.Command) string {
	if at == nil {
		return "the end"
	}
	return "`" + oneLine(at) + "`"
}

// A runLog tells how much of a program a run has exercised.
type runLog struct {
	looped bool
	points map[while.Command]bool
	states map[loggedState]bool
}

// A loggedState keeps the low bits of each integer, so states may be undercounted.
type loggedState struct {
	at     while.Command
	values [3]int64
}

func (l *runLog) add(at while.Command, store while.Store) {
	if l.points == nil {
		l.points, l.states = map[while.Command]bool{}, map[loggedState]bool{}
	}
	if l.looped && len(l.states) >= manyStates {
		return
	}
	state := loggedState{at: at}
	for i, name := range whilegen.Variables {
		if value := store[name]; value != nil {
			state.values[i] = value.Int64()
		}
	}
	l.looped = l.looped || l.points[at]
	l.points[at], l.states[state] = true, true
}

func (l *runLog) outcome() string {
	if !l.looped {
		return "no loop taken"
	}
	return fmt.Sprintf("looped through %s %d states", lawkit.Either(len(l.states) < manyStates, "under", "at least"), manyStates)
}
