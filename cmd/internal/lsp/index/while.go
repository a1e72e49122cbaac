package index

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/agt/cmd/internal/analysis"
	"example.com/agt/internal/token"
	"example.com/agt/source"
)

// whileFile reads a WHILE program.
type whileFile struct{}

var whileKeywords = []string{"skip", "if", "then", "else", "while", "do", "rand", "true", "false"}

func readWhile(ctx context.Context, x *Index) reader {
	if result, err := analysis.Analyze(ctx, x.config.Domain, x.File); err == nil {
		x.Diagnostics, x.Warnings = result.Diagnostics, result.Warnings
	}
	return whileFile{}
}

// list goes by tokens, so that it works on a half-typed program too. WHILE has no scopes.
func (whileFile) list(c *contents) {
	tokens := slices.Collect(token.In(whole(c.file)))
	isAssigned := func(i int) bool { return i+1 < len(tokens) && tokens[i+1].Is(":", "≔") }
	keywords := append([]string{"not", "and", "or"}, whileKeywords...)
	for i, t := range tokens {
		if t.Is("not", "and", "or") && isAssigned(i) {
			keywords = slices.DeleteFunc(keywords, func(word string) bool { return word == t.Value })
		}
	}
	outlined := map[*Symbol]bool{}
	for i, t := range tokens {
		word := Word{Span: t.Span(c.file), Class: Operator}
		switch text := word.Span.Text(); {
		case t.Kind == token.Integer:
			word.Class = Number
		case slices.Contains(keywords, text):
			word.Class = Keyword
		case c.file.SkipWord(t.Start) == t.End:
			if symbol := c.mention(word.Span, Variable, isAssigned(i)); isAssigned(i) && !outlined[symbol] {
				outlined[symbol], c.outline = true, append(c.outline, Entry{Name: text, Whole: word.Span, Head: word.Span})
			}
		case t.Kind > token.Invalid || t.Is("(", ")", "{", "}", ",", ";"):
			continue
		}
		c.words = append(c.words, word)
	}
}

func (whileFile) complete(_ context.Context, x *Index, word source.Span) []Completion {
	return append(x.contents().mentioned(word, Variable), completions(Keyword, whileKeywords...)...)
}

// hover shows, in each domain, what holds before the innermost command around the offset.
func (whileFile) hover(ctx context.Context, x *Index, offset int) (hover Hover, ok bool) {
	var lines []string
	for _, domain := range analysis.Domains() {
		result, err := analysis.Analyze(ctx, domain, x.File)
		if err != nil || len(result.Diagnostics) > 0 {
			return hover, false
		}
		point, found := pointAt(result, offset)
		if !found {
			return hover, false
		}
		if len(point.Variables) > analysis.MaxListed {
			point = x.narrowed(point)
		}
		hover.Span, lines = point.Span, append(lines, fmt.Sprintf("%-9s%v", domain, point.Invariant))
	}
	hover.Code, hover.Prose = strings.Join(lines, "\n"), []string{"This holds whenever a run reaches the command."}
	if token.At(x.File, hover.Span.Start).Is("while") {
		hover.Prose = []string{"This holds at each test of the loop's condition."}
	}
	return hover, true
}

// pointAt returns the last point whose command is around an offset, with all its variables.
func pointAt(result *analysis.Result, offset int) (found analysis.Point, ok bool) {
	known, changed := map[string]analysis.Variable{}, map[string]analysis.Variable{}
	for point := range result.Points {
		if point.Span.Start > offset {
			break
		}
		for _, v := range point.Variables {
			changed[v.Name] = v
		}
		if holds(point.Span, offset) {
			maps.Copy(known, changed)
			clear(changed)
			found, ok = point, true
		}
	}
	found.Variables, found.ChangesOnly = nil, false
	for _, name := range slices.Sorted(maps.Keys(known)) {
		found.Variables = append(found.Variables, known[name])
	}
	return found, ok
}

// narrowed keeps only the first variables that a point's command names.
func (x *Index) narrowed(point analysis.Point) analysis.Point {
	named := map[string]bool{}
	for _, o := range x.contents().occurrences {
		if holds(point.Span, o.Span.Start) && len(named) < analysis.MaxListed {
			named[o.Name] = true
		}
	}
	point.Variables = slices.DeleteFunc(point.Variables, func(v analysis.Variable) bool { return !named[v.Name] })
	point.ChangesOnly = true // so that it ends in an ellipsis
	return point
}
