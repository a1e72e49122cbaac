package whilelaws

import (
	"fmt"
	"iter"
	"math/big"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"example.com/agt/galois/while"
	"example.com/agt/law"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/metatheory/internal/whilegen"
)

// A slot sets an integer, or nil for an unset variable, beside a description.
type slot[V any] struct {
	integer *big.Int
	while.Binding[V]
}

// A domainCase is the case of any law about one domain. Its slots are operands,
// or else the variables x, y and z, in which a phrase may be evaluated.
type domainCase[V any] struct {
	slots  []slot[V]
	phrase while.Node
	seed   uint64 // of rand
}

// A domainSearch says which of those cases a law is about.
type domainSearch struct {
	small, large int  // how many slots there are in each stage
	radius       int  // of the small integers; negative if they play no part
	described    bool // each integer lies in μ of its description
	variables    bool // slots may be unset

	nodes   int // the most in a small phrase
	phrases func() []while.Node
	phrase  func(*rapid.T) while.Node
}

func (d namedDomain[V]) search(s domainSearch, check func(domainCase[V]) law.Verdict) lawkit.Instances {
	var instanceOf func(domainCase[V]) lawkit.Instance
	instanceOf = func(c domainCase[V]) lawkit.Instance {
		return lawkit.Instance{
			Nodes: c.size(),
			Text:  func() string { return d.name + ": " + c.text(s) },
			Check: func() law.Verdict { return check(c) },
			Smaller: func() (all []lawkit.Instance) {
				for _, smaller := range d.smaller(s, c) {
					all = append(all, instanceOf(smaller))
				}
				return all
			},
		}
	}
	elements := slices.Collect(d.Elements())
	return lawkit.Instances{
		Small: func(yield func(lawkit.Instance) bool) {
			d.allCases(s)(func(c domainCase[V]) bool { return yield(instanceOf(c)) })
		},
		Draw: func(t *rapid.T) lawkit.Instance { return instanceOf(d.drawCase(t, s, elements)) },
	}
}

func (d namedDomain[V]) allCases(s domainSearch) iter.Seq[domainCase[V]] {
	var slots []slot[V]
	for value := range d.Elements() {
		for i := range while.Integers(d.Domain, max(s.radius, 0)).Concrete.Elements {
			slots = append(slots, slot[V]{i, while.Binding[V]{Value: value}})
		}
		if s.variables {
			slots = append(slots, slot[V]{nil, while.Binding[V]{Value: value}}, slot[V]{nil, while.Binding[V]{Value: value, MayBeUnset: true}},
				slot[V]{big.NewInt(1), while.Binding[V]{Value: value, MayBeUnset: true}})
		}
	}
	slots = slices.DeleteFunc(slots, func(one slot[V]) bool { return s.described && !d.describes(one) })
	phrases := []while.Node{nil}
	if s.phrases != nil {
		phrases = s.phrases()
	}
	return func(yield func(domainCase[V]) bool) {
		var seed uint64
		for pair := range lawkit.EveryPair(slices.Values(phrases), lawkit.Sequences(slots, s.small)) {
			if seed++; !yield(domainCase[V]{pair.Second, pair.First, seed}) {
				return
			}
		}
	}
}

func (d namedDomain[V]) describes(s slot[V]) bool {
	if s.integer == nil {
		return s.MayBeUnset
	}
	return d.Mu(s.Value, s.integer)
}

var (
	smallIntegers = rapid.Int64Range(-20, 20)
	runSeeds      = rapid.Uint64()
)

// drawInteger now and then goes past a machine word, and past where intervals round.
func drawInteger(t *rapid.T) *big.Int {
	i := big.NewInt(smallIntegers.Draw(t, "integer"))
	if law.Below(t, 4) == 3 {
		i.Lsh(i, whilegen.Pick[uint](t, 256, 63, 128, 300)).Add(i, big.NewInt(smallIntegers.Draw(t, "offset")))
	}
	return i
}

