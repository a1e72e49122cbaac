package read

import (
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// readReduction reads the values, the exceptions, the contexts and the steps.
func (r *reader) readReduction() {
	r.Values, r.Exceptions, r.Contexts = r.readAlternatives("value"), r.readAlternatives("exception"), r.readAlternatives("context")
	for _, s := range r.sections["steps"] {
		if len(r.sections["value"]) == 0 {
			r.Fault(source.Syntax, s.keyword, "steps need a `value` section, to say when a run is over").Hintf("add one, such as `value v ::= true | false`")
			return
		}
		for _, line := range s.Lines {
			if at := r.span(line.Token); r.Within(rules.MaxRules, len(r.Steps)+1, at, "steps") {
				r.readStep(at)
			}
		}
	}
}

// The empty context is always one, so a file need not say so.
var emptyContexts = []string{"[]", "[.]", "[·]", "[⋅]", "[_]", "□", "◻", "·", "•", "hole"}

func (r *reader) readAlternatives(keyword string) (all []*tree) {
	for _, s := range r.sections[keyword] {
		for _, alternative := range s.Alternatives {
			text := r.spanOf(alternative)
			isEmpty := keyword == "context" && slices.Contains(emptyContexts, strings.Join(strings.Fields(text.Text()), ""))
			if isEmpty || !r.Within(rules.MaxNodes, len(alternative.Items), text, "tokens in an alternative") {
				continue
			}
			t, problem := r.Grammar.Steps.Parser(text).Whole(r.Grammar.Term)
			if problem != nil {
				r.Report(problem)
				continue
			}
			for i, meta := range t.Metas() { // the two of (v, v) are unrelated
				meta.Number = int64(i)
			}
			all = append(all, t)
		}
	}
	return all
}

func (r *reader) readStep(line source.Span) {
	g := r.Grammar
	if !r.Within(rules.MaxNodes, len(g.Steps.Tokens(line)), line, "tokens in a step") {
		return
	}
	text, name := cutName(line, func(whole source.Span) bool { return r.parseStep(&rules.Step{Span: whole}, whole) == nil })
	step := &rules.Step{Span: line, Name: name}
	if problem := r.parseStep(step, text); problem != nil {
		r.Report(problem)
		return
	}
	step.Metas = rules.NumberMetas(slices.Concat([]*tree{step.Left, step.Cell, step.Content, step.Right}, step.When)...)
	if problem := r.checkMembers(step.Metas); problem != nil {
		r.Report(problem)
		return
	}
	r.Steps = append(r.Steps, step)
}

func (r *reader) parseStep(step *rules.Step, text source.Span) (problem *source.Diagnostic) {
	g := r.Grammar
	tokens := g.Steps.Tokens(text)
	for i, token := range tokens {
		if r.startsWithMeta(tokens[i:], notation.Contexts) && (i == 0 || !tokens[i-1].Is("%name")) {
			return source.Errorf(source.Syntax, token.Span, "a step cannot mention a context").
				Hintf("write the redex alone: a step is taken in any context, and `error` ends the whole run")
		}
	}
	var clauses [][]notation.Token // the step itself, and then each directive
	for i, token := range tokens {
		if i == 0 || token.Is(notation.Directives...) {
			clauses = append(clauses, nil)
		}
		clauses[len(clauses)-1] = append(clauses[len(clauses)-1], token)
	}
	arrow := slices.IndexFunc(clauses[0], func(t notation.Token) bool { return t.Is(notation.StepArrows...) })
	if arrow < 0 {
		return source.Errorf(source.Syntax, step.Span, "a step is `left ~> right`, on one line").Hintf("write the arrow as `~>`; two dashes would start a comment")
	}
	step.Left, problem = g.Steps.ParserOf(clauses[0][:arrow], tokens[arrow].Span).Whole(g.Term)
	if problem != nil {
		if _, noType := g.Steps.ParserOf(clauses[0][:arrow], tokens[arrow].Span).Whole(g.Types[0]); noType == nil {
			return typeOperators.at(text)
		}
		if storeSign.MatchString(r.File.Text()[problem.Span.Start:text.End]) {
			return storeInStep.at(problem.Span)
		}
		return problem
	}
	step.Right, problem = g.Steps.ParserOf(clauses[0][arrow+1:], tokens[arrow].Span).Whole(g.Term)
	if problem != nil {
		switch problem.Span.Text() {
		case "if", "when", "where":
			return conditionInStep.at(problem.Span)
		case "%":
			problem.Message = "after a step may come only a directive"
			problem.Hintf("write %s", notation.OneOf(notation.Directives))
		}
		return problem
	}
	for _, clause := range clauses[1:] {
		if problem := r.parseDirective(step, clause); problem != nil {
			return problem
		}
	}
	return nil
}

func (r *reader) parseDirective(step *rules.Step, clause []notation.Token) *source.Diagnostic {
	g, word := r.Grammar, clause[0]
	p := g.Steps.ParserOf(clause, word.Span)
	switch {
	case word.Is("%name"):
		step.Name = rules.Printable(r.File.Text()[word.Span.End:clause[len(clause)-1].Span.End])
		if step.Name == "" {
			return source.Errorf(source.Syntax, word.Span, "`%%name` needs a name").Hintf("write one after it, as in `%%name Beta`")
		}
		return nil
	case word.Is("%when"):
		test, problem := p.Whole(g.Test)
		step.When = append(step.When, test)
		return problem
	case step.Effect != "":
		return source.Errorf(source.Syntax, word.Span, "a step can have only one of `%%new`, `%%read` and `%%write`").Hintf("split it into two steps")
	case len(g.Location.Roots) == 0:
		return source.Errorf(source.Scope, word.Span, "%s needs a metavariable for cells", source.Quote(word.Text)).Hintf("declare one with `location a`")
	}
	p.Skip()
	step.Effect, step.Cell = word.Text, p.Read(g.Location)
	if step.Cell == nil {
		return p.Error()
	}
	var problem *source.Diagnostic
	step.Content, problem = p.Whole(g.Term)
	return problem
}
