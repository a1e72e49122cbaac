package metatheory

import (
	"iter"
	"math/rand/v2"

	"pgregory.net/rapid"
)

// This is the one place that runs rapid. rapid.Check is not for a library: it
// reads its seed and count from process-wide flags, needs the testing package
// set up, writes files, and shrinks against the clock. Generator.Example does
// none of that, so laws can run side by side, inside any program, and give the
// same report for the same seed. The price is that a search shrinks for itself.

func draw[C any](generator *rapid.Generator[C], seed int) C { return generator.Example(seed) }

// seeds lists the seeds of n cases. A longer run begins with those of a shorter.
func seeds(seed uint64, n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		random := rand.New(rand.NewPCG(seed, 0))
		for i := 0; i < n && yield(random.Int()); i++ {
		}
	}
}
