package metatheory

import (
	"context"
	"slices"

	"pgregory.net/rapid"

	"example.com/agt/gradual"
	"example.com/agt/metatheory/gen"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
	"example.com/agt/types"
)

func termLaws() []Law {
	return []Law{
		{Name: "predicted-type", Statement: "a term built by reading the rules backwards has the type that it was built for", search: predictedType},
		{Name: "fat", Statement: "for fully annotated e:  ⊢ e : τ ⇔ ⊢♯ e : τ", search: fat},
		{Name: "edl", Statement: "for closed untyped e:  ⊢♯ ⌈e⌉ : ?", search: edl},
		{Name: "static-guarantee", Statement: "⊢♯ e : S and e ⊑ e′ ⇒ ⊢♯ e′ : S′ with S ⊑ S′", search: staticGuarantee},
		{Name: "guarantee-converse", Statement: "⊢♯ e′ : S′ and e ⊑ e′ ⇒ e is well typed", refuted: always, search: guaranteeConverse},
		{Name: "fat-app-as-printed", Statement: "fat, with G-App free to choose any τ₁₁", refuted: always, search: fatAsPrinted},
	}
}

func (c Config) checker() typecheck.Config { return typecheck.Config{Operators: c.Operators} }

func typeOf(checker typecheck.Config, e syntax.Expr) (gradual.Type, error) {
	program := checker.CheckExpr(e)
	return program.Items[0].Type, program.Err()
}

type typedCase struct{ gen.Typed }

func (c typedCase) size() int { return syntax.Size(c.Term) }

func (c typedCase) describe() Counterexample {
	return termCase{term: c.Term, command: []string{"check"}}.describe()
}

func predictedType(_ context.Context, c Config) searcher {
	return search[typedCase]{
		random:       rapid.Map(c.language().WellTyped(), func(t gen.Typed) typedCase { return typedCase{t} }),
		randomMethod: "well-typed terms",
		term:         func(t typedCase) syntax.Expr { return t.Term },
		check: func(t typedCase) verdict {
			switch found, err := typeOf(c.checker(), t.Term); {
			case err != nil:
				return fail("it was built to have type %v, but is rejected: %v", t.Type, err)
			case !gradual.Equal(found, t.Type):
				return fail("it was built to have type %v, but has %v", t.Type, found)
			}
			return pass
		},
	}
}

func fat(_ context.Context, c Config) searcher {
	terms := wellTypedTerms(c, c.preciseLanguage())
	terms.random, terms.randomMethod = c.preciseLanguage().NearlyWellTyped(), "nearly "+terms.randomMethod
	return terms.search(func(t termCase) verdict {
		if !fullyAnnotated(t.term) {
			return vacuous
		}
		precise, preciseErr := typeOf(typecheck.Config{Precise: true}, t.term)
		switch found, err := typeOf(c.checker(), t.term); {
		case preciseErr != nil && err != nil:
			return verdict{outcome: "rejected"}
		case preciseErr != nil:
			return fail("the precise system rejects it, but the gradual one gives it %v", found)
		case err != nil:
			return fail("the precise system gives it %v, but the gradual one rejects it", precise)
		case !gradual.Equal(found, precise):
			return fail("the precise system gives it %v, but the gradual one %v", precise, found)
		}
		return verdict{outcome: "accepted"}
	}, "check", "--precise")
}

func fullyAnnotated(e syntax.Expr) bool {
	full := true
	syntax.Map(e, func(subterm syntax.Expr) syntax.Expr {
		full = full && fullyAnnotated(subterm)
		return subterm
	}, func(t syntax.Type) syntax.Type {
		full = full && syntax.Meaning(t, nil).IsPrecise()
		return t
	})
	return full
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

func fatAsPrinted(ctx context.Context, c Config) searcher {
	c.Operators = printedApp{c.Operators}
	return fat(ctx, c)
}

func edl(_ context.Context, c Config) searcher {
	return untypedTerms(c).search(func(t termCase) verdict {
		program := c.checker().CheckExpr(typecheck.Embed(t.term))
		switch found := program.Items[0].Type; {
		case slices.ContainsFunc(program.Diagnostics, func(d *source.Diagnostic) bool { return d.Kind == source.Scope }):
			return vacuous
		case program.Err() != nil:
			return fail("its embedding is rejected: %v", program.Err())
		case found != gradual.Unknown:
			return fail("its embedding has type %v", found)
		}
		return pass
	}, "embed")
}

func staticGuarantee(_ context.Context, c Config) searcher {
	return wellTypedTerms(c, c.language()).withLooser().search(func(t termCase) verdict {
		tight, err := typeOf(c.checker(), t.term)
		if err != nil {
			return vacuous
		}
		switch loose, err := typeOf(c.checker(), t.looser); {
		case err != nil:
			return fail("the first has type %v, but the less precise second is rejected", tight)
		case !gradual.Leq(tight, loose):
			return fail("the first has type %v, but the less precise second has %v", tight, loose)
		}
		return pass
	}, "check")
}

func guaranteeConverse(_ context.Context, c Config) searcher {
	terms := wellTypedTerms(c, c.language())
	terms.random, terms.randomMethod = c.language().NearlyWellTyped(), "nearly "+terms.randomMethod
	return terms.withLooser().search(func(t termCase) verdict {
		loose, err := typeOf(c.checker(), t.looser)
		if err != nil {
			return vacuous
		}
		if _, err := typeOf(c.checker(), t.term); err != nil {
			return fail("the second has type %v, but the more precise first is rejected", loose)
		}
		return pass
	}, "check")
}
