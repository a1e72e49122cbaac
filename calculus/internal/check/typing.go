package check

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// addTypingRule files a rule under its form or its relation, if it is one that a checker can follow.
func (c *checker) addTypingRule(rule *rules.Rule, gradual bool) {
	c.warnOfRepeatedNames(rule.Trees()...)
	if !c.checkTerms(rule, gradual) || !gradual && !c.checkStatic(rule) || !c.checkModes(rule) {
		return
	}
	filed := &c.SetOf(rule).Static
	if gradual {
		filed = &c.SetOf(rule).ByHand
	}
	if rule.Name == "" {
		rule.Name = c.TitleOf(rule)
		if len(*filed) > 0 {
			rule.Name += fmt.Sprint(len(*filed) + 1)
		}
	}
	if !rule.Conclusion.Judgement.IsTyping {
		rule.Conditions = rule.Premises
	}
	*filed = append(*filed, rule)
}

// checkTerms sees that the premises of a rule are about the parts of its term, and bind what the form binds.
func (c *checker) checkTerms(rule *rules.Rule, gradual bool) bool {
	if rule.Conclusion.Term() == nil {
		at := slices.IndexFunc(rule.Premises, func(p *rules.Premise) bool { return p.Term() != nil })
		if at >= 0 {
			c.Fault(source.Type, rule.Premises[at].Span, "this rule is about types alone, so no premise of it can be about a term")
		}
		return at < 0
	}
	form := c.formOf(rule)
	if form == nil {
		return false
	}
	binds, sound := c.checkSubterms(rule, form)
	if !gradual && len(form.Static) == 0 {
		form.Scopes = binds
	}
	rivals := rules.Concluding(rule.Conclusion.Judgement, form.Static)
	if gradual {
		rivals = rules.Concluding(rule.Conclusion.Judgement, form.ByHand)
	}
	switch {
	case !sound:
	case len(rivals) > 0 && form.IsBinder():
		c.Fault(source.Type, rule.Conclusion.Span, "%s binds a name, so it can have only one rule for a judgement", source.Quote(form.String())).
			Notef(rivals[0].Conclusion.Span, "here is the first").Hintf("merge the rules, or give each its own form")
	case len(form.Static) > 0 && !slices.EqualFunc(binds, form.Scopes, slices.Equal):
		c.Fault(source.Type, rule.Conclusion.Span, "this rule does not bind the same names as the form's first static rule").
			Notef(form.Static[0].Conclusion.Span, "here is that rule").Hintf("give each subterm the same names, in the same order")
	}
	return sound
}

// formOf finds the form that a rule is about.
func (c *checker) formOf(rule *rules.Rule) *rules.Form {
	g, term := c.Grammar, rule.Conclusion.Term()
	switch term.Form {
	case g.Number.Meta:
		return c.Of(g.Numeral)
	case g.Name.Meta:
		return c.Of(g.Variable)
	}
	isCircular := func(p *rules.Premise) bool { return p.Judgement == rule.Conclusion.Judgement }
	if term.Form == c.AnyTerm && slices.ContainsFunc(rule.Premises, isCircular) {
		c.Fault(source.Type, rule.Conclusion.Span, "this rule applies to every term and rests on itself, so a checker cannot know when to use it").
			Hintf("only subsumption is read in this form, as `e : S    S <: T` over `e : T`, and only under `rules`; put anything else in each rule that needs it")
		return nil
	}
	if term.Form.Row != nil && term.Form.Spread != notation.Ranging {
		c.Fault(source.Type, term.Span, "a typing rule is about all the entries of a row").Hintf("write the form as it is declared: %s", source.Quote(term.Form.String()))
		return nil
	}
	for i, part := range term.Parts {
		if sort := term.Form.Slots[i]; sort.Kind != notation.Types && (part.Form != sort.Meta || c.Grammar.ClassOf(part) != nil || part.Family != term.Form.InEntry(i)) {
			c.refuseConclusion(part)
			return nil
		}
	}
	if !term.Is(notation.Declared) {
		c.refuseConclusion(term)
		return nil
	}
	return c.Of(term.Form)
}

func (c *checker) refuseConclusion(odd *tree) {
	c.Fault(source.Type, odd.Span, "a conclusion is one form, with a metavariable of the right sort in each slot").
		Hintf("put a metavariable in the place of %s; only an annotation may be a pattern", rules.Quote(odd))
}

