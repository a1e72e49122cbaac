package metatheory

import (
	"slices"

	"example.com/agt/galois"
	"example.com/agt/gradual"
	"example.com/agt/metatheory/gen"
	"example.com/agt/types"
)

// Connection returns the Galois connection between the precise and the gradual
// types of a family, for use with package galois.
func Connection(family gen.Family) galois.Connection[types.Type, gradual.Type] {
	return galois.Connection[types.Type, gradual.Type]{
		Concrete: galois.Poset[types.Type]{Elements: slices.Values(family.Precise), Leq: types.Equal},
		Abstract: galois.Poset[gradual.Type]{Elements: slices.Values(family.Gradual), Leq: gradual.Leq, Lub: gradual.Lub},
		Eta:      gradual.Eta,
		Mu:       gradual.Mu,
	}
}
