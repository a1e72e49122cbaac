package parity

import (
	"example.com/agt/galois"
	"example.com/agt/galois/finite"
)

// A Universe is the finite part of the tutorial that a check ranges over.
type Universe struct {
	// Largest is the last natural number. From 2 on, the verdicts are those
	// that hold of all ℕ; below that there are too few witnesses. A classical
	// check visits every set of numbers, so keep it under 10 there.
	Largest uint

	// WithAny chooses ℙ⁺ rather than ℙ.
	WithAny bool
}

// Connection connects the numbers with their parities:
//
//	n ∈ ⟦p⟧  ⇔  parity(n) ⊑ p
func (u Universe) Connection() galois.Connection[uint, Parity] {
	numbers := galois.Discrete[uint]()
	numbers.Elements = func(yield func(uint) bool) {
		for n := uint(0); yield(n) && n < u.Largest; n++ {
		}
	}
	parities := galois.Discrete(Even, Odd)
	if u.WithAny {
		parities = galois.Discrete(Even, Odd, Any)
	}
	parities.Leq = Parity.Leq
	return galois.Connection[uint, Parity]{Concrete: numbers, Abstract: parities, Eta: Of, Mu: Parity.Contains}
}

// successors is where succ lands. In the same universe the largest number would
// have no successor, and laws would fail there that hold of ℕ.
func (u Universe) successors() Universe { return Universe{u.Largest + 1, u.WithAny} }

func succ(n uint) uint { return n + 1 }

// Succ sets the successor function beside an analyzer, such as [Succ] or [Unknown].
func (u Universe) Succ(analyzer func(Parity) Parity) galois.Operator[uint, Parity, uint, Parity] {
	return galois.Operator[uint, Parity, uint, Parity]{
		In: u.Connection(), Out: u.successors().Connection(), Concrete: galois.Total(succ), Abstract: analyzer,
	}
}

// Max sets the maximum beside an analyzer, such as [Max]. Without any,
// [galois.Operator.Calculate] finds no result for (even, odd).
func (u Universe) Max(analyzer func(p, q Parity) Parity) galois.Operator[galois.Pair[uint, uint], galois.Pair[Parity, Parity], uint, Parity] {
	c := u.Connection()
	return galois.Operator[galois.Pair[uint, uint], galois.Pair[Parity, Parity], uint, Parity]{
		In:       galois.Product(c, c),
		Out:      c,
		Concrete: galois.Total(func(n galois.Pair[uint, uint]) uint { return max(n.First, n.Second) }),
		Abstract: func(p galois.Pair[Parity, Parity]) Parity { return analyzer(p.First, p.Second) },
	}
}

// Classical is the connection of section 2.2, which is the lifting of
// [Universe.Connection]:
//
//	α(N) = { parity(n) | n ∈ N }        γ(P) = { n | p ∈ P ∧ n ∈ ⟦p⟧ }
func (u Universe) Classical() finite.Classical[finite.Set[uint], finite.Set[Parity]] {
	return finite.Lift(u.Connection()).Lift()
}

// ClassicalSucc is [Universe.Succ] with both functions lifted to sets:
//
//	↑succ(N) = { succ(n) | n ∈ N }        ↑succ♯(P) = { succ♯(p) | p ∈ P }
//
// Over ℙ, the answer any becomes {even, odd}.
func (u Universe) ClassicalSucc(analyzer func(Parity) Parity) finite.ClassicalOperator[finite.Set[uint], finite.Set[Parity], finite.Set[uint], finite.Set[Parity]] {
	results := u.successors().Connection()
	return finite.ClassicalOperator[finite.Set[uint], finite.Set[Parity], finite.Set[uint], finite.Set[Parity]]{
		In:       u.Classical(),
		Out:      u.successors().Classical(),
		Concrete: finite.Star(finite.Pure(results.Concrete, succ)),
		Abstract: finite.Star(finite.Pure(results.Abstract, analyzer)),
	}
}
