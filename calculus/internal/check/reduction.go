package check

import (
	"cmp"
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

// checkReduction files the values, the exceptions, the contexts and the steps under their forms.
func (c *checker) checkReduction() {
	for _, value := range c.Values {
		c.addFinal(value, "value", func(f *rules.Form) *[]rules.Shape { return &f.Values })
	}
	for _, exception := range c.Exceptions {
		c.addFinal(exception, "exception", func(f *rules.Form) *[]rules.Shape { return &f.Exceptions })
	}
	for _, context := range c.Contexts {
		c.addContext(context)
	}
	for _, step := range c.Steps {
		c.addStep(step)
	}
	for _, f := range c.Forms {
		nameSteps(f)
		orderContexts(f)
		f.Transparent = c.isTransparent(f)
	}
}

func (c *checker) isTransparent(f *rules.Form) bool {
	if len(f.Steps) != 1 || len(f.Contexts) != 1 || len(f.Values)+len(f.Exceptions) > 0 || f.Row != nil {
		return false
	}
	step, hole := f.Steps[0], f.Contexts[0].Hole
	for slot, part := range step.Left.Parts {
		if !part.Is(notation.Meta) || slot != hole && !part.IsType() {
			return false
		}
	}
	return step.When == nil && c.Grammar.ClassOf(step.Right) == nil && step.Effect == "" && len(step.Metas) == len(f.Slots) &&
		step.Right.Form == c.Grammar.Value.Meta && notation.Equal(step.Right, step.Left.Parts[hole])
}

// orderContexts puts the contexts in the order in which they come to fit, so that a run tries
// each once: "E + e" comes before "v + E".
func orderContexts(f *rules.Form) {
	evaluated := make([]bool, len(f.Slots))
	asksNoMore := func(context rules.Shape, than func(slot int) bool) bool {
		for slot := range context.Slots {
			if context.Needs(slot) && !than(slot) {
				return false
			}
		}
		return true
	}
	var ordered []rules.Shape
	for waiting := f.Contexts; len(waiting) > 0; {
		i := max(0, slices.IndexFunc(waiting, func(context rules.Shape) bool {
			return asksNoMore(context, func(slot int) bool { return evaluated[slot] })
		}))
		next := waiting[i]
		next.Unconditional = asksNoMore(next, func(slot int) bool {
			return next.Slots[slot] == notation.Values && next.Classes[slot] == nil && slices.ContainsFunc(ordered, func(c rules.Shape) bool { return c.Hole == slot && c.Unconditional })
		})
		evaluated[next.Hole], ordered, waiting = true, append(ordered, next), slices.Delete(waiting, i, i+1)
		f.EndsEarly = f.EndsEarly || slices.ContainsFunc(slices.Concat(f.Values, f.Exceptions), func(s rules.Shape) bool { return !s.Needs(next.Hole) })
	}
	f.Contexts = ordered
}

// addFinal files a value or an exception.
func (c *checker) addFinal(t *tree, what string, shapes func(*rules.Form) *[]rules.Shape) {
	g := c.Grammar
	shape, form, earlier := c.shapeOf(t), t.Form, len(c.Faults)
	hole := t.First(func(node *tree) bool { return node.Form == g.Context.Meta })
	switch {
	case what == "value" && (form == g.Location.Meta || form == g.Name.Meta): // a cell is a value anyway, and a name is never run
		return
	case what == "value" && form == g.Number.Meta:
		form = g.Numeral
	case hole != nil:
		c.Fault(source.Type, hole.Span, "only a context has a hole").Hintf("write a metavariable for a value or a term")
		return
	case !t.Is(notation.Declared):
		c.Fault(source.Type, t.Span, "each %s must be a form of term", what).Hintf("list the forms, with a metavariable in each slot")
		return
	case oddPart(t) != nil || form.Row != nil && form.Spread != notation.Ranging:
		shape.Nested = c.asStep(t, what)
	}
	if what == "value" && slices.Contains(form.Slots, g.Term) && !c.FaultsSince(earlier) {
		shape.Whole = c.asStep(t, what)
	}
	*shapes(c.Of(form)) = append(*shapes(c.Of(form)), shape)
}

// asStep returns a step with an alternative for its left side, and no right side.
func (c *checker) asStep(alternative *tree, name string) *rules.Step {
	step := &rules.Step{Name: name, Span: alternative.Span, Left: alternative, Metas: alternative.Metas()}
	if problem := c.checkStep(step); problem != nil {
		c.Report(problem)
	}
	return step
}

func (c *checker) addContext(t *tree) {
	g := c.Grammar
	switch shape := c.shapeOf(t); {
	case !t.Is(notation.Declared) || oddPart(t) != nil:
		c.Fault(source.Type, cmp.Or(oddPart(t), t).Span, "a context is one form, with a metavariable in each slot").
			Hintf("only a value and the left side of a step can look deeper; to evaluate the argument of a constant, write `v E`")
	case shape.Hole < 0 || slices.Contains(shape.Slots[shape.Hole+1:], notation.Contexts):
		c.Fault(source.Type, t.Span, "a context has exactly one hole").Hintf("write %s in the one slot that is evaluated", source.Quote(g.Context.Roots[0]))
	case t.Form.InEntry(shape.Hole) && (t.Form.Spread != notation.Among || t.Form.Entries != 1):
		c.Fault(source.Type, t.Span, "a hole in a row is in one entry among any others").
			Hintf("write it as in `{..., l = E, ...}`; the entries before it are then values")
	case t.Form.Row != nil && !t.Form.InEntry(shape.Hole) && t.Form.Spread != notation.Ranging:
		c.Fault(source.Type, t.Span, "beside its hole, a context has a whole row").Hintf("write the row as it is declared: %s", source.Quote(t.Form.String()))
	case len(t.Form.Head().BoundIn(shape.Hole)) > 0:
		c.Fault(source.Type, t.Parts[shape.Hole].Span, "this hole is under a binder, and only closed terms are run").Hintf("remove this alternative")
	default:
		c.Of(t.Form).Contexts = append(c.Of(t.Form).Contexts, shape)
	}
}

// oddPart finds a part that is not a plain metavariable.
func oddPart(t *tree) *tree {
	for _, part := range t.Parts {
		if !part.Is(notation.Meta) || part.Form.Sort.Kind == notation.Exceptions {
			return part
		}
	}
	return nil
}

func (c *checker) shapeOf(t *tree) rules.Shape {
	shape := rules.Shape{Slots: slices.Repeat([]notation.Kind{notation.Terms}, len(t.Form.Head().Slots))}
	shape.Classes = make([]*notation.TermClass, len(shape.Slots))
	for slot, part := range t.Parts {
		switch declared, _ := t.Form.DeclaredSlot(slot); {
		case t.Form.Slots[slot] != c.Grammar.Term:
		case c.Grammar.ClassOf(part) != nil:
			shape.Slots[declared], shape.Classes[declared] = notation.Values, c.Grammar.ClassOf(part)
		case part.Is(notation.Meta):
			shape.Slots[declared] = part.Form.Sort.Kind
		default:
			shape.Slots[declared] = notation.Values
		}
	}
	shape.Hole = slices.Index(shape.Slots, notation.Contexts)
	return shape
}