func (d namedDomain[V]) drawCase(t *rapid.T, s domainSearch, elements []V) (c domainCase[V]) {
	for range s.large {
		one := slot[V]{drawInteger(t), while.Binding[V]{Value: d.Eta(drawInteger(t))}}
		if law.Below(t, 2) == 1 {
			one.Value = d.Join(one.Value, elements[law.Below(t, len(elements))])
		}
		if s.described || law.Below(t, 2) == 1 {
			one.Value = d.Join(one.Value, d.Eta(one.integer))
		}
		if s.variables {
			if one.MayBeUnset = law.Below(t, 4) == 3; (one.MayBeUnset || !s.described) && law.Below(t, 4) == 3 {
				one.integer = nil
			}
		}
		c.slots = append(c.slots, one)
	}
	if s.phrase != nil {
		c.phrase, c.seed = s.phrase(t), runSeeds.Draw(t, "seed")
	}
	return c
}

// size counts a node for each description, and one for every four bits of an integer.
func (c domainCase[V]) size() (nodes int) {
	for _, s := range c.slots {
		if nodes += 2; s.integer != nil {
			nodes += s.integer.BitLen() / 4
		}
	}
	if c.phrase != nil {
		nodes += whilegen.Size(c.phrase)
	}
	return nodes
}

func (d namedDomain[V]) smaller(s domainSearch, c domainCase[V]) (all []domainCase[V]) {
	if c.phrase != nil {
		for _, phrase := range whilegen.Smaller(c.phrase) {
			all = append(all, domainCase[V]{c.slots, phrase, c.seed})
		}
	}
	for at, one := range c.slots {
		integers := []*big.Int{nil}
		if i := one.integer; i != nil {
			sign := big.NewInt(int64(i.Sign()))
			integers = []*big.Int{sign, new(big.Int).Rsh(i, uint(i.BitLen()/2)), new(big.Int).Rsh(i, 4), new(big.Int).Rsh(i, 1), new(big.Int).Sub(i, sign), i}
		}
		for _, i := range integers {
			for _, value := range d.descriptions(i, one.Value) {
				smaller := slot[V]{i, while.Binding[V]{Value: value, MayBeUnset: one.MayBeUnset}}
				if !s.described || d.describes(smaller) {
					all = append(all, domainCase[V]{slices.Replace(slices.Clone(c.slots), at, at+1, smaller), c.phrase, c.seed})
				}
			}
		}
	}
	return all
}

// descriptions lists values to try beside an integer. All but the old one are short
// to write: what makes a counterexample long is often the far end of an interval.
func (d namedDomain[V]) descriptions(i *big.Int, old V) []V {
	values := append(slices.Collect(d.Elements()), old)
	if i == nil {
		return values
	}
	values = append(values, d.Eta(big.NewInt(9)), d.Eta(big.NewInt(-9)), d.None())
	for at, value := range values {
		values[at] = d.Join(value, d.Eta(i))
	}
	return append(values, old)
}

func (c domainCase[V]) text(s domainSearch) string {
	var parts []string
	for at, one := range c.slots {
		part := fmt.Sprint(one.Value) + lawkit.Either(one.MayBeUnset, " or unset", "")
		if s.radius >= 0 {
			part = lawkit.Either(one.integer == nil, "unset", one.integer.String()) + " as " + part
		}
		parts = append(parts, lawkit.Either(s.variables, whilegen.Variables[at]+" = ", "")+part)
	}
	if c.phrase != nil {
		return oneLine(c.phrase) + " where " + strings.Join(parts, ", ")
	}
	return strings.Join(parts, ", ")
}

func oneLine(phrase while.Node) string {
	return strings.Join(strings.Fields(while.Format(phrase)), " ")
}

// environments reads the slots as variables.
func (c domainCase[V]) environments(in *while.Interpreter[V]) (while.Store, while.Env[V]) {
	store, env := while.Store{}, in.Eta(nil)
	for at, one := range c.slots {
		if env = env.With(whilegen.Variables[at], one.Binding); one.integer != nil {
			store[whilegen.Variables[at]] = one.integer
		}
	}
	return store, env
}
