package metatheory

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"pgregory.net/rapid"

	"example.com/agt/galois/while"
	"example.com/agt/metatheory/internal/whilegen"
	"example.com/agt/source"
)

// A runCase is a WHILE program with the seed of its rand.
type runCase struct {
	program while.Command
	seed    uint64
}

func (c runCase) size() int { return whilegen.Size(c.program) }

func (c runCase) describe() Counterexample {
	text := oneLine(c.program)
	return Counterexample{Text: text, Size: c.size(), Command: []string{"run", "--while", "--seed", fmt.Sprint(c.seed), "--fuel", fmt.Sprint(runSteps), "-e", text}}
}

const (
	runSteps     = 100
	commandNodes = 6
	manyStates   = 20
)

func invariantsSound(ctx context.Context, config Config) searcher {
	var all []runCase
	for _, command := range whilegen.UpTo(commandNodes, whilegen.Commands) {
		for _, start := range []while.Arith{&while.Number{Value: big.NewInt(1)}, &while.Rand{}} {
			first := &while.Assign{Name: whilegen.Variables[0], Value: start}
			all = append(all, runCase{&while.Seq{Commands: []while.Command{first, command.(while.Command)}}, uint64(len(all))})
		}
	}
	domains := config.domains()
	return search[runCase]{
		all:          slices.Values(all),
		allMethod:    fmt.Sprintf("x := 1 or x := rand, then a command of ≤ %d nodes; %d steps of one run, %s", commandNodes, runSteps, config.describeDomains()),
		random:       rapid.Custom(func(t *rapid.T) runCase { return runCase{whilegen.Program(t), runSeeds.Draw(t, "seed")} }),
		randomMethod: "the same for programs with loops over x, y and z",
		check:        func(c runCase) verdict { return c.staysWithinInvariants(ctx, domains) },
		smaller: func(c runCase) (all []runCase) {
			for _, program := range whilegen.Smaller(c.program) {
				all = append(all, runCase{program.(while.Command), c.seed})
			}
			return all
		},
	}
}

func (c runCase) staysWithinInvariants(ctx context.Context, domains []Domain) (v verdict) {
	program := whilegen.Placed(c.program)
	analyses := make([]*invariants, len(domains))
	for i, d := range domains {
		var err error
		if analyses[i], err = d.analyze(ctx, program); err != nil {
			return vacuous // interrupted
		}
	}
	var seen runLog
	_, err := while.Machine{Seed: c.seed, Fuel: runSteps, Observe: func(at while.Command, store while.Store) {
		seen.add(at, store)
		for i, analysis := range analyses {
			if v.failure == "" && !analysis.at(at).Contains(store) {
				v = fail("%s: a run reaches %s with %v, but the invariant there is %v", domains[i].label(), describePoint(at), store, analysis.at(at))
			}
		}
	}}.Run(ctx, program)
	if stuck, ok := errors.AsType[*source.Diagnostic](err); ok && stuck.Kind != source.Limit {
		for i, analysis := range analyses {
			if v.failure == "" && !slices.ContainsFunc(analysis.warnings, func(w while.Warning) bool { return while.SpanOf(w.At) == stuck.Span }) {
				v = fail("%s: there is no warning where a run fails: %s", domains[i].label(), stuck.Message)
			}
		}
	}
	v.outcome = seen.outcome()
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
	return fmt.Sprintf("looped through %s %d states", either(len(l.states) < manyStates, "under", "at least"), manyStates)
}
