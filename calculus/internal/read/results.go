package read

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// layOutResults gives the typing judgements their one sort of results. It has a part for all that any
// of them finds, and for a type of the first sort, which a judgement may be given instead.
func (r *reader) layOutResults() {
	whole := &rules.Judgement{} // with a place for each part
	partFor := func(sort *notation.Sort, taken []int) int {
		for part, place := range whole.Places {
			if place.Sort == sort && !slices.Contains(taken, part) {
				return part
			}
		}
		whole.Places = append(whole.Places, rules.Place{Sort: sort})
		return len(whole.Places) - 1
	}
	first, parts := r.Grammar.Types[0], make([][]int, len(r.Judgements))
	for n, j := range r.Judgements {
		needsType := !slices.ContainsFunc(j.Places, func(p rules.Place) bool { return p.InResult && p.Sort == first })
		for i := range j.Places {
			if place := &j.Places[i]; place.InResult || needsType && place.Sort == first {
				needsType = needsType && place.Sort != first
				place.InResult, place.Part = true, partFor(place.Sort, parts[n])
				parts[n] = append(parts[n], place.Part)
			}
		}
	}
	partFor(first, nil)
	places := make([]int, len(whole.Places))
	for i := range places {
		places[i] = i
	}
	if model := slices.IndexFunc(parts, func(own []int) bool { return slices.Equal(own, places) }); model >= 0 {
		whole, places = r.Judgements[model], nil // whose notation the tuple can then have
		for i, place := range whole.Places {
			if place.InResult {
				places = append(places, i)
			}
		}
	}
	r.setResult(whole, places)
	for _, j := range r.Judgements {
		j.Blank, j.Tuple = whole.Blank, whole.Tuple
	}
	r.OfNames = whole.Blank
}

// setResult lets some places make up a judgement's result. A tuple is written as the judgement has
// them, if they stand side by side there, and else with commas.
func (r *reader) setResult(j *rules.Judgement, places []int) {
	if len(places) == 1 {
		j.Blank = j.Places[places[0]].Sort.Unknown
		return
	}
	var slots []int // by place, where it is among the items
	for at, item := range j.Items {
		if item.Sort != nil {
			slots = append(slots, at)
		}
	}
	var items []notation.Item
	var unknowns []*tree
	for n, i := range places {
		switch sort := j.Places[i].Sort; {
		case n == 0:
			items = []notation.Item{{Text: sort.Roots[0], Sort: sort}}
		case slots != nil && i == places[n-1]+1:
			items = append(items, j.Items[slots[i-1]+1:slots[i]+1]...)
		default:
			items = append(items, notation.Item{Text: ","}, notation.Item{Text: sort.Roots[0], Sort: sort, Space: true})
		}
		unknowns = append(unknowns, j.Places[i].Sort.Unknown)
	}
	if items == nil {
		items = []notation.Item{{Text: "holds"}}
	}
	j.Tuple = r.Grammar.NewTuple(withBrackets(items))
	j.Blank = notation.New(j.Tuple, unknowns...)
}

// withBrackets closes what the tokens between some places have opened, as in "T [f]".
func withBrackets(items []notation.Item) []notation.Item {
	var open []notation.Item
	for _, item := range items {
		if closer, opens := closers[item.Text]; opens && closer != ">" {
			open = slices.Insert(open, 0, notation.Item{Text: closer})
		} else if len(open) > 0 && item.Text == open[0].Text {
			open = open[1:]
		}
	}
	return append(items, open...)
}
