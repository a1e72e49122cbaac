package metatheory

import (
	"context"
	"slices"

	"pgregory.net/rapid"

	"example.com/agt/gradual"
	"example.com/agt/law"
)

// A Law is a claim that can be checked. Some are expected to be refuted: they
// record what is tempting, or printed, but false.
type Law struct {
	Name      string
	Group     string
	Statement string

	// Under states the law for what a Config puts under test. A Law without it is
	// [law.Unchecked].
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
func (l Law) Expected(c Config) law.Status { return l.under(c).Expected() }

// Check searches for a counterexample, on all cores. If ctx ends first, the
// result is [law.Interrupted] and counts what was checked until then.
//
// A counterexample's Text is a program, or types quoted as a shell would need them.
// Of a term and a less precise version, its Size counts the term. It has a Command
// only if agt has the definitions under test; under a [Fault], the command shows
// what the right ones do.
func (l Law) Check(ctx context.Context, c Config) law.Result {
	return c.withCommand(l.under(c).Check(ctx, c.options()))
}

func (c Config) withCommand(r law.Result) law.Result {
	if found := r.Counterexample; found != nil {
		found.Command = c.adapt(found.Command)
	}
	return r
}

// adapt makes a command use the join under test, or drops it if it cannot.
func (c Config) adapt(command []string) []string {
	join, named := c.Operators.(gradual.Joins)
	if !named {
		join = c.Join
	}
	switch {
	case command == nil || !c.ours():
		return nil
	case join == gradual.Paper || !slices.Contains([]string{"check", "derive", "run", "trace", "relate", "migrate"}, command[0]) || slices.Contains(command, "--while"):
		return command
	}
	return slices.Insert(slices.Clone(command), 1, "--join", join.String())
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
