package typecheck

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/agt/internal/hint"
	"example.com/agt/internal/token"
	"example.com/agt/source"
	"example.com/agt/syntax"
)

// startOfArgument counts the parentheses that the spans of the two terms leave out.
func startOfArgument(app *syntax.App) token.Token {
	first := token.At(app.Arg.Span().File, app.Func.Span().End)
	for first.Is(")") {
		first = token.At(app.Arg.Span().File, first.End)
	}
	return first
}

// firstDangling returns the first application before whose argument the item
// could end: one that no bracket encloses, nor a pair of words like "let" and "in".
func firstDangling(item source.Span, unindented []*syntax.App) *syntax.App {
	if len(unindented) == 0 {
		return nil
	}
	startingAt := map[int]*syntax.App{}
	for _, app := range unindented {
		startingAt[startOfArgument(app).Start] = app
	}
	firsts := []*syntax.App{nil} // of the item, and of each phrase that is open
	var previous token.Token
	// An item's span leaves out the parentheses around it.
	for t := token.At(item.File, item.Start); t.Start < item.End || t.Is(")"); previous, t = t, token.At(item.File, t.End) {
		last := len(firsts) - 1
		if firsts[last] == nil {
			firsts[last] = startingAt[t.Start]
		}
		switch {
		case t.Is("(", "{", "let", "if", "case"):
			firsts = append(firsts, nil)
		case t.Is(")", "}", "in", "else"), t.Is("inr") && previous.Is("|"), previous.Is("of") && startsArm(item.File, t):
			firsts[last] = nil
			firsts = firsts[:max(last, 1)]
		case t.Is("|"): // another arm follows
			firsts[last] = nil
		}
	}
	return cmp.Or(firsts...)
}

// startsArm reports whether a constructor comes at t, or after a bar there. Any
// such arm may be the last, so it leaves no phrase open.
func startsArm(file *source.File, t token.Token) bool {
	return t.Kind == token.Name || t.Is("|") && token.At(file, t.End).Kind == token.Name
}

// blameDangling deals with the commonest slip. Line ends mean nothing, so without
// a ";" the next line is read as an argument, and the result may even be well
// typed. The hint goes to the first error that the ";" would remove, or else to a warning.
func (c *checker[T]) blameDangling(from int) (warnings []*source.Diagnostic) {
	app, errors := c.dangling, c.diagnostics[from:]
	argument, first := app.Arg.Span(), startOfArgument(app)
	warning := source.Errorf(source.Syntax, argument.File.Span(first.Start, argument.End), "this is read as an argument to the line before")
	mended := c.suggest(warning, hint.Dangling, func([]*source.Diagnostic, source.Span) bool { return true })
	if mended == nil {
		return []*source.Diagnostic{warning}
	} else if warning.Fixes[0].Edits[0].Text != ";" {
		return nil // no item could end here
	}
	remaining := messagesOf(mended.diagnostics)
	follows := func(d *source.Diagnostic) bool {
		if d.Kind == source.Scope { // with the ";", the name being defined is known from there on
			return d.Span.Start >= argument.Start && c.isBeingDefined(d.Span.Text())
		}
		return !remaining[d.Message]
	}
	i := slices.IndexFunc(errors, follows)
	if i < 0 {
		return []*source.Diagnostic{warning}
	}
	line := argument.File.Position(first.Start).Line
	errors[i].Hints, errors[i].Fixes = nil, nil
	errors[i].Fix(fmt.Sprintf("line %d is read as an argument to the line before; %s", line, warning.Hints[0]), warning.Fixes[0].Edits...)
	c.dropErrors(from+i+1, follows)
	return nil
}
