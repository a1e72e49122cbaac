package types_test

import (
	"fmt"
	"testing"

	"example.com/agt/types"
)

func Example() {
	onInts := types.Arrow(types.Int, types.Int)
	onAnything := types.Arrow(types.Any, types.Int)
	fmt.Println(types.Subtype(onAnything, onInts), types.Subtype(onInts, onAnything))
	fmt.Println(types.Join(onInts, types.Arrow(types.Bool, types.Bool)))
	// Output:
	// true false
	// none -> any
}

func ExampleMeet() {
	wide := types.Record(map[string]types.Type{"x": types.Any, "y": types.Bool})
	narrow := types.Record(map[string]types.Type{"x": types.Int})
	fmt.Println(types.Meet(wide, narrow), types.Join(wide, narrow))
	// Output: {x: Int, y: Bool} {x: any}
}

func ExampleType_Part() {
	fmt.Println(types.None.Part(types.Dom))
	fmt.Println(types.None.Part(types.Cod))
	_, defined := types.Any.Part(types.Dom)
	fmt.Println(defined)
	// Output:
	// any true
	// none true
	// false
}

func TestPrintingUsesTheFewestParentheses(t *testing.T) {
	b, i := types.Bool, types.Int
	for want, typ := range map[string]types.Type{
		"(Int -> any) -> Bool * Int + none": types.Arrow(types.Arrow(i, types.Any), types.Sum(types.Pair(b, i), types.None)),
		"(Bool + Int) * Int * Bool":         types.Pair(types.Sum(b, i), types.Pair(i, b)),
		"(Bool + Int) + Int":                types.Sum(types.Sum(b, i), i),
		"{Z: Int -> Int, a: {}, é: Bool}":   types.Record(map[string]types.Type{"é": b, "a": types.Record(nil), "Z": types.Arrow(i, i)}),
	} {
		if got := typ.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

// Written out, these types have 2¹⁰⁰ leaves, so the test ends only if the
// operators follow their sharing.
func TestOperatorsFollowSharing(t *testing.T) {
	doubled := func(leaf types.Type) types.Type {
		for range 100 {
			leaf = types.Pair(leaf, leaf)
		}
		return leaf
	}
	ints, bools := doubled(types.Int), doubled(types.Bool)
	if !types.Equal(types.Join(ints, bools), doubled(types.Any)) || !types.Equal(types.Meet(ints, bools), doubled(types.None)) {
		t.Error("the join or the meet is wrong")
	}
}
