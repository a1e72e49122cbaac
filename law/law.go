// Package law checks a claim by searching for a counterexample. It knows no
// language: a claim can be about types, programs, integers or anything else.
//
// Describe the [Cases], and say with [ForAll] what must hold of each. [Law.Check]
// then tries every small case, smallest first, and after them large random ones
// drawn with rapid. It uses all cores, shrinks a case that fails, and gives the
// same [Result] for the same seed. [Law.Property] hands the same law to rapid.Check.
//
// A law that holds has been checked on the cases that its Result counts. It has
// not been proved. A law that decided no case does not hold: it is [Unchecked].
package law

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"example.com/agt/internal/suggest"
)

// A Law is a claim that can be checked.
type Law struct {
	Name      string
	Group     string
	Statement string

	// Search looks for a counterexample.
	Search Search

	// Refuted marks a claim that is expected to be false. It records what is
	// tempting, or printed somewhere, but wrong.
	Refuted bool

	// Cases is the number of random cases that the law is worth, unless the
	// [Options] say otherwise. 0 means [DefaultCases].
	Cases int

	// Rules and Steps list the typing rules and reduction steps that the cases
	// ought to use, so that [Result.Unused] can name one that none did.
	Rules, Steps []string
}

// DefaultCases is the number of random cases if nothing says otherwise.
const DefaultCases = 1000

// Options say how hard to search.
type Options struct {
	// Cases is the number of random cases. 0 leaves it to each law, and a negative
	// number means none. A longer run begins with the cases of a shorter one.
	Cases int

	// Seed decides the random cases.
	Seed uint64

	// Progress, if set, is called now and then with the number of cases tried.
	Progress func(tried int)
}

// Expected returns the status that the law should have.
func (l Law) Expected() Status {
	if l.Refuted {
		return Refuted
	}
	return Holds
}

// Check searches for a counterexample, on all cores. If ctx ends first, the
// result is [Interrupted] and counts what was checked until then.
//
// A panic refutes the law, whether it comes from the check, from a generator or
// from any other function of the search.
func (l Law) Check(ctx context.Context, o Options) Result {
	result := Result{Law: l, Status: Unchecked, Expected: l.Expected()}
	o.Cases = cmp.Or(o.Cases, l.Cases, DefaultCases)
	if l.Search != nil {
		if problem := attempt(func() { l.Search.run(ctx, o, &result) }); problem != nil {
			result.refute(blame(problem, "(before any case)"))
		}
	}
	return result
}

// Hunt looks for the first of the laws that should hold and does not. It tries
// the small cases of them all before any random ones, so what it finds there is
// small and does not depend on the seed. The last result is the failing law's,
// or is [Interrupted]. If nothing was found, the laws that are [Unchecked] come
// last, apart from those that were skipped by request.
func Hunt(ctx context.Context, laws []Law, o Options) (results []Result) {
	var unchecked []Result
	for _, cases := range slices.Compact([]int{-1, max(o.Cases, -1)}) {
		o.Cases, results, unchecked = cases, nil, nil
		for _, l := range laws {
			if l.Refuted {
				continue
			}
			switch result := l.Check(ctx, o); {
			case result.Skipped:
			case result.Status == Unchecked:
				unchecked = append(unchecked, result)
			case result.OK():
				results = append(results, result)
			default:
				return append(results, result)
			}
		}
	}
	return append(results, unchecked...)
}

// Select returns the laws with the given names, and those in the groups with
// those names, each once.
func Select(laws []Law, names ...string) ([]Law, error) {
	var selected []Law
	for _, name := range names {
		var known []string
		for _, l := range laws {
			known = append(known, l.Name, cmp.Or(l.Group, l.Name))
			isThis := func(other Law) bool { return other.Name == l.Name }
			if (l.Name == name || l.Group == name) && !slices.ContainsFunc(selected, isThis) {
				selected = append(selected, l)
			}
		}
		if slices.Contains(known, name) {
			continue
		}
		if near := suggest.Nearest(name, slices.Values(known)); near != "" {
			return nil, fmt.Errorf("there is no law or group %q; did you mean %q?", name, near)
		}
		return nil, fmt.Errorf("there is no law or group %q", name)
	}
	return selected, nil
}
