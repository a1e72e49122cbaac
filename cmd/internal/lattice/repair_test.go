package lattice

import (
	"math/bits"
	"slices"
	"strings"
	"testing"

	"example.com/agt/metatheory/gen"
	"example.com/agt/syntax"
)

// smallestByBruteForce returns the smallest repairs as bit masks of annotations.
func smallestByBruteForce(p *Program) (smallest []uint) {
	for size := 0; size <= len(p.Annotations) && smallest == nil; size++ {
		for mask := range uint(1) << len(p.Annotations) {
			if bits.OnesCount(mask) != size {
				continue
			}
			v := p.AsWritten()
			for i, a := range p.Annotations {
				if mask>>i&1 == 1 {
					v = v.withAll(taken, a.root)
				}
			}
			if p.checks(v) {
				smallest = append(smallest, mask)
			}
		}
	}
	return smallest
}

func TestRepairsAgreeWithBruteForce(t *testing.T) {
	var pool []string
	for seed := range 1500 {
		text := syntax.Format(gen.Language{}.NearlyWellTyped().Example(seed))
		if p := load(t, testConfig(), text); len(p.Diagnostics) > 0 && len(p.Annotations) <= 5 {
			pool = append(pool, text)
		}
	}
	sizes := map[int]int{}
	for i, text := range pool {
		if i%2 == 1 { // two independent errors need larger sets
			text += ";" + pool[i-1]
		}
		p := load(t, testConfig(), text)
		repairs := p.findRepairs(t.Context(), maxRepairChecks)
		var masks []uint
		for _, v := range repairs.Versions {
			var mask uint
			for i, a := range p.Annotations {
				if a.LoosenedIn(v) {
					mask |= 1 << i
				}
			}
			if masks = append(masks, mask); !p.Has(v) || !p.checks(v) || bits.OnesCount(mask) != repairs.Size {
				t.Errorf("%s: %s is no repair of size %d", text, typesIn(p, v), repairs.Size)
			}
		}
		slices.Sort(masks)
		if want := smallestByBruteForce(p); repairs.CutOff || !slices.Equal(masks, want) {
			t.Errorf("%s: got %b, want %b", text, masks, want)
		}
		sizes[repairs.Size]++
	}
	if sizes[0] < 5 || sizes[1] < 5 || sizes[2] < 5 {
		t.Errorf("too few cases of some size: %v", sizes)
	}
}

func TestRepairsLoosenNoMoreThanTheyMust(t *testing.T) {
	l := explore(t, testConfig(), `(\p:Int * Bool. p) (1, 2)`)
	if got := typesIn(l.Program, l.Repairs.Versions[0]); got != "Int * ?" {
		t.Errorf("got %s", got)
	}
}

func TestManyIndependentErrorsAreRepaired(t *testing.T) {
	repairs := explore(t, testConfig(), strings.Repeat(`(\x:Int. x) true; (\y:Int. y) 1;`, 30)).Repairs
	if repairs.CutOff || repairs.Size != 30 || len(repairs.Versions) != 1 {
		t.Errorf("got %+v", repairs)
	}
}

func TestASearchThatIsCutOffSaysSo(t *testing.T) {
	repairs := explore(t, testConfig(), strings.Repeat(`(\x:Int. 0) (true :: Bool);`, 30)).Repairs
	if !repairs.CutOff || len(repairs.Versions) > 0 || repairs.Size < 2 || repairs.Size > 30 {
		t.Errorf("got %+v", repairs)
	}
}
