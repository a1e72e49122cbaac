package paritylaws

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"example.com/agt/galois"
	"example.com/agt/galois/parity"
	"example.com/agt/law"
	"example.com/agt/metatheory/internal/lawkit"
)

// A numberCase is some numbers, each with a parity that may or may not describe it.
type numberCase []galois.Pair[uint, parity.Parity]

// onNumbers checks a law of one or two such pairs.
func onNumbers(arity int, check func(numberCase) law.Verdict) lawkit.Instances {
	var instanceOf func(numberCase) lawkit.Instance
	instanceOf = func(c numberCase) lawkit.Instance {
		nodes := 0
		for _, pair := range c {
			nodes += len(fmt.Sprint(pair.First)) + 1
		}
		text := func() string { return strings.Trim(fmt.Sprint(c), "[]") }
		return lawkit.Instance{Nodes: nodes, Text: text, Check: func() law.Verdict { return check(c) }, Smaller: func() (all []lawkit.Instance) {
			for i, pair := range c {
				for _, n := range []uint{pair.First / 10, pair.First/10 ^ 1} { // one of them keeps the parity
					smaller := slices.Clone(c)
					smaller[i].First = n
					all = append(all, instanceOf(smaller))
				}
			}
			return all
		}}
	}
	connection := orderedParities.Connection()
	var all []lawkit.Instance
	for c := range lawkit.Sequences(slices.Collect(lawkit.EveryPair(connection.Concrete.Elements, connection.Abstract.Elements)), arity) {
		all = append(all, instanceOf(c))
	}
	numbers, parities := rapid.UintMax(math.MaxUint-1), rapid.SampledFrom(slices.Collect(connection.Abstract.Elements))
	return lawkit.Instances{
		Small: slices.Values(all), SmallMethod: describeUniverse(orderedParities), RandomMethod: "ℙ⁺ and numbers that fit a machine word",
		Draw: func(t *rapid.T) lawkit.Instance {
			c := make(numberCase, arity)
			for i := range c {
				c[i].First, c[i].Second = numbers.Draw(t, "n"), parities.Draw(t, "p")
			}
			return instanceOf(c)
		},
	}
}
