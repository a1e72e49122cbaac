package metatheory

import (
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"example.com/agt/galois"
	"example.com/agt/galois/finite"
	"example.com/agt/galois/parity"
)

// The laws of the paper's tutorial. ℙ is {even, odd}, and ℙ⁺ adds any.

var (
	flatParities    = parity.Universe{Largest: 9}
	orderedParities = parity.Universe{Largest: 9, WithAny: true}
	setsOfParities  = parity.Universe{Largest: 7}
)

func (c Config) succ() func(parity.Parity) parity.Parity {
	if c.Succ != nil {
		return c.Succ
	}
	return parity.Succ
}

func (c Config) max() func(p, q parity.Parity) parity.Parity {
	if c.Max != nil {
		return c.Max
	}
	return parity.Max
}

func parityLaws() []Law {
	law := func(name, statement string, prepare func(Config) instances) Law {
		return Law{Name: name, Statement: statement, search: onInstances(prepare)}
	}
	claim := func(name, statement string, prepare func(Config) instances) Law {
		return Law{Name: name, Statement: statement, search: onInstances(prepare), refuted: always}
	}
	return []Law{
		law("parity-correspondence", "n ∈ ⟦p⟧ ⇔ parity(n) ⊑ p", parityCorrespondence),
		law("succ-sound", "succ♯ is sound by ημ, μμ, ηη and μη", func(c Config) instances { return soundForSucc(c.succ()) }),
		law("succ-optimal", "succ♯(p) = ⊔ { parity(n + 1) | n ∈ ⟦p⟧ }",
			func(c Config) instances { return optimalOnParities(orderedParities, orderedParities.Succ(c.succ()), 1) }),
		law("succ-complete", "over ℙ, succ♯ is complete by ημ and by ηη", succComplete(flatParities, galois.EtaMu, galois.EtaEta)),
		law("always-any-sound", "the analyzer that always answers any is sound for succ", func(Config) instances { return soundForSucc(parity.Unknown) }),
		law("max-sound", "max♯ is sound by ημ, μμ, ηη and μη", soundForMax),
		law("max-optimal", "max♯(p, q) = ⊔ { parity(max(m, n)) | m ∈ ⟦p⟧, n ∈ ⟦q⟧ }",
			func(c Config) instances { return optimalOnParities(orderedParities, orderedParities.Max(c.max()), 2) }),
		law("classical-correspondence", "N ⊆ γ(P) ⇔ α(N) ⊆ P", classicalCorrespondence),
		law("classical-succ-sound", "↑succ♯ is sound by αγ, γγ, αα and γα", classicalSucc(setOperator.Sound, criteria...)),
		law("classical-succ-complete", "↑succ♯ is complete by αγ and by αα", classicalSucc(setOperator.Complete, galois.EtaMu, galois.EtaEta)),

		claim("succ-precise", "succ♯ is complete by μη:  { n + 1 } = ⟦succ♯(parity(n))⟧", succComplete(flatParities, galois.MuEta)),
		claim("succ-complete-mu-mu", "succ♯ is complete by μμ:  { n + 1 | n ∈ ⟦p⟧ } = ⟦succ♯(p)⟧", succComplete(flatParities, galois.MuMu)),
		claim("succ-complete-with-any", "over ℙ⁺ too, succ♯ is complete by ημ", succComplete(orderedParities, galois.EtaMu)),
		claim("classical-succ-precise", "↑succ(N) = γ(↑succ♯(α(N)))", classicalSucc(setOperator.Complete, galois.MuEta)),
		claim("classical-succ-gamma-gamma", "↑succ(γ(P)) = γ(↑succ♯(P))", classicalSucc(setOperator.Complete, galois.MuMu)),
		claim("always-any-optimal", "the analyzer that always answers any is optimal for succ",
			func(Config) instances {
				return optimalOnParities(orderedParities, orderedParities.Succ(parity.Unknown), 1)
			}),
		claim("max-without-any", "max has an abstraction within ℙ", maxWithoutAny),
		claim("max-spec-as-printed", "max♯ is complete by ημ, with no ⊔", func(c Config) instances {
			return completeOnParities(orderedParities, orderedParities.Max(c.max()), 2, galois.EtaMu)
		}),
	}
}

