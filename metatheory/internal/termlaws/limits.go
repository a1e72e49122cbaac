package termlaws

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"example.com/agt/eval"
	"example.com/agt/law"
	"example.com/agt/law/theorem"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/source"
)

// A limitCase is a program that lies within a limit, or just beyond it.
type limitCase struct {
	text   string
	beyond bool
}

func (c limitCase) String() string { return c.text }

func (c limitCase) verdict(limited bool) law.Verdict {
	if limited != c.beyond {
		return law.Fail("it should %s", lawkit.Either(c.beyond, "meet the limit", "not meet the limit"))
	}
	return law.Verdict{Outcome: lawkit.Either(limited, "beyond", "within")}
}

const loopMemory = 100_000 // bytes: too few to keep anything for each call of a loop

// memoryCases are loops that need constant space, and loops that need more.
func (c Config) memoryCases(yield func(limitCase) bool) {
	var all []limitCase
	for results := range lawkit.Sequences([]string{"?", "any", "? * Int", "any * ?"}, 2) {
		for _, call := range []string{"g (n - 1)", "(g :: ?) (n - 1)", "(g (n - 1) :: ?, 0)"} {
			all = append(all, limitCase{fmt.Sprintf("let rec f n : %s = if n < 1 then (0, 0) :: ? else %s :: ? and g (n: Int) : %s = f n :: ?; f 8000",
				results[0], call, results[1]), strings.HasSuffix(call, ", 0)")})
		}
	}
	for _, tail := range []string{"let m = n in □", "true && □", "false || □", "case inl n of inl m => □ | inr m => true", "case inr n of inl m => true | inr m => □"} {
		all = append(all, limitCase{text: "let rec f n = if n < 1 then true else " + strings.Replace(tail, "□", "f (n - 1)", 1) + "; f 8000"})
	}
	for _, more := range []string{"(0, a)", "{x = a}", "inl a", `\x. a`, "k a"} {
		loop := `let k x y = x; let rec f (n: Int) a = if n < 1 then 0 else f (n - 1) (%s); f 50000 0`
		all = append(all, limitCase{fmt.Sprintf(loop, more), true}, limitCase{text: fmt.Sprintf(loop, "let b = "+more+" in 0")})
	}
	if list := "type L = Nil | Cons ? L; "; c.DataTypes {
		all = append(all,
			limitCase{list + "let rec f n = if n < 1 then true else case Cons n Nil of Nil => true | Cons m _ => f (m - 1); f 8000", false},
			limitCase{list + "let rec f (n: Int) a = if n < 1 then 0 else f (n - 1) (Cons n a); f 50000 Nil", true})
	}
	all = append(all, limitCase{"let rec f n = " + strings.Repeat("let z = 0 in ", 600) + "if n < 1 then 0 else 1 + f (n - 1); f 12", true})
	slices.Values(all)(yield)
}

func (c Config) tailSpace() law.Search {
	cases := law.Cases[limitCase]{Small: c.memoryCases, SmallMethod: fmt.Sprintf("loops of thousands of calls, in %d bytes", loopMemory)}
	return law.ForAll(cases, func(one limitCase) law.Verdict {
		checked, err := c.derive(parse(one.text))
		if err != nil {
			return law.Vacuous()
		}
		return one.verdict(endingOf(eval.Config{Memory: loopMemory, Fuel: 1 << 20}.Run(context.Background(), checked)).Error == theorem.OutOfFuel)
	})
}

// aliasOfSize defines T as a type of exactly that many nodes, in a few items.
func aliasOfSize(nodes int) string {
	switch {
	case nodes == 1:
		return "type T = Int; "
	case nodes%2 == 0:
		return aliasOfSize(nodes-1) + "type T = {x: T}; "
	}
	return aliasOfSize(nodes/2) + "type T = T * T; "
}

func (c Config) checkerLimits() law.Search {
	var all []limitCase
	for over := range 2 {
		nodes := source.MaxNodes + over
		all = append(all,
			limitCase{aliasOfSize(nodes), over > 0},
			limitCase{aliasOfSize(nodes-2) + `\x: T. 1`, over > 0},
			limitCase{aliasOfSize(nodes-2) + "let rec f (x: T) : Int = 1; f", over > 0},
			limitCase{strings.Repeat("1 1; ", source.MaxDiagnostics+over), over > 0})
	}
	cases := law.Cases[limitCase]{Small: slices.Values(all), SmallMethod: "the largest type and the most errors allowed, and one more of each"}
	return law.ForAll(cases, func(one limitCase) law.Verdict {
		checked, _ := c.derive(parse(one.text))
		if n := len(checked.Items); one.beyond && n > 0 && !checked.Items[n-1].Derivation.Unfounded {
			return law.Fail("its last item is shown as derived")
		}
		limits := slices.DeleteFunc(checked.Diagnostics, func(d *source.Diagnostic) bool { return d.Kind != source.Limit })
		if len(limits) > 1 {
			return law.Fail("one limit is reported %d times", len(limits))
		}
		return one.verdict(len(limits) == 1)
	})
}
