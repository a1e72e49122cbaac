package listing

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
)

// nameEvidence numbers the hypotheses of a step in the order in which their values are written. One alone is ε.
func nameEvidence(step *rules.Step) map[*rules.Pattern]*tree {
	var values []*rules.Pattern
	add := func(whole *rules.Cast) {
		for _, c := range whole.All() {
			if c.Kind == rules.Hypothesis && !slices.Contains(values, c.Of) {
				values = append(values, c.Of)
			}
		}
	}
	for _, argument := range step.Gradual.Arguments {
		for _, hypothesis := range argument.Hypotheses {
			add(hypothesis.Evidence)
		}
	}
	slices.SortFunc(values, func(a, b *rules.Pattern) int {
		return cmp.Or(a.Tree.Span.Start-b.Tree.Span.Start, b.Tree.Span.End-a.Tree.Span.End)
	})
	names := map[*rules.Pattern]*tree{}
	for i, p := range values {
		names[p] = &tree{Form: signs.Meta, Text: fmt.Sprint("ε", i+1)}
		if len(values) == 1 {
			names[p].Text = "ε"
		}
	}
	return names
}

// cast words an expression for evidence, which may be nil.
func (l *lister) cast(c *rules.Cast) *tree {
	if c == nil {
		return identity
	}
	switch c.Kind {
	case rules.Hypothesis:
		l.used[c.Of] = true
		return l.names[c.Of]
	case rules.PartOf:
		return notation.New(part, l.cast(c.Parts[0]), nameOf(c.Turn))
	case rules.Forgotten:
		return notation.New(forgotten, l.cast(c.Parts[0]), nameOf(c.Turn))
	case rules.Composed:
		whole := l.cast(c.Parts[0])
		for _, next := range c.Parts[1:] {
			whole = notation.New(composition, whole, l.cast(next))
		}
		return whole
	case rules.Instantiated:
		opened := l.cast(c.Parts[0])
		for i, variable := range c.Variables {
			opened = notation.New(replace, opened, l.cast(c.Parts[i+1]), variable)
		}
		return opened
	case rules.Constructed, rules.Applied:
		return l.around(c)
	case rules.OfName:
		if !c.Tree.IsType() {
			return notation.New(typeOf, c.Tree)
		}
	}
	return c.Tree
}

// nameOf counts the types among the parts of a constructor from 1. An entry of a row goes by its label, or by # and its number.
func nameOf(turn rules.Turn) *tree {
	switch {
	case turn.Label != nil && turn.Head != nil && turn.Head.IsNumbered(): // so that it is not taken for a part outside the row
		return notation.New(numbered, turn.Label)
	case turn.Label != nil:
		return turn.Label
	}
	position := 0
	for _, sort := range turn.Head.Slots[:turn.Slot+1] {
		if sort.Kind == notation.Types {
			position++
		}
	}
	return notation.Literally(fmt.Sprint(position))
}

func (l *lister) around(c *rules.Cast) *tree {
	parts := slices.Clone(c.Tree.Parts)
	for slot, sort := range c.Tree.Form.Slots {
		if sort.Kind == notation.Types {
			parts[slot] = l.cast(c.Parts[slot])
		}
		if parts[slot].Form == composition || parts[slot].Form == join || parts[slot].Form == meet {
			parts[slot] = notation.New(group, parts[slot])
		}
	}
	switch whole := c.Tree.With(parts...); {
	case whole.Is(notation.Join):
		return notation.New(join, parts...)
	case whole.Is(notation.Meet):
		return notation.New(meet, parts...)
	case whole.Form.Row != nil:
		return whole.WithEntries(whole.Entries(), notation.Among)
	default:
		return whole
	}
}

// inCase words a cast, with the rules that it is for if it is not for all.
func (l *lister) inCase(c *rules.Cast) *tree {
	if c.Only == nil {
		return l.cast(c)
	}
	return notation.New(only, l.cast(c), notation.Literally(rulesOf(l.Definition, c.Only)))
}

// rulesOf names the rules of a case, for the forms that have several. The cases of one rule are numbered.
func rulesOf(d *rules.Definition, choices []rules.Choice) string {
	var names []string
	for _, choice := range choices {
		cases := d.Of(d.FormOf(choice.Rule)).Cases
		namesakes := slices.DeleteFunc(slices.Clone(cases), func(rule *rules.Rule) bool { return rule.Name != choice.Rule.Name })
		switch {
		case len(namesakes) > 1:
			names = append(names, fmt.Sprintf("%s(%d)", choice.Rule.Name, slices.Index(namesakes, choice.Rule)+1))
		case len(cases) > 1 || choice.Of.Kind == rules.AnyCell && len(choices) == 1:
			names = append(names, choice.Rule.Name)
		}
	}
	return strings.Join(names, ", ")
}
