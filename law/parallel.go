package law

import (
	"context"
	"fmt"
	"iter"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
)

const firstRound, largestRound, largestBatch = 8, 8192, 32

// inParallel tries the inputs on all cores and returns the first failure. It
// adds up batches in order and stops at that failure, so neither the result nor
// the tally depends on scheduling or on the number of cores.
func inParallel[In any](ctx context.Context, inputs iter.Seq[In], total *Tally, progress func(), try func(In, *Tally) finding) (found finding) {
	var waiting []In
	finishRound := func() bool {
		found, waiting = round(ctx, waiting, total, try), waiting[:0]
		progress()
		return found == nil && ctx.Err() == nil
	}
	roundSize := firstRound // small at first, since most faults show early
	problem := attempt(func() {
		for input := range inputs {
			if waiting = append(waiting, input); len(waiting) == roundSize {
				if !finishRound() {
					return
				}
				roundSize = min(roundSize+roundSize/8, largestRound)
			}
		}
	})
	if found == nil && finishRound() && problem != nil {
		return func() Counterexample { return blame(problem, fmt.Sprintf("small case number %d", total.Tried+1)) }
	}
	return found
}

func round[In any](ctx context.Context, inputs []In, total *Tally, try func(In, *Tally) finding) finding {
	type outcome struct {
		tally Tally
		found finding
	}
	batches := slices.Collect(slices.Chunk(inputs, min(1+len(inputs)/64, largestBatch)))
	outcomes := make([]outcome, len(batches))
	var taken atomic.Int64
	var failed atomic.Bool // batches are taken in order, so those not yet taken cannot matter
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(batches)) {
		workers.Go(func() {
			for !failed.Load() && ctx.Err() == nil {
				i := int(taken.Add(1) - 1)
				if i >= len(batches) {
					return
				}
				outcomes[i].found = goroutineEnded // unless the batch gets to its end
				var o outcome
				for j := 0; j < len(batches[i]) && o.found == nil && ctx.Err() == nil; j++ {
					o.found = try(batches[i][j], &o.tally)
				}
				if ctx.Err() != nil { // a check that was cut short may be wrong
					o = outcome{}
				}
				if outcomes[i] = o; o.found != nil {
					failed.Store(true)
				}
			}
		})
	}
	workers.Wait()
	for _, o := range outcomes {
		if total.add(o.tally); o.found != nil {
			return o.found
		}
	}
	return nil
}

func goroutineEnded() Counterexample {
	return Counterexample{Text: "(an unknown case)", Reason: "the check ended its goroutine, as t.Fatal does; return law.Fail instead", Panicked: true}
}
