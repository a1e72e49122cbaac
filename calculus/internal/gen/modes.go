package gen

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/typing"
)

// Terms are drawn by their types, whichever judgement a rule is of. A type that a rule is given is chosen as
// an annotation would be. Only then is the term put to the question that its place asks, and is annotated
// if it cannot answer that as it is.

// questionFor chooses what a recipe is given.
func (s *site) questionFor(recipe *recipe) (q typing.Question, ok bool) {
	q.Judgement = recipe.Conclusion.Judgement
	around := s.scope.asked
	for i, place := range q.Places {
		if !place.IsGivenType() {
			continue
		}
		pattern := recipe.Conclusion.Arguments[i]
		at := slices.IndexFunc(around.Given, func(t Type) bool { return t != nil && t.Form.Sort == place.Sort })
		if around.Judgement == q.Judgement {
			at = i
		}
		if at >= 0 && (!place.InResult || s.TypeIn(s.goal) == around.Given[at]) {
			q.Set(i, around.Given[at])
		} else {
			q.Set(i, s.annotationFor(s.plan.ahead().expect(pattern)))
		}
		if !s.scope.canWrite(q.Given[i]) || !s.plan.aim(pattern, q.Given[i]) || !s.plan.equate() {
			return q, false
		}
	}
	return q, true
}

// orSwitched returns a goal, or else one for the premise of a rule for any term that could meet it.
func (w *drawing) orSwitched(goal Type, s scope) Type {
	if len(w.switches) == 0 || w.oneIn(2) {
		return goal
	}
	p := newPlan(w.Draw, pick(w.Draw, w.switches), s)
	if p.rule.Conclusion.Judgement != s.asked.Judgement || !p.aim(p.rule.Result(), goal) || !p.equate() {
		return goal
	}
	return p.goalFor(0)
}

// answering returns a term, or else a cast of it, with its result for the question of its scope.
func (w *drawing) answering(made typed, s scope) typed {
	if !made.found() || !w.HasModes() || made.term.Is(notation.Verbatim) {
		return made
	}
	if answered := w.answer(made.term, s); answered.found() {
		return answered
	}
	return w.annotated(made, s)
}

func (w *drawing) annotated(made typed, s scope) (answered typed) {
	for _, cast := range w.casts(made.term, made.typ) {
		if !answered.found() && s.canWrite(made.typ) {
			answered = w.answer(notation.Written(cast.Form, cast.Parts), s)
		}
	}
	return answered
}

func (w *drawing) answer(term *tree, s scope) typed {
	checker := typing.Checker{Solver: w.solver, System: w.system}
	for _, atom := range s.atoms {
		checker.Assume(typing.Assumption{Name: &tree{Form: atom.Form.Items[0].Sort.Leaf, Text: atom.Text}, Type: atom})
	}
	for _, v := range s.variables {
		checker.Assume(typing.Assumption{Name: w.Grammar.NewVariable(v.name), Type: w.TypeIn(v.typ)})
	}
	if s.asked.Judgement == nil {
		s.asked = checker.VagueFor(term.Form)
	}
	if found := checker.Answer(s.asked, term); checker.Failures == nil {
		return typed{term, found.Type}
	}
	return typed{}
}

// Arguments draws precise members of some types, at which a function or a relation is likely to be defined. It reads the
// rules backwards, at most so deep.
func (d Draw) Arguments(f *rules.Function, outlines []Type, depth int) []Type {
	arguments := slices.Clone(outlines)
	for range 4 {
		rule := pick(d, f.Static)
		p := newPlan(d, &recipe{Rule: rule}, scope{})
		if depth <= 0 && rule.Callees() != nil || !slices.EqualFunc(rule.Inputs(), outlines, p.aim) {
			continue
		}
		for _, call := range rule.Callees() {
			if !call.Varies() && !slices.Contains(call.Form.Slots, d.Grammar.Label) {
				for i, argument := range d.Arguments(d.FunctionOf(call.Form), call.Map(p.expect).Parts, depth-1) {
					p.aim(call.Parts[i], argument)
				}
			}
		}
		for _, meta := range rule.Metas {
			if meta.StandsForType() && !meta.Family {
				p.Set(meta, d.Member(p.expect(meta), 3))
			}
		}
		for i, pattern := range rule.Inputs() {
			arguments[i] = p.expect(pattern)
		}
		break
	}
	for i, argument := range arguments {
		arguments[i] = d.Member(argument, 3)
	}
	return arguments
}
