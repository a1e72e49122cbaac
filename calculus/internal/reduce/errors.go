package reduce

import (
	"fmt"
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// castError marks both ends of a conflict: first the place whose type cannot be met, then
// the earlier one that it contradicts.
func (m *machine) castError(c *lifted.Conflict) *source.Diagnostic {
	earlier, later := c.Sub, c.Super
	if c.Reversed {
		earlier, later = later, earlier
	}
	d := source.Errorf(source.Cast, *later.Origin, "%s", m.clash(c))
	subject := "the value"
	if len(c.Path) > 0 {
		subject = "that part"
	}
	d.Notef(*earlier.Origin, "here %s was given the type %s", subject, m.head(earlier))
	for _, link := range []lifted.Link{later, earlier} {
		if at := link.Type.Span; at.File != nil && at != *link.Origin {
			d.Notef(at, "the %s comes from this annotation", m.head(link))
		}
	}
	return d
}

func (m *machine) clash(c *lifted.Conflict) string {
	clash := fmt.Sprintf("%s cannot be used as %s", m.head(c.Sub), m.head(c.Super))
	if len(c.Path) == 0 {
		return clash
	}
	place := notation.Literally("□")
	for _, turn := range c.Path {
		place = m.outline(turn.Constructor).WithPart(turn.Part, place)
	}
	return fmt.Sprintf("at the □ in %s, %s", m.Grammar.Quote(place), clash)
}

func (m *machine) head(link lifted.Link) string { return m.Grammar.Quote(m.outline(link.Type.Form)) }

// outline leaves out a constructor's parts. It does not put "?" for them, since they may be known.
func (m *machine) outline(constructor *notation.Form) *tree {
	return m.Order.Ground(constructor).Map(func(*tree) *tree { return elided })
}

// guardError takes a conflict for each rule that the subterms of t could not pass.
func (m *machine) guardError(t *term, conflicts []*lifted.Conflict) *source.Diagnostic {
	if len(conflicts) == 1 {
		return m.castError(conflicts[0])
	}
	const shown = 10
	d := source.Errorf(source.Cast, t.tree.Span, "the values in %s fit none of the rules for %s", m.quote(t), source.Quote(t.tree.Form.String()))
	for i, c := range conflicts[:min(len(conflicts), shown)] {
		earlier := c.Sub
		if c.Reversed {
			earlier = c.Super
		}
		d.Notef(*earlier.Origin, "for rule %s, %s", t.guards[i].Rule, m.clash(c))
	}
	return d
}

func (m *machine) stuckError(t *term) *source.Diagnostic {
	if t.variable != nil {
		return source.Errorf(source.Stuck, t.tree.Span, "the run has come to the name %s, for which no step substituted anything", source.Quote(t.variable.name))
	}
	form := source.Quote(t.tree.Form.String())
	d := source.Errorf(source.Stuck, t.tree.Span, "%s is no value, and no step for %s matches it", m.quote(t), form)
	for slot, part := range t.parts {
		if part != nil && !part.isValue && len(t.binders[slot]) == 0 && !m.hasContext(t.tree.Form, slot) {
			d.Notef(source.Span{}, "no context for %s evaluates %s", form, m.quote(part))
		}
	}
	erased, _ := Value{m.view(), t}.Tree(30)
	for _, step := range m.Of(t.tree.Form).Steps {
		if !erased.IsPrecise() && slices.ContainsFunc(step.Left.Annotations(), func(a *tree) bool { return !a.Is(notation.Meta) }) {
			return d.Notef(source.Span{}, "step %s looks at an annotation, and `?` matches none", step.Name)
		}
	}
	return d
}

func (m *machine) quote(t *term) string {
	text, _ := Value{m.view(), t}.Abbreviate(30)
	return source.Quote(text)
}
