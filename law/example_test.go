package law_test

import (
	"context"
	"fmt"
	"iter"
	"slices"

	"pgregory.net/rapid"

	"example.com/agt/law"
)

var numbers = law.Cases[int]{
	Small:   slices.Values([]int{0, 1, 2, 3}),
	Random:  rapid.IntRange(0, 1_000_000),
	Smaller: func(n int) iter.Seq[int] { return slices.Values([]int{n / 2, max(n-1, 0)}) },
}

func Example() {
	fits := law.Law{Name: "squares-fit", Search: law.ForAll(numbers, func(n int) law.Verdict {
		if square := int16(n * n); int(square) != n*n {
			return law.Fail("its square comes out as %d", square)
		}
		return law.Pass()
	})}
	fmt.Println(fits.Check(context.Background(), law.Options{}))
	// Output: squares-fit: refuted by 182: its square comes out as -32412
}
