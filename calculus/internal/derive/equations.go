package derive

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// solve returns a rule without the equations that only name a type, or nil if its equations cannot
// all hold. Without subtyping, "<:" is such an equation too.
func solve(order *lifted.Order, rule *rules.Rule) *rules.Rule {
	solved := &rules.Rule{Name: rule.Name, Span: rule.Span, Typed: rule.Typed, Metas: rule.Metas, Premises: slices.Clone(rule.Premises), Conclusion: rule.Conclusion}
	for at := 0; at < len(solved.Premises); {
		p := solved.Premises[at]
		if p.Judgement != rules.Equals && (p.Judgement != rules.Subtype || !order.Trivial) {
			at++
			continue
		}
		switch left, right := p.Sides(); {
		case notation.Equal(left, right):
			solved.Premises = slices.Delete(solved.Premises, at, at+1)
		case left.Is(notation.Declared) && right.Is(notation.Declared) && !lifted.SameHead(left, right):
			return nil
		case left.Is(notation.Declared) && left.Form == right.Form && left.Form.Row == nil && !left.Form.IsBinder():
			solved.Premises = slices.Replace(solved.Premises, at, at+1, partByPart(p)...)
		case names(solved, p, right, left):
			replace(solved, right, left)
			at = 0
		case names(solved, p, left, right):
			replace(solved, left, right)
			at = 0
		default:
			at++
		}
	}
	return solved
}

func partByPart(p *rules.Premise) (equations []*rules.Premise) {
	left, right := p.Sides()
	for slot := range left.Parts {
		equation := *p
		equation.Arguments = []*tree{left.Parts[slot], right.Parts[slot]}
		equations = append(equations, &equation)
	}
	return equations
}

// names reports whether an equation makes a metavariable just another name for a type, which can then
// stand wherever the metavariable does. An annotation keeps its name, unless it is said to have a form.
func names(rule *rules.Rule, equation *rules.Premise, meta, t *tree) bool {
	isAnnotation := notation.List(rule.Patterns()).Has(meta)
	return meta.StandsForType() && meta.Family == equation.Each && !t.Has(meta) && t.Computed() == nil && t.Dotted() == nil &&
		(t.Is(notation.Declared) || !isAnnotation && t.StandsForType() && t.Family == meta.Family) &&
		notation.List(rule.Trees()).Size()*t.Size() <= rules.MaxNodes*rules.MaxNodes/10 // since a chain of equations can double a type at each
}

// replace puts a type for a metavariable throughout a rule.
func replace(rule *rules.Rule, meta, with *tree) {
	*rule = *rule.Map(func(t *tree) *tree { return t.ReplaceAll(meta, with) })
}
