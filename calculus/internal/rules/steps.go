package rules

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

func (r *reader) readStep(line source.Span) {
	g := r.Grammar
	if !r.within(maxNodes, len(slices.Collect(g.Steps.Tokens(line))), line, "tokens in a step") {
		return
	}
	text, name := cutName(line, func(whole source.Span) bool { return r.parseStep(&Step{Span: whole}, whole) == nil })
	step := &Step{Span: line, Name: name}
	if problem := r.parseStep(step, text); problem != nil {
		r.report(problem)
		return
	}
	step.Metas = number(slices.Concat([]*Tree{step.Left, step.Cell, step.Content, step.Right}, step.When)...)
	if problem := cmp.Or(r.checkMembers(step.Metas), r.checkStep(step)); problem != nil {
		r.report(problem)
		return
	}
	r.warnOfRepeatedNames(step.Right, step.Content)
	form := r.Of(step.Left.Form)
	form.Steps, r.Steps = append(form.Steps, step), append(r.Steps, step)
}

func (r *reader) parseStep(step *Step, text source.Span) (problem *source.Diagnostic) {
	g := r.Grammar
	tokens := slices.Collect(g.Steps.Tokens(text))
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
	if step.Left, problem = g.Steps.ParserOf(clauses[0][:arrow], tokens[arrow].Span).Whole(g.Term); problem != nil {
		if _, noType := g.Steps.ParserOf(clauses[0][:arrow], tokens[arrow].Span).Whole(g.Types[0]); noType == nil {
			return typeOperators.at(text)
		}
		if storeSign.MatchString(r.File.Text()[problem.Span.Start:text.End]) {
			return storeInStep.at(problem.Span)
		}
		return problem
	}
	if step.Right, problem = g.Steps.ParserOf(clauses[0][arrow+1:], tokens[arrow].Span).Whole(g.Term); problem != nil {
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
		if problem = r.parseDirective(step, clause); problem != nil {
			return problem
		}
	}
	return nil
}

func (r *reader) parseDirective(step *Step, clause []notation.Token) *source.Diagnostic {
	g, word := r.Grammar, clause[0]
	p := g.Steps.ParserOf(clause, word.Span)
	switch {
	case word.Is("%name"):
		if step.Name = printable(r.File.Text()[word.Span.End:clause[len(clause)-1].Span.End]); step.Name == "" {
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
	if step.Effect, step.Cell = word.Text, p.Read(g.Location); step.Cell == nil {
		return p.Error()
	}
	var problem *source.Diagnostic
	step.Content, problem = p.Whole(g.Term)
	return problem
}

// nameSteps calls a step without a name after its form's rule, with a number if the form has several.
func (r *reader) nameSteps() {
	for _, f := range r.Forms {
		for i, step := range f.Steps {
			if step.Name != "" {
				continue
			}
			if step.Name = strings.TrimPrefix(f.Static[0].Name, "T-"); len(f.Steps) > 1 {
				step.Name += fmt.Sprintf("-%d", i+1)
			}
		}
	}
}
