package builtin

import (
	"errors"
	"fmt"
	"iter"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/gradual"
	"example.com/agt/source"
)

func (l Language) ParseTypes(files ...*source.File) (parsed []language.Type, failures []*source.Diagnostic) {
	for _, file := range files {
		s, err := l.checker(false).ParseType(file)
		if d, failed := errors.AsType[*source.Diagnostic](err); failed {
			failures = append(failures, d)
		}
		parsed = append(parsed, s)
	}
	if failures != nil {
		return nil, failures
	}
	return parsed, nil
}

func (Language) Leq(s, t language.Type) bool { return gradual.Leq(s.(gradual.Type), t.(gradual.Type)) }

func (Language) Members(s language.Type) iter.Seq[string] {
	return language.Printed(gradual.Members(s.(gradual.Type)))
}

func (l Language) Relate(first, second language.Type) []language.Fact {
	s, t := first.(gradual.Type), second.(gradual.Type)
	bound := func(of func(gradual.Joins, gradual.Type, gradual.Type) gradual.Type) string {
		other := gradual.Paper + gradual.Optimal - l.Join
		chosen, alternative := of(l.Join, s, t), of(other, s, t)
		if gradual.Equal(chosen, alternative) {
			return chosen.String()
		}
		return fmt.Sprintf("%v   (with --join %v: %v)", chosen, other, alternative)
	}
	return []language.Fact{
		{Question: "S <:♯ T", Answer: subtype(s, t)},
		{Question: "T <:♯ S", Answer: subtype(t, s)},
		{Question: "S ∨♯ T", Answer: bound(gradual.Joins.Join)},
		{Question: "S ∧♯ T", Answer: bound(gradual.Joins.Meet)},
	}
}

func subtype(sub, super gradual.Type) string {
	if lower, upper, ok := gradual.Witnesses(sub, super); ok {
		return fmt.Sprintf("yes, as %v <: %v", lower, upper)
	}
	return fmt.Sprintf("no: %v", gradual.Explain(sub, super))
}
