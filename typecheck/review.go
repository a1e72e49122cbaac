package typecheck

import (
	"slices"
	"strings"

	"example.com/agt/internal/hint"
	"example.com/agt/internal/token"
	"example.com/agt/source"
	"example.com/agt/syntax"
)

// Once an item has been checked, it is reviewed: its errors get their hints, and
// what is allowed but looks like a slip gets a warning. The rules know nothing
// of this. The hints themselves are in package hint.

// suspects are what the review of an item looks into.
type suspects struct {
	causes     map[*source.Diagnostic]hint.Cause // of the scope errors
	unindented []*syntax.App                     // whose argument starts a line, at the margin
	dangling   *syntax.App                       // the first of those that may lack a ";"
	tupled     []*syntax.App                     // of a curried function to a pair
	unmatched  []*source.Diagnostic              // warnings about names that look like patterns
	swallowed  map[*syntax.Match]int             // each has that many arms of its own, and then those of an outer case
	applied    syntax.Expr                       // the function of the last application seen
}

// review looks at the current item, whose errors start at the given index.
func (c *checker[T]) review(program *Program, from int) {
	file := c.current.Span().File
	if _, broken := c.current.(*syntax.Broken); file != nil && !broken && len(program.Warnings) < source.MaxDiagnostics {
		c.dangling = firstDangling(c.current.Span(), c.unindented)
		// An unknown name or a missing ";" explains a type error better than the reverse.
		c.advise(from, source.Scope)
		if c.dangling == nil && !slices.ContainsFunc(c.diagnostics[from:], func(d *source.Diagnostic) bool { return d.Kind == source.Scope }) {
			c.advise(from, source.Type)
		}
		program.Warnings = append(program.Warnings, c.warnings(from)...)
	}
	if file != nil && file != c.reviewed {
		c.reviewed, program.Warnings = file, append(program.Warnings, hint.Minuses(file)...)
	}
	c.suspects = suspects{}
}

// advise adds hints to the item's errors of one kind. It drops the errors that a
// hint's edit would remove as well, for they follow from the same slip.
func (c *checker[T]) advise(from int, kind source.Kind) {
	var lastHints []string
	for _, d := range slices.Clone(c.diagnostics[from:]) {
		if !c.worthSuggesting() {
			return
		}
		errors, cause := c.diagnostics[from:], c.causes[d]
		if d.Kind == source.Type {
			cause = hint.IllTyped
		}
		if d.Kind != kind || cause == "" || !slices.Contains(errors, d) {
			continue
		}
		advised := &source.Diagnostic{Kind: d.Kind, Span: d.Span}
		mended := c.suggest(advised, cause, func(after []*source.Diagnostic, place source.Span) bool {
			return (kind == source.Scope || len(after) < len(errors)) && !slices.ContainsFunc(after, func(other *source.Diagnostic) bool {
				return other.Message == d.Message && place.Start <= other.Span.Start && other.Span.Start < place.End
			})
		})
		if len(advised.Hints) == 0 || mended == nil && slices.Equal(advised.Hints, lastHints) {
			continue
		}
		if lastHints = advised.Hints; kind == source.Scope {
			d.Hints, d.Fixes = nil, nil // a known slip is likelier than a near word
		}
		d.Hints, d.Fixes = append(d.Hints, advised.Hints...), append(d.Fixes, advised.Fixes...)
		if mended != nil {
			edit := advised.Fixes[0].Edits[0]
			remaining := messagesOf(mended.diagnostics)
			remaining[d.Message] = true
			c.dropErrors(from, func(other *source.Diagnostic) bool {
				covered := other.Kind == source.Type && edit.Span.Start <= other.Span.Start && other.Span.End <= edit.Span.End
				return other != d && (covered || !remaining[other.Message] && !c.isBeingDefined(other.Span.Text()))
			})
			c.takeAsDefined(edit)
		}
	}
}

func messagesOf(errors []*source.Diagnostic) map[string]bool {
	messages := map[string]bool{}
	for _, d := range errors {
		messages[d.Message] = true
	}
	return messages
}

func (env *environment) dropErrors(from int, follows func(*source.Diagnostic) bool) {
	env.diagnostics = env.diagnostics[:from+len(slices.DeleteFunc(env.diagnostics[from:], follows))]
}

// suggest asks the table for hints. Each edit is tried by checking the item again,
// and counts if gone approves of the errors then. The result is the first such check.
func (c *checker[T]) suggest(d *source.Diagnostic, cause hint.Cause, gone func([]*source.Diagnostic, source.Span) bool) (mended *environment) {
	item := c.current.Span()
	if !c.worthSuggesting() {
		return nil
	}
	c.wordsCompared += 50 + item.End - item.Start
	hint.Slip{Diagnostic: d, Item: item, Cause: cause, FirstError: firstSyntaxError, Gone: func(edited source.Span) bool {
		trial := newChecker(Config{Scope: c.scope}, c.system)
		trial.wordsCompared = mostWordsCompared
		for item := range syntax.Parse(edited.File) {
			trial.current = item
			trial.item(nil, item)
		}
		ok := gone(trial.diagnostics, edited)
		if ok && mended == nil {
			mended = trial.environment
		}
		return ok
	}}.Add()
	return mended
}

func firstSyntaxError(file *source.File) int {
	for item := range syntax.Parse(file) {
		if broken, ok := item.(*syntax.Broken); ok {
			return broken.Err.Span.Start
		}
	}
	return -1
}

// takeAsDefined spares later items an error for the name that an item was meant to define.
func (env *environment) takeAsDefined(edit source.Edit) {
	if _, defines := env.current.(*syntax.Binding); defines || edit.Span.Text() == "" {
		return
	}
	file := edit.Span.File
	edited := source.NewFile("", strings.TrimSpace(edit.Text)+" "+token.At(file, edit.Span.End).Value)
	first := token.At(edited, 0)
	name := token.At(edited, first.End)
	if name.Is("rec") {
		name = token.At(edited, name.End)
	}
	if _, known := env.findAlias(name.Value); first.Is("type") && !known {
		env.scope.defineAlias(name.Value, alias{standIn: true})
	} else if first.Is("let") && env.find(name.Value) == nil {
		env.scope.define(&Assumption{Name: syntax.Name{Place: syntax.Place{At: edit.Span}, Text: name.Value}, StandIn: true})
	}
}

// isBeingDefined reports whether the current item is a plain let of that name.
func (env *environment) isBeingDefined(name string) bool {
	binding, ok := env.current.(*syntax.Binding)
	return ok && !binding.Rec && binding.Defs[0].Name.Text == name
}
