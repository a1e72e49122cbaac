package typing

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// A derived rule fails at a premise that its author never wrote. Each such premise remembers the
// written one that it comes from, and a message quotes that, with the values that its metavariables
// had. The message points at the subterm or annotation that gave the last of those values.

func notPrecise(annotation Type) Failure {
	return func() *source.Diagnostic {
		unknown := annotation.First(func(node Type) bool { return node.Form.IsGradual() })
		if unknown.IsOmitted() {
			return source.Errorf(source.Type, unknown.Span, "this name needs an annotation, since the static calculus has no `?`")
		}
		return source.Errorf(source.Type, unknown.Span, "the static calculus has no %s", unknown.Form.QuoteGradual())
	}
}

// explain says why no rule applies to a term, in the words of the rules as they were written.
func (c *Checker) explain(q Question, term *notation.Tree, types []Type, attempts []Attempt) *source.Diagnostic {
	if len(attempts) == 0 {
		return c.noRule(q, term)
	}
	if isAnother := func(a Attempt) bool { return written(a).Typed != written(attempts[0]).Typed }; !slices.ContainsFunc(attempts, isAnother) { // its author wrote one
		attempts = []Attempt{slices.MaxFunc(attempts, func(a, b Attempt) int { return a.progress() - b.progress() })}
	}
	if len(attempts) > 1 {
		const shown = 10
		d := source.Errorf(source.Type, term.Span, "none of the %d rules for %s applies", len(attempts), source.Quote(term.Form.String()))
		for _, a := range attempts[:min(len(attempts), shown)] {
			d.Notef(source.Span{}, "%s", c.complaint(q, a, types))
		}
		return d
	}
	a := attempts[0]
	if d := c.explainEntries(term, a); d != nil {
		return d
	}
	d := source.Errorf(source.Type, term.Span, "%s", c.complaint(q, a, types))
	culprit, known := culprit(a), a.Failed.Written.Known
	if typed := a.Failed.Written.Typed; typed != nil {
		known = knownIn(known, typed.Result())
	}
	if call := c.undefinedCall(a); call != nil {
		culprit, known = lastOrigin(a, call), knownIn(known, call)
		c.noteClauses(d, call)
	} else if a.Escaped == nil {
		c.noteLabels(d, term, a, types)
	}
	if term.Form.InEntry(culprit) && !a.Failed.Each {
		culprit = -1
	}
	if culprit >= 0 {
		d.Span = partAt(term, a.Slot(culprit)).Span
	}
	noted := []int{-1, culprit}
	for _, k := range known {
		if slot := origin(a, k.Name); !slices.Contains(noted, slot) && (!term.Form.InEntry(slot) || k.In.Family && a.Failed.Each) {
			declared := slot
			noted, slot = append(noted, slot), a.Slot(slot)
			if part := term.Parts[slot]; part.IsType() {
				d.Notef(part.Span, "`%s` comes from this annotation", k.Name)
			} else if types[slot] != nil {
				d.Notef(part.Span, "`%s` comes from this term, of type %s", k.Name, c.Grammar.Quote(c.Shown(a.Rule.PremiseOf(declared).Judgement, types[slot])))
			}
		}
	}
	return d
}

// progress says how far into the rule in the file an attempt has come.
func (a *Attempt) progress() int { return a.Failed.Span.Start }

// noRule is for a form that has rules, but none for the judgement that is asked of it.
func (c *Checker) noRule(q Question, term *notation.Tree) *source.Diagnostic {
	d := source.Errorf(source.Type, term.Span, "%s is needed here, but %s has no rule for that", c.QuotePremise(q.Schema()), source.Quote(term.Form.String()))
	own := c.VagueFor(term.Form).Judgement
	if rule := c.Of(term.Form).Static; len(rule) > 0 {
		d.Notef(source.Span{}, "its rule %s concludes %s", rule[0].Name, c.QuotePremise(rule[0].Conclusion))
	}
	for _, rule := range rules.Concluding(q.Judgement, c.Definition.Rules) {
		if len(rule.Premises) == 1 && rule.Premises[0].Judgement == own && len(rule.Inputs()) == 2 && slices.ContainsFunc(rule.Inputs(), (*notation.Tree).IsType) {
			return d.Hintf("annotate it, with the form %s", source.Quote(c.FormOf(rule).String()))
		}
	}
	return d
}

