package argue

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// The calls of a recursive function cannot all be written out, so an argument keeps them. It goes from
// a call to its clause when the facts show which that is, and in both directions:
//
//	plus(S N, M)    is    S plus(N, M)          since one clause is known to apply
//	S N ≤ S M       gives    N ≤ M              since no other can

// call works out a call by the clause that its arguments are known to match. That of a table stays.
func (a *argument) call(call *tree) *tree {
	function := a.FunctionOf(call.Form)
	if function.IsTable() {
		return a.callOfTable(function, call)
	}
	const deepest = 12 // since absurd facts may make a type a part of itself
	a.callDepth++
	defer func() { a.callDepth-- }()
	for _, clause := range function.Static {
		v := &instance{Valuation: notation.NewValuation(len(clause.Metas))}
		fits := func(pattern, argument *tree) bool { return a.fit(&v.Valuation, pattern, argument, lifted.Invariant) }
		if a.callDepth <= deepest && a.hasEffort() && slices.EqualFunc(clause.Inputs(), call.Parts, fits) && (!function.IsRecursive && clause.Premises == nil || a.applies(v, clause, call)) {
			return a.instantiate(&v.Valuation, clause.Result())
		}
	}
	return call
}

// applies reports whether all that a clause asks of some arguments has a proof.
func (a *argument) applies(v *instance, clause *rules.Rule, call *tree) bool {
	for _, p := range clause.Premises {
		typer{argument: a}.follow(v, p, nil, nil)
	}
	for slot, pattern := range clause.Inputs() {
		v.annotations = append(v.annotations, annotation{pattern: pattern, typ: call.Parts[slot]})
	}
	return !slices.ContainsFunc(a.conditions(v, clause), func(g goal) bool {
		_, isProved := a.prove(g, nil)
		return !isProved
	})
}

// byClause proves a goal with a call on one side that can now be worked out.
func (a *argument) byClause(g goal, waiting []goal) (*cast, bool) {
	simpler := g
	for _, side := range []**tree{&simpler.sub, &simpler.super} {
		if call := *side; call.Is(notation.Call) && a.FunctionOf(call.Form).IsRecursive {
			*side = a.call(call)
		}
	}
	if simpler == g || len(waiting) > 50 {
		return nil, false
	}
	return a.prove(simpler, waiting)
}

// invertCall assumes the one clause that can have given a call its result, if the facts rule out the others.
func (a *argument) invertCall(result, call *tree) {
	const most = 8
	if !call.Is(notation.Call) || !a.FunctionOf(call.Form).IsRecursive || len(a.invertedCalls) == most || slices.Contains(a.invertedCalls, call) {
		return
	}
	all := a.FunctionOf(call.Form).Static
	possible := slices.DeleteFunc(slices.Clone(all), func(clause *rules.Rule) bool {
		return a.clashes(clause.Result(), result) || !slices.EqualFunc(clause.Inputs(), call.Parts, func(pattern, t *tree) bool { return !a.clashes(pattern, t) })
	})
	a.isAbsurd = a.isAbsurd || len(possible) == 0
	if len(possible) != 1 {
		return
	}
	a.invertedCalls = append(a.invertedCalls, call)
	v := &instance{Valuation: notation.NewValuation(len(possible[0].Metas))}
	for slot, pattern := range possible[0].Inputs() {
		v.read(pattern, call.Parts[slot])
	}
	v.read(possible[0].Result(), result)
	a.assumeRule(v, possible[0], nil)
}

// clashes reports whether a type is known to have another constructor than a pattern, at some place.
func (a *argument) clashes(pattern, t *tree) bool {
	return pattern.Is(notation.Declared) && slices.ContainsFunc(a.search(t, lifted.Invariant, func(*tree) bool { return true }), func(p path) bool {
		if !p.typ.Is(notation.Declared) || !lifted.SameHead(pattern, p.typ) {
			return p.typ.Is(notation.Declared)
		}
		return pattern.Form.Row == nil && !slices.EqualFunc(pattern.Parts, p.typ.Parts, func(pattern, part *tree) bool { return !a.clashes(pattern, part) })
	})
}
