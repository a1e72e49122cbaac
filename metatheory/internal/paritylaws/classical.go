package paritylaws

import (
	"example.com/agt/galois"
	"example.com/agt/galois/finite"
	"example.com/agt/galois/parity"
	"example.com/agt/law"
	"example.com/agt/metatheory/internal/lawkit"
)

// The same tutorial in the classical style, on sets of numbers and of parities.

type (
	numberSet   = finite.Set[uint]
	paritySet   = finite.Set[parity.Parity]
	setOperator = finite.ClassicalOperator[numberSet, paritySet, numberSet, paritySet]
	setFailure  = galois.Counterexample[numberSet, paritySet]
)

func classicalCorrespondence(Config) lawkit.Instances {
	c := setsOfParities.Classical()
	return lawkit.Instances{SmallMethod: "subsets of " + describeUniverse(setsOfParities),
		Small: lawkit.AtEach(lawkit.EveryPair(c.Concrete.Elements, c.Abstract.Elements), 2, func(sets galois.Pair[numberSet, paritySet]) law.Verdict {
			narrowed := c
			narrowed.Concrete.Elements, narrowed.Abstract.Elements = lawkit.Only(sets.First), lawkit.Only(sets.Second)
			return lawkit.Unless(narrowed.Correspondence())
		})}
}

func classicalSucc(property func(setOperator, galois.Criterion) *setFailure, chosen ...galois.Criterion) func(Config) lawkit.Instances {
	return func(c Config) lawkit.Instances {
		o := setsOfParities.ClassicalSucc(c.Succ)
		return lawkit.Instances{SmallMethod: "subsets of " + describeUniverse(setsOfParities), Small: atEachArgument(o.In.Concrete, o.In.Abstract, 1, chosen,
			func(criterion galois.Criterion, concrete galois.Poset[numberSet], abstract galois.Poset[paritySet]) *setFailure {
				narrowed := o
				narrowed.In.Concrete, narrowed.In.Abstract = concrete, abstract
				return property(narrowed, criterion)
			})}
	}
}
