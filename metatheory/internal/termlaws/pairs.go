package termlaws

import (
	"context"
	"slices"

	"example.com/agt/eval"
	"example.com/agt/law"
	"example.com/agt/law/theorem"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/typecheck"
)

// pairsAgree runs a term with the evidence of Garcia, Clark and Tanter. Pairs forget
// only around any and none, so elsewhere they must fail just when chains do.
func (c Config) pairsAgree(p program) law.Verdict {
	checked, err := c.derive(p.items())
	if err != nil {
		return law.Vacuous()
	}
	exact := endingOf(BySteps(eval.Config{Fuel: fuel, Casts: c.Casts}, context.Background(), checked))
	byPairs := endingOf(BySteps(eval.Config{Fuel: fuel, Pairs: true}, context.Background(), checked))
	mayForget := slices.ContainsFunc(checked.Items, func(item typecheck.Item) bool { return meetsTopOrBottom(item.Derivation) })
	switch {
	case byPairs.Error == theorem.OutOfFuel && exact.Error == "":
		return law.Fail("with chains it gives %v, but with pairs it meets a limit", exact)
	case mayForget && exact.Error == theorem.Cast && byPairs.Error != theorem.Stuck:
		return law.Verdict{Outcome: "pairs may forget"}
	}
	return theorem.Agree("running it with chains", exact, "running it with pairs", byPairs)
}

func meetsTopOrBottom(d *typecheck.Derivation) bool {
	return lawkit.MentionsTopOrBottom(d.Type) || slices.ContainsFunc(d.Premises, meetsTopOrBottom)
}
