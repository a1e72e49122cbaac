package gen

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/typing"
)

const mostRepeats = 16

// pumped repeats what lies between a subterm and another of the same type within it, as the pumping lemma does
// to a word. So f x gives f (f (f x)), and a short list a long one. Chance alone hardly ever does the same thing six times.
func (w *drawing) pumped(made typed) typed {
	const paths, largest = 4, 100
	checker := typing.Checker{Solver: w.solver, System: w.system, Derive: true}
	root := checker.Answer(w.Question, made.term)
	for i := 0; i < paths && checker.Failures == nil; i++ {
		path := w.descend(&root)
		var loops [][2]int
		for inner := range path {
			for outer := range inner {
				if notation.Equal(path[outer].Type, path[inner].Type) {
					loops = append(loops, [2]int{outer, inner})
				}
			}
		}
		if loops == nil {
			continue
		}
		loop, times := pick(w.Draw, loops), int64(2+w.Below(3))
		if w.counts != nil && !w.oneIn(4) {
			times = pick(w.Draw, w.counts) - pick(w.Draw, []int64{0, 0, 1, -1})
		}
		term := path[loop[1]].Term
		for range times {
			term = plug(path[loop[0]:loop[1]], term)
		}
		term = plug(path[:loop[0]], term)
		if longer := w.answer(term, scope{asked: w.Question}); longer.found() && Size(term) <= largest {
			return longer
		}
	}
	return made
}

// A turn is a node of a derivation, with the slot by which a path leaves it.
type turn struct {
	*typing.Derivation
	slot int
}

// descend takes a random path to a leaf.
func (w *drawing) descend(d *typing.Derivation) []turn {
	d = d.Own()
	var slots []int
	for slot, premise := range d.Premises {
		if premise != nil {
			slots = append(slots, slot)
		}
	}
	if slots == nil {
		return []turn{{Derivation: d}}
	}
	slot := pick(w.Draw, slots)
	return append([]turn{{d, slot}}, w.descend(d.Premises[slot])...)
}

// plug puts a term at the end of a path.
func plug(path []turn, term *tree) *tree {
	for _, t := range slices.Backward(path) {
		term = t.Term.WithPart(t.slot, term)
	}
	return term
}
