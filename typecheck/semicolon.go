package typecheck

import (
	"slices"
	"strings"

	"example.com/agt/source"
	"example.com/agt/syntax"
)

// hintAtMissingSemicolon looks in an item with errors for an argument that starts
// a line, no further right than the item. That was probably meant as a new item,
// and is the cause of the first error in its application.
func hintAtMissingSemicolon(item syntax.Item, diagnostics []*source.Diagnostic) {
	if len(diagnostics) == 0 || item.Span().File == nil {
		return
	}
	margin, _ := item.Span().Positions()
	app := findDanglingArgument(item, margin.Column)
	if app == nil {
		return
	}
	if i := slices.IndexFunc(diagnostics, func(d *source.Diagnostic) bool { return d.Span.Start >= app.At.Start }); i >= 0 {
		start, _ := app.Arg.Span().Positions()
		diagnostics[i].Hintf("line %d is read as an argument to the line before; if it is a new item, put `;` before it", start.Line)
	}
}

func findDanglingArgument(n syntax.Node, margin int) *syntax.App {
	for _, child := range syntax.Children(n) {
		if app := findDanglingArgument(child, margin); app != nil {
			return app
		}
	}
	app, ok := n.(*syntax.App)
	if !ok || app.Func.Span().End > app.Arg.Span().Start {
		return nil
	}
	gap := app.Arg.Span().File.Span(app.Func.Span().End, app.Arg.Span().Start).Text()
	lineStart := strings.LastIndexByte(gap, '\n') + 1
	if lineStart == 0 || len(strings.TrimRight(gap[lineStart:], "(")) >= margin {
		return nil
	}
	return app
}
