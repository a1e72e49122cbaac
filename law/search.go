package law

import (
	"cmp"
	"context"
	"fmt"

	"pgregory.net/rapid"
)

// A Search looks for a counterexample. [ForAll] and [Deferred] make one.
type Search interface {
	run(context.Context, Options, *Result)
	property(name string) func(*rapid.T)
}

// ForAll searches the cases for one that fails the check. The check is called
// from several goroutines at once, and must give the same verdict each time.
func ForAll[C any](cases Cases[C], check func(C) Verdict) Search {
	if check == nil || cases.Small == nil && cases.Random == nil {
		return nil
	}
	return search[C]{cases, check}
}

// Deferred puts off making a search until it is run. That suits one which builds
// tables first, or whose check is long enough to heed the context.
func Deferred(prepare func(context.Context) Search) Search { return deferred(prepare) }

type deferred func(context.Context) Search

func (prepare deferred) run(ctx context.Context, o Options, result *Result) {
	if s := prepare(ctx); s != nil {
		s.run(ctx, o, result)
	}
}

type search[C any] struct {
	Cases[C]
	check func(C) Verdict
}

// A finding makes a counterexample. That is put off until the first is known,
// since it takes shrinking.
type finding func() Counterexample

func (s search[C]) run(ctx context.Context, o Options, result *Result) {
	var found finding
	progress := func() {
		if o.Progress != nil {
			o.Progress(result.Exhaustive.Tried + result.Random.Tried)
		}
	}
	if s.Small != nil {
		result.Exhaustive.Method = cmp.Or(s.SmallMethod, "all small cases")
		found = inParallel(ctx, s.Small, &result.Exhaustive, progress, func(c C, tally *Tally) finding { return s.try(ctx, c, tally) })
	}
	if s.Random != nil && o.Cases > 0 && found == nil && ctx.Err() == nil {
		result.Random.Method = cmp.Or(s.RandomMethod, "random cases")
		draw := drawer(s.Random, s.ParallelDraws)
		found = inParallel(ctx, seeds(o.Seed, o.Cases), &result.Random, progress, func(seed int, tally *Tally) finding {
			var c C
			if problem := attempt(func() { c = draw(seed) }); problem != nil {
				tally.Tried++
				return func() Counterexample { return blame(problem, fmt.Sprintf("the generator's Example(%d)", seed)) }
			}
			return s.try(ctx, c, tally)
		})
	}
	switch {
	case found != nil:
		result.refute(found())
	case ctx.Err() != nil:
		result.Status = Interrupted
	case result.Cases() > 0:
		result.Status = Holds
	default:
		result.Status = Unchecked
		result.Skipped = s.Random != nil && o.Cases < 0 && result.Exhaustive.Tried == 0
	}
}

// A judgement is a verdict, or the panic that came in its place.
type judgement struct {
	Verdict
	panicked bool
}

// judge checks a case, and counts it unless the tally is nil.
func (s search[C]) judge(c C, tally *Tally) (j judgement) {
	problem := attempt(func() {
		if j.Verdict = s.check(c); tally != nil {
			s.count(c, j.Verdict, tally)
		}
	})
	if problem != nil {
		return judgement{Verdict{Failure: blame(problem, "").Reason}, true}
	}
	return j
}

func (s search[C]) count(c C, v Verdict, tally *Tally) {
	switch undecided := v.Failure == ""; {
	case undecided && v.Vacuous:
		return
	case undecided && v.OutOfFuel:
		tally.OutOfFuel++
		count(&tally.OutOfFuelSteps, 1, v.Steps...)
		if s.Rules != nil {
			count(&tally.OutOfFuelRules, 1, s.Rules(c)...)
		}
		return
	case s.Rules != nil:
		rules := s.Rules(c)
		tally.Nodes += len(rules)
		count(&tally.Rules, 1, rules...)
	default:
		tally.Nodes += s.size(c)
	}
	tally.Cases++
	count(&tally.Steps, 1, v.Steps...)
	if v.Outcome != "" {
		count(&tally.Outcomes, 1, v.Outcome)
	}
}

func (s search[C]) try(ctx context.Context, c C, tally *Tally) finding {
	tally.Tried++
	if j := s.judge(c, tally); j.Failure != "" {
		return func() Counterexample { return s.minimal(ctx, c, j) }
	}
	return nil
}

// minimal shrinks a failing case and describes it. A wrong result is not traded
// for a panic, or the reverse, since those are different faults.
func (s search[C]) minimal(ctx context.Context, c C, j judgement) Counterexample {
	problem := attempt(func() {
		s.Shrink(c, func(candidate C) bool {
			if ctx.Err() != nil {
				return false
			}
			smaller := s.judge(candidate, nil)
			fails := smaller.Failure != "" && smaller.panicked == j.panicked && ctx.Err() == nil
			if fails {
				c, j = candidate, smaller
			}
			return fails
		})
	})
	found := Counterexample{Text: "(a case that cannot be printed)", Reason: j.Failure, Panicked: j.panicked}
	problem = cmp.Or(attempt(func() {
		found.Text = s.Text(c)
		found.Size = s.size(c)
		if s.Describe != nil {
			s.Describe(c, &found)
		}
	}), problem)
	if problem != nil {
		found.Reason, found.Panicked = found.Reason+"\nwhile the case was shrunk and printed, "+blame(problem, "").Reason, true
	}
	return found
}

// A trouble is the value of a panic.
type trouble struct{ value any }

// attempt returns the panic that f ends with, if any. The code under test may be anyone's.
func attempt(f func()) (problem *trouble) {
	defer func() {
		if value := recover(); value != nil {
			problem = &trouble{value}
		}
	}()
	f()
	return nil
}

// blame makes a counterexample of a panic. The text says where it happened.
func blame(problem *trouble, text string) Counterexample {
	c, described := problem.value.(Counterexample)
	if !described {
		c = Counterexample{Text: text, Reason: fmt.Sprintf("panic: %v", problem.value)}
	}
	c.Panicked = true
	return c
}
