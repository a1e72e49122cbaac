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
	skeleton1, annotations1 := env.takeApart(e1)
	skeleton2, annotations2 := env.takeApart(e2)
	return len(env.diagnostics) == 0 && skeleton1 == skeleton2 && slices.EqualFunc(annotations1, annotations2, gradual.Leq)
}

// takeApart returns the text of e with "?" for each annotation, and the types
// that it replaced.
func (env *environment) takeApart(e syntax.Expr) (skeleton string, annotations []gradual.Type) {
	var erase func(syntax.Expr) syntax.Expr
	erase = func(e syntax.Expr) syntax.Expr {
		return syntax.Map(e, erase, func(t syntax.Type) syntax.Type {
			annotations = append(annotations, env.meaning(t))
			return unknownAnnotation
		})
	}
	return syntax.Format(erase(e)), annotations
}
