package metatheory

import (
	"context"
	"fmt"
	"iter"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"pgregory.net/rapid"

	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

// A verdict is what a law says of one case. The zero verdict is a pass.
type verdict struct {
	failure   string // the reason, if the case refutes the law
	vacuous   bool   // the case does not meet the premise
	outOfFuel bool
	outcome   string // a kind of case to count
}

var (
	pass    = verdict{}
	vacuous = verdict{vacuous: true}
)

func fail(format string, args ...any) verdict { return verdict{failure: fmt.Sprintf(format, args...)} }

// A testCase is what a search needs to know of its cases.
type testCase interface {
	size() int
	describe() Counterexample // all but the reason
}

// A search looks for a case on which check fails. Either stage may be left out.
type search[C testCase] struct {
	all       iter.Seq[C] // smallest first
	allMethod string

	random       *rapid.Generator[C]
	randomMethod string

	check func(C) verdict

	// smaller lists simpler cases to try in place of a random one that fails.
	smaller func(C) []C

	// term, if set, returns the term whose nodes and rules are counted.
	term func(C) syntax.Expr
}

type searcher interface {
	run(context.Context, Config) Result
}

func (s search[C]) run(ctx context.Context, c Config) Result {
	var result Result
	var found *failing[C]
	progress := func() {
		if c.Progress != nil {
			c.Progress(result.Exhaustive.Tried + result.Random.Tried)
		}
	}
	if s.all != nil {
		result.Exhaustive.Method = s.allMethod
		found = inParallel(ctx, s.all, &result.Exhaustive, progress, s.try)
	}
	if s.random != nil && c.Cases > 0 && found == nil && ctx.Err() == nil {
		result.Random.Method = s.randomMethod
		found = inParallel(ctx, seeds(c.Seed, c.Cases), &result.Random, progress, func(seed int, tally *Tally) *failing[C] {
			return s.try(draw(s.random, seed), tally)
		})
		found = s.shrink(ctx, found)
	}
	switch {
	case found != nil:
		counterexample := found.testCase.describe()
		counterexample.Reason = found.reason
		result.Status, result.Counterexample = Refuted, &counterexample
	case ctx.Err() != nil:
		result.Status = Interrupted
	default:
		result.Status = Holds
	}
	return result
}

type failing[C any] struct {
	testCase C
	reason   string
}

// judge counts a panic as a failure: the code under test may be anyone's.
func (s search[C]) judge(c C) (v verdict) {
	defer func() {
		if problem := recover(); problem != nil {
			v = fail("panic: %v", problem)
		}
	}()
	return s.check(c)
}

func (s search[C]) try(c C, tally *Tally) *failing[C] {
	v := s.judge(c)
	tally.Tried++
	switch {
	case v.vacuous:
		return nil
	case v.outOfFuel:
		tally.OutOfFuel++
		return nil
	case s.term != nil:
		countRules(s.term(c), tally)
	default:
		tally.Nodes += c.size()
	}
	tally.Cases++
	if v.outcome != "" {
		count(&tally.Outcomes, v.outcome, 1)
	}
	if v.failure != "" {
		return &failing[C]{c, v.failure}
	}
	return nil
}

// The rules are syntax directed, so each node of a term fires exactly one.
func countRules(e syntax.Expr, tally *Tally) {
	var visit func(syntax.Expr) syntax.Expr
	visit = func(e syntax.Expr) syntax.Expr {
		tally.Nodes++
		count(&tally.Rules, typecheck.RuleFor(e), 1)
		syntax.Map(e, visit, func(t syntax.Type) syntax.Type { return t })
		return e
	}
	visit(e)
}

// shrink moves to a smaller failing case for as long as there is one.
func (s search[C]) shrink(ctx context.Context, found *failing[C]) *failing[C] {
	for shrunk := found != nil && s.smaller != nil; shrunk; {
		shrunk = false
		for _, candidate := range s.smaller(found.testCase) {
			if candidate.size() >= found.testCase.size() {
				continue
			}
			if v := s.judge(candidate); v.failure != "" && ctx.Err() == nil {
				found, shrunk = &failing[C]{candidate, v.failure}, true
				break
			}
		}
	}
	return found
}

// inParallel tries the inputs on all cores and returns the first failure. It
// adds up batches in order and stops at that failure, so neither the result nor
// the tally depends on scheduling or on the number of cores.
func inParallel[In, C any](ctx context.Context, inputs iter.Seq[In], total *Tally, progress func(), try func(In, *Tally) *failing[C]) *failing[C] {
	const batchSize, mostBatches = 32, 256
	type outcome struct {
		tally Tally
		found *failing[C]
	}
	round := func(inputs []In) *failing[C] {
		batches := slices.Collect(slices.Chunk(inputs, batchSize))
		outcomes := make([]outcome, len(batches))
		var taken atomic.Int64
		var workers sync.WaitGroup
		for range min(runtime.GOMAXPROCS(0), len(batches)) {
			workers.Go(func() {
				for i := int(taken.Add(1) - 1); i < len(batches) && ctx.Err() == nil; i = int(taken.Add(1) - 1) {
					var o outcome
					for j := 0; j < len(batches[i]) && o.found == nil && ctx.Err() == nil; j++ {
						o.found = try(batches[i][j], &o.tally)
					}
					if ctx.Err() == nil { // a check that was cut short may be wrong
						outcomes[i] = o
					}
				}
			})
		}
		workers.Wait()
		defer progress()
		for _, o := range outcomes {
			if total.add(o.tally); o.found != nil {
				return o.found
			}
		}
		return nil
	}
	var waiting []In
	roundSize := 2 * batchSize // small at first, since most faults show early
	for input := range inputs {
		if waiting = append(waiting, input); len(waiting) == roundSize {
			if found := round(waiting); found != nil || ctx.Err() != nil {
				return found
			}
			waiting, roundSize = waiting[:0], min(2*roundSize, mostBatches*batchSize)
		}
	}
	return round(waiting)
}