func (c *Checker) quoteGiven(q Question) string {
	var quoted []string
	for _, t := range q.Given {
		if t != nil {
			quoted = append(quoted, c.Grammar.Quote(t))
		}
	}
	return strings.Join(quoted, " and ")
}

// partAt returns the term itself for a slot of a row that is empty.
func partAt(term *notation.Tree, slot int) *notation.Tree {
	if term.Form.Row != nil && term.Form.Entries == 0 {
		return term
	}
	return term.Parts[slot]
}

// complaint names a rule, the premise of it that failed, and the types that were found.
func (c *Checker) complaint(q Question, a Attempt, types []Type) string {
	premise, known := a.Failed.Written, a.Failed.Known
	if premise.Typed != nil {
		premise, known = premise.Typed, knownIn(known, premise.Typed.Result())
	}
	need, call := c.QuotePremise(premise), c.undefinedCall(a)
	if term := premise.Term(); c.IsTranslated && term != nil && !premise.Each && premise.Context == nil && term.Span.File != nil {
		need = source.Quote(rules.Printable(term.Span.Through(premise.Span).Text()))
	}
	var facts []string
	switch conclusion := written(a).Conclusion; {
	case a.Escaped != nil:
		return fmt.Sprintf("the type variable %s is bound only inside this term, but rule %s would give the term the type %s",
			c.Grammar.Quote(a.Escaped), a.Rule.Name, c.Grammar.Quote(c.Evaluate(&a, a.Rule.Result())))
	case a.hasNoEntries() && c.lacksEntries(a):
		return fmt.Sprintf("rule %s takes a type from the entries, but there are none", a.Rule.Name)
	case call != nil:
		need, known = c.Grammar.Quote(call)+" to exist", knownIn(known, call)
	case premise == conclusion && (a.Failed != a.Rule.Conclusion || slices.ContainsFunc(written(a).Patterns(), a.lacksValue) || !c.lacksBound(a)):
		if given := c.quoteGiven(q); given != "" {
			return fmt.Sprintf("rule %s concludes %s, but is given %s", a.Rule.Name, c.QuotePremise(conclusion), given)
		}
		return fmt.Sprintf("rule %s needs annotations that fit %s", a.Rule.Name, source.Quote(c.Grammar.Print(conclusion.Term())))
	case premise == conclusion:
		need = source.Quote(c.Grammar.Print(conclusion.Found())) + " to exist"
	case premise.Judgement.IsTyping && premise.Found() != nil && a.Failed.Each == a.Form.InEntry(premise.Slot) && types[a.Slot(premise.Slot)] != nil && !c.lacksBound(a):
		facts = append(facts, fmt.Sprintf("`%s` has type %s", premise.Term().Text, c.Grammar.Quote(c.Shown(premise.Judgement, types[a.Slot(premise.Slot)]))))
	}
	var computed []string
	for _, t := range wholes(premise) {
		if attempt := a; call == nil && (a.Failed.Each || !t.Varies()) && len(knownIn(known, t)) > 0 {
			if value := c.Evaluate(&attempt, t); value != nil {
				computed = append(computed, fmt.Sprintf("%s is %s", c.Grammar.Quote(t), c.Grammar.Quote(value)))
				known = slices.DeleteFunc(slices.Clone(known), func(k rules.Known) bool { return mentions(t, k.Name) })
			}
		}
	}
	for _, k := range known {
		if value := c.describe(a, k.In); value != "" && (!k.In.Family || k.In.IsType() || a.Failed.Each) {
			facts = append(facts, fmt.Sprintf("`%s` is %s", k.Name, value))
		}
	}
	facts = append(facts, computed...)
	if len(facts) == 0 {
		return fmt.Sprintf("rule %s needs %s, which does not hold", a.Rule.Name, need)
	}
	return fmt.Sprintf("rule %s needs %s, but %s", a.Rule.Name, need, strings.Join(facts, " and "))
}

// wholes lists the types in a premise whose value says more than those of their metavariables.
func wholes(p *rules.Premise) (types []*notation.Tree) {
	for _, side := range p.Arguments {
		if side.IsType() && side.Ranges() && side != p.Found() {
			types = append(types, side)
		} else {
			types = append(types, side.Computed()...)
		}
	}
	return types
}

