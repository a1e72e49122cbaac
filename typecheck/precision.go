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
	if !sameForm(e1, e2) {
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

// sameForm compares all of two terms but their subterms and annotations.
func sameForm(e1, e2 syntax.Expr) bool {
	if RuleFor(e1) != RuleFor(e2) {
		return false
	}
	switch a := e1.(type) {
	case *syntax.Var:
		return a.Name == e2.(*syntax.Var).Name
	case *syntax.Bool:
		return a.Value == e2.(*syntax.Bool).Value
	case *syntax.Int:
		return a.Value == e2.(*syntax.Int).Value
	case *syntax.Lambda:
		return sameParameter(a.Param, e2.(*syntax.Lambda).Param)
	case *syntax.App, *syntax.If, *syntax.Ascribe, *syntax.Pair:
		return true
	case *syntax.Unary:
		b, unary := e2.(*syntax.Unary)
		return unary && a.Op == b.Op
	case *syntax.Binary:
		b, binary := e2.(*syntax.Binary)
		return binary && a.Op == b.Op
	case *syntax.Let:
		return slices.EqualFunc(a.Binding.Defs, e2.(*syntax.Let).Binding.Defs, func(f, g syntax.Def) bool {
			return f.Name.Text == g.Name.Text && slices.EqualFunc(f.Params, g.Params, sameParameter)
		})
	case *syntax.Record:
		return slices.EqualFunc(a.Fields, e2.(*syntax.Record).Fields, func(f, g syntax.Field) bool { return f.Label.Text == g.Label.Text })
	case *syntax.Project:
		return a.Part == e2.(*syntax.Project).Part
	case *syntax.Inject:
		return a.Side == e2.(*syntax.Inject).Side
	case *syntax.Case:
		b := e2.(*syntax.Case)
		return a.Left.Name.Text == b.Left.Name.Text && a.Right.Name.Text == b.Right.Name.Text
	case *syntax.Match:
		return slices.EqualFunc(a.Arms, e2.(*syntax.Match).Arms, func(x, y syntax.Arm) bool {
			return sameName(x.Constructor, y.Constructor) && slices.EqualFunc(x.Names, y.Names, sameName)
		})
	}
	panic(forgotten(e1))
}

func sameName(a, b syntax.Name) bool { return a.Text == b.Text }

func sameParameter(p, q syntax.Param) bool { return p.Name.Text == q.Name.Text }
