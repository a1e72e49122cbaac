package derive

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// inline writes out the calls of a static rule, which is how the run time sees them. A call
// becomes the premises "P = A" of a clause, and a function with several clauses makes several rules:
//
//	e1 : T1    e2 : T2    T2 = dom(T1)          e1 : T1    e2 : T2    S1 -> S2 = T1    T2 = S1
//
// A call that varies with the entries of a row stays as it is.
func inline(d *rules.Definition, rule *rules.Rule, into []*rules.Rule) []*rules.Rule {
	all := rule.Lines()
	for at, p := range all {
		call := firstCall(p.Trees())
		if call == nil {
			continue
		}
		for _, clause := range d.FunctionOf(call.Form).Static {
			if d.Within(rules.MaxRules, len(into)+1, rule.Span, "ways to choose the clauses that the rules of one form call") &&
				d.Within(rules.MaxNodes, len(all), rule.Span, "premises in a rule, with those of the clauses that it calls") {
				into = inline(d, withClause(d, rule, at, call, clause), into)
			}
		}
		return into
	}
	return append(into, rule)
}

// firstCall finds a call that has none among its arguments.
func firstCall(trees []*tree) *tree {
	for _, t := range trees {
		if call := firstCall(t.Parts); call != nil {
			return call
		}
		if t.Is(notation.Call) && !t.Varies() {
			return t
		}
	}
	return nil
}

// withClause puts a clause in the place of a call, which is in the given premise or else in the conclusion.
func withClause(d *rules.Definition, rule *rules.Rule, at int, call *tree, clause *rules.Rule) *rules.Rule {
	inlined := &rules.Rule{Name: rule.Name, Span: rule.Span, Metas: slices.Clone(rule.Metas)}
	renamed := make([]*tree, len(clause.Metas))
	for slot, pattern := range clause.Inputs() {
		if !pattern.IsType() && pattern.Is(notation.Meta) { // a label
			renamed[pattern.Number] = call.Parts[slot]
		}
	}
	var rename, replace func(*tree) *tree
	rename = func(t *tree) *tree {
		if !t.Is(notation.Meta) {
			return t.Map(rename)
		}
		if renamed[t.Number] == nil {
			renamed[t.Number] = d.AddMeta(inlined, t.Form.Sort, "", t.Family)
		}
		return renamed[t.Number]
	}
	replace = func(t *tree) *tree {
		if t == call {
			return rename(clause.Result())
		}
		return t.Map(replace)
	}
	all := append(slices.Clone(rule.Premises), rule.Conclusion)
	var equations []*rules.Premise
	for slot, pattern := range clause.Inputs() {
		if pattern.IsType() {
			equations = append(equations, &rules.Premise{Judgement: rules.Equals, Arguments: []*tree{rename(pattern), call.Parts[slot]}, Span: all[at].Span})
		}
	}
	all[at] = all[at].Map(replace)
	all = slices.Insert(all, at, equations...)
	inlined.Premises, inlined.Conclusion = all[:len(all)-1], all[len(all)-1]
	return inlined
}
