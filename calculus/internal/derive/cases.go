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
// A function with several clauses makes several cases, and so does a relation with several rules. A call
// that varies with the entries of a row stays as it is.

const waysToChoose = "ways to choose the clauses that the rules of one form call"

// CasesOf lists the cases of a rule. It leaves the calls of tables and of recursive functions as they are.
func CasesOf(d *rules.Definition, rule *rules.Rule) []*rules.Rule {
	w := writer{Definition: d, isWanted: func(call *tree) bool { f := d.FunctionOf(call.Form); return !f.IsTable() && !f.IsRecursive }}
	w.writeOut(rule, 0)
	return w.cases
}

// castingCasesOf writes those out too, for one case. A recursion is followed for one level, which is
// all that one step can see, and further for each constructor that the rule itself passes to it.
func castingCasesOf(d *rules.Definition, rule *rules.Rule) []*rules.Rule {
	isRecursive := func(call *tree) bool { return d.FunctionOf(call.Form).IsRecursive }
	isInner := func(call *tree) bool {
		return isRecursive(call) && slices.ContainsFunc(d.Functions, func(f *rules.Function) bool {
			return f.IsRecursive && slices.ContainsFunc(f.Static, func(clause *rules.Rule) bool {
				return clause.Span.Start <= call.Span.Start && call.Span.Start < clause.Span.End
			})
		})
	}
	levels := 0
	for _, call := range rule.Callees() {
		for node := range call.All() {
			if isRecursive(call) && node.Is(notation.Declared) {
				levels++
			}
		}
	}
	w := writer{Definition: d, isWanted: func(call *tree) bool { return !isInner(call) }}
	w.writeOut(rule, levels)
	var cases []*rules.Rule
	for _, c := range w.cases {
		cases = withConstants(d, c, cases)
	}
	return cases
}

// withConstants adds the cases of a rule such as "Right <: s" over "inr e ⇐ A +[s] B", one for each constant
// that s may be. The condition is about no subterm, so only the evidence of the value itself can keep it.
func withConstants(d *rules.Definition, rule *rules.Rule, cases []*rules.Rule) []*rules.Rule {
	given := notation.List(rule.Patterns())
	for _, p := range rule.Premises {
		metas := notation.List(p.Arguments).Metas()
		if p.Judgement != rules.Subtype || d.Of(d.FormOf(rule)).Values == nil || slices.ContainsFunc(metas, func(meta *tree) bool { return !given.Has(meta) }) {
			continue
		}
		at := slices.IndexFunc(metas, func(meta *tree) bool {
			return !meta.Family && meta.Form.Sort.HasOnlyConstants() && rule.Result().Has(meta)
		})
		if at < 0 || !d.Within(rules.MaxRules, len(cases), rule.Span, waysToChoose) {
			continue
		}
		for _, constant := range metas[at].Form.Sort.Forms {
			instance := *rule
			replace(&instance, metas[at], d.Order.Ground(constant))
			cases = withConstants(d, &instance, cases)
		}
		return cases
	}
	return append(cases, rule)
}

type writer struct {
	*rules.Definition
	isWanted func(call *tree) bool
	cases    []*rules.Rule
	tried    int
}

// writeOut adds the cases of a rule. It may write out so many calls that are not wanted, if they have a constructor.
func (w *writer) writeOut(rule *rules.Rule, further int) {
	at, call := firstCallIn(rule, w.isWanted)
	if call == nil {
		rule = solve(w.Order, rule)
	}
	if rule != nil && call == nil && further > 0 {
		at, call = firstCallIn(rule, func(call *tree) bool {
			return slices.ContainsFunc(call.Parts, func(t *tree) bool { return t.Is(notation.Declared) })
		})
		further--
	}
	switch {
	case rule == nil:
	case call == nil:
		w.cases = append(w.cases, rule)
	default:
		for _, clause := range w.FunctionOf(call.Form).Static {
			w.tried++
			if w.Within(rules.MaxRules, max(len(w.cases)+1, w.tried/100), rule.Span, waysToChoose) &&
				w.Within(rules.MaxNodes, len(rule.Premises)+1, rule.Span, "premises in a rule, with those of the clauses that it calls") {
				w.writeOut(withClause(w.Definition, rule, at, call, clause), further)
			}
		}
	}
}

// firstCallIn also returns which of the rule's lines has the call.
func firstCallIn(rule *rules.Rule, isWanted func(*tree) bool) (at int, call *tree) {
	for at, p := range rule.Lines() {
		trees := p.Trees()
		if whole := p.AsCall(); whole != nil && p != rule.Conclusion && !p.Each {
			trees = append(trees, whole)
		}
		if call := firstCall(trees, isWanted); call != nil {
			return at, call
		}
	}
	return 0, nil
}

// firstCall finds a wanted call that has none among its arguments.
func firstCall(trees []*tree, isWanted func(*tree) bool) *tree {
	for _, t := range trees {
		if call := firstCall(t.Parts, isWanted); call != nil {
			return call
		}
		if t.Is(notation.Call) && !t.Varies() && isWanted(t) {
			return t
		}
	}
	return nil
}

// withClause puts a clause in the place of a call, which is in the given premise or else in the conclusion.
func withClause(d *rules.Definition, rule *rules.Rule, at int, call *tree, clause *rules.Rule) *rules.Rule {
	inlined := &rules.Rule{Name: rule.Name, Span: rule.Span, Typed: rule.Typed, Metas: slices.Clone(rule.Metas)}
	renamed := make([]*tree, len(clause.Metas))
	for slot, pattern := range clause.Inputs() {
		if !pattern.IsType() && pattern.Is(notation.Meta) { // a label
			renamed[pattern.Number] = call.Parts[slot]
		}
	}
	rename := func(meta *tree) *tree {
		if at := slices.IndexFunc(inlined.Metas, meta.Has); meta.IsPosition() && at >= 0 {
			return inlined.Metas[at]
		}
		if meta.IsPosition() {
			inlined.Metas = append(inlined.Metas, &tree{Form: meta.Form, Text: meta.Text, Family: meta.Family, Number: int64(len(inlined.Metas))})
			return inlined.Metas[len(inlined.Metas)-1]
		}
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
	var written []*rules.Premise
	equate := func(pattern, computed *tree) {
		written = append(written, &rules.Premise{Judgement: rules.Equals, Arguments: []*tree{pattern, computed}, Span: all[at].Span})
	}
	for slot, pattern := range clause.Inputs() {
		if pattern.IsType() {
			equate(pattern.MapMetas(rename), call.Parts[slot])
		}
	}
	for _, p := range clause.Premises {
		renamed := p.Map(func(t *tree) *tree { return t.MapMetas(rename) })
		renamed.Known, written = nil, append(written, renamed)
	}
	if j := clause.Conclusion.Judgement; d.FunctionOf(call.Form).IsRelation() {
		for i, place := range j.Places {
			if place.Mode == rules.Found {
				equate(all[at].Arguments[i], clause.Conclusion.Arguments[i].MapMetas(rename))
			}
		}
	} else {
		written = append(written, all[at].Map(replace))
	}
	all = slices.Replace(all, at, at+1, written...)
	inlined.Premises, inlined.Conclusion = all[:len(all)-1], all[len(all)-1]
	return inlined
}
