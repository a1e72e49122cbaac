// Package paritylaws has the laws of the paper's tutorial. ℙ is {even, odd}, and
// ℙ⁺ adds any.
package paritylaws

import (
	"fmt"
	"iter"

	"example.com/agt/galois"
	"example.com/agt/galois/parity"
	"example.com/agt/law"
	"example.com/agt/metatheory/internal/lawkit"
)

var (
	flatParities    = parity.Universe{Largest: 9}
	orderedParities = parity.Universe{Largest: 9, WithAny: true}
	setsOfParities  = parity.Universe{Largest: 7}
)

// A Config holds the analyzers under test, succ♯ and max♯.
type Config struct {
	Succ func(parity.Parity) parity.Parity
	Max  func(p, q parity.Parity) parity.Parity
}

// Laws returns the group "parity".
func Laws(c Config) []law.Law {
	holds := func(name, statement string, prepare func(Config) lawkit.Instances) law.Law {
		return law.Law{Name: name, Group: "parity", Statement: statement, Search: lawkit.OnInstances(c, prepare)}
	}
	claim := func(name, statement string, prepare func(Config) lawkit.Instances) law.Law {
		l := holds(name, statement, prepare)
		l.Refuted = true
		return l
	}
	return []law.Law{
		holds("parity-correspondence", "n ∈ ⟦p⟧ ⇔ parity(n) ⊑ p", parityCorrespondence),
		holds("succ-sound", "succ♯ is sound by ημ, μμ, ηη and μη", func(c Config) lawkit.Instances { return soundForSucc(c.Succ) }),
		holds("succ-optimal", "succ♯(p) = ⊔ { parity(n + 1) | n ∈ ⟦p⟧ }",
			func(c Config) lawkit.Instances {
				return optimalOnParities(orderedParities, orderedParities.Succ(c.Succ), 1)
			}),
		holds("succ-complete", "over ℙ, succ♯ is complete by ημ and by ηη", succComplete(flatParities, galois.EtaMu, galois.EtaEta)),
		holds("always-any-sound", "the analyzer that always answers any is sound for succ", func(Config) lawkit.Instances { return soundForSucc(parity.Unknown) }),
		holds("max-sound", "max♯ is sound by ημ, μμ, ηη and μη", soundForMax),
		holds("max-optimal", "max♯(p, q) = ⊔ { parity(max(m, n)) | m ∈ ⟦p⟧, n ∈ ⟦q⟧ }",
			func(c Config) lawkit.Instances {
				return optimalOnParities(orderedParities, orderedParities.Max(c.Max), 2)
			}),
		holds("classical-correspondence", "N ⊆ γ(P) ⇔ α(N) ⊆ P", classicalCorrespondence),
		holds("classical-succ-sound", "↑succ♯ is sound by αγ, γγ, αα and γα", classicalSucc(setOperator.Sound, lawkit.Criteria...)),
		holds("classical-succ-complete", "↑succ♯ is complete by αγ and by αα", classicalSucc(setOperator.Complete, galois.EtaMu, galois.EtaEta)),

		claim("succ-precise", "succ♯ is complete by μη:  { n + 1 } = ⟦succ♯(parity(n))⟧", succComplete(flatParities, galois.MuEta)),
		claim("succ-complete-mu-mu", "succ♯ is complete by μμ:  { n + 1 | n ∈ ⟦p⟧ } = ⟦succ♯(p)⟧", succComplete(flatParities, galois.MuMu)),
		claim("succ-complete-with-any", "over ℙ⁺ too, succ♯ is complete by ημ", succComplete(orderedParities, galois.EtaMu)),
		claim("classical-succ-precise", "↑succ(N) = γ(↑succ♯(α(N)))", classicalSucc(setOperator.Complete, galois.MuEta)),
		claim("classical-succ-gamma-gamma", "↑succ(γ(P)) = γ(↑succ♯(P))", classicalSucc(setOperator.Complete, galois.MuMu)),
		claim("always-any-optimal", "the analyzer that always answers any is optimal for succ",
			func(Config) lawkit.Instances {
				return optimalOnParities(orderedParities, orderedParities.Succ(parity.Unknown), 1)
			}),
		claim("max-without-any", "max has an abstraction within ℙ", maxWithoutAny),
		claim("max-spec-as-printed", "max♯ is complete by ημ, with no ⊔", func(c Config) lawkit.Instances {
			return completeOnParities(orderedParities, orderedParities.Max(c.Max), 2, galois.EtaMu)
		}),
	}
}

