package metatheory

import (
	"context"
	"fmt"
	"slices"

	"example.com/agt/eval"
	"example.com/agt/internal/suggest"
	"example.com/agt/law"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/metatheory/internal/paritylaws"
	"example.com/agt/metatheory/internal/termlaws"
	"example.com/agt/metatheory/internal/typelaws"
	"example.com/agt/metatheory/internal/whilelaws"
	"example.com/agt/typecheck"
)

// A Fault is a plausible mistake, kept to show that the laws can fail. It goes in
// through a [Config], as anyone's own definitions would.
type Fault struct {
	Name        string
	Description string

	plant func(*Config)
}

// Plant returns c with the fault in place of the right definition.
func (f Fault) Plant(c Config) Config {
	c.onlyPlanted = c.ours()
	right := c.withDefaults()
	c.Operators, c.Casts = right.Operators, right.Casts // a fault wraps these
	if f.plant != nil {
		f.plant(&c)
	}
	return c
}

// Faults returns the planted faults.
func Faults() []Fault {
	return slices.Concat(
		planted(typelaws.OperatorFaults(), func(c *Config, plant func(typecheck.Operators) typecheck.Operators) { c.Operators = plant(c.Operators) }),
		planted(typelaws.CastFaults(), func(c *Config, plant func(eval.Casts) eval.Casts) { c.Casts = plant(c.Casts) }),
		[]Fault{{"machine-ignores-none", "the machine, unlike the small-step semantics, drops casts to none", func(c *Config) {
			c.Machine = func(evaluator eval.Config, ctx context.Context, program *typecheck.Program) (eval.Value, error) {
				evaluator.Casts = typelaws.CastsIgnoringNone
				return termlaws.BySteps(evaluator, ctx, program)
			}
		}}},
		planted(typelaws.DataOperatorFaults(), func(c *Config, plant func(typecheck.Operators) typecheck.Operators) {
			c.Operators, c.DataTypes = plant(c.Operators), true
		}),
		planted(typelaws.DataCastFaults(), func(c *Config, plant func(eval.Casts) eval.Casts) { c.Casts, c.DataTypes = plant(c.Casts), true }),
		planted(termlaws.DataFaults(), func(c *Config, plant func(termlaws.Machine) termlaws.Machine) {
			c.Machine, c.DataTypes = plant(c.Machine), true
		}),
		planted(termlaws.MigrationFaults(), func(c *Config, plant func(termlaws.Migrator) termlaws.Migrator) {
			c.migrator = plant(c.withDefaults().migrator)
		}),
		planted(paritylaws.Faults(), func(c *Config, plant func(paritylaws.Config) paritylaws.Config) {
			wrong := plant(paritylaws.Config{Succ: c.Succ, Max: c.Max})
			c.Succ, c.Max = wrong.Succ, wrong.Max
		}),
		planted(whilelaws.Faults(), func(c *Config, plant func(whilelaws.Config) whilelaws.Config) {
			c.Domains = []Domain{plant(whilelaws.Config{}).Domains[0]}
		}),
	)
}

// planted adapts a subject's faults, given where in a Config its definitions are.
func planted[D any](faults []lawkit.Fault[D], put func(*Config, func(D) D)) (all []Fault) {
	for _, f := range faults {
		all = append(all, Fault{f.Name, f.Description, func(c *Config) { put(c, f.Plant) }})
	}
	return all
}

// FindFault returns the fault with the given name.
func FindFault(name string) (Fault, error) {
	var known []string
	for _, fault := range Faults() {
		if known = append(known, fault.Name); fault.Name == name {
			return fault, nil
		}
	}
	if near := suggest.Nearest(name, slices.Values(known)); near != "" {
		return Fault{}, fmt.Errorf("there is no fault %q; did you mean %q?", name, near)
	}
	return Fault{}, fmt.Errorf("there is no fault %q", name)
}

// Hunt looks for the first of the laws that should hold under c and does not.
// It tries the small cases of them all before any random ones, so what it finds
// there is small and does not depend on the seed. It starts with the groups whose
// definitions c replaces. The last result is the failing law's, or is
// [law.Interrupted]. If nothing was found, the laws that are [law.Unchecked] come last.
func Hunt(ctx context.Context, laws []Law, c Config) (results []law.Result) {
	var stated []law.Law
	for _, l := range suspectsFirst(laws, c) {
		stated = append(stated, l.under(c))
	}
	for _, r := range law.Hunt(ctx, stated, c.options()) {
		results = append(results, c.withCommand(r))
	}
	return results
}

func suspectsFirst(laws []Law, c Config) []Law {
	_, exact := c.withDefaults().Casts.(eval.Exact)
	suspected := map[string]bool{
		"runtime":   !exact || c.Machine != nil,
		"parity":    c.Succ != nil || c.Max != nil,
		"migration": c.migrator != nil,
		"while":     len(c.Domains) > 0,
	}
	var first, rest []Law
	for _, l := range laws {
		if suspected[l.Group] {
			first = append(first, l)
		} else {
			rest = append(rest, l)
		}
	}
	return append(first, rest...)
}
