package read

import (
	"cmp"
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// readReduction reads the contexts and the steps.
func (r *reader) readReduction() {
	r.Contexts = r.readAlternatives("context", r.sections["context"])
	for _, s := range r.sections["steps"] {
		if len(r.sections["value"]) == 0 {
			r.Fault(source.Syntax, s.keyword, "steps need a `value` section, to say when a run is over").Hintf("add one, such as `value v ::= true | false`")
			return
		}
		for _, block := range s.Rules {
			for _, typed := range r.rulesIn(block, func(whole source.Span) bool { return r.newStep(whole).read(whole) == nil }) {
				count := len(r.Steps) + len(r.Dissolved["steps"])
				if !r.Within(rules.MaxRules, count+1, typed.Span, "steps") || !r.Within(rules.MaxNodes, len(r.Grammar.Steps.Tokens(typed.Span)), typed.Span, "tokens in a step") {
					return
				}
				if problem := r.readStep(typed); problem != nil {
					r.Report(problem)
				}
			}
		}
	}
}

// readAlternatives reads those of the first of some sections, and of the classes that it lists.
func (r *reader) readAlternatives(keyword string, sections []*section) (all []*tree) {
	if sections == nil {
		return nil
	}
	own, listed := alternativesOf(sections[0], r.classes())
	for _, alternative := range slices.Concat(own, listed) {
		text := r.spanOf(alternative)
		isEmpty := keyword == "context" && slices.Contains(holes, strings.Join(strings.Fields(text.Text()), ""))
		if isEmpty || isDotsAlone(alternative) && !r.Grammar.Programs.Reserves(text.Text()) || !r.Within(rules.MaxNodes, len(alternative.Items), text, "tokens in an alternative") {
			continue
		}
		tokens := r.Grammar.Steps.Tokens(text)
		if keyword == "context" {
			tokens = r.withHole(tokens)
		}
		t, problem := r.Grammar.Steps.ParserOf(tokens, text).Whole(r.Grammar.Term)
		if problem == nil {
			all = append(all, numberApart(t))
		} else if !slices.ContainsFunc(r.Faults, func(d *source.Diagnostic) bool { return d.Span == problem.Span }) { // a class is read where it is listed too
			r.Report(problem)
		}
	}
	return all
}

// numberApart is for an alternative, in which the two of (v, v) are unrelated.
func numberApart(t *tree) *tree {
	for i, meta := range t.Metas() {
		meta.Number = int64(i)
	}
	return t
}

// A stepReader reads one step, or the premise of a congruence.
type stepReader struct {
	*reader
	step          *rules.Step
	around        []source.Span // the E of each side that is in a context
	before, after *store        // see stores.go
	defined, sums []*tree       // see conditions.go
}

func (r *reader) newStep(at source.Span) *stepReader {
	return &stepReader{reader: r, step: &rules.Step{Span: at}}
}

func (r *reader) readStep(typed *rules.Typed) *source.Diagnostic {
	s := r.newStep(typed.Span)
	s.step.Name, s.step.Typed = typed.Name, typed
	if problem := s.read(typed.Conclusion); problem != nil {
		return problem
	}
	for _, premise := range typed.Premises {
		tokens := r.Grammar.Steps.Tokens(premise)
		if inner := r.newStep(premise); inner.read(premise) == nil {
			if len(typed.Premises) > 1 {
				return source.Errorf(source.Syntax, premise, "a step among the premises must be the only one").Hintf("if this line is a step of its own, put a blank line after it")
			}
			r.Dissolve("steps", typed)
			return r.readCongruence(inner, s)
		} else if slices.ContainsFunc(tokens, func(t notation.Token) bool { return t.Is(notation.StepArrows...) }) {
			return r.newStep(premise).read(premise)
		}
		if problem := s.readConditions(tokens); problem != nil {
			return problem
		}
	}
	if problem := s.readUpdate(); problem != nil {
		return problem
	}
	s.putSums()
	r.pickInStep(s.step)
	s.step.Rewrite(func(t *tree) *tree { return t.MapMetas(func(meta *tree) *tree { return new(*meta) }) })
	s.step.Metas = rules.NumberMetas(s.step.Trees()...)
	r.Steps = append(r.Steps, s.step)
	return r.checkMembers(s.step.Metas)
}

// otherArrows are those of a step only where it has none of ours, since they may be the user's tokens.
var otherArrows = []string{"⟼", "⟹", "→", "↦", "->", "⇒"}

// read reads one line: left ~> right, and then any conditions and directives.
func (s *stepReader) read(text source.Span) (problem *source.Diagnostic) {
	tokens := s.Grammar.Steps.Tokens(text)
	var clauses [][]notation.Token // the step itself, and then each directive
	for i, token := range tokens {
		if i == 0 || token.Is(notation.Directives...) {
			clauses = append(clauses, nil)
		}
		clauses[len(clauses)-1] = append(clauses[len(clauses)-1], token)
	}
	arrows := outsideBrackets(clauses[0], otherArrows...)
	if at := slices.IndexFunc(clauses[0], func(t notation.Token) bool { return t.Is(notation.StepArrows...) }); at >= 0 {
		arrows = []int{at}
	}
	problem = source.Errorf(source.Syntax, text, "a step is `left ~> right`").Hintf("write the arrow as `~>` or `⟶`; two dashes would start a comment")
	for _, arrow := range arrows {
		*s = stepReader{reader: s.reader, step: &rules.Step{Name: s.step.Name, Span: s.step.Span, Typed: s.step.Typed}}
		problem = s.readSides(clauses[0][:arrow], tokens[arrow].Span, clauses[0][arrow+1:])
		if problem == nil {
			break
		}
	}
	for i := 1; i < len(clauses) && problem == nil; i++ {
		problem = s.readDirective(clauses[i])
	}
	return problem
}

func (s *stepReader) readSides(left []notation.Token, arrow source.Span, right []notation.Token) (problem *source.Diagnostic) {
	g := s.Grammar
	s.step.Left, s.before, problem = s.readSide(left, arrow)
	if problem != nil {
		if _, noType := g.Steps.ParserOf(left, arrow).Whole(g.Types[0]); noType == nil {
			return typeOperators.at(s.step.Span)
		}
		return problem
	}
	// A word such as "if" may be the user's own, so it starts the conditions only if the right side must end there.
	for _, end := range append([]int{len(right)}, outsideBrackets(right, conditionWords...)...) {
		var misfit *source.Diagnostic
		s.step.Right, s.after, misfit = s.readSide(right[:end], arrow)
		switch {
		case misfit == nil && len(s.around) == 1 && !s.step.Right.Is(notation.Raise):
			return contextInStep.at(s.around[0])
		case misfit == nil && end == len(right):
			return nil
		case misfit == nil:
			return s.readConditions(right[end:])
		}
		problem = cmp.Or(problem, misfit)
	}
	if problem.Span.Text() == "%" {
		problem.Message = "after a step may come only a condition or a directive"
		problem.Hintf("write %s", notation.OneOf(append([]string{"where"}, notation.Directives...)))
	}
	return problem
}

// readSide reads a term, and the store beside it if there is one.
func (s *stepReader) readSide(tokens []notation.Token, near source.Span) (*tree, *store, *source.Diagnostic) {
	g := s.Grammar
	term, problem := g.Steps.ParserOf(tokens, near).Whole(g.Term)
	var beside *store
	if problem != nil {
		tokens, beside = s.cutStore(tokens)
		tokens = s.outOfContext(tokens)
		if at, cell := s.lookupIn(tokens); cell != nil && beside != nil {
			content := &tree{Form: g.Value.Meta, Text: g.Value.Roots[0] + "0", Span: tokens[at].Span.Through(tokens[at+3].Span)}
			s.step.Effect, s.step.Cell, s.step.Content = "%read", cell, content
			tokens = slices.Replace(slices.Clone(tokens), at, at+4, notation.Token{Class: notation.Word, Text: content.Text, Span: content.Span})
		}
		term, problem = g.Steps.ParserOf(s.withSums(tokens), near).Whole(g.Term)
		s.IsTranslated = s.IsTranslated || beside != nil
	}
	if at := slices.IndexFunc(tokens, func(t notation.Token) bool { return s.startsWithMeta([]notation.Token{t}, notation.Contexts) }); at >= 0 {
		return nil, nil, contextInStep.at(tokens[at].Span)
	}
	if problem != nil {
		return nil, nil, problem
	}
	return term, beside, s.checkBounds(term)
}

func (s *stepReader) readDirective(clause []notation.Token) *source.Diagnostic {
	g, word, step := s.Grammar, clause[0], s.step
	p := g.Steps.ParserOf(clause, word.Span)
	switch {
	case word.Is("%name"):
		step.Name = rules.Printable(s.File.Text()[word.Span.End:clause[len(clause)-1].Span.End])
		if step.Name == "" {
			return source.Errorf(source.Syntax, word.Span, "`%%name` needs a name").Hintf("write one after it, as in `%%name Beta`")
		}
		return nil
	case word.Is("%when"):
		test, problem := p.Whole(g.Test)
		step.When = append(step.When, test)
		return problem
	case len(g.Location.Roots) == 0:
		return source.Errorf(source.Scope, word.Span, "%s needs a metavariable for cells", source.Quote(word.Text)).Hintf("declare one with `location a`")
	}
	p.Skip()
	cell := p.Read(g.Location)
	if cell == nil {
		return p.Error()
	}
	content, problem := p.Whole(g.Term)
	return cmp.Or(s.setEffect(word.Text, cell, content, word.Span), problem)
}

func (s *stepReader) setEffect(effect string, cell, content *tree, at source.Span) *source.Diagnostic {
	if s.step.Effect != "" {
		return source.Errorf(source.Syntax, at, "a step can have only one of `%%new`, `%%read` and `%%write`").Hintf("split it into two steps")
	}
	s.step.Effect, s.step.Cell, s.step.Content = effect, cell, content
	return nil
}