func describeUniverse(u parity.Universe) string {
	return fmt.Sprintf("%s and the numbers up to %d", either(u.WithAny, "ℙ⁺", "ℙ"), u.Largest)
}

// A numberCase is some numbers, each with a parity that may or may not describe it.
type numberCase []galois.Pair[uint, parity.Parity]

// onNumbers checks a law of one or two such pairs.
func onNumbers(arity int, check func(numberCase) verdict) instances {
	var instanceOf func(numberCase) instance
	instanceOf = func(c numberCase) instance {
		nodes := 0
		for _, pair := range c {
			nodes += len(fmt.Sprint(pair.First)) + 1
		}
		text := func() string { return strings.Trim(fmt.Sprint(c), "[]") }
		return instance{nodes: nodes, text: text, check: func() verdict { return check(c) }, smaller: func() (all []instance) {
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
	var all []instance
	for c := range sequences(slices.Collect(everyPair(connection.Concrete.Elements, connection.Abstract.Elements)), arity) {
		all = append(all, instanceOf(c))
	}
	numbers, parities := rapid.UintMax(math.MaxUint-1), rapid.SampledFrom(slices.Collect(connection.Abstract.Elements))
	return instances{
		all: slices.Values(all), allMethod: describeUniverse(orderedParities), randomMethod: "ℙ⁺ and numbers that fit a machine word",
		draw: func(t *rapid.T) instance {
			c := make(numberCase, arity)
			for i := range c {
				c[i].First, c[i].Second = numbers.Draw(t, "n"), parities.Draw(t, "p")
			}
			return instanceOf(c)
		},
	}
}

// sequences lists all those of the given length.
func sequences[T any](values []T, length int) iter.Seq[[]T] {
	if length == 0 {
		return only[[]T](nil)
	}
	return func(yield func([]T) bool) {
		for pair := range everyPair(sequences(values, length-1), slices.Values(values)) {
			if !yield(append(slices.Clip(pair.First), pair.Second)) {
				return
			}
		}
	}
}

func parityCorrespondence(Config) instances {
	connection := orderedParities.Connection()
	return onNumbers(1, func(c numberCase) verdict { return unless(connection.CorrespondenceAt(c[0].First, c[0].Second)) })
}

func soundForSucc(analyzer func(parity.Parity) parity.Parity) instances {
	operator := orderedParities.Succ(analyzer)
	return onNumbers(1, func(c numberCase) verdict { return soundFourWays(operator, c[0].First, c[0].Second) })
}

func soundForMax(config Config) instances {
	operator := orderedParities.Max(config.max())
	return onNumbers(2, func(c numberCase) verdict {
		return soundFourWays(operator, galois.Pair[uint, uint]{First: c[0].First, Second: c[1].First},
			galois.Pair[parity.Parity, parity.Parity]{First: c[0].Second, Second: c[1].Second})
	})
}

// soundFourWays checks each criterion at one x ∈ μ(y).
func soundFourWays[A, B, C, D any](o galois.Operator[A, B, C, D], x A, y B) verdict {
	if !o.In.Mu(y, x) {
		return vacuous
	}
	o.In.Concrete.Elements, o.In.Abstract.Elements, o.In.Enumerate = only(x), only(y), nil
	for _, criterion := range criteria {
		if failure := o.Sound(criterion); failure != nil {
			return unless(failure)
		}
	}
	return pass
}

func optimalOnParities[A, B any](u parity.Universe, o galois.Operator[A, B, uint, parity.Parity], arity int) instances {
	return instances{allMethod: describeUniverse(u), all: atEach(o.In.Abstract.Elements, arity, func(y B) verdict { return unless(o.OptimalAt(y)) })}
}

func maxWithoutAny(Config) instances {
	o := flatParities.Max(nil)
	return instances{allMethod: describeUniverse(flatParities), all: atEach(o.In.Abstract.Elements, 2, func(y galois.Pair[parity.Parity, parity.Parity]) verdict {
		if best := o.Calculate(y); !best.Exists {
			return fail("no parity describes the maximum of each of %v", best.Witnesses)
		}
		return pass
	})}
}

// atEachArgument splits criteria into an instance for each argument that they
// quantify over. It gives check the two posets, with one narrowed to that argument.
func atEachArgument[A, B any](concrete galois.Poset[A], abstract galois.Poset[B], nodes int, chosen []galois.Criterion,
	check func(galois.Criterion, galois.Poset[A], galois.Poset[B]) *galois.Counterexample[A, B]) iter.Seq[instance] {
	var parts []iter.Seq[instance]
	for _, criterion := range chosen {
		if criterion == galois.EtaMu || criterion == galois.MuMu {
			parts = append(parts, atEach(abstract.Elements, nodes, func(y B) verdict {
				return unless(check(criterion, concrete, galois.Poset[B]{Elements: only(y), Leq: abstract.Leq}))
			}))
		} else {
			parts = append(parts, atEach(concrete.Elements, nodes, func(x A) verdict {
				return unless(check(criterion, galois.Poset[A]{Elements: only(x), Leq: concrete.Leq}, abstract))
			}))
		}
	}
	return concat(parts...)
}

func completeOnParities[A, B any](u parity.Universe, o galois.Operator[A, B, uint, parity.Parity], arity int, chosen ...galois.Criterion) instances {
	return instances{allMethod: describeUniverse(u), all: atEachArgument(o.In.Concrete, o.In.Abstract, arity, chosen,
		func(criterion galois.Criterion, concrete galois.Poset[A], abstract galois.Poset[B]) *galois.Counterexample[A, B] {
			narrowed := o
			narrowed.In.Concrete, narrowed.In.Abstract = concrete, abstract
			return narrowed.Complete(criterion)
		})}
}

func succComplete(u parity.Universe, chosen ...galois.Criterion) func(Config) instances {
	return func(c Config) instances { return completeOnParities(u, u.Succ(c.succ()), 1, chosen...) }
}

type (
	numberSet   = finite.Set[uint]
	paritySet   = finite.Set[parity.Parity]
	setOperator = finite.ClassicalOperator[numberSet, paritySet, numberSet, paritySet]
	setFailure  = galois.Counterexample[numberSet, paritySet]
)

func classicalCorrespondence(Config) instances {
	c := setsOfParities.Classical()
	return instances{allMethod: "subsets of " + describeUniverse(setsOfParities),
		all: atEach(everyPair(c.Concrete.Elements, c.Abstract.Elements), 2, func(sets galois.Pair[numberSet, paritySet]) verdict {
			narrowed := c
			narrowed.Concrete.Elements, narrowed.Abstract.Elements = only(sets.First), only(sets.Second)
			return unless(narrowed.Correspondence())
		})}
}

func classicalSucc(property func(setOperator, galois.Criterion) *setFailure, chosen ...galois.Criterion) func(Config) instances {
	return func(c Config) instances {
		o := setsOfParities.ClassicalSucc(c.succ())
		return instances{allMethod: "subsets of " + describeUniverse(setsOfParities), all: atEachArgument(o.In.Concrete, o.In.Abstract, 1, chosen,
			func(criterion galois.Criterion, concrete galois.Poset[numberSet], abstract galois.Poset[paritySet]) *setFailure {
				narrowed := o
				narrowed.In.Concrete, narrowed.In.Abstract = concrete, abstract
				return property(narrowed, criterion)
			})}
	}
}
