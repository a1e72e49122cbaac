package laws

import (
	"iter"
	"math"
	"slices"
	"sync"

	"example.com/agt/calculus/internal/gen"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/law/theorem"
)

// A witness of a step is a term whose run takes it. They are built from its left side, and are the
// same for every seed, so whether a law has seen a step is not left to chance.

// Each step gets so many, and those under suspicion share so many more.
const witnessesPerStep, witnessesOfSuspects = 8, 200

type witnessKey struct {
	family gen.Family
	step   *rules.Step
	number int
}

// witnesses has those that have been built, since several laws try the same.
type witnesses struct {
	sync.Mutex
	built map[witnessKey]*tree
}

// witnessesFor starts with those of the suspects.
func (s subject) witnessesFor(family gen.Family, suspects []*rules.Step) iter.Seq[*tree] {
	more := witnessesOfSuspects / max(len(suspects), 1)
	return gen.Concat(s.witnessesOf(family, suspects, witnessesPerStep, witnessesPerStep+more), s.witnessesOf(family, s.Steps, 0, witnessesPerStep))
}

// afterTheSmallest puts some cases early among the small ones, of which the first few would give the plainest counterexample.
func afterTheSmallest[C any](small, others iter.Seq[C]) iter.Seq[C] {
	const smallest = 150
	return func(yield func(C) bool) {
		count, isWanted := 0, true
		pass := func(c C) bool { isWanted = yield(c); return isWanted }
		for c := range small {
			count++
			if pass(c) && count == smallest {
				others(pass)
			}
			if !isWanted {
				return
			}
		}
		if count < smallest {
			others(yield)
		}
	}
}

// witnessesOf takes the steps in turn, for each number of a range.
func (s subject) witnessesOf(family gen.Family, steps []*rules.Step, from, to int) iter.Seq[*tree] {
	return func(yield func(*tree) bool) {
		for number := from; number < to; number++ {
			for _, step := range steps {
				if s.witness(witnessKey{family, step, 0}) == nil {
					continue
				}
				if term := s.witness(witnessKey{family, step, number}); term != nil && !yield(term) {
					return
				}
			}
		}
	}
}

func (s subject) witness(key witnessKey) *tree {
	s.witnesses.Lock()
	defer s.witnesses.Unlock()
	term, isBuilt := s.witnesses.built[key]
	if !isBuilt {
		term = s.build(key)
		s.witnesses.built[key] = term
	}
	return term
}

// build returns the best of a few tries, or nil. The first witness gets many more, since without it the step counts as out of reach.
func (s subject) build(key witnessKey) (best *tree) {
	const tries, triesForTheFirst, inARow = 12, 1000, 3
	wanted, bestMerit := 2, 0
	if isRecursive(key.step) && key.number%2 == 1 {
		wanted = 1 + inARow
	}
	draw := s.Seeded(slices.Index(s.Steps, key.step)<<16 + key.number)
	for try := 0; bestMerit < wanted && (try < tries || best == nil && key.number == 0 && try < triesForTheFirst); try++ {
		term := draw.Around(key.family, key.step)
		if term == nil || try >= tries && try%2 == 0 { // only other steps may be able to make its left side
			term = draw.Term(key.family, 4+try%20)
		}
		if merit := s.merit(term, key); merit > bestMerit {
			best, bestMerit = term, merit
		}
	}
	return best
}

// merit is 0 if a run does not take the step, 1 if it then fails a cast or does not end, and else one more than the times that it takes it.
func (s subject) merit(term *tree, key witnessKey) int {
	switch {
	case term == nil:
		return 0
	case key.step.Name == "": // it stands for a rule
		return 2
	}
	ending, _ := s.run(term, key.family.System())
	if ending.Error == theorem.Stuck { // it would have taken the step, and some law should hear of that
		return math.MaxInt
	}
	times := len(slices.DeleteFunc(ending.Steps, func(name string) bool { return name != key.step.Name }))
	if times == 0 || ending.Error == theorem.Cast || ending.Error == theorem.OutOfFuel {
		return min(times, 1)
	}
	return 1 + times
}

func isRecursive(step *rules.Step) bool {
	return step.Right != nil && step.Right.First(func(t *tree) bool { return t.Form.Head() == step.Left.Form.Head() }) != nil
}

// suspects lists the steps that are likeliest to break a law: those with a gap in the argument for
// preservation, and those that look at an annotation, which a less precise term may lack.
func (s subject) suspects() []*rules.Step {
	return slices.DeleteFunc(slices.Clone(s.Steps), func(step *rules.Step) bool { return step.Gradual.Gap() == nil && !looksAtTypes(step) })
}

func looksAtTypes(step *rules.Step) bool {
	annotations := step.Left.Annotations()
	for i, annotation := range annotations {
		if !annotation.Is(notation.Meta) || slices.ContainsFunc(annotations[:i], func(earlier *tree) bool { return earlier.Has(annotation) }) {
			return true
		}
	}
	return false
}
