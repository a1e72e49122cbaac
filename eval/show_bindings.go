package eval

import (
	"slices"

	"example.com/agt/eval/internal/casts"
	"example.com/agt/gradual"
	"example.com/agt/syntax"
)

func (s *showing) variable(t *term) syntax.Expr {
	use := &syntax.Var{Place: syntax.Place{At: t.form().Span()}}
	if def := s.step.run.definitionOf(t); def != nil {
		s.mention(&use.Name, def)
	} else {
		s.name(&use.Name, t.from.Refers)
	}
	return use
}

func (s *showing) parameter(param *syntax.Param, lambda derivation) {
	x := lambda.Premises[0].Context
	s.name(&param.Name.Text, x)
	if lambda.Term.(*syntax.Lambda).Param.Type != nil {
		param.Type = s.annotation(x.Type)
	}
}

// binding shows the definitions of a let. Outside a let rec, parameters and a
// result type have become lambdas and a cast.
func (s *showing) binding(let *term, show func(i int) shown) *syntax.Binding {
	bound, d := casts.BoundBy(let.from), let.from
	binding := &syntax.Binding{Rec: d.Term.(*syntax.Let).Binding.Rec, Defs: make([]syntax.Def, len(bound))}
	defer s.enter(d.Premises[0].Context, d.Context)()
	for i, x := range bound {
		if s.name(&binding.Defs[i].Name.Text, x); binding.Rec {
			s.function(&binding.Defs[i], let.sub[i])
		} else {
			binding.Defs[i].Body = s.premise(s, d, i, show(i))
		}
	}
	return binding
}

// hasResultType reports whether a term has the form \x. … \y. (e :: R), as each
// function of a let rec does.
func hasResultType(d derivation) bool {
	lambdas := 0
	for ; d.Rule == "Lam"; d = d.Premises[0] {
		lambdas++
	}
	return lambdas > 0 && d.Rule == "Coe"
}

// function fills in "f x … y : R = e" from a value of that form.
func (s *showing) function(def *syntax.Def, t *term) {
	var lambdas []derivation
	d := t.from
	for ; d.Rule == "Lam"; d, t = d.Premises[0], t.sub[0] {
		lambdas = append(lambdas, d)
	}
	def.Params = make([]syntax.Param, len(lambdas))
	for i, lambda := range lambdas {
		s.parameter(&def.Params[i], lambda)
	}
	if s.nodesLeft -= len(lambdas); d.Type != gradual.Unknown {
		def.Result = s.annotation(d.Type)
	}
	defer s.enter(d.Context, lambdas[0].Context)()
	def.Body = s.premise(s, d, 0, s.term(t))
}

// withDefinitions puts in front of a term the definitions that it needs and that
// its item cannot name, and then settles all names.
func (s *showing) withDefinitions(e syntax.Expr) syntax.Expr {
	var hidden []*definition
	written := map[*definition]*syntax.Def{}
	for i := 0; i < len(s.mentioned); i++ { // each may mention more
		def := s.mentioned[i]
		if def.visibleUntil >= s.step.item {
			continue
		}
		hidden, written[def] = append(hidden, def), new(syntax.Def)
		if s.mention(&written[def].Name.Text, def); def.recursive {
			s.function(written[def], def.value)
		} else {
			written[def].Body = s.at(s, s.term(def.value), def.typ)
		}
	}
	s.settle(hidden)
	slices.SortFunc(hidden, func(a, b *definition) int { return b.order - a.order })
	var group *syntax.Binding
	for _, def := range hidden {
		if group == nil || !group.Rec || !def.recursive {
			group = &syntax.Binding{Rec: def.recursive}
			e = &syntax.Let{Binding: group, Body: e}
		}
		group.Defs = slices.Insert(group.Defs, 0, *written[def])
	}
	return e
}
