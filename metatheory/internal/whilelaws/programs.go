package whilelaws

import (
	"context"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"pgregory.net/rapid"

	"example.com/agt/galois/while"
	"example.com/agt/law"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/metatheory/internal/whilegen"
	"example.com/agt/source"
)

// A runCase is a WHILE program with the seed of its rand.
type runCase struct {
	program while.Command
	seed    uint64
}

func (c runCase) size() int { return whilegen.Size(c.program) }

func (c runCase) String() string { return oneLine(c.program) }

func (c runCase) describe(found *law.Counterexample) {
	found.Command = []string{"run", "--while", "--seed", fmt.Sprint(c.seed), "--fuel", fmt.Sprint(runSteps), "-e", found.Text}
}

const (
	runSteps     = 100
	commandNodes = 6
	manyStates   = 20
)

func runCases() law.Cases[runCase] {
	var all []runCase
	for _, command := range whilegen.UpTo(commandNodes, whilegen.Commands) {
		for _, start := range []while.Arith{&while.Number{Value: big.NewInt(1)}, &while.Rand{}} {
			first := &while.Assign{Name: whilegen.Variables[0], Value: start}
			all = append(all, runCase{&while.Seq{Commands: []while.Command{first, command.(while.Command)}}, uint64(len(all))})
		}
	}
	return law.Cases[runCase]{
		Small:         slices.Values(all),
		SmallMethod:   fmt.Sprintf("x := 1 or x := rand, then a command of ≤ %d nodes; %d steps of one run", commandNodes, runSteps),
		Random:        rapid.Custom(func(t *rapid.T) runCase { return runCase{whilegen.Program(t), runSeeds.Draw(t, "seed")} }),
		ParallelDraws: true,
		RandomMethod:  "the same for programs with loops over x, y and z",
		Size:          runCase.size,
		Describe:      runCase.describe,
		Smaller: lawkit.Listed(func(c runCase) (all []runCase) {
			for _, program := range whilegen.Smaller(c.program) {
				all = append(all, runCase{program.(while.Command), c.seed})
			}
			return all
		}),
	}
}

// readsBack compares runs and not trees, since nested and empty sequences are read
// back in a simpler form.
func readsBack(ctx context.Context) law.Search {
	return law.ForAll(runCases(), func(c runCase) law.Verdict {
		read, err := while.Parse(source.NewFile("", while.Format(c.program)))
		if err != nil {
			return law.Fail("its text is rejected: %v", err)
		}
		before, after := c.stores(ctx), runCase{read, c.seed}.stores(ctx)
		for i := range min(len(before), len(after)) {
			if before[i] != after[i] {
				return law.Fail("it reaches %s, but what is read from its text reaches %s", before[i], after[i])
			}
		}
		return law.Pass()
	})
}

// stores lists the stores of a run, each time that one differs from the last.
func (c runCase) stores(ctx context.Context) (stores []string) {
	var last while.Store
	while.Machine{Seed: c.seed, Fuel: runSteps / 2, Observe: func(_ while.Command, store while.Store) {
		if !maps.EqualFunc(store, last, while.Equal.Apply) {
			stores, last = append(stores, store.String()), maps.Clone(store)
		}
	}}.Run(ctx, c.program)
	return stores
}
