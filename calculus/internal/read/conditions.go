package read

import (
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// A book puts the conditions of a step above a bar, or after "where", and does its arithmetic there:
//
//	n1 + n2 ⟶ n3  where n3 = n1 ⟦+⟧ n2      is   n1 + n2 ~> $(n1 + n2)
//	pred n ⟶ n ⟦-⟧ 1  if n > 0              is   pred n ~> $(n - 1)  %when n > 0

var conditionWords = []string{"where", "if", "when", "provided", "otherwise"}

// readConditions reads some with commas between them.
func (s *stepReader) readConditions(tokens []notation.Token) *source.Diagnostic {
	s.IsTranslated = true
	start := 0
	for _, end := range append(outsideBrackets(tokens, slices.Concat(conditionWords, []string{",", "and", "∧"})...), len(tokens)) {
		if end > start {
			isOfStore, problem := s.readOfStore(tokens[start:end])
			if !isOfStore {
				problem = s.readComparison(tokens[start:end])
			}
			if problem != nil {
				return problem
			}
		}
		start = end + 1
	}
	return nil
}

var plainOperators = strings.NewReplacer("×", "*", "·", "*", "−", "-", "÷", "/", "mod", "%")

// readComparison takes an equation for a definition, if one side is a number that has no value yet.
func (s *stepReader) readComparison(tokens []notation.Token) *source.Diagnostic {
	g, whole := s.Grammar, tokens[0].Span.Through(tokens[len(tokens)-1].Span)
	test, problem := g.Steps.ParserOf(slices.Concat(signs(whole, "%when"), asArithmetic(tokens)), whole).Whole(g.Test)
	if problem != nil {
		return conditionInStep.at(whole)
	}
	for side, name := range test.Parts {
		isNew := name.Is(notation.Meta) && !s.step.Left.Has(name) && !s.step.Content.Has(name) && !notation.List(s.defined).Has(name)
		if isNew && test.Form.Items[2].Text == "=" {
			s.defined, s.sums = append(s.defined, name), append(s.sums, g.Computed(test.Parts[1-side]))
			return nil
		}
	}
	s.step.When = append(s.step.When, test)
	return nil
}

// putSums puts its sum in the place of each number that a condition has defined.
func (s *stepReader) putSums() {
	for i, name := range slices.Backward(s.defined) {
		s.step.Rewrite(func(t *tree) *tree { return t.ReplaceAll(name, s.sums[i]) })
	}
}

// asArithmetic drops the brackets that tell the sum of two numbers from the form that adds them.
func asArithmetic(tokens []notation.Token) (plain []notation.Token) {
	for _, token := range tokens {
		if other := plainOperators.Replace(token.Text); other != token.Text && len(other) == 1 {
			token.Class, token.Text = notation.Reserved, other
		}
		if token.Text != "⟦" && token.Text != "⟧" {
			plain = append(plain, token)
		}
	}
	return plain
}

// withSums makes $(n1 + n2) of n1 ⟦+⟧ n2 and of ⟦n1 + n2⟧, unless those brackets are the user's own.
func (r *reader) withSums(tokens []notation.Token) []notation.Token {
	is := func(text string) func(notation.Token) bool {
		return func(t notation.Token) bool { return t.Class == notation.Stray && t.Text == text }
	}
	start, end := slices.IndexFunc(tokens, is("⟦")), slices.IndexFunc(tokens, is("⟧"))+1
	if start < 0 || end <= start {
		return tokens
	}
	if end-start == 3 && start > 0 && end < len(tokens) {
		start, end = start-1, end+1
	}
	r.IsTranslated = true
	sum := slices.Concat(signs(tokens[start].Span, "$", "("), asArithmetic(tokens[start:end]), signs(tokens[end-1].Span, ")"))
	return slices.Concat(tokens[:start], sum, r.withSums(tokens[end:]))
}

// signs makes tokens that the file does not have, for a translation.
func signs(at source.Span, texts ...string) (tokens []notation.Token) {
	for _, text := range texts {
		tokens = append(tokens, notation.Token{Class: notation.Reserved, Text: text, Span: at})
	}
	return tokens
}
