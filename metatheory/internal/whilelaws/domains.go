package whilelaws

import (
	"fmt"
	"iter"

	"pgregory.net/rapid"

	"example.com/agt/galois/while"
	"example.com/agt/law"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/metatheory/internal/whilegen"
)

// The laws that each domain of integers must obey, and with it the paper's
// abstract interpreter.

// A domainLaw stands for a check, since a Go function value cannot be generic.
type domainLaw int

const (
	integerCorrespondence domainLaw = iota
	domainLattice
	wideningEnds
	environmentCorrespondence
	operatorsSound
	guardsSound
	arithSound
	boolSound
	stepSound
)

func (d namedDomain[V]) instances(which domainLaw) lawkit.Instances {
	in := while.NewInterpreter(d.Domain, whilegen.Variables...)
	return d.search(which.cases(), map[domainLaw]func(domainCase[V]) law.Verdict{
		integerCorrespondence:     d.correspondence(),
		domainLattice:             d.lattice(),
		wideningEnds:              d.wideningEnds,
		environmentCorrespondence: environmentsCorrespond(in),
		operatorsSound:            d.operatorsSound,
		guardsSound:               d.guardsSound,
		arithSound:                func(c domainCase[V]) law.Verdict { return d.arithSound(in, c) },
		boolSound:                 func(c domainCase[V]) law.Verdict { return conditionSound(in, c) },
		stepSound:                 func(c domainCase[V]) law.Verdict { return commandSound(in, c) },
	}[which])
}

func (which domainLaw) cases() domainSearch {
	switch which {
	case integerCorrespondence:
		return domainSearch{small: 1, large: 1, radius: 9}
	case domainLattice:
		return domainSearch{small: 2, large: 2, radius: -1}
	case wideningEnds:
		return domainSearch{small: 1, large: 1, radius: 1}
	case environmentCorrespondence:
		return domainSearch{small: 1, large: 3, radius: 3, variables: true}
	case operatorsSound, guardsSound:
		return domainSearch{small: 2, large: 2, radius: 2, described: true}
	case arithSound:
		return onPhrases(3, whilegen.Ariths, 4, whilegen.Arith)
	case boolSound:
		return onPhrases(4, whilegen.Bools, 2, whilegen.Bool)
	}
	return onPhrases(4, whilegen.Commands, 1, whilegen.Command)
}

func onPhrases[N while.Node](nodes int, exactly func(int) []N, depth int, draw func(*rapid.T, int) N) domainSearch {
	return domainSearch{
		small: 1, large: 3, radius: 1, described: true, variables: true, nodes: nodes,
		phrases: func() []while.Node { return whilegen.UpTo(nodes, exactly) },
		phrase:  func(t *rapid.T) while.Node { return draw(t, depth) },
	}
}

// inEachDomain exhausts the domains one after another. A random case takes one of them.
func (c Config) inEachDomain(which domainLaw) law.Search {
	return lawkit.OnInstances(c, func(c Config) lawkit.Instances {
		var each []lawkit.Instances
		var all []iter.Seq[lawkit.Instance]
		for i, d := range c.domains() {
			each = append(each, d.instances(which))
			all = append(all, each[i].Small)
		}
		small, large := which.cases().methods()
		return lawkit.Instances{
			Small: lawkit.Concat(all...), SmallMethod: small + ", " + c.describeDomains(), RandomMethod: large,
			Draw: func(t *rapid.T) lawkit.Instance {
				return each[law.Below(t, len(each))].Draw(t)
			},
		}
	})
}

func (s domainSearch) methods() (small, large string) {
	small, large = lawkit.Either(s.small == 1, "each listed value", "pairs of listed values"), "joins of η of integers of up to 305 bits"
	if s.radius >= 0 {
		small += fmt.Sprintf(" with the integers from -%d to %[1]d", s.radius)
	}
	if s.variables {
		small, large = "x as "+small+" or unset", "x, y and z as "+large
	}
	if s.phrases != nil {
		small, large = fmt.Sprintf("phrases of ≤ %d nodes over x, 1 and rand; %s", s.nodes, small), "random phrases; "+large
	}
	return small, large
}