func (c *Checker) undefinedCall(a Attempt) *notation.Tree {
	if t := c.undefined(a); t != nil && t.Is(notation.Call) {
		return t
	}
	return nil
}

func knownIn(known []rules.Known, t *notation.Tree) []rules.Known {
	return slices.DeleteFunc(slices.Clone(known), func(k rules.Known) bool { return !mentions(t, k.Name) })
}

func mentions(t *notation.Tree, name string) bool {
	return t.IsType() && slices.ContainsFunc(t.Metas(), func(meta *notation.Tree) bool { return meta.Text == name })
}

// describe words the value of a metavariable. Outside a premise about one entry, a family has several.
func (c *Checker) describe(a Attempt, meta *notation.Tree) string {
	const shown = 8
	var values []string
	add := func() bool {
		if value := a.Value(meta); value != nil {
			values = append(values, c.Grammar.Quote(value))
		}
		return len(values) < shown
	}
	isWhole := a.For(meta.Family && !a.Failed.Each, add)
	if !isWhole {
		values = append(values, "…")
	}
	return strings.Join(values, ", ")
}

// lacksEntries reports whether a rule failed where it gathers the types of a row.
func (c *Checker) lacksEntries(a Attempt) bool {
	if a.Failed == a.Rule.Conclusion {
		return !slices.ContainsFunc(a.Rule.Inputs(), a.lacksValue)
	}
	_, computed := a.Failed.Sides()
	return a.Failed.Judgement == rules.Equals && computed.IsComputed() && computed.Parts[0].Is(notation.Each)
}

func (a *Attempt) lacksValue(t *notation.Tree) bool {
	return slices.ContainsFunc(t.Metas(), func(meta *notation.Tree) bool {
		return meta.Form.Sort.Kind == notation.Types && !meta.Family && a.Value(meta) == nil
	})
}

// lacksBound reports whether a judgement failed for want of a join, a meet or the result of a call.
func (c *Checker) lacksBound(a Attempt) bool {
	if a.Failed == a.Rule.Conclusion {
		return !a.lacksValue(a.Rule.Result()) && c.Evaluate(&a, a.Rule.Result()) == nil
	}
	_, exists := c.QuestionOf(&a, a.Failed)
	return !exists && a.Failed.Term() != nil || slices.Contains(c.context(&a, a.Failed), nil)
}

// written returns the rule in the file that an attempt's rule is, or comes from.
func written(a Attempt) *rules.Rule {
	if a.Rule.Casts != nil {
		return a.Rule.Casts.Static
	}
	return a.Rule
}

// culprit finds the slot to blame: the subterm of a judgement, or else the last one that
// a condition speaks of on its left. It is -1 if there is none.
func culprit(a Attempt) int {
	premise := cmp.Or(a.Failed.Written.Typed, a.Failed.Written)
	if premise.Each && !a.Failed.Each || a.Escaped != nil { // all the entries together are at fault
		return -1
	}
	if premise.Judgement.IsTyping && premise != written(a).Conclusion {
		return premise.Slot
	}
	for _, argument := range premise.Arguments {
		if slot := lastOrigin(a, argument); slot >= 0 && argument.IsType() {
			return slot
		}
	}
	return -1
}

// lastOrigin finds the last slot that a metavariable of t comes from, or -1.
func lastOrigin(a Attempt, t *notation.Tree) int {
	slot := -1
	for _, meta := range t.Metas() {
		slot = max(slot, origin(a, meta.Text))
	}
	return slot
}

// origin finds the slot whose annotation or type first gives a metavariable of the written rule its value, or -1.
func origin(a Attempt, name string) int { return originIn(written(a), a.Failed.Written, name) }

func originIn(rule *rules.Rule, failed *rules.Premise, name string) int {
	if slot := slices.IndexFunc(rule.Inputs(), func(t *notation.Tree) bool { return mentions(t, name) }); slot >= 0 {
		return slot
	}
	for _, p := range rule.Premises {
		switch {
		case p == failed:
			return -1
		case p.Found() == nil || !mentions(p.Found(), name):
		case p.Judgement == rules.Lookup:
			return -1
		case p.Term() != nil:
			return p.Slot
		default: // it is a part of another metavariable's value, or a bound of several
			for _, meta := range p.Uses()[0].Metas() {
				return originIn(rule, p, meta.Text)
			}
			return -1
		}
	}
	return -1
}