// checkSubterms matches subterms to premises, one for one, and finds what binds where.
func (c *checker) checkSubterms(rule *rules.Rule, form *rules.Form) (binds [][]notation.Binder, sound bool) {
	parts, earlier := rule.Conclusion.Term().Parts, len(c.Faults)
	slotOf := func(meta *tree) int {
		slot := slices.IndexFunc(parts, func(part *tree) bool { return part.Text == meta.Text })
		if slot < 0 {
			c.Fault(source.Scope, meta.Span, "%s is not a part of the term in the conclusion", rules.Quote(meta)).
				Notef(rule.Conclusion.Term().Span, "this is that term").Hintf("use the same metavariable in both places")
		}
		return slot
	}
	binds, premises := make([][]notation.Binder, len(parts)), make([]*rules.Premise, len(parts))
	for _, p := range rule.Premises {
		isOwnLookup := p.Judgement == rules.Lookup && p.Term().Text == rule.Conclusion.Term().Text
		if p.Judgement == rules.Lookup && !isOwnLookup {
			c.Report(rules.NoLookup(p.Span))
			return nil, false
		}
		if p.Term() == nil || isOwnLookup {
			continue
		}
		p.Slot = slotOf(p.Term())
		if p.Slot < 0 {
			return nil, false
		}
		if first := premises[p.Slot]; first != nil {
			c.Fault(source.Type, p.Span, "%s has two premises", rules.Quote(p.Term())).
				Notef(first.Span, "here is the first").Hintf("keep one, and state the rest as a condition on its type, such as `T = Int`")
		}
		if p.Each && !p.Term().Family {
			c.Fault(source.Type, p.Span, "%s has a premise for each entry, but is in none of them", rules.Quote(p.Term())).
				Hintf("to bind the names of all entries in it, write `x1 : T1, ..., xn : Tn |- e : T`")
		}
		premises[p.Slot] = p
		for i, b := range p.Context {
			p.Context[i].Slot = slotOf(b.Name)
			binder := notation.Binder{Slot: p.Context[i].Slot, AllEntries: b.Each}
			if binder.Slot >= 0 && slices.Contains(binds[p.Slot], binder) {
				c.Warn(source.Scope, b.Name.Span, "this premise binds %s twice, so the first is hidden", rules.Quote(b.Name)).Hintf("remove one of the two")
			}
			binds[p.Slot] = append(binds[p.Slot], binder)
		}
	}
	for i, part := range parts {
		switch {
		case form.Slots[i].Kind != notation.Types && slotOf(part) != i:
			c.Fault(source.Type, part.Span, "%s stands in two slots", rules.Quote(part)).Hintf("give each slot its own metavariable")
		case form.Slots[i].Kind == notation.TypeNames && !slices.Contains(slices.Concat(binds...), notation.Binder{Slot: i}):
			c.Fault(source.Type, part.Span, "no premise binds %s", rules.Quote(part)).
				Hintf("write `%s |- …` before the premise of the subterm that may use it; a form that only uses a type takes a slot %s", part.Span.Text(), source.Quote(part.Sort().Roots[0]))
		case form.Slots[i] == c.Grammar.Term && premises[i] == nil:
			c.Fault(source.Type, part.Span, "the subterm %s has no premise", rules.Quote(part)).
				Hintf("add one above the bar, such as %s", c.QuotePremise(c.premiseAbout(part, rule)))
		}
	}
	return binds, !c.FaultsSince(earlier)
}

// premiseAbout returns the first judgement about a subterm, with metavariables that a rule does not have.
func (c *checker) premiseAbout(subterm *tree, rule *rules.Rule) *rules.Premise {
	scratch := &rules.Rule{Metas: slices.Clone(rule.Metas)}
	return c.Judgements[0].Schema().Map(func(place *tree) *tree {
		if !place.IsType() {
			return notation.Literally(subterm.Span.Text())
		}
		return c.AddMeta(scratch, place.Sort(), "", false)
	})
}

// checkStatic sees that a rule has nothing gradual in it.
func (c *checker) checkStatic(rule *rules.Rule) bool {
	instead := "write a metavariable, or move the rule under `gradual rules`"
	if rule.Conclusion.Judgement == rules.Subtype {
		instead = "relate only static types: consistent subtyping then follows from the members of the gradual ones"
	}
	for _, p := range rule.Lines() {
		if p.Judgement == rules.ConsistentSubtype || p.Judgement == rules.Consistent || p.Judgement == rules.Matches {
			c.Fault(source.Type, p.Span, "`%s` is for gradual rules", p.Judgement.Sign()).Hintf("write `=` or `<:`; the gradual rule is derived from that")
			return false
		}
		for node := range notation.List(p.Trees()).All() {
			switch {
			case node.Form.IsGradual():
				c.Fault(source.Type, node.Span, "a static rule cannot mention %s", node.Form.QuoteGradual()).Hintf("%s", instead)
				return false
			case node.Is(notation.Both), node.Is(notation.Either):
				c.Fault(source.Type, node.Span, "`both` (⊓) and `either` (⊔) are about precision, and only for gradual rules").
					Hintf("the bounds of subtyping are `join` (∨) and `meet` (∧)")
				return false
			}
		}
	}
	return true
}

// checkCoverage sees that every form and every judgement has a rule.
func (c *checker) checkCoverage() {
	c.checkJudgementsHaveRules()
	for _, f := range c.Forms {
		if len(f.Static) > 0 || f.Role == notation.Variable || f.Form == c.AnyTerm {
			continue
		}
		d := c.Fault(source.Type, f.Span, "%s has no typing rule", source.Quote(f.String())).Hintf("add one under `rules`, or remove the form")
		if len(f.Items) == 1 && f.Role == notation.Declared && utf8.RuneCountInString(f.Items[0].Text) == 1 {
			d.Hintf("if it stands for variables or numerals, declare it with `name %[1]s` or `number %[1]s`", f.Items[0].Text)
		}
	}
}
