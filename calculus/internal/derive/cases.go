package derive

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// One rule can be spelled in many ways: with a pattern, with an equation, or with a function. Its casts
// must not depend on which. So they come from the rule's cases, in which each call has become the
// equations of a clause, and each equation that only names a type is gone:
//
//	e1 : T1    e2 : T2    T2 = dom(T1)                    as it is written
//	e1 : T1    e2 : T2    S1 -> S2 = T1    T2 = S1        with the clause of dom
//	e1 : T2 -> S2    e2 : T2                              and solved
//
// A function with several clauses makes several cases. A call that varies with the entries of a row stays as it is.

const waysToChoose = "ways to choose the clauses that the rules of one form call"

// casesOf appends those of a rule to a list. It writes out the calls of tables only if told to.
func casesOf(d *rules.Definition, rule *rules.Rule, tablesToo bool, cases []*rules.Rule) []*rules.Rule {
	isWanted := func(call *tree) bool { return !call.Varies() && (tablesToo || !d.FunctionOf(call.Form).IsTable()) }
	lines := rule.Lines()
	for at, p := range lines {
		call := firstCall(p.Trees(), isWanted)
		if call == nil {
			continue
		}
		for _, clause := range d.FunctionOf(call.Form).Static {
			if d.Within(rules.MaxRules, len(cases)+1, rule.Span, waysToChoose) &&
				d.Within(rules.MaxNodes, len(lines), rule.Span, "premises in a rule, with those of the clauses that it calls") {
				cases = casesOf(d, withClause(d, rule, at, call, clause), tablesToo, cases)
			}
		}
		return cases
	}
	if solved := solve(d.Order, rule); solved != nil {
		return append(cases, solved)
	}
	return cases
}

// firstCall finds a wanted call that has none among its arguments.
func firstCall(trees []*tree, isWanted func(*tree) bool) *tree {
	for _, t := range trees {
		if call := firstCall(t.Parts, isWanted); call != nil {
			return call
		}
		if t.Is(notation.Call) && isWanted(t) {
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
	rename := func(meta *tree) *tree {
		if renamed[meta.Number] == nil {
			renamed[meta.Number] = d.AddMeta(inlined, meta.Form.Sort, "", meta.Family)
		}
		return renamed[meta.Number]
	}
	var replace func(*tree) *tree
	replace = func(t *tree) *tree {
		if t == call {
			return clause.Result().MapMetas(rename)
		}
		return t.Map(replace)
	}
	all := rule.Lines()
	var equations []*rules.Premise
	for slot, pattern := range clause.Inputs() {
		if pattern.IsType() {
			equations = append(equations, &rules.Premise{Judgement: rules.Equals, Arguments: []*tree{pattern.MapMetas(rename), call.Parts[slot]}, Span: all[at].Span})
		}
	}
	all[at] = all[at].Map(replace)
	all = slices.Insert(all, at, equations...)
	inlined.Premises, inlined.Conclusion = all[:len(all)-1], all[len(all)-1]
	return inlined
}
