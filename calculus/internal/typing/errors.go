package typing

import (
	"fmt"
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/internal/suggest"
	"example.com/agt/source"
)

func (c *Checker) unbound(variable *notation.Tree) Failure {
	const suggestions = 100 // each looks at the whole scope
	innermost, worthGuessing := c.innermost, len(c.Failures) < suggestions
	return func() *source.Diagnostic {
		d := source.Errorf(source.Scope, variable.Span, "the name %s is not bound", source.Quote(variable.Text))
		near := suggest.Nearest(variable.Text, func(yield func(string) bool) {
			for a := innermost; worthGuessing && a != nil && (a.IsTypeName() || yield(a.Name.Text)); a = a.Outer {
			}
		})
		if near != "" {
			d.Fix("did you mean "+source.Quote(near)+"?", source.Edit{Span: variable.Span, Text: near})
		}
		return d
	}
}

func (c *Checker) unboundType(variable Type) Failure {
	other := c.names[scoped{variable.Text, true}]
	return func() *source.Diagnostic {
		if other != nil {
			return source.Errorf(source.Scope, variable.Span, "%s is not bound as %s", source.Quote(variable.Text), c.Grammar.Noun(variable.Form.Sort)).
				Notef(other.Name.Span, "here it is bound as %s", c.Grammar.Noun(other.Type.Form.Sort))
		}
		d := source.Errorf(source.Scope, variable.Span, "the type variable %s is not bound", source.Quote(variable.Text))
		near := suggest.Nearest(variable.Text, func(yield func(string) bool) {
			for _, f := range variable.Form.Sort.Forms {
				if f.Role == notation.Declared && len(f.Items) == 1 && !yield(f.Items[0].Text) {
					return
				}
			}
		})
		if near != "" && len(variable.Text) > 1 {
			d.Fix("did you mean "+source.Quote(near)+"?", source.Edit{Span: variable.Span, Text: near})
		}
		return d
	}
}

func (c *Checker) notPrecise(annotation Type) Failure {
	return func() *source.Diagnostic {
		for node := range annotation.All() {
			if node.Is(notation.Unknown) || node.Form.Spread == notation.Open {
				annotation = node
				break
			}
		}
		return source.Errorf(source.Type, annotation.Span, "the static calculus has no `?`")
	}
}

// explain says why no rule applies to a term, in the words of the rules as they were written.
func (c *Checker) explain(term *notation.Tree, types []Type, attempts []Attempt) *source.Diagnostic {
	if len(attempts) > 1 {
		const shown = 10
		d := source.Errorf(source.Type, term.Span, "none of the %d rules for %s applies", len(attempts), source.Quote(term.Form.String()))
		for _, a := range attempts[:min(len(attempts), shown)] {
			d.Notef(source.Span{}, "%s", c.complaint(a, types))
		}
		return d
	}
	a := attempts[0]
	d := source.Errorf(source.Type, term.Span, "%s", c.complaint(a, types))
	culprit, known := culprit(a), a.Failed.Written.Known
	if call := c.undefinedCall(a); call != nil {
		culprit, known = -1, knownIn(a.Failed.Written, call)
		if len(known) > 0 {
			if slot := origin(a, known[len(known)-1].Name); !a.Form.InEntry(slot) || a.Failed.Each {
				culprit = slot
			}
		}
	}
	if culprit >= 0 {
		d.Span = partAt(term, a.Slot(culprit)).Span
	}
	for _, k := range known {
		if slot := origin(a, k.Name); slot >= 0 && slot != culprit && (!term.Form.InEntry(slot) || k.In.Family && a.Failed.Each) {
			slot = a.Slot(slot)
			if part := term.Parts[slot]; part.IsType() {
				d.Notef(part.Span, "`%s` comes from this annotation", k.Name)
			} else if types[slot] != nil {
				d.Notef(part.Span, "`%s` comes from this term, of type %s", k.Name, c.Grammar.Quote(types[slot]))
			}
		}
	}
	return d
}

// partAt returns the term itself for a slot of a row that is empty.
func partAt(term *notation.Tree, slot int) *notation.Tree {
	if term.Form.Row != nil && term.Form.Entries == 0 {
		return term
	}
	return term.Parts[slot]
}

// complaint names a rule, the premise of it that failed, and the types that were found.
func (c *Checker) complaint(a Attempt, types []Type) string {
	premise := a.Failed.Written
	need := source.Quote(notation.Text(c.Pieces(premise)))
	var facts []string
	known, call := a.Failed.Known, c.undefinedCall(a)
	switch conclusion := written(a).Conclusion; {
	case a.Escaped != nil:
		return fmt.Sprintf("the type variable %s is bound only inside this term, but rule %s would give the term the type %s",
			c.Grammar.Quote(a.Escaped), a.Rule.Name, c.Grammar.Quote(c.Evaluate(&a, a.Rule.Conclusion.Right)))
	case a.row != nil && a.row.entries == 0 && c.lacksEntries(a):
		return fmt.Sprintf("rule %s takes a type from the entries, but there are none", a.Rule.Name)
	case premise == conclusion && (a.Failed != a.Rule.Conclusion || slices.ContainsFunc(conclusion.Left.Parts, a.lacksValue) || !c.lacksBound(a)):
		return fmt.Sprintf("rule %s needs annotations that fit %s", a.Rule.Name, source.Quote(c.Grammar.Print(conclusion.Left)))
	case call != nil:
		need, known = c.Grammar.Quote(call)+" to exist", knownIn(a.Failed, call)
	case premise == conclusion:
		need = source.Quote(c.Grammar.Print(conclusion.Right)) + " to exist"
	case premise.Relation == rules.HasType && a.Failed.Each == a.Form.InEntry(premise.Slot) && types[a.Slot(premise.Slot)] != nil && !c.lacksBound(a):
		facts = append(facts, fmt.Sprintf("`%s` has type %s", premise.Left.Text, c.Grammar.Quote(types[a.Slot(premise.Slot)])))
	}
	for _, k := range known {
		if value := c.describe(&a, k.In); value != "" {
			facts = append(facts, fmt.Sprintf("`%s` is %s", k.Name, value))
		}
	}
	if len(facts) == 0 {
		return fmt.Sprintf("rule %s needs %s, which does not hold", a.Rule.Name, need)
	}
	return fmt.Sprintf("rule %s needs %s, but %s", a.Rule.Name, need, strings.Join(facts, " and "))
}

