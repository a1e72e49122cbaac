package metatheory

import (
	"context"
	"slices"

	"pgregory.net/rapid"

	"example.com/agt/law"
)

// A Law is a claim that can be checked. Some are expected to be refuted: they
// record what is tempting, or printed, but false.
type Law struct {
	Name      string
	Group     string
	Statement string

	// Under states the law for what a Config puts under test. A Law without it is
	// [Unchecked].
	Under func(Config) law.Law
}

func (l Law) under(c Config) law.Law {
	var stated law.Law
	if l.Under != nil {
		stated = l.Under(c.withDefaults())
	}
	stated.Name, stated.Group, stated.Statement = l.Name, l.Group, l.Statement
	return stated
}

// Expected returns the status that the law should have.
func (l Law) Expected(c Config) Status { return Status(l.under(c).Expected()) }

// Check searches for a counterexample, on all cores. If ctx ends first, the
// result is [Interrupted] and counts what was checked until then.
func (l Law) Check(ctx context.Context, c Config) Result {
	return c.result(l, l.under(c).Check(ctx, c.options()))
}

// Property returns the law for [rapid.Check] or [rapid.MakeFuzz]. Rapid's own flags
// then take the place of c.Cases and c.Seed.
func (l Law) Property(c Config) func(*rapid.T) { return l.under(c).Property() }

// Laws returns all the laws, group by group.
func Laws() []Law { return awaitingConfig(Config{}.laws()) }

// Select returns the laws with the given names, and those in the groups with
// those names, each once.
func Select(names ...string) ([]Law, error) {
	selected, err := law.Select(Config{}.laws(), names...)
	return awaitingConfig(selected), err
}

func awaitingConfig(stated []law.Law) (laws []Law) {
	for _, l := range stated {
		laws = append(laws, Law{l.Name, l.Group, l.Statement, func(c Config) law.Law { return find(c.laws(), l.Name) }})
	}
	return laws
}

func find(laws []law.Law, name string) law.Law {
	return laws[slices.IndexFunc(laws, func(l law.Law) bool { return l.Name == name })]
}
