package termlaws

import (
	"pgregory.net/rapid"

	"example.com/agt/law"
	"example.com/agt/metatheory/internal/lawkit"
)

func (c Config) printReadsBack() law.Search {
	cases := c.withNestings(c.terms(false).upTo(4).nearlyWellTyped("check"))
	cases.Random = rapid.OneOf(cases.Random, rapid.Custom(func(t *rapid.T) program { return read(nesting(t, 4)) }))
	cases.RandomMethod += ", and forms nested at random"
	return law.ForAll(cases, func(p program) law.Verdict {
		if !lawkit.SameTree(p.items(), p.parsed()) {
			return law.Fail("that text is read as a different program from the one that was printed")
		}
		return law.Pass()
	})
}
