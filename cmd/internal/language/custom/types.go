package custom

import (
	"fmt"
	"iter"

	"example.com/agt/calculus"
	"example.com/agt/cmd/internal/language"
	"example.com/agt/source"
)

func (l Language) ParseTypes(files ...*source.File) ([]language.Type, []*source.Diagnostic) {
	return l.parsedTypes(l.Calculus.ParseTypes(files...))
}

func (s session) ParseTypes(files ...*source.File) ([]language.Type, []*source.Diagnostic) {
	return s.parsedTypes(s.kept.ParseTypes(files...))
}

func (l Language) parsedTypes(types []calculus.Type, failure *source.Diagnostic) (parsed []language.Type, _ []*source.Diagnostic) {
	if len(types) == 2 {
		failure = l.Calculus.TooMany(types[0], types[1])
	}
	if failure != nil {
		return nil, []*source.Diagnostic{failure}
	}
	for _, t := range types {
		parsed = append(parsed, t)
	}
	return parsed, nil
}

func (l Language) Leq(s, t language.Type) bool {
	return l.Calculus.AsPrecise(s.(calculus.Type), t.(calculus.Type))
}

func (l Language) Members(s language.Type) iter.Seq[string] {
	return language.Printed(l.Calculus.Members(s.(calculus.Type)))
}

func (l Language) Relate(first, second language.Type) []language.Fact {
	c, s, t := l.Calculus, first.(calculus.Type), second.(calculus.Type)
	partial := func(result calculus.Type, defined bool) string {
		if !defined {
			return "undefined"
		}
		return result.String()
	}
	both, consistent := c.Both(s, t)
	return append([]language.Fact{
		{Question: "S <:♯ T", Answer: l.subtype(s, t)},
		{Question: "T <:♯ S", Answer: l.subtype(t, s)},
		{Question: "S ∨♯ T", Answer: partial(c.Join(s, t))},
		{Question: "S ∧♯ T", Answer: partial(c.Meet(s, t))},
	}, language.Consistency(consistent, both, c.Either(s, t))...)
}

func (l Language) subtype(sub, super calculus.Type) string {
	if !l.Calculus.Subtype(sub, super) {
		return "no"
	}
	if lower, upper, found := l.Calculus.Witness(sub, super); found {
		return fmt.Sprintf("yes, as %v <: %v", lower, upper)
	}
	return "yes"
}
