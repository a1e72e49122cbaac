package gradual_test

import (
	"fmt"

	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/types"
)

func Example() {
	s := gradual.Arrow(gradual.Unknown, gradual.Bool)
	t := types.Arrow(types.Int, types.Bool)
	fmt.Printf("%v ∈ μ(%v): %t\n", t, s, gradual.Mu(s, t))
	fmt.Printf("η(%v) ⊑ %v: %t\n", t, s, gradual.Leq(gradual.Eta(t), s))
	// Output:
	// Int -> Bool ∈ μ(? -> Bool): true
	// η(Int -> Bool) ⊑ ? -> Bool: true
}

func ExampleMembers() {
	for member := range gradual.Members(gradual.Arrow(gradual.Unknown, gradual.Bool)) {
		if member.Size() > 3 {
			break
		}
		fmt.Println(member)
	}
	// Output:
	// Bool -> Bool
	// Int -> Bool
	// none -> Bool
	// any -> Bool
	// {} -> Bool
}

func ExampleWitnesses() {
	row := gradual.OpenRecord(map[string]gradual.Type{"x": gradual.Unknown})
	point := gradual.Record(map[string]gradual.Type{"x": gradual.Any, "y": gradual.Int})
	fmt.Println(gradual.Witnesses(row, point))
	// Output: {x: any, y: Int} {x: any, y: Int} true
}

func ExampleExplain() {
	fmt.Println(gradual.Explain(gradual.Arrow(gradual.Int, gradual.Unknown), gradual.Arrow(gradual.Any, gradual.Bool)))
	// Output: in the argument, `any` is not a subtype of `Int`
}

func ExampleJoins() {
	fmt.Println(gradual.Paper.Join(gradual.Unknown, gradual.Any), gradual.Optimal.Join(gradual.Unknown, gradual.Any))
	// Output: ? any
}

func ExampleCompose() {
	var chain gradual.Evidence
	for _, s := range []gradual.Type{gradual.Bool, gradual.Any, gradual.Unknown, gradual.Bool} {
		var conflict *gradual.Conflict
		if chain, conflict = gradual.Compose(chain, gradual.NewEvidence(s, source.Span{})); conflict != nil {
			fmt.Println(conflict)
		} else {
			fmt.Println(chain)
		}
	}
	// Output:
	// ⟨Bool⟩
	// ⟨Bool <: any⟩
	// ⟨Bool <: any⟩
	// a value cast to `any` cannot be used as a `Bool`
}
