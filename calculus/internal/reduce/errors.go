package reduce

import (
	"fmt"
	"slices"
	"strconv"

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
	if c.GaveUp {
		return source.Errorf(source.Limit, *later.Origin, "%s", lifted.TooMany)
	}
	d := source.Errorf(source.Cast, *later.Origin, "%s", m.clash(c))
	subject := "the value"
	if len(c.Path) > 1 || len(c.Path) == 1 && !isField(c, earlier) {
		subject = "that part"
	}
	if isField(c, earlier) {
		return d.Notef(*earlier.Origin, "here %s was given a type %s", subject, having(earlier, c.Path[0]))
	}
	d.Notef(*earlier.Origin, "here %s was given the type %s", subject, m.head(c, earlier))
	for _, link := range []lifted.Link{later, earlier} {
		if at := link.Type.Span; at.File != nil && at != *link.Origin {
			d.Notef(at, "the %s comes from this annotation", m.head(c, link))
		}
	}
	return d
}

func (m *machine) clash(c *lifted.Conflict) string {
	clash, path := fmt.Sprintf("%s cannot be used as %s", m.head(c, c.Sub), m.head(c, c.Super)), c.Path
	if isField(c, c.Sub) {
		row := m.Grammar.Quote(m.outline(m.Order.Ground(path[0].Constructor)))
		otherwise := withOrWithout(c.Super) + " it"
		if path[0].Constructor.IsNumbered() {
			otherwise = having(c.Super, path[0])
		}
		clash, path = fmt.Sprintf("a %s of a type %s cannot be used as one %s", row, having(c.Sub, path[0]), otherwise), path[1:]
	}
	if len(path) == 0 {
		return clash
	}
	place := notation.Literally("□")
	for _, turn := range path {
		switch outline := m.outline(m.Order.Ground(turn.Constructor)); {
		case turn.Label != nil:
			place = outline.WithEntries([][]*tree{turn.Constructor.Row.NewEntry(turn.Label, place)}, notation.Among)
		case len(turn.Constructor.Sort.Roots) > 0: // and not the Present of a field
			place = outline.WithPart(turn.Part, place)
		}
	}
	return fmt.Sprintf("at the □ in %s, %s", m.Grammar.Quote(place), clash)
}

// isField reports whether a link says if a row has some label.
func isField(c *lifted.Conflict, link lifted.Link) bool {
	return !c.Whole && len(link.Type.Form.Sort.Roots) == 0
}

func having(field lifted.Link, at lifted.Turn) string {
	switch n, _ := strconv.Atoi(at.Label.Text); {
	case !at.Constructor.IsNumbered():
	case len(field.Type.Parts) == 0:
		return "with fewer than " + notation.CountEntries(n)
	default:
		return "with at least " + notation.CountEntries(n)
	}
	return withOrWithout(field) + " the label " + source.Quote(at.Label.Text)
}

func withOrWithout(field lifted.Link) string {
	if len(field.Type.Parts) == 0 {
		return "without"
	}
	return "with"
}

func (m *machine) head(c *lifted.Conflict, link lifted.Link) string {
	if c.Whole {
		return m.Grammar.Quote(link.Type)
	}
	return m.Grammar.Quote(m.outline(link.Type))
}

// outline leaves out a constructor's parts. It does not put "?" for them, since they may be known.
func (m *machine) outline(t *tree) *tree {
	if t.Form.Row != nil {
		t = t.WithEntries(nil, notation.Among)
	}
	return t.Map(func(part *tree) *tree {
		if part.Is(notation.Hint) {
			return part
		}
		return elided
	})
}

// guardError takes a conflict for each rule that the subterms of t could not pass.
func (m *machine) guardError(t term, conflicts []*lifted.Conflict) *source.Diagnostic {
	if at := slices.IndexFunc(conflicts, func(c *lifted.Conflict) bool { return c.GaveUp || len(conflicts) == 1 }); at >= 0 {
		return m.castError(conflicts[at])
	}
	const shown = 10
	d := source.Errorf(source.Cast, t.code.tree.Span, "the values in %s fit none of the rules for %s", m.quote(t), source.Quote(t.code.tree.Form.String()))
	for i, c := range conflicts[:min(len(conflicts), shown)] {
		earlier := c.Sub
		if c.Reversed {
			earlier = c.Super
		}
		d.Notef(*earlier.Origin, "for rule %s, %s", t.code.guards[i].Rule, m.clash(c))
	}
	return d
}

func (m *machine) stuckError(t term) *source.Diagnostic {
	c := t.code
	if c.variable != nil {
		return source.Errorf(source.Stuck, c.tree.Span, "the run has come to the name %s, for which no step substituted anything", source.Quote(c.variable.name))
	}
	form := source.Quote(c.tree.Form.String())
	d := source.Errorf(source.Stuck, c.tree.Span, "%s is no value, and no step for %s matches it", m.quote(t), form)
	for slot := range c.parts {
		if declared, _ := c.tree.Form.DeclaredSlot(slot); c.parts[slot] == nil || len(c.binders[slot]) > 0 || c.form.Evaluates(declared) {
			continue
		}
		if part := m.resolve(t.part(slot)); !part.isValue && len(d.Notes) < 10 {
			d.Notef(source.Span{}, "no context for %s evaluates %s", form, m.quote(part))
		}
	}
	erased, _ := Value{m.view(), t}.Tree(30)
	for _, step := range c.form.Steps {
		if !erased.IsPrecise() && slices.ContainsFunc(step.Left.Annotations(), func(a *tree) bool { return !a.Is(notation.Meta) }) {
			return d.Notef(source.Span{}, "step %s looks at an annotation, and `?` matches none", step.Name)
		}
	}
	return d
}

func (m *machine) quote(t term) string {
	text, _ := Value{m.view(), t}.Abbreviate(30)
	return source.Quote(text)
}
