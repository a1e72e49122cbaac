package typecheck

import (
	"slices"

	"example.com/agt/gradual"
	"example.com/agt/syntax"
)

// Leq reports whether e₁ ⊑ e₂: the two are the same term but for their
// annotations, and each annotation of e₁ is at least as precise as that of e₂.
// Aliases are looked up in c.Scope; an unknown one makes the result false.
func (c Config) Leq(e1, e2 syntax.Expr) bool {
	env := newEnvironment(c.Scope)
	return env.leq(e1, e2) && len(env.diagnostics) == 0
}

func (env *environment) leq(e1, e2 syntax.Expr) bool {
	if RuleFor(e1) != RuleFor(e2) || outline(e1) != outline(e2) {
		return false
	}
	subterms1, annotations1 := env.takeApart(e1)
	subterms2, annotations2 := env.takeApart(e2)
	return slices.EqualFunc(annotations1, annotations2, gradual.Leq) && slices.EqualFunc(subterms1, subterms2, env.leq)
}

// takeApart returns what is directly inside e.
func (env *environment) takeApart(e syntax.Expr) (subterms []syntax.Expr, annotations []gradual.Type) {
	syntax.Map(e, func(subterm syntax.Expr) syntax.Expr {
		subterms = append(subterms, subterm)
		return subterm
	}, func(t syntax.Type) syntax.Type {
		annotations = append(annotations, env.meaning(t))
		return t
	})
	return subterms, annotations
}

// outline prints all of a term but its subterms and annotations, as in "if _ then _ else _".
func outline(e syntax.Expr) string {
	hole := func(syntax.Expr) syntax.Expr { return &syntax.Var{Name: "_"} }
	return syntax.Format(syntax.Map(e, hole, func(syntax.Type) syntax.Type { return unknownAnnotation }))
}
