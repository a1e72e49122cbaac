// Package check sees that what a file says can be followed: by a checker (typing.go, modes.go,
// functions.go, recursion.go, judgements.go), as an order on types (subtyping.go), by a run (reduction.go, steps.go), and by a
// search (claims.go). On the way it files each rule and step under its form.
package check

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/calculus/internal/subsume"
)

type tree = notation.Tree

type checker struct{ *rules.Definition }

// Definition checks one that has just been read, and adds to its findings.
func Definition(d *rules.Definition) {
	c := &checker{d}
	c.Order = lifted.NewOrder(d.Grammar)
	for _, f := range append(slices.Clip(d.Grammar.Term.Forms), d.AnyTerm) {
		c.Forms = append(c.Forms, &rules.Form{Form: f})
	}
	c.Stages(c.checkFunctions, c.checkRelations, c.checkRecursion, func() { subsume.Rules(d) }, c.checkRules, c.checkCoverage, c.checkCycles, c.checkVariables, c.checkReduction, c.checkClaims)
}

func (c *checker) checkRelations() {
	c.checkSubtyping()
	for _, rule := range c.Rules {
		if !rule.Conclusion.Judgement.IsTyping {
			c.addTypingRule(rule, false)
		}
	}
}

func (c *checker) checkRules() {
	for _, rule := range c.Rules {
		if rule.Conclusion.Judgement.IsTyping {
			c.addTypingRule(rule, false)
		}
	}
	for _, rule := range c.GradualRules {
		c.addTypingRule(rule, true)
	}
}
