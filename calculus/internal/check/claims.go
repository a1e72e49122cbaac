package check

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

func (c *checker) checkClaims() {
	for _, claim := range c.Claims {
		if problem := c.checkClaim(claim); problem != nil {
			c.Report(problem)
		}
	}
}

// checkClaim sees that a claim can be searched. A premise can always be given values, unless it is
// negated. A negated one and the conclusion are only decided, so they must find what is new in them.
func (c *checker) checkClaim(claim *rules.Claim) *source.Diagnostic {
	valued := claim.Valued()
	for i, written := range claim.Lines() {
		p, isConclusion := valued.Orient(written), written == claim.Conclusion
		if problem := c.checkArguments(p); problem != nil {
			return problem
		}
		if p.Negated && !isConclusion {
			if problem := c.checkNegated(claim, i, valued); problem != nil {
				return problem
			}
		}
		if needs := valued.Needs(p); len(needs) > 0 && (p.Negated || isConclusion) {
			return source.Errorf(source.Type, needs[0].Span, "no premise gives %s its values, and %s cannot find them", rules.Quote(needs[0]), source.Quote(p.String())).
				Hintf("%s", c.premiseToAdd(claim, needs[0], written))
		}
		valued.Assume(p)
	}
	return nil
}

// checkNegated refuses a metavariable that is new in a negated premise, and is used after it.
func (c *checker) checkNegated(claim *rules.Claim, index int, valued rules.Valued) *source.Diagnostic {
	negated := claim.Premises[index]
	for _, meta := range valued.Missing(notation.List(negated.Arguments)) {
		for _, later := range claim.Lines()[index+1:] {
			if later.Negated || !later.Has(meta) {
				continue
			}
			d := source.Errorf(source.Type, meta.Span, "%s is new in this `%%not`, which gives it no value", rules.Quote(meta)).Notef(later.Span, "it is used here")
			if later == claim.Conclusion {
				return d.Hintf("%s", c.premiseToAdd(claim, meta, negated))
			}
			return d.Hintf("move the premise %s before the `%%not`", source.Quote(later.String()))
		}
	}
	return nil
}

// premiseToAdd words a premise that lets a metavariable range over its whole sort.
func (c *checker) premiseToAdd(claim *rules.Claim, meta *tree, before *rules.Premise) string {
	premise := meta.Text + " = " + meta.Text
	switch sort := meta.Form.Sort; {
	case sort.Kind == notation.Types && sort.Gradual:
		premise = meta.Text + " [= ?"
	case sort.Kind == notation.Terms || sort.Kind == notation.Values:
		premise = notation.Text(c.Pieces(c.premiseAbout(meta, &claim.Rule)))
	}
	place := "above the bar"
	if before != claim.Conclusion {
		place = "before the `%not`"
	} else if len(claim.Premises) == 0 {
		place = "with a bar under it"
	}
	return "to claim this for every " + rules.Quote(meta) + ", add the premise " + source.Quote(premise) + " " + place
}

// checkArguments refuses what a rule may have, but a claim cannot.
func (c *checker) checkArguments(p *rules.Premise) *source.Diagnostic {
	for i, side := range p.Arguments {
		canMatch := p.Judgement.Places[i].Mode == rules.Found
		for node := range side.All() {
			switch kind := node.Form.Sort.Kind; {
			case node.Form.Spread.HasDots() && !canMatch, node.IsComputed() && node.Dotted() != nil:
				return onlyAPattern(node).
					Hintf("put a metavariable here, and add a premise that has it on the left of `=` and this row on the right")
			case kind == notation.Contexts, kind == notation.Exceptions, kind == notation.Locations && !canMatch:
				return source.Errorf(source.Type, node.Span, "%s stands for %s, and a claim cannot range over those", rules.Quote(node), c.Grammar.Noun(node.Form.Sort)).
					Hintf("write the form out, with a metavariable such as %s for each subterm", source.Quote(c.Grammar.Term.Roots[0]))
			}
		}
		if _, problem := c.Grammar.Settle(side); problem != nil {
			return problem
		}
		if problem := c.checkScope(side, nil, !side.IsType()); problem != nil {
			return problem
		}
	}
	return nil
}

// checkScope sees that a term is closed. A type may have free variables if they are declared:
// any other word there is more likely a slip.
func (c *checker) checkScope(t *tree, bound []*tree, inTerm bool) *source.Diagnostic {
	isBound := slices.ContainsFunc(bound, func(name *tree) bool { return name.Text == t.Text && name.Form == t.Form })
	_, isDeclared := c.Grammar.RootOf(t.Text)
	switch {
	case isBound:
		return nil
	case t.Is(notation.Variable):
		return c.UnboundInClaim(t)
	case t.Is(notation.Meta) && t.Form.Sort.Kind == notation.TypeNames && (inTerm || !isDeclared):
		return source.Errorf(source.Scope, t.Span, "the type variable %s is not bound", rules.Quote(t)).
			Hintf("in a claim a type variable stands for itself; to range over types, write a metavariable such as %s", source.Quote(t.Sort().Roots[0]))
	}
	for slot, part := range t.Parts {
		if t.Form.Slots[slot].Kind > notation.Terms {
			continue
		}
		if problem := c.checkScope(part, slices.Concat(bound, t.BoundIn(slot)), inTerm); problem != nil {
			return problem
		}
	}
	return nil
}
