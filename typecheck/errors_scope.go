package typecheck

import (
	"slices"

	"example.com/agt/internal/hint"
	"example.com/agt/internal/suggest"
	"example.com/agt/source"
	"example.com/agt/syntax"
)

func (env *environment) unknownName(e *syntax.Var) *source.Diagnostic {
	d := env.suspect(source.Errorf(source.Scope, e.At, "unknown name %s", source.Quote(e.Name)), hint.UnknownName)
	if data := env.findDataType(e.Name); data != nil && len(data.Constructors) > 0 {
		d.Hintf("this is a type; its values are made by its constructors, such as %s", source.Quote(data.Constructors[0].Name.Text))
	} else if env.worthSuggesting() {
		env.didYouMean(d, e.Name, env.visible(false, "true", "false", "not", "fst", "snd", "inl", "inr"))
	}
	return d
}

func (env *environment) unknownType(t *syntax.TypeName) *source.Diagnostic {
	d := source.Errorf(source.Scope, t.At, "unknown type %s", source.Quote(t.Name))
	alias, _ := env.current.(*syntax.Alias)
	switch file := t.At.File; {
	case alias != nil && alias.Name.Text == t.Name && file != nil:
		hintAtRecursiveAlias(d, alias)
	case env.current == nil && file != nil: // a type by itself, which has no review
		hint.Slip{Diagnostic: d, Item: t.At, Cause: hint.UnknownType,
			FirstError: func(*source.File) int { return -1 }, Gone: func(source.Span) bool { return true }}.Add()
	case env.findConstructor(t.Name) != nil:
		of := env.findConstructor(t.Name).Of
		d.Hintf("this is a constructor, and the values that it makes have the type %s", show(of.Type))
		env.suspect(d, hint.UnknownType)
	case env.find(t.Name) != nil:
		env.suspect(d, hint.VariableAsType)
	default:
		env.suspect(d, hint.UnknownType)
	}
	if len(d.Hints) == 0 && env.worthSuggesting() {
		env.didYouMean(d, t.Name, env.visible(true, "Bool", "Int", "none", "any"))
	}
	return d
}

// suspect keeps an error for the review of its item.
func (env *environment) suspect(d *source.Diagnostic, cause hint.Cause) *source.Diagnostic {
	if env.causes == nil {
		env.causes = map[*source.Diagnostic]hint.Cause{}
	}
	if env.worthSuggesting() {
		env.causes[d] = cause
	}
	return d
}

// mostWordsCompared bounds the search for hints, which for each error reads its
// item and every name in scope.
const mostWordsCompared = 500_000

func (env *environment) worthSuggesting() bool { return env.wordsCompared < mostWordsCompared }

func (env *environment) didYouMean(d *source.Diagnostic, word string, candidates []string) {
	env.wordsCompared += len(candidates)
	near := suggest.Nearest(word, slices.Values(candidates))
	if advice := "did you mean `" + near + "`?"; near != "" && d.Span.Text() == word {
		d.Fix(advice, source.Edit{Span: d.Span, Text: near})
	} else if near != "" {
		d.Hintf("%s", advice)
	}
}
