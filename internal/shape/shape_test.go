package shape_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"example.com/agt/internal/shape"
)

// A tree is the least that the package works on.
type tree struct {
	head   shape.Head
	number int64
	parts  shape.Children[tree]
}

func node(head shape.Head, parts ...tree) tree {
	return tree{head: head, parts: shape.Fixed(head, parts...)}
}

func record(fields map[string]tree) tree {
	return tree{head: shape.Record, parts: shape.Fields(fields)}
}

func injected(side int, held tree) tree {
	return tree{head: shape.Sum, parts: shape.Children[tree]{{Part: shape.Nth(shape.Sum, side), Value: held}}}
}

var integer = node(shape.Int)

func TestTypesPrintWithTheFewestParentheses(t *testing.T) {
	arrow, pair := node(shape.Arrow, integer, integer), node(shape.Pair, integer, integer)
	for _, test := range []struct {
		tree  tree
		nodes int
		want  string
	}{
		{node(shape.Arrow, arrow, arrow), 99, "(Int -> Int) -> Int -> Int"},
		{node(shape.Sum, pair, arrow), 99, "Int * Int + (Int -> Int)"},
		{node(shape.Pair, pair, pair), 99, "(Int * Int) * Int * Int"},
		{record(map[string]tree{"y": arrow, "x": {}}), 99, "{x: ?, y: Int -> Int}"},
		{record(map[string]tree{"x": integer, "y": integer, "z": integer}), 2, "{x: Int, …}"},
		{node(shape.Arrow, integer, arrow), 2, "Int -> …"},
	} {
		if got := shape.Print(test.tree, test.nodes, func(t tree) shape.View[tree] { return shape.View[tree]{Head: t.head, Children: t.parts} }); got != test.want {
			t.Errorf("got %s, want %s", got, test.want)
		}
	}
}

func TestValuesPrintAsTheyAreWritten(t *testing.T) {
	view := func(t tree) shape.ValueView[tree] {
		return shape.ValueView[tree]{Head: t.head, Number: t.number, Children: t.parts}
	}
	value := node(shape.Pair, injected(0, injected(1, tree{head: shape.Int, number: -1})), record(map[string]tree{"f": {head: shape.Arrow}, "b": {head: shape.Bool}}))
	if text, whole := shape.PrintValue(value, 7, view); !whole || text != "(inl (inr (-1)), {b = false, f = <fun>})" {
		t.Error(text, whole)
	}
	if text, whole := shape.PrintValue(value, 2, view); whole || text != "(inl …" {
		t.Error(text, whole)
	}
}

func TestZipPairsThePartsOfEitherSide(t *testing.T) {
	left, right := shape.Fields(map[string]int{"a": 1, "c": 2, "d": 3}), shape.Fields(map[string]int{"b": 4, "c": 5})
	zipped := shape.Zip(left, right, func(p shape.Part, l, r *int) (string, bool) { return fmt.Sprint(l != nil, r != nil), p.Label() != "d" })
	var got []string
	for p, sides := range zipped.All() {
		got = append(got, p.Label()+" "+sides)
	}
	if !slices.Equal(got, []string{"a true false", "b false true", "c true true"}) {
		t.Error(got)
	}
}

func TestGetFindsOnlyAPartThatIsThere(t *testing.T) {
	right := injected(1, integer).parts
	for p, want := range map[shape.Part]bool{shape.Nth(shape.Sum, 1): true, shape.Nth(shape.Sum, 0): false, shape.Nth(shape.Pair, 1): false, shape.Field("x"): false} {
		if _, found := right.Get(p); found != want {
			t.Errorf("%v: found is %t", p, found)
		}
	}
}

type sized int

func (s sized) Size() int { return int(s) }

func TestSizeStopsAtTheLargestInt32(t *testing.T) {
	if small, huge := shape.Size(shape.Fixed[sized](shape.Pair, 1, 2)), shape.Size(shape.Fixed[sized](shape.Pair, math.MaxInt32, 2)); small != 4 || huge != math.MaxInt32 {
		t.Error(small, huge)
	}
}

func TestAMemoRemembersOnlyLargeTreesByTheirKeys(t *testing.T) {
	var memo shape.Memo[string, int]
	calls := 0
	do := func(size int, key string) int { return memo.Do(size, key, func() int { calls++; return calls }) }
	if got := []int{do(1, "a"), do(1, "a"), do(1000, "a"), do(1000, "b"), do(1000, "a")}; !slices.Equal(got, []int{1, 2, 3, 4, 3}) {
		t.Error(got)
	}
}

func TestDescribeGoesFromTheInsideOut(t *testing.T) {
	result := shape.Nth(shape.Arrow, 1)
	if got := shape.Describe([]shape.Part{shape.Field("f"), result}); got != "the result of the field `f`" {
		t.Error(got)
	}
}

func TestFixedRefusesAWrongNumberOfParts(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("no panic")
		}
	}()
	node(shape.Arrow, integer)
}
