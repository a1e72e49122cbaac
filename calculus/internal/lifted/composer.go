package lifted

import "cmp"

// A Composer is [Order.Compose] for one run. A long run makes the same few casts over and over, so it
// remembers recent results.
//
// If the first of two large types is as precise as the second, it compares them and makes no evidence
// for their parts. It remembers that for a while too, so a run that takes a type apart level by level
// does not go through all of it at each level.
type Composer struct {
	*Order
	recent   Precision
	compared int

	asked   int
	ids     uint32
	results *[1 << 10]result
}

type result struct {
	a, b, of Evidence
	isOpened bool
}

// slot returns where the result for two pieces of evidence is kept, or nil while the run is young.
func (c *Composer) slot(a, b Evidence) *result {
	const young = 200
	if c.results == nil {
		c.asked++
		if c.asked < young {
			return nil
		}
		c.results = new([1 << 10]result)
	}
	for _, e := range [...]Evidence{a, b} {
		if e.id == 0 {
			c.ids++
			e.id = c.ids
		}
	}
	return &c.results[(a.id*0x9E3779B1^b.id*0x85EBCA6B)>>22]
}

// Open returns what [Order.Open] does.
func (c *Composer) Open(body Evidence, with []Evidence) Evidence {
	if len(with) != 1 || body.IsUnknown() || with[0].IsUnknown() {
		return c.Order.Open(body, with)
	}
	kept := cmp.Or(c.slot(body, with[0]), &result{})
	if kept.a != body || kept.b != with[0] || !kept.isOpened {
		*kept = result{body, with[0], c.Order.Open(body, with), true}
	}
	return kept.of
}

// Compose returns what [Order.Compose] does.
func (c *Composer) Compose(a, b Evidence) (Evidence, *Conflict) {
	switch {
	case a.PlainlyAbsorbs(b):
		return a, nil
	case a.IsUnknown():
		return b, nil
	}
	kept := c.slot(a, b)
	if kept != nil && kept.a == a && kept.b == b && !kept.isOpened {
		return kept.of, nil
	}
	const large, remembered = 16, 256
	if a.Size() >= large && b.Size() >= large && a.single && b.single {
		c.compared++
		if c.compared%remembered == 0 {
			c.recent = Precision{}
		}
		c.recent.coarse = true // evidence tells "?" from [? @ ?], though they may have the same members
		if c.recent.Leq(a.first.Type, b.first.Type) {
			a.absorbs = b
		}
	}
	composed, conflict := c.Order.Compose(a, b)
	if kept != nil && conflict == nil {
		*kept = result{a: a, b: b, of: composed}
	}
	return composed, conflict
}
