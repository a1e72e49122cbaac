package lattice

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
)

// allRows lists every version, in rows by their number of steps.
func (p *Program) allRows() (rows [][]Version) {
	for row := []Version{p.AsWritten()}; len(row) > 0; {
		rows = append(rows, row)
		var above []Version
		for _, v := range row {
			for s := range step(len(p.needs)) {
				if !v.has(s) && p.allows(v, s) {
					above = append(above, v.with(taken, s))
				}
			}
		}
		row = inOrder(above)
	}
	return rows
}

// inOrder drops repeats, and puts first the versions that loosen what comes first.
func inOrder(row []Version) []Version {
	slices.Sort(row)
	slices.Reverse(row)
	return slices.Compact(row)
}

// sampleRows takes its versions from random paths up the whole lattice, since
// versions drawn one by one would hardly ever be related. From a long path it
// takes evenly spaced ones, to leave room for other paths. The first path leads
// through the given version.
func (p *Program) sampleRows(through Version) [][]Version {
	limit, heights := p.config.Limit, p.sampleHeights(through.Steps())
	rows := make([][]Version, len(heights))
	random := rand.New(rand.NewPCG(p.config.Seed, 0))
	seen := map[Version]bool{}
	for range limit {
		path, marks, done := p.randomPath(random), []byte(p.AsWritten()), 0
		if len(seen) == 0 {
			slices.SortStableFunc(path, func(a, b step) int { return cmp.Compare(through[b], through[a]) })
		}
		fresh := map[int]Version{}
		for i, height := range heights {
			for ; done < height; done++ {
				marks[path[done]] = taken
			}
			if !seen[Version(marks)] {
				fresh[i] = Version(marks)
			}
		}
		if len(seen)+len(fresh) > limit {
			break
		}
		for i, v := range fresh {
			seen[v], rows[i] = true, append(rows[i], v)
		}
	}
	for i := range rows {
		rows[i] = inOrder(rows[i])
	}
	return rows
}

// sampleHeights gives the number of steps for each row of a sample.
func (p *Program) sampleHeights(wanted int) []int {
	limit, top := p.config.Limit, len(p.needs)
	heights := make([]int, min(top+1, limit, int(1.5*math.Sqrt(float64(limit)))))
	for i := range heights {
		heights[i] = i * top / (len(heights) - 1)
	}
	i, found := slices.BinarySearch(heights, wanted)
	if found || len(heights) == limit {
		return heights
	}
	return slices.Insert(heights, i, wanted)
}

// randomPath orders all the steps so that each comes after those that it needs.
func (p *Program) randomPath(random *rand.Rand) (path []step) {
	var ready []step
	waiting, neededBy := make([]int, len(p.needs)), make([][]step, len(p.needs))
	for s, needs := range p.needs {
		if waiting[s] = len(needs); len(needs) == 0 {
			ready = append(ready, step(s))
		}
		for _, needed := range needs {
			neededBy[needed] = append(neededBy[needed], step(s))
		}
	}
	for len(ready) > 0 {
		i := random.IntN(len(ready))
		next := ready[i]
		path, ready = append(path, next), slices.Delete(ready, i, i+1)
		for _, s := range neededBy[next] {
			if waiting[s]--; waiting[s] == 0 {
				ready = append(ready, s)
			}
		}
	}
	return path
}