// undefinedCall returns a call in the failed premise, as it was written, whose arguments match no clause.
func (c *Checker) undefinedCall(a Attempt) *notation.Tree {
	tried, asWritten := callsIn(a.Failed), callsIn(a.Failed.Written)
	if a.Escaped != nil {
		return nil
	}
	for _, call := range tried {
		if slices.Contains(c.evaluateParts(&a, call), nil) || c.Evaluate(&a, call) != nil {
			continue
		}
		// Lifting may swap the two sides of a premise, and rename its metavariables.
		sameFunction := slices.DeleteFunc(slices.Clone(asWritten), func(other *notation.Tree) bool { return other.Form != call.Form })
		if len(sameFunction) == 1 {
			return sameFunction[0]
		}
	}
	return nil
}

func callsIn(p *rules.Premise) (calls []*notation.Tree) {
	for _, side := range []*notation.Tree{p.Left, p.Right} {
		if side == nil {
			continue
		}
		for node := range side.All() {
			if node.Is(notation.Call) {
				calls = append(calls, node)
			}
		}
	}
	return calls
}

// knownIn lists those of a premise's known metavariables that a part of it mentions.
func knownIn(p *rules.Premise, part *notation.Tree) []rules.Known {
	return slices.DeleteFunc(slices.Clone(p.Known), func(k rules.Known) bool {
		return !slices.ContainsFunc(part.Metas(), func(meta *notation.Tree) bool { return meta.Text == k.Name })
	})
}

// describe words the value of a metavariable. Outside a premise about one entry, a family has several.
func (c *Checker) describe(a *Attempt, meta *notation.Tree) string {
	const shown = 8
	var values []string
	add := func() bool {
		if value := a.Value(meta); value != nil {
			values = append(values, c.Grammar.Quote(value))
		}
		return len(values) < shown
	}
	if all := a.Values; !meta.Family || a.Failed.Each {
		add()
	} else if !a.ForEach(add) {
		a.Values, values = all, append(values, "…")
	}
	return strings.Join(values, ", ")
}

// lacksEntries reports whether a rule failed where it gathers the types of a row.
func (c *Checker) lacksEntries(a Attempt) bool {
	if a.Failed == a.Rule.Conclusion {
		return !slices.ContainsFunc(a.Failed.Left.Parts, a.lacksValue)
	}
	return a.Failed.Relation == rules.Equals && a.Failed.Right.IsComputed() && a.Failed.Right.Parts[0].Is(notation.Each)
}

func (a *Attempt) lacksValue(t *notation.Tree) bool {
	return slices.ContainsFunc(t.Metas(), func(meta *notation.Tree) bool {
		return meta.Form.Sort.Kind == notation.Types && !meta.Family && a.Value(meta) == nil
	})
}

// lacksBound reports whether a judgement failed for want of a join, a meet or the result of a call.
func (c *Checker) lacksBound(a Attempt) bool {
	if a.Failed == a.Rule.Conclusion {
		return !a.lacksValue(a.Failed.Right) && c.Evaluate(&a, a.Failed.Right) == nil
	}
	return slices.Contains(c.bound(&a, a.Failed), nil)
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
	premise, slot := a.Failed.Written, -1
	if premise.Each && !a.Failed.Each || a.Escaped != nil { // all the entries together are at fault
		return -1
	}
	if premise.Relation == rules.HasType && premise != written(a).Conclusion {
		return premise.Slot
	}
	for _, side := range []*notation.Tree{premise.Left, premise.Right} {
		for _, meta := range side.Metas() {
			if slot = max(slot, origin(a, meta.Text)); !side.IsType() {
				slot = -1
			}
		}
		if slot >= 0 {
			break
		}
	}
	if a.Form.InEntry(slot) && !a.Failed.Each {
		return -1
	}
	return slot
}

// origin finds the slot whose annotation or type first gives a metavariable its value, or -1.
func origin(a Attempt, name string) int {
	mentions := func(t *notation.Tree) bool {
		return t.IsType() && slices.ContainsFunc(t.Metas(), func(meta *notation.Tree) bool { return meta.Text == name })
	}
	rule := written(a)
	if slot := slices.IndexFunc(rule.Conclusion.Left.Parts, mentions); slot >= 0 {
		return slot
	}
	for _, p := range rule.Premises {
		switch {
		case p == a.Failed.Written:
			return -1
		case p.Pattern() == nil || !mentions(p.Pattern()):
		case p.Relation == rules.HasType:
			return p.Slot
		default: // it is a part of another metavariable's value, or a bound of several
			for _, meta := range p.Uses()[0].Metas() {
				return origin(a, meta.Text)
			}
			return -1
		}
	}
	return -1
}
