package lattice

import (
	"context"
	"fmt"
	"slices"
	"sort"
)

// Repairs are the smallest sets of annotations whose loosening makes a rejected
// program check. If there are none, and the search was not cut off, none can.
type Repairs struct {
	// Size is the number of annotations in each set. No smaller set will do.
	Size int

	// Versions has one for each set, loosened no further than it must be. Each
	// has been checked.
	Versions []Version

	// CutOff is set if the search ran out of checks, so that sets may be missing.
	CutOff bool
}

const (
	maxRepairChecks = 2000
	maxRepairSets   = 20_000 // of one size, tried or not
)

// A set holds indices of annotations, in order.
type set []int

// A repairSearch is Reiter's search for hitting sets. A conflict is a set of
// annotations that is rejected even with "?" for all the others. By the static
// guarantee, a repair must loosen a member of every conflict.
type repairSearch struct {
	*Program
	ctx        context.Context
	checksLeft int
	conflicts  []set
}

// Repairs searches without running anything. It returns nil if p is accepted as written.
func (p *Program) Repairs(ctx context.Context) *Repairs {
	if len(p.Diagnostics) == 0 {
		return nil
	}
	return p.findRepairs(ctx, maxRepairChecks)
}

func (p *Program) findRepairs(ctx context.Context, checks int) *Repairs {
	search, repairs := repairSearch{Program: p, ctx: ctx, checksLeft: checks}, &Repairs{}
	if !search.accepts(search.keeping(nil)) {
		return repairs
	}
	for candidates := []set{nil}; len(candidates) > 0; repairs.Size++ {
		var larger []set
		seen := map[string]bool{}
		for _, loosened := range candidates {
			if repairs.CutOff = search.exhausted() || len(larger) > maxRepairSets; repairs.CutOff {
				break
			}
			conflict, found := search.conflictOutside(loosened)
			if !found {
				repairs.Versions = append(repairs.Versions, search.keeping(search.allBut(loosened)))
			}
			for _, a := range conflict {
				next := set(slices.Sorted(slices.Values(append(slices.Clip(loosened), a))))
				if key := fmt.Sprint(next); !seen[key] {
					seen[key], larger = true, append(larger, next)
				}
			}
		}
		if repairs.CutOff || len(repairs.Versions) > 0 {
			break
		}
		candidates = larger
	}
	repairs.Versions = inOrder(repairs.Versions)
	for i, v := range repairs.Versions {
		repairs.Versions[i] = search.tighten(v)
	}
	return repairs
}

func (r *repairSearch) exhausted() bool { return r.checksLeft <= 0 || r.ctx.Err() != nil }

func (r *repairSearch) accepts(v Version) bool {
	r.checksLeft--
	return r.checks(v)
}

// keeping returns the version with "?" for all but the given annotations.
func (r *repairSearch) keeping(annotations set) Version {
	marks := slices.Repeat([]byte{taken}, len(r.needs))
	for _, a := range annotations {
		root := r.Annotations[a].root
		for s := root.first; s < root.end; s++ {
			marks[s] = kept
		}
	}
	return Version(marks)
}

func (r *repairSearch) allBut(excluded set) (rest set) {
	for a := range r.Annotations {
		if !slices.Contains(excluded, a) {
			rest = append(rest, a)
		}
	}
	return rest
}

// conflictOutside returns a conflict that loosening the given annotations leaves
// in place, or false if loosening them makes the program check.
func (r *repairSearch) conflictOutside(loosened set) (conflict set, found bool) {
	for _, known := range r.conflicts {
		if !slices.ContainsFunc(known, func(a int) bool { return slices.Contains(loosened, a) }) {
			return known, true
		}
	}
	suspects := r.allBut(loosened)
	if r.accepts(r.keeping(suspects)) {
		return nil, false
	}
	// The conflict and the suspects together are always rejected. Of the fewest
	// first suspects for which that is so, the last is needed.
	for len(suspects) > 0 && !r.exhausted() {
		fewest := sort.Search(len(suspects), func(n int) bool { return !r.accepts(r.keeping(slices.Concat(conflict, suspects[:n]))) })
		if suspects = suspects[:fewest]; fewest > 0 {
			conflict, suspects = append(conflict, suspects[fewest-1]), suspects[:fewest-1]
		}
	}
	conflict = append(conflict, suspects...)
	r.conflicts = append(r.conflicts, conflict)
	return conflict, true
}

// tighten takes back each step that the repair v can do without.
func (r *repairSearch) tighten(v Version) Version {
	for s := step(len(v)) - 1; s >= 0 && !r.exhausted(); s-- {
		if !v.has(s) {
			continue
		}
		if tighter := v.with(kept, s); r.Has(tighter) && r.accepts(tighter) {
			v = tighter
		}
	}
	return v
}
