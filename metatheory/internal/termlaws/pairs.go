package termlaws

import (
	"context"
	"slices"
	"strings"

	"example.com/agt/eval"
	"example.com/agt/law"
	"example.com/agt/law/theorem"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/typecheck"
)

// pairsAgree runs a term with the evidence of Garcia, Clark and Tanter. Pairs forget
// around any and none. Since "?" stands for those too, they also forget what was promised of
// a function's argument or result. Elsewhere they must fail just when chains do.
func (c Config) pairsAgree(p program) law.Verdict {
	checked, err := c.derive(p.items())
	if err != nil {
		return law.Vacuous()
	}
	var last eval.Step
	for last = range (eval.Config{Fuel: fuel, Casts: c.Casts}).Trace(checked) {
	}
	exact := endingOf(last.Value, last.Err)
	byPairs := endingOf(BySteps(eval.Config{Fuel: fuel, Pairs: true}, context.Background(), checked))
	mayForget := citesAPart(last.Composition) || slices.ContainsFunc(checked.Items, func(item typecheck.Item) bool { return meetsTopOrBottom(item.Derivation) })
	switch {
	case byPairs.Error == theorem.OutOfFuel && exact.Error == "":
		return law.Fail("with chains it gives %v, but with pairs it meets a limit", exact)
	case mayForget && exact.Error == theorem.Cast && byPairs.Error != theorem.Stuck:
		return law.Verdict{Outcome: "pairs may forget"}
	}
	return theorem.Agree("running it with chains", exact, "running it with pairs", byPairs)
}

func citesAPart(c *eval.Composition) bool {
	return c != nil && c.Conflict != nil && len(c.Conflict.Sub.Path)+len(c.Conflict.Super.Path) > 0
}

func (r runner) onlyTypedRuns(p program) law.Verdict {
	checked, rejected := r.derive(p.items())
	if rejected != nil {
		for _, e := range r.evaluators {
			if _, err := e.run(checked, fuel); err != rejected {
				return law.Fail("it is rejected, but %s does not say so", e.name)
			}
		}
		return law.Verdict{Outcome: "rejected"}
	}
	data := slices.ContainsFunc(checked.Items, func(item typecheck.Item) bool { return involvesData(item.Derivation) })
	for first := range (eval.Config{Pairs: true}).Trace(checked) {
		if refused := first.Err != nil && first.Rule == ""; refused != data {
			return law.Fail("whether a run with pairs refuses it should be %t", data)
		}
		break
	}
	return law.Verdict{Outcome: lawkit.Either(data, "data", "no data")}
}

func involvesData(d *typecheck.Derivation) bool {
	return strings.ContainsAny(d.Type.String()+d.Cast.To.String(), "*+{DE") || slices.ContainsFunc(d.Premises, involvesData)
}

func meetsTopOrBottom(d *typecheck.Derivation) bool {
	return lawkit.MentionsTopOrBottom(d.Type) || slices.ContainsFunc(d.Premises, meetsTopOrBottom)
}
