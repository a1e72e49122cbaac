// Package termlaws has the laws about programs of the built-in language: the
// theorems of package theorem, and comparisons with package reference.
package termlaws

import (
	"context"

	"example.com/agt/eval"
	"example.com/agt/gradual"
	"example.com/agt/law"
	"example.com/agt/law/theorem"
	"example.com/agt/metatheory/gen"
	"example.com/agt/metatheory/internal/lawkit"
	"example.com/agt/metatheory/internal/reference"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

// A Config holds the definitions under test, and says how far to search.
type Config struct {
	Operators typecheck.Operators
	Casts     eval.Casts
	Machine   func(eval.Config, context.Context, *typecheck.Program) (eval.Value, error)
	Level     gen.Level
	Depth     int
	DataTypes bool // some programs declare them
}

// worth sets a law's share of the default run. A law gets more random cases if
// the faults that only it can find need a rare case.
func worth(cases int, l law.Law) law.Law {
	l.Cases = cases
	return l
}

// Laws returns the group "terms".
func Laws(c Config) []law.Law {
	l, precise := c.language(), c.terms(true)
	printed := c
	printed.Operators = printedApp{c.Operators}
	fatAsPrinted := printed.language().FAT(precise.nearlyWellTyped("check", "--precise"))
	fatAsPrinted.Name, fatAsPrinted.Refuted = "fat-app-as-printed", true
	fatAsPrinted.Statement += ", if G-App is free to choose any τ₁₁"
	return lawkit.InGroup("terms", []law.Law{
		{Name: "predicted-type", Statement: "a term built by reading the rules backwards has the type that it was built for", Search: c.predictedType(), Cases: 2000},
		{Name: "checker-agrees", Statement: "the checker and a second, plain statement of the rules give the same types and find as many errors",
			Search: law.ForAll(c.withNestings(c.terms(false).nearlyWellTyped("check")), c.checkerAgrees), Cases: 4000},
		{Name: "derivation-true", Statement: "a derivation has each side condition of its rules, says truly whether that holds, and has a failed rule only if the term is rejected",
			Search: law.ForAll(c.withNestings(c.terms(false).upTo(6).nearlyWellTyped("derive")), c.derivationTrue), Cases: 500},
		{Name: "term-precision", Statement: "e ⊑ e′ ⇔ e′ is e with some annotations loosened", Search: c.termPrecision(), Cases: 500},
		{Name: "precise-only", Statement: "the precise system rejects each program that has a ?, written or left out",
			Search: law.ForAll(c.terms(false).upTo(6).wellTyped("check", "--precise"), preciseOnly), Cases: 500},
		{Name: "precise-errors", Statement: "the precise system reports each ? and each failed premise once, in source order", Search: preciseErrors()},
		{Name: "broken-items", Statement: "what an unreadable item defines counts as ?, and using it is no further error", Search: c.brokenItems()},
		{Name: "embedding-reads-back", Statement: "⌈e⌉, printed and read again, is well typed, and each item but a recursive function has type ?",
			Search: law.ForAll(c.terms(false).upTo(5).untyped(), c.embeddingReadsBack)},
		{Name: "checker-limits", Statement: "the checker stops at its limits on the size of a type and the number of errors, and not before", Search: c.checkerLimits()},
		{Name: "print-reads-back", Statement: "a program that is printed and read again is the same program", Search: c.printReadsBack(), Cases: 2000},
		worth(2000, l.FAT(precise.nearlyWellTyped("check", "--precise"))),
		l.EDL(c.terms(false).untyped()),
		worth(2000, l.StaticGuarantee(c.terms(false).wellTyped("check"))),
		{Name: "guarantee-converse", Statement: "⊢♯ e′ : S′ and e ⊑ e′ ⇒ e is well typed", Refuted: true,
			Search: law.ForAll(l.Loosened(c.terms(false).nearlyWellTyped("check")), c.guaranteeConverse)},
		fatAsPrinted,
	})
}

// language is the built-in language as the theorems see it.
func (c Config) language() theorem.Language[program, gradual.Type] {
	return theorem.Language[program, gradual.Type]{
		TypeOf:         c.typeOf,
		PreciseTypeOf:  func(p program) (gradual.Type, error) { return lastType(p.check(typecheck.Config{Precise: true})) },
		Leq:            gradual.Leq,
		FullyAnnotated: program.fullyAnnotated,
		Embed:          program.embed,
		IsUnknown:      func(s gradual.Type) bool { return s == gradual.Unknown },
		Looser:         program.looser,
		Loosen:         loosen,
		Run:            c.run,
		RunChecked:     c.runChecked,
		RunPrecise:     func(p program) theorem.Ending { return reference.RunPlain(p.declared, p.term, fuel) },
	}
}

func (c Config) typeOf(p program) (gradual.Type, error) {
	return lastType(p.check(typecheck.Config{Operators: c.Operators}))
}

func lastType(checked *typecheck.Program) (gradual.Type, error) {
	return checked.Items[len(checked.Items)-1].Type, checked.Err()
}

// printedApp reads G-App as the paper prints it: any τ₁₁ will do if the callee
// is a consistent subtype of τ₁₁ -> τ₂₁, and "?" is one.
type printedApp struct{ typecheck.Operators }

func (o printedApp) Part(s gradual.Type, p types.Part) (gradual.Type, bool) {
	if p == types.Dom {
		return gradual.Unknown, o.Subtype(s, gradual.Ground(p))
	}
	return o.Operators.Part(s, p)
}

func (c Config) guaranteeConverse(p theorem.Pair[program]) law.Verdict {
	loose, err := c.typeOf(p.Looser)
	if err != nil {
		return law.Vacuous()
	}
	if _, err := c.typeOf(p.Term); err != nil {
		return law.Fail("the second has type %v, but the more precise first is rejected", loose)
	}
	return law.Verdict{Vacuous: lawkit.SameTree(p.Term.term, p.Looser.term)}
}
