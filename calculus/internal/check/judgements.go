package check

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

func (c *checker) checkJudgementsHaveRules() {
	all := slices.Clone(c.Judgements)
	for _, f := range c.Functions {
		all = append(all, f.Judgement)
	}
	for _, j := range all {
		if j.Span.File != nil && len(rules.Concluding(j, c.Rules)) == 0 {
			c.Fault(source.Type, j.Span, "no rule concludes this judgement").Hintf("add one under `rules`, or remove the line")
		}
	}
}

// checkCycles sees that the rules for any term never lead from a judgement back to it.
func (c *checker) checkCycles() {
	all := slices.Concat(c.Of(c.AnyTerm).Static, c.Of(c.AnyTerm).ByHand)
	isDone := map[*rules.Judgement]bool{}
	var visit func(j *rules.Judgement, path []*rules.Rule)
	visit = func(j *rules.Judgement, path []*rules.Rule) {
		if first := slices.IndexFunc(path, func(rule *rules.Rule) bool { return rule.Conclusion.Judgement == j }); first >= 0 {
			d := c.Fault(source.Type, path[len(path)-1].Conclusion.Span, "the rules for any term form a cycle, so a checker could go round it for ever").
				Hintf("let one of them be about a form, such as an ascription")
			for _, rule := range path[first:] {
				d.Notef(rule.PremiseOf(0).Span, "rule %s goes from %s to %s", rule.Name, source.Quote(rule.Conclusion.String()), source.Quote(rule.PremiseOf(0).String()))
			}
			return
		}
		for _, rule := range rules.Concluding(j, all) {
			if !isDone[j] && len(c.Faults) == 0 {
				visit(rule.PremiseOf(0).Judgement, append(slices.Clip(path), rule))
			}
		}
		isDone[j] = true
	}
	for _, j := range c.Judgements {
		visit(j, nil)
	}
}

// checkVariables sees that variables have a rule, and learns from it what a name has besides its type.
func (c *checker) checkVariables() {
	g, first := c.Grammar, c.Judgements[0]
	if !g.Has(g.Variable) {
		return
	}
	written := c.Of(g.Variable).Static
	if found := first.Schema().Found(); found == nil || found.Form.Sort != g.Types[0] || len(rules.Concluding(first, written)) > 0 {
		c.VariableRule = ""
	}
	if written == nil && c.VariableRule == "" {
		example := first.Schema()
		example.Arguments[slices.Index(example.Arguments, example.Term())] = notation.Literally(g.Variable.String())
		c.Fault(source.Type, g.Variable.Span, "variables have no rule, since the first judgement does not find just a type").
			Hintf("write `%s : %s ∈ Γ` above a bar, and under it what a variable has, as in %s", g.Variable, g.Types[0].Roots[0], c.QuotePremise(example))
	}
	for _, rule := range slices.Backward(written) {
		for part := range c.OfNames.Parts {
			if said := rule.Result().Parts[part]; said.Metas() == nil && said.Computed() == nil && said.IsPrecise() {
				c.OfNames = c.OfNames.WithPart(part, said)
			}
		}
	}
}
