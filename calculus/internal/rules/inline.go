package rules

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
)

// inline writes out the calls of a static rule, which is how the run time sees them. A call
// becomes the premises "P = A" of a clause, and a function with several clauses makes several rules:
//
//	e1 : T1    e2 : T2    T2 = dom(T1)          e1 : T1    e2 : T2    S1 -> S2 = T1    T2 = S1
//
// A call that varies with the entries of a row stays as it is.
func (r *reader) inline(rule *Rule, into []*Rule) []*Rule {
	all := append(slices.Clip(rule.Premises), rule.Conclusion)
	for at, p := range all {
		call := firstCall(p.trees())
		if call == nil {
			continue
		}
		for _, clause := range r.FunctionOf(call.Form).Static {
			if r.within(maxRules, len(into)+1, rule.Span, "ways to choose the clauses that the rules of one form call") &&
				r.within(maxNodes, len(all), rule.Span, "premises in a rule, with those of the clauses that it calls") {
				into = r.inline(r.withClause(rule, at, call, clause), into)
			}
		}
		return into
	}
	return append(into, rule)
}

// firstCall finds a call that has none among its arguments.
func firstCall(trees []*Tree) *Tree {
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
func (r *reader) withClause(rule *Rule, at int, call *Tree, clause *Rule) *Rule {
	inlined := &Rule{Name: rule.Name, Span: rule.Span, Metas: slices.Clone(rule.Metas)}
	renamed := make([]*Tree, len(clause.Metas))
	for slot, pattern := range clause.Conclusion.Left.Parts {
		if !pattern.IsType() && pattern.Is(notation.Meta) { // a label
			renamed[pattern.Number] = call.Parts[slot]
		}
	}
	var rename, replace func(*Tree) *Tree
	rename = func(t *Tree) *Tree {
		if !t.Is(notation.Meta) {
			return t.Map(rename)
		}
		if renamed[t.Number] == nil {
			renamed[t.Number] = r.addMeta(inlined, t.Form.Sort, "", t.Family)
		}
		return renamed[t.Number]
	}
	replace = func(t *Tree) *Tree {
		if t == call {
			return rename(clause.Conclusion.Right)
		}
		return t.Map(replace)
	}
	all := append(slices.Clone(rule.Premises), rule.Conclusion)
	var equations []*Premise
	for slot, pattern := range clause.Conclusion.Left.Parts {
		if pattern.IsType() {
			equations = append(equations, &Premise{Left: rename(pattern), Relation: Equals, Right: call.Parts[slot], Span: all[at].Span})
		}
	}
	all[at] = all[at].mapTrees(replace)
	all = slices.Insert(all, at, equations...)
	inlined.Premises, inlined.Conclusion = all[:len(all)-1], all[len(all)-1]
	return inlined
}
