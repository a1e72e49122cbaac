package metatheory

import (
	"context"
	"slices"

	"example.com/agt/eval"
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
	right := c.withDefaults()
	c.Operators, c.Casts = right.Operators, right.Casts // a fault wraps these
	f.plant(&c)
	return c
}

// Faults returns the planted faults.
func Faults() []Fault { return slices.Concat(operatorFaults(), castFaults(), analyzerFaults()) }

// FindFault returns the fault with the given name.
func FindFault(name string) (Fault, error) {
	var known []string
	for _, fault := range Faults() {
		if known = append(known, fault.Name); fault.Name == name {
			return fault, nil
		}
	}
	return Fault{}, unknown("fault", name, known)
}

// Hunt looks for the first of the laws that should hold under c and does not.
// It tries the small cases of them all before any random ones, so what it finds
// there is small and does not depend on the seed. It starts with the groups whose
// definitions c replaces. The last result is the failing law's, or is
// [Interrupted], or, if nothing was found, is as OK as the rest.
func Hunt(ctx context.Context, laws []Law, c Config) (results []Result) {
	laws = suspectsFirst(laws, c)
	for _, cases := range slices.Compact([]int{-1, max(c.Cases, -1)}) {
		c.Cases, results = cases, nil
		for _, law := range laws {
			if law.Expected(c) != Holds {
				continue
			}
			result := law.Check(ctx, c)
			if result.Cases() > 0 || !result.OK() {
				results = append(results, result)
			}
			if !result.OK() {
				return results
			}
		}
	}
	return results
}

func suspectsFirst(laws []Law, c Config) []Law {
	_, exact := c.withDefaults().Casts.(eval.Exact)
	suspected := map[string]bool{
		"runtime": !exact || c.Machine != nil,
		"parity":  c.Succ != nil || c.Max != nil,
		"while":   len(c.Domains) > 0,
	}
	var first, rest []Law
	for _, law := range laws {
		if suspected[law.Group] {
			first = append(first, law)
		} else {
			rest = append(rest, law)
		}
	}
	return append(first, rest...)
}
