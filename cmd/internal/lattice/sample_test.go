package lattice

import (
	"slices"
	"testing"
)

func TestASampleLeadsThroughAnyVersion(t *testing.T) {
	c := testConfig()
	c.Limit = 12
	p := load(t, c, `(\f:Int -> {x: Int}. \b:Bool * Int. f 1) (\n:Int. {x = n})`)
	for _, through := range slices.Concat(p.allRows()...) {
		l, err := p.ExploreThrough(t.Context(), through)
		if err != nil {
			t.Fatal(err)
		}
		i := slices.IndexFunc(l.Nodes, func(n Node) bool { return n.Version == through })
		reached := i == 0 || slices.ContainsFunc(l.Edges, func(e Edge) bool { return e.To == i })
		if !l.Sampled || !reached || len(l.Nodes) > c.Limit || slices.ContainsFunc(l.Nodes, func(n Node) bool { return !p.Has(n.Version) }) {
			t.Fatalf("the sample through %s is %v", through, l.Nodes)
		}
	}
}
