package typecheck

import (
	"slices"
	"strings"

	"example.com/agt/source"
	"example.com/agt/syntax"
)

// Line ends mean nothing, so without a ";" the next line is read as an argument.
// That is the commonest slip, and the result may even be well typed.

// watchForDangling notes the item's first argument that starts a line, no
// further right than the item itself.
func (env *environment) watchForDangling(app *syntax.App) {
	function, argument := app.Func.Span(), app.Arg.Span()
	if env.dangling != nil && env.dangling.Arg.Span().Start < argument.Start {
		return
	}
	if argument.File == nil || argument.File != env.current.Span().File || function.End > argument.Start {
		return
	}
	gap := argument.File.Span(function.End, argument.Start).Text()
	if lineStart := strings.LastIndexByte(gap, '\n') + 1; lineStart > 0 {
		if margin, _ := env.current.Span().Positions(); len(strings.TrimRight(gap[lineStart:], "(")) < margin.Column {
			env.dangling = app
		}
	}
}

// blameDangling gives the hint to the first error in the dangling application,
// among those from the given index on, or returns a warning if there is none.
func (env *environment) blameDangling(from int) (warning *source.Diagnostic) {
	app, errors := env.dangling, env.diagnostics[from:]
	start, _ := app.Arg.Span().Positions()
	i := slices.IndexFunc(errors, func(d *source.Diagnostic) bool { return d.Span.Start >= app.At.Start })
	if i < 0 {
		return source.Errorf(source.Syntax, app.Arg.Span(), "this is read as an argument to the line before").
			Hintf("if it is a new item, put `;` before it; if not, indent it")
	}
	errors[i].Hintf("line %d is read as an argument to the line before; if it is a new item, put `;` before it", start.Line)
	// With the ";", the name being defined would be known from there on.
	later := slices.DeleteFunc(errors[i+1:], func(d *source.Diagnostic) bool {
		return d.Kind == source.Scope && d.Span.Start >= app.Arg.Span().Start && env.isBeingDefined(d.Span.Text())
	})
	env.diagnostics = env.diagnostics[:from+i+1+len(later)]
	return nil
}

// isBeingDefined reports whether the current item is a plain let of that name.
func (env *environment) isBeingDefined(name string) bool {
	binding, ok := env.current.(*syntax.Binding)
	return ok && !binding.Rec && binding.Defs[0].Name.Text == name
}
