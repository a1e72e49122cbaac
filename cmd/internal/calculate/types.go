package calculate

import (
	"fmt"
	"slices"
	"strings"

	"example.com/agt/eval/pairs"
	"example.com/agt/galois"
	"example.com/agt/gradual"
	"example.com/agt/metatheory"
	"example.com/agt/metatheory/gen"
	"example.com/agt/types"
)

type (
	precisePair = galois.Pair[types.Type, types.Type]
	gradualPair = galois.Pair[gradual.Type, gradual.Type]
)

func universeOf(family gen.Family) string {
	// The precise records have one label more than the gradual ones.
	return fmt.Sprintf("the %d precise %s", len(family.Precise), strings.Replace(family.Name, "x and y", "x, y and z", 1))
}

// typeTables lists the operators that the typing rules use.
func typeTables(joins gradual.Joins) []Table {
	families := gen.Data.Families(1)
	core, connection := families[0], metatheory.Connection(families[0])
	twice := galois.Product(connection, connection)
	bound := func(name, symbol string, concrete func(s, t types.Type) types.Type, abstract func(s, t gradual.Type) gradual.Type) Table {
		return Table{name, fmt.Sprintf("the gradual %s (--join %v)", name, joins), binarySpecification(symbol, "S", "T", "σ", "τ"), universeOf(core),
			binary(galois.Operator[precisePair, gradualPair, types.Type, gradual.Type]{
				In: twice, Out: connection, Concrete: galois.Total(onPair(concrete)), Abstract: onPair(abstract),
			})}
	}
	part := func(name, summary string, p types.Part) Table {
		family := families[slices.IndexFunc(families, func(f gen.Family) bool { return f.Gradual[len(f.Gradual)-1].Head() == p.Head() })]
		c := metatheory.Connection(family)
		return Table{name, summary, fmt.Sprintf("%[1]s♯ S = ⊔ { η(%[1]s τ) | τ ∈ μ(S), %[1]s τ is defined }", name), universeOf(family),
			partial(galois.Operator[types.Type, gradual.Type, types.Type, gradual.Type]{
				In: c, Out: c, Concrete: func(t types.Type) (types.Type, bool) { return t.Part(p) },
			}, func(s gradual.Type) (gradual.Type, bool) { return s.Part(p) }, one, one, word, word)}
	}
	return []Table{
		bound("join", "∨", types.Join, joins.Join),
		bound("meet", "∧", types.Meet, joins.Meet),
		{"subtype", "consistent subtyping", "S <:♯ T ⇔ ∃ σ ∈ μ(S), τ ∈ μ(T). σ <: τ", universeOf(core), relation(twice, types.Subtype, gradual.Subtype)},
		{"consistent", "consistency, the gradual =", "S ∼ T ⇔ ∃ σ ∈ μ(S), τ ∈ μ(T). σ = τ", universeOf(core),
			relation(twice, types.Equal, func(s, t gradual.Type) bool {
				_, exists := pairs.Both(s, t)
				return exists
			})},
		part("dom", "the domain of a function", types.Dom),
		part("cod", "the codomain of a function", types.Cod),
		part("fst", "the first component of a pair", types.Fst),
		part("snd", "the second component of a pair", types.Snd),
		part("left", "the inl side of a sum", types.Left),
		part("right", "the inr side of a sum", types.Right),
		part("field", "the field x of a record", types.Field("x")),
	}
}

// evidenceTables lists the operators on Garcia, Clark and Tanter's evidence. They take
// few enough arguments for a table that can be read; package metatheory tries them all.
func evidenceTables() []Table {
	core := gen.Core.Families(1)[0]
	twice := galois.Product(metatheory.Connection(core), metatheory.Connection(core))
	few := metatheory.Connection(gen.Family{Precise: core.Precise, Gradual: slices.DeleteFunc(slices.Clone(core.Gradual), func(s gradual.Type) bool {
		dom, _ := s.Part(types.Dom)
		cod, _ := s.Part(types.Cod)
		return s.Size() > 1 && (dom != gradual.Any && dom != gradual.Unknown || cod != gradual.Any && cod != gradual.Unknown)
	})})
	related := onPair(types.Subtype)
	interior := galois.Operator[precisePair, gradualPair, precisePair, gradualPair]{
		In: galois.Product(few, few), Out: twice, Concrete: func(p precisePair) (precisePair, bool) { return p, related(p) },
	}

	// Evidence is a pair that is its own interior.
	evidence := twice
	evidence.Abstract.Elements = func(yield func(gradualPair) bool) {
		for y := range twice.Abstract.Elements {
			if y.First.Size()+y.Second.Size() > 2 {
				continue
			}
			if own := interior.Calculate(y); own.Exists && own.Best == y && !yield(y) {
				return
			}
		}
	}
	transitivity := galois.Operator[galois.Pair[precisePair, precisePair], galois.Pair[gradualPair, gradualPair], precisePair, gradualPair]{
		In: galois.Product(evidence, evidence), Out: twice,
		Concrete: func(p galois.Pair[precisePair, precisePair]) (precisePair, bool) {
			return precisePair{First: p.First.First, Second: p.Second.Second},
				types.Equal(p.First.Second, p.Second.First) && related(p.First) && related(p.Second)
		},
	}
	return []Table{
		{"interior", "the first evidence for S <:♯ T", "I(S, T) = ⊔ { ⟨η(σ), η(τ)⟩ | σ ∈ μ(S), τ ∈ μ(T), σ <: τ }", universeOf(core),
			partial(interior, func(y gradualPair) (gradualPair, bool) { return fromEvidence(pairs.Interior(y.First, y.Second)) }, two, two, angled, angled)},
		{"transitivity", "consistent transitivity, on base types",
			"ε₁ ∘ ε₂ = ⊔ { ⟨η(σ), η(υ)⟩ | ⟨σ, τ⟩ ∈ μ(ε₁), ⟨τ, υ⟩ ∈ μ(ε₂), σ <: τ <: υ }", universeOf(core),
			partial(transitivity, func(y galois.Pair[gradualPair, gradualPair]) (gradualPair, bool) {
				return fromEvidence(pairs.Compose(toEvidence(y.First), toEvidence(y.Second)))
			}, twoAngled, twoAngled, angled, angled)},
	}
}

func toEvidence(p gradualPair) pairs.Evidence { return pairs.Evidence{Sub: p.First, Super: p.Second} }

func fromEvidence(e pairs.Evidence, defined bool) (gradualPair, bool) {
	return gradualPair{First: e.Sub, Second: e.Super}, defined
}
