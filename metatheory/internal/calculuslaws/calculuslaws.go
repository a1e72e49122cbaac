// Package calculuslaws holds the built-in language to the gallery's paper.rules. The built-in
// precise and gradual checkers share their rules, so FAT cannot see a wrong one. The calculus
// shares nothing with them: it has its own parser, operations, rules and run time.
package calculuslaws

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"

	"pgregory.net/rapid"

	"example.com/agt/calculus"
	"example.com/agt/eval"
	"example.com/agt/examples/calculi"
	"example.com/agt/gradual"
	"example.com/agt/law"
	"example.com/agt/law/theorem"
	"example.com/agt/metatheory/gen"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

// Laws returns the two laws, whose small terms go up to the given size.
func Laws(size int) []law.Law { return lawsOf(paper, size) }

var paper = sync.OnceValue(func() *calculus.Calculus {
	file, _ := calculi.File("paper")
	c, _ := calculus.Read(file)
	return c
})

func lawsOf(load func() *calculus.Calculus, size int) []law.Law {
	core := gen.Language{Level: gen.Core, Operators: gradual.Optimal}
	cases := func(command string) law.Cases[syntax.Expr] {
		terms := core.Cases(size)
		terms.ParallelDraws = true
		terms.Describe = func(_ syntax.Expr, found *law.Counterexample) {
			found.Program, found.Command = found.Text, []string{command, "--join", "optimal", "-e", found.Text}
		}
		return terms
	}
	anyTerms := cases("check")
	anyTerms.Random = rapid.OneOf(anyTerms.Random, core.NearlyWellTyped())
	anyTerms.RandomMethod = "core terms that are well typed or nearly so"
	return []law.Law{
		{Name: "calculus-types-agree", Group: "terms",
			Statement: "paper.rules, gradualized, types each core term as the built-in checker does under the optimal join",
			Search:    law.ForAll(anyTerms, func(e syntax.Expr) law.Verdict { return check(load(), e).typesAgree() })},
		{Name: "calculus-runs-agree", Group: "runtime",
			Statement: "the run time derived from paper.rules runs each core term as the built-in language does",
			Search:    law.ForAll(cases("run"), func(e syntax.Expr) law.Verdict { return check(load(), e).runsAgree() })},
	}
}

// A run that loops decides nothing, so it does not matter that the two count their fuel
// differently, or that a term which both loops and fails a cast may do either first.
const fuel = 100

// twice is one term, checked in both ways.
type twice struct {
	builtIn *typecheck.Program
	derived *calculus.Program
}

func check(c *calculus.Calculus, e syntax.Expr) twice {
	return twice{
		typecheck.Config{Operators: gradual.Optimal, Derive: true}.CheckExpr(e),
		c.Check(source.NewFile("", syntax.Format(annotate(e))), calculus.Config{Fuel: fuel}),
	}
}

// annotate writes out each "?" that the built-in language lets one leave out.
func annotate(e syntax.Expr) syntax.Expr {
	return syntax.Map(e, annotate, func(t syntax.Type) syntax.Type { return cmp.Or(t, syntax.Annotation(gradual.Unknown)) })
}

func (t twice) typesAgree() law.Verdict {
	builtIn, derived := "rejects it", "rejects it"
	if t.builtIn.Err() == nil {
		builtIn = fmt.Sprint("gives it ", t.builtIn.Items[0].Type)
	}
	if t.derived.Err() == nil {
		derived = fmt.Sprint("gives it ", t.derived.Items[0].Type)
	}
	switch {
	case len(t.derived.Items) == 0:
		return law.Fail("paper.rules cannot read it: %v", t.derived.Err())
	case builtIn != derived:
		return law.Fail("the built-in checker %s, but paper.rules %s", builtIn, derived)
	case t.builtIn.Err() != nil:
		return law.Verdict{Outcome: "rejected"}
	}
	return law.Verdict{Outcome: "accepted"}
}

func (t twice) runsAgree() law.Verdict {
	if t.builtIn.Err() != nil || t.derived.Err() != nil {
		return law.Vacuous()
	}
	var derived theorem.Ending
	for value, err := range t.derived.Values(context.Background()) {
		derived = ending(value, err)
	}
	return theorem.Agree("the built-in language", ending(eval.Config{Fuel: fuel}.Run(context.Background(), t.builtIn)), "paper.rules", derived)
}

func ending(value fmt.Stringer, err error) theorem.Ending {
	if d, ok := errors.AsType[*source.Diagnostic](err); ok {
		return theorem.Ending{Error: theorem.Kind(d.Kind)}
	} else if err != nil {
		return theorem.Ending{Error: theorem.Stuck}
	}
	if text := value.String(); !strings.HasPrefix(text, `\`) {
		return theorem.Ending{Value: text}
	}
	return theorem.Ending{Value: "<fun>"}
}
