package typecheck

import (
	"strings"

	"example.com/agt/gradual"
	"example.com/agt/internal/hint"
	"example.com/agt/internal/token"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/types"
)

// watch sees each application before it is checked.
func (env *environment) watch(app *syntax.App) {
	hasMoreArguments := env.applied == syntax.Expr(app)
	env.applied = app.Func
	function, argument := app.Func.Span(), app.Arg.Span()
	if argument.File == nil || argument.File != env.current.Span().File || function.End > argument.Start {
		return
	}
	gap := argument.File.Span(function.End, argument.Start).Text()
	if strings.Contains(gap, "\n") && startOfArgument(app).AtMargin(argument.File, token.Margin(env.current.Span())) {
		env.unindented = append(env.unindented, app)
	}
	if _, pair := app.Arg.(*syntax.Pair); pair && !hasMoreArguments && env.wantsTwoArguments(app.Func) {
		// In "map (f (1, 2))", a function is likely to be what is meant.
		if gap == "" || !token.At(argument.File, argument.End).Is(")") {
			env.tupled = append(env.tupled, app)
		}
	}
}

// wantsTwoArguments reports whether e names a curried function that gives no
// sign of taking a pair first, and yet is allowed one.
func (env *environment) wantsTwoArguments(e syntax.Expr) bool {
	name, ok := e.(*syntax.Var)
	if !ok {
		return false
	}
	found := env.find(name.Name)
	if found == nil || found.Type.Head() != types.ArrowHead {
		return false
	}
	dom, _ := found.Type.Part(types.Dom)
	cod, _ := found.Type.Part(types.Cod)
	if dom != gradual.Unknown || cod.Head() != types.ArrowHead {
		return false
	}
	if lambda, ok := found.origin.node.(*construction); ok && lambda.At.File != nil {
		const enough = 4 << 10
		start, previous := lambda.At.Start, token.Token{}
		for t := range token.In(lambda.At.File.Span(start, min(lambda.At.End, start+enough))) {
			if previous.Is("fst", "snd") && t.Is(lambda.parameter) {
				return false
			}
			previous = t
		}
	}
	return true
}

// warnings returns those of the current item, whose errors start at the given index.
func (c *checker[T]) warnings(from int) (all []*source.Diagnostic) {
	warn := func(d *source.Diagnostic, cause hint.Cause) {
		c.suggest(d, cause, func(after []*source.Diagnostic, _ source.Span) bool { return len(after) <= len(c.diagnostics[from:]) })
		if len(d.Fixes) > 0 {
			all = append(all, d)
		}
	}
	if c.dangling != nil {
		all = c.blameDangling(from)
	}
	for _, app := range c.tupled {
		warn(source.Errorf(source.Type, app.Arg.Span(), "this pair is one argument, so %s still waits for another",
			source.Quote(app.Func.Span().Text())), hint.Tupled)
	}
	if len(c.diagnostics) == from { // an error would have the hint
		all = append(all, c.unmatched...)
	}
	if e := likeAnAssignment(c.current); e != nil && len(c.diagnostics) == from {
		warn(source.Errorf(source.Syntax, e.At, "this compares two integers; it does not assign or define"), hint.Compared)
	}
	return all
}

// likeAnAssignment finds the comparison in an item "x = e", "f x = e" or
// "r.x = e", or at the end of one like "let … in x = x + 1".
func likeAnAssignment(item syntax.Item) *syntax.Binary {
	inner := false
	for let, ok := item.(*syntax.Let); ok; let, ok = item.(*syntax.Let) {
		item, inner = let.Body, true
	}
	e, ok := item.(*syntax.Binary)
	if !ok || e.Op != syntax.Equal || !token.At(e.At.File, e.Left.Span().End).Is("=") {
		return nil
	}
	if step, ok := e.Right.(*syntax.Binary); inner && (!ok || step.Left.Span().Text() != e.Left.Span().Text()) {
		return nil
	}
	for t := range token.In(e.Left.Span()) {
		if t.Kind != token.Name && !t.Is(".") {
			return nil
		}
	}
	return e
}
