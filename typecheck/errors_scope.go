package typecheck

import (
	"slices"
	"strings"
	"unicode"

	"example.com/agt/internal/suggest"
	"example.com/agt/source"
	"example.com/agt/syntax"
)

func (env *environment) unknownName(e *syntax.Var) *source.Diagnostic {
	d := source.Errorf(source.Scope, e.At, "unknown name %s", source.Quote(e.Name))
	before, after := "", ""
	if file := e.At.File; file != nil {
		before, after = file.Text()[:e.At.Start], file.Text()[file.SkipBlank(e.At.End):]
	}
	switch {
	case env.isBeingDefined(e.Name) && (env.dangling == nil || env.dangling.Arg.Span().Start > e.At.Start):
		d.Hintf("a definition can use its own name only under `let rec`")
	case e.Name == "fun" || e.Name == "fn" || e.Name == "lambda":
		d.Hintf("a function is written `\\x. e`, or `\\x:Int. e`")
	case e.Name == "or":
		d.Hintf("the logical operators are `not`, `&&` and `||`")
	case before != "" && unicode.IsDigit(rune(before[len(before)-1])):
		d.Hintf("an integer is written in decimal digits alone")
	case e.At.Start == env.current.Span().Start && strings.HasPrefix(after, "= "):
		d.Hintf("a definition starts with `let`")
	case env.worthSuggesting():
		env.didYouMean(d, e.Name, env.visible(false, "true", "false", "not", "fst", "snd", "inl", "inr"))
	}
	return d
}

func (env *environment) unknownType(t *syntax.TypeName) *source.Diagnostic {
	d := source.Errorf(source.Scope, t.At, "unknown type %s", source.Quote(t.Name))
	alias, inAlias := env.current.(*syntax.Alias)
	switch {
	case t.Name == "Any":
		d.Hintf("for Python's `Any` or TypeScript's `any`, which allows every use, write `?`")
		d.Hintf("for the top type, their `object` and `unknown`, which allows none, write `any`")
	case t.Name == "None":
		d.Hintf("the type with no values is `none`; for a type with one value, like Python's `None`, use `{}`")
	case t.Name == "Boolean" || t.Name == "boolean":
		d.Hintf("did you mean `Bool`?")
	case t.Name == "Integer" || t.Name == "Nat" || t.Name == "number":
		d.Hintf("did you mean `Int`?")
	case inAlias && t.Name == alias.Name.Text:
		d.Hintf("an alias cannot mention itself; write `?` where the type recurs")
	case env.worthSuggesting():
		env.didYouMean(d, t.Name, env.visible(true, "Bool", "Int", "none", "any"))
	}
	return d
}

// worthSuggesting bounds the search for near words, which for each error reads
// every name in scope.
func (env *environment) worthSuggesting() bool { return env.wordsCompared < 500_000 }

func (env *environment) didYouMean(d *source.Diagnostic, word string, candidates []string) {
	env.wordsCompared += len(candidates)
	if near := suggest.Nearest(word, slices.Values(candidates)); near != "" {
		d.Hintf("did you mean `%s`?", near)
	}
}
