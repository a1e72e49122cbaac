package memory

import (
	"math"
	"testing"
)

// The tests of cmd/agt try real limits.
func TestTheLowestCeilingCounts(t *testing.T) {
	const mib = 1 << 20
	none := ceiling{limit: math.MaxUint64, taken: 1200 * mib}
	for _, test := range []struct {
		ceilings []ceiling
		want     int64
	}{
		{nil, Plenty},
		{[]ceiling{none}, Plenty},
		{[]ceiling{{limit: 8000 * mib, taken: 1200 * mib}}, Plenty},
		{[]ceiling{none, {limit: 1800 * mib, taken: 1200 * mib}}, 400 * mib},
		{[]ceiling{{limit: 1800 * mib, taken: 1200 * mib}, {limit: 256 * mib, taken: 15 * mib}}, 160 * mib},
		{[]ceiling{{limit: 1000 * mib, taken: 1200 * mib}}, 8 * mib},
	} {
		if got := min(under(test.ceilings, 0), Plenty); got != test.want {
			t.Errorf("under %v: %d MiB, not %d", test.ceilings, got/mib, test.want/mib)
		}
	}
}

func TestChildrenShareOnlyAContainer(t *testing.T) {
	const mib = 1 << 20
	for shared, want := range map[bool]int64{true: 64 * mib, false: 328 * mib} {
		if got := under([]ceiling{{limit: 512 * mib, taken: 20 * mib, shared: shared}}, 4); got != want {
			t.Errorf("if shared is %t: %d MiB, not %d", shared, got/mib, want/mib)
		}
	}
}
