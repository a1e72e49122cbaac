package theorylaws

import (
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"example.com/agt/law"
	"example.com/agt/metatheory/internal/lawkit"
)

// A diagramSearch says which diagrams a law is about.
type diagramSearch struct {
	arrows []arrow

	// The most elements of a poset in each stage. With no large, none is drawn.
	small, large int

	// steer, if set, changes a random diagram so that it more often meets the premise.
	steer func(diagram)
}

func onDiagrams(s diagramSearch, check func(diagram) law.Verdict) law.Search {
	return law.ForAll(s.cases(), func(d diagram) law.Verdict {
		v := check(d)
		if v.Failure == "" {
			v.Outcome += lawkit.Either(v.Outcome == "", "", " on ") + lawkit.Either(d.ordered(), "non-trivial orders", "trivial orders")
		}
		return v
	})
}

func (s diagramSearch) cases() law.Cases[diagram] {
	var maps []string
	for _, a := range s.arrows {
		result := string(rune('A' + a.to))
		if a.toSets {
			result = "℘(" + result + ")"
		}
		maps = append(maps, fmt.Sprintf("%s : %c %s %s", a.name, 'A'+a.from, lawkit.Either(a.wild, "→", "↗"), result))
	}
	with := ""
	if maps != nil {
		with = ", with " + strings.Join(maps, ", ")
	}
	cases := law.Cases[diagram]{
		Small:       func(yield func(diagram) bool) { slices.Values(allDiagrams(numbersFrom(1, s.small), s.arrows))(yield) },
		SmallMethod: fmt.Sprintf("posets A and B of ≤ %d elements%s", s.small, with),
		Smaller:     lawkit.Listed(diagram.smaller),
		Size:        diagram.size,

		ParallelDraws: true,
	}
	if s.large > 0 {
		cases.Random, cases.RandomMethod = rapid.Custom(s.draw), fmt.Sprintf("the same with 2 to %d elements", s.large)
	}
	return cases
}

// draw makes a few attempts at non-trivial orders, which chance alone seldom gives.
func (s diagramSearch) draw(t *rapid.T) diagram {
	const attempts = 4
	for attempt := 1; ; attempt++ {
		if d, ok := buildDiagram(numbersFrom(2, s.large), s.arrows, func(n int) int { return law.Below(t, n) }); ok {
			if s.steer != nil {
				s.steer(d)
			}
			if d.ordered() || attempt >= attempts {
				return d
			}
		}
	}
}

func numbersFrom(first, last int) (all []int) {
	for n := first; n <= last; n++ {
		all = append(all, n)
	}
	return all
}