func describeUniverse(u parity.Universe) string {
	return fmt.Sprintf("%s and the numbers up to %d", lawkit.Either(u.WithAny, "ℙ⁺", "ℙ"), u.Largest)
}

func parityCorrespondence(Config) lawkit.Instances {
	connection := orderedParities.Connection()
	return onNumbers(1, func(c numberCase) law.Verdict {
		return lawkit.Unless(connection.CorrespondenceAt(c[0].First, c[0].Second))
	})
}

func soundForSucc(analyzer func(parity.Parity) parity.Parity) lawkit.Instances {
	operator := orderedParities.Succ(analyzer)
	return onNumbers(1, func(c numberCase) law.Verdict { return soundFourWays(operator, c[0].First, c[0].Second) })
}

func soundForMax(config Config) lawkit.Instances {
	operator := orderedParities.Max(config.Max)
	return onNumbers(2, func(c numberCase) law.Verdict {
		return soundFourWays(operator, galois.Pair[uint, uint]{First: c[0].First, Second: c[1].First},
			galois.Pair[parity.Parity, parity.Parity]{First: c[0].Second, Second: c[1].Second})
	})
}

// soundFourWays checks each criterion at one x ∈ μ(y).
func soundFourWays[A, B, C, D any](o galois.Operator[A, B, C, D], x A, y B) law.Verdict {
	if !o.In.Mu(y, x) {
		return law.Vacuous()
	}
	o.In.Concrete.Elements, o.In.Abstract.Elements, o.In.Enumerate = lawkit.Only(x), lawkit.Only(y), nil
	for _, criterion := range lawkit.Criteria {
		if failure := o.Sound(criterion); failure != nil {
			return lawkit.Unless(failure)
		}
	}
	return law.Pass()
}

func optimalOnParities[A, B any](u parity.Universe, o galois.Operator[A, B, uint, parity.Parity], arity int) lawkit.Instances {
	return lawkit.Instances{SmallMethod: describeUniverse(u), Small: lawkit.AtEach(o.In.Abstract.Elements, arity, func(y B) law.Verdict { return lawkit.Unless(o.OptimalAt(y)) })}
}

func maxWithoutAny(Config) lawkit.Instances {
	o := flatParities.Max(nil)
	return lawkit.Instances{SmallMethod: describeUniverse(flatParities), Small: lawkit.AtEach(o.In.Abstract.Elements, 2, func(y galois.Pair[parity.Parity, parity.Parity]) law.Verdict {
		if best := o.Calculate(y); !best.Exists {
			return law.Fail("no parity describes the maximum of each of %v", best.Witnesses)
		}
		return law.Pass()
	})}
}

// atEachArgument splits criteria into an instance for each argument that they
// quantify over. It gives check the two posets, with one narrowed to that argument.
func atEachArgument[A, B any](concrete galois.Poset[A], abstract galois.Poset[B], nodes int, chosen []galois.Criterion,
	check func(galois.Criterion, galois.Poset[A], galois.Poset[B]) *galois.Counterexample[A, B]) iter.Seq[lawkit.Instance] {
	var parts []iter.Seq[lawkit.Instance]
	for _, criterion := range chosen {
		if criterion == galois.EtaMu || criterion == galois.MuMu {
			parts = append(parts, lawkit.AtEach(abstract.Elements, nodes, func(y B) law.Verdict {
				return lawkit.Unless(check(criterion, concrete, galois.Poset[B]{Elements: lawkit.Only(y), Leq: abstract.Leq}))
			}))
		} else {
			parts = append(parts, lawkit.AtEach(concrete.Elements, nodes, func(x A) law.Verdict {
				return lawkit.Unless(check(criterion, galois.Poset[A]{Elements: lawkit.Only(x), Leq: concrete.Leq}, abstract))
			}))
		}
	}
	return lawkit.Concat(parts...)
}

func completeOnParities[A, B any](u parity.Universe, o galois.Operator[A, B, uint, parity.Parity], arity int, chosen ...galois.Criterion) lawkit.Instances {
	return lawkit.Instances{SmallMethod: describeUniverse(u), Small: atEachArgument(o.In.Concrete, o.In.Abstract, arity, chosen,
		func(criterion galois.Criterion, concrete galois.Poset[A], abstract galois.Poset[B]) *galois.Counterexample[A, B] {
			narrowed := o
			narrowed.In.Concrete, narrowed.In.Abstract = concrete, abstract
			return narrowed.Complete(criterion)
		})}
}

func succComplete(u parity.Universe, chosen ...galois.Criterion) func(Config) lawkit.Instances {
	return func(c Config) lawkit.Instances { return completeOnParities(u, u.Succ(c.Succ), 1, chosen...) }
}
