package read

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// A book may say where a step can be taken by a rule, or by a frame with a hole. Each is a context:
//
//	e1 ⟶ e1′  over  e1 e2 ⟶ e1′ e2      is   E e2
//	□ + e                                is   E + e

// The empty context is always one, so a file need not say so.
var holes = []string{"[]", "[.]", "[·]", "[⋅]", "[_]", "□", "◻", "·", "•", "hole"}

// withHole puts the letter of the contexts in the place of a frame's hole.
func (r *reader) withHole(tokens []notation.Token) []notation.Token {
	if slices.ContainsFunc(tokens, func(t notation.Token) bool { return r.startsWithMeta([]notation.Token{t}, notation.Contexts) }) {
		return tokens
	}
	for start := range tokens {
		text := ""
		for end := start; end < min(start+3, len(tokens)); end++ {
			text += tokens[end].Text
			if slices.Contains(holes, text) && !r.Grammar.Programs.Reserves(text) {
				r.IsTranslated = true
				return slices.Replace(tokens, start, end+1, notation.Token{Class: notation.Word, Text: r.Grammar.Context.Roots[0], Span: tokens[start].Span.Through(tokens[end].Span)})
			}
		}
	}
	return tokens
}

// outOfContext takes off the E[ ] around one side of a step. A step is taken in any context, so that says nothing if both have it.
func (s *stepReader) outOfContext(tokens []notation.Token) []notation.Token {
	last := len(tokens) - 1
	if last < 3 || !s.startsWithMeta(tokens, notation.Contexts) || tokens[1].Text != "[" || tokens[last].Text != "]" {
		return tokens
	}
	s.around, s.IsTranslated = append(s.around, tokens[0].Span), true
	return tokens[2:last]
}

// readCongruence takes the premise and the conclusion of a step that rests on another.
func (r *reader) readCongruence(inner, outer *stepReader) *source.Diagnostic {
	g, from, to := r.Grammar, inner.step.Left, inner.step.Right
	if from.Form != g.Term.Meta || to.Form != g.Term.Meta || !notation.Equal(outer.step.Left.ReplaceAll(from, to), outer.step.Right) || !outer.step.Left.Has(from) {
		return source.Errorf(source.Type, outer.step.Span, "a step can rest on another only if it changes just that subterm").
			Hintf("write `e1 ⟶ e1′` over `e1 e2 ⟶ e1′ e2`; the steps of a calculus are small, and have no other premise about a run")
	}
	if len(g.Context.Roots) == 0 {
		g.Context.Roots = []string{"E"}
	}
	if !outer.step.Left.Is(notation.Meta) { // as it is in the rule that lets a step be taken in any E
		context := outer.step.Left.ReplaceAll(from, &tree{Form: g.Context.Meta, Text: g.Context.Roots[0], Span: outer.step.Left.First(func(t *tree) bool { return notation.Equal(t, from) }).Span})
		r.Contexts = append(r.Contexts, numberApart(context))
	}
	return nil
}
