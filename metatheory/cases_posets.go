package metatheory

import (
	"context"
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"pgregory.net/rapid"
)

// A diagramSearch says which diagrams a law is about.
type diagramSearch struct {
	arrows []arrow

	// The most elements of a poset in each stage. With no large, none is drawn.
	small, large int

	// steer, if set, changes a random diagram so that it more often meets the premise.
	steer func(diagram)
}

func onDiagrams(s diagramSearch, check func(diagram) verdict) func(context.Context, Config) searcher {
	var maps []string
	for _, a := range s.arrows {
		result := string(rune('A' + a.to))
		if a.toSets {
			result = "℘(" + result + ")"
		}
		maps = append(maps, fmt.Sprintf("%s : %c %s %s", a.name, 'A'+a.from, either(a.wild, "→", "↗"), result))
	}
	with := ""
	if maps != nil {
		with = ", with " + strings.Join(maps, ", ")
	}
	return func(context.Context, Config) searcher {
		stages := search[diagram]{
			all:       slices.Values(allDiagrams(numbersFrom(1, s.small), s.arrows)),
			allMethod: fmt.Sprintf("posets A and B of ≤ %d elements%s", s.small, with),
			smaller:   diagram.smaller,
			check: func(d diagram) verdict {
				v := check(d)
				if v.failure == "" {
					v.outcome += either(v.outcome == "", "", " on ") + either(d.ordered(), "non-trivial orders", "trivial orders")
				}
				return v
			},
		}
		if s.large > 0 {
			stages.random, stages.randomMethod = rapid.Custom(s.draw), fmt.Sprintf("the same with 2 to %d elements", s.large)
		}
		return stages
	}
}

// draw makes a few attempts at non-trivial orders, which chance alone seldom gives.
func (s diagramSearch) draw(t *rapid.T) diagram {
	const attempts = 4
	for attempt := 1; ; attempt++ {
		if d, ok := buildDiagram(numbersFrom(2, s.large), s.arrows, func(n int) int { return evenlyBelow(t, n) }); ok {
			if s.steer != nil {
				s.steer(d)
			}
			if d.ordered() || attempt >= attempts {
				return d
			}
		}
	}
}

var tossed = rapid.Bool()

// evenlyBelow tosses coins, because rapid's own integers favour small values.
func evenlyBelow(t *rapid.T, n int) int {
	choice, tosses := 0, bits.Len(uint(n-1))
	for range tosses {
		if choice *= 2; tossed.Draw(t, "") {
			choice++
		}
	}
	return choice * n >> tosses
}

func numbersFrom(first, last int) (all []int) {
	for n := first; n <= last; n++ {
		all = append(all, n)
	}
	return all
}
