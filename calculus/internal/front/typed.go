package front

import (
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/internal/formula"
	"example.com/agt/internal/outline"
	"example.com/agt/source"
)

// A file that has had to be translated is shown as it was typed. Only its gradual half comes from the core.

// TypedGrammar returns the sections of such a file, and nil for any other.
func (c Calculus) TypedGrammar() (productions []outline.Production) {
	d := c.definition
	for _, typed := range d.Productions {
		p := outline.Production{Keyword: typed.Keyword}
		for _, root := range typed.Roots {
			p.Roots = append(p.Roots, root.Text())
		}
		for _, alternative := range typed.Alternatives {
			p.Forms = append(p.Forms, d.Grammar.TypesetTokens(d.Grammar.Steps.Tokens(alternative)))
		}
		if d.IsTranslated {
			productions = append(productions, p)
		}
	}
	return productions
}

func (c Calculus) typedRule(typed *rules.Typed) outline.Rule {
	g := c.definition.Grammar
	line := func(text source.Span) formula.Formula {
		f := g.TypesetTokens(g.Rules.Tokens(text))
		if !slices.Contains(typed.Bare, text.Start) {
			return f
		}
		return c.inContext(f, c.definition.Judgements[0], f.Has("|-") || f.Has("⊢"))
	}
	rule := outline.Rule{Name: typed.Name, Conclusion: line(typed.Conclusion), Span: typed.Span.Origin()}
	for _, premise := range typed.Premises {
		rule.Premises = append(rule.Premises, line(premise))
	}
	return rule
}

// typedStep returns false for a step that is written with agt's own signs, which a paper does not have.
func (c Calculus) typedStep(typed *rules.Typed) (_ outline.Reduction, isPrintable bool) {
	g := c.definition.Grammar
	tokens := g.Steps.Tokens(typed.Conclusion)
	if name := slices.IndexFunc(tokens, func(t notation.Token) bool { return t.Is(notation.Directives...) }); name >= 0 && strings.Count(typed.Conclusion.Text(), "%") == 1 && tokens[name].Is("%name") {
		tokens = tokens[:name]
	}
	step := outline.Reduction{Name: typed.Name, Left: g.TypesetTokens(tokens), Span: typed.Span.Origin()}
	for _, premise := range typed.Premises {
		step.Premises = append(step.Premises, g.TypesetTokens(g.Steps.Tokens(premise)))
	}
	return step, !slices.ContainsFunc(tokens, func(t notation.Token) bool { return t.Is("$") || t.Is(notation.Directives...) })
}

type entry interface {
	outline.Rule | outline.RulePair | outline.StepPair | outline.Clause
}

// An inFile is something to be shown, with its offset in the one text that was read.
type inFile[T entry] struct {
	offset int
	shown  T
}

func inOrder[T entry](all []inFile[T]) (shown []T) {
	slices.SortStableFunc(all, func(a, b inFile[T]) int { return a.offset - b.offset })
	for _, one := range all {
		shown = append(shown, one.shown)
	}
	return shown
}
