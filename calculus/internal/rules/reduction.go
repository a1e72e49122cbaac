package rules

import (
	"cmp"
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// A Shape is one alternative of the values, the exceptions or the contexts.
type Shape struct {
	// Slots says what each slot of the declared form must hold: Values, Numbers or Locations,
	// Contexts for the hole, and otherwise anything.
	Slots []notation.Kind
	Hole  int // or -1

	// Unconditional is set for a context if those before it have evaluated all that it needs.
	Unconditional bool

	// Nested is set for an alternative that looks deeper, as "plus v" does. It is like a step
	// without a right side, and Slots then only says which slots it needs values in.
	Nested *Step
}

// Needs reports whether the shape asks for a value in a slot.
func (s Shape) Needs(slot int) bool {
	return s.Slots[slot] != notation.Terms && s.Slots[slot] != notation.Contexts
}

// AsksNothing reports whether a form has the shape whatever its parts are.
func (s Shape) AsksNothing() bool {
	return s.Nested == nil && !slices.ContainsFunc(s.Slots, func(kind notation.Kind) bool { return kind != notation.Terms })
}

// readReduction reads the values, the exceptions, the contexts and the steps.
func (r *reader) readReduction() {
	r.eachAlternative("value", func(text source.Span) {
		r.readFinal(text, "value", &r.Values, func(f *Form) *[]Shape { return &f.Values })
	})
	r.eachAlternative("exception", func(text source.Span) {
		r.readFinal(text, "exception", &r.Exceptions, func(f *Form) *[]Shape { return &f.Exceptions })
	})
	r.eachAlternative("context", r.readContext)
	for _, s := range r.sections["steps"] {
		if len(r.sections["value"]) == 0 {
			r.fault(source.Syntax, s.keyword, "steps need a `value` section, to say when a run is over").Hintf("add one, such as `value v ::= true | false`")
			return
		}
		for _, line := range s.Lines {
			if at := r.span(line.Token); r.within(maxRules, len(r.Steps)+1, at, "steps") {
				r.readStep(at)
			}
		}
	}
	r.nameSteps()
	for _, f := range r.Forms {
		f.orderContexts()
		f.Transparent = r.isTransparent(f)
	}
}

func (r *reader) eachAlternative(keyword string, read func(source.Span)) {
	for _, s := range r.sections[keyword] {
		for _, alternative := range s.Alternatives {
			if at := r.spanOf(alternative); r.within(maxNodes, len(alternative.Items), at, "tokens in an alternative") {
				read(at)
			}
		}
	}
}

func (r *reader) isTransparent(f *Form) bool {
	if len(f.Steps) != 1 || len(f.Contexts) != 1 || len(f.Values)+len(f.Exceptions) > 0 || f.Row != nil {
		return false
	}
	step, hole := f.Steps[0], f.Contexts[0].Hole
	for slot, part := range step.Left.Parts {
		if !part.Is(notation.Meta) || slot != hole && !part.IsType() {
			return false
		}
	}
	return step.When == nil && step.Effect == "" && len(step.Metas) == len(f.Slots) &&
		step.Right.Form == r.Grammar.Value.Meta && notation.Equal(step.Right, step.Left.Parts[hole])
}

// orderContexts puts the contexts in the order in which they come to fit, so that a run tries
// each once: "E + e" comes before "v + E".
func (f *Form) orderContexts() {
	evaluated := make([]bool, len(f.Slots))
	asksNoMore := func(context Shape, than func(slot int) bool) bool {
		for slot := range context.Slots {
			if context.Needs(slot) && !than(slot) {
				return false
			}
		}
		return true
	}
	var ordered []Shape
	for waiting := f.Contexts; len(waiting) > 0; {
		i := max(0, slices.IndexFunc(waiting, func(context Shape) bool {
			return asksNoMore(context, func(slot int) bool { return evaluated[slot] })
		}))
		next := waiting[i]
		next.Unconditional = asksNoMore(next, func(slot int) bool {
			return next.Slots[slot] == notation.Values && slices.ContainsFunc(ordered, func(c Shape) bool { return c.Hole == slot && c.Unconditional })
		})
		evaluated[next.Hole], ordered, waiting = true, append(ordered, next), slices.Delete(waiting, i, i+1)
		f.EndsEarly = f.EndsEarly || slices.ContainsFunc(slices.Concat(f.Values, f.Exceptions), func(s Shape) bool { return !s.Needs(next.Hole) })
	}
	f.Contexts = ordered
}

// Evaluates reports whether a context evaluates a slot of the declared form.
func (f *Form) Evaluates(slot int) bool {
	return slices.ContainsFunc(f.Contexts, func(context Shape) bool { return context.Hole == slot })
}

// readFinal reads a value or an exception.
func (r *reader) readFinal(text source.Span, what string, written *[]*Tree, shapes func(*Form) *[]Shape) {
	g := r.Grammar
	t, problem := g.Steps.Parser(text).Whole(g.Term)
	if problem != nil {
		r.report(problem)
		return
	}
	*written = append(*written, t)
	shape, form := r.shapeOf(t), t.Form
	hole := slices.IndexFunc(t.Metas(), func(meta *Tree) bool { return meta.Form == g.Context.Meta })
	switch {
	case what == "value" && (form == g.Location.Meta || form == g.Name.Meta): // a cell is a value anyway, and a name is never run
		return
	case what == "value" && form == g.Number.Meta:
		form = g.Numeral
	case hole >= 0:
		r.fault(source.Type, t.Metas()[hole].Span, "only a context has a hole").Hintf("write a metavariable for a value or a term")
		return
	case !t.Is(notation.Declared):
		r.fault(source.Type, t.Span, "each %s must be a form of term", what).Hintf("list the forms, with a metavariable in each slot")
		return
	case oddPart(t) != nil || form.Row != nil && form.Spread != notation.Ranging:
		shape.Nested = &Step{Name: what, Span: text, Left: distinguish(t)}
		shape.Nested.Metas = number(shape.Nested.Left)
		if problem := r.checkStep(shape.Nested); problem != nil {
			r.report(problem)
			return
		}
	}
	*shapes(r.Of(form)) = append(*shapes(r.Of(form)), shape)
}

// distinguish gives each metavariable of an alternative a name of its own: the two of (v, v) are unrelated.
func distinguish(t *Tree) *Tree {
	seen := map[string]bool{}
	var rename func(*Tree) *Tree
	rename = func(t *Tree) *Tree {
		if !t.Is(notation.Meta) {
			return t.Map(rename)
		}
		renamed := t.At(t.Span)
		for seen[renamed.Text] {
			renamed.Text += "'"
		}
		seen[renamed.Text] = true
		return renamed
	}
	return rename(t)
}

var holes = []string{"[]", "[.]", "[·]", "[⋅]", "[_]", "□", "◻", "·", "•", "hole"}

func (r *reader) readContext(text source.Span) {
	g := r.Grammar
	if slices.Contains(holes, strings.Join(strings.Fields(text.Text()), "")) {
		return // the empty context is always one
	}
	t, problem := g.Steps.Parser(text).Whole(g.Term)
	if problem != nil {
		r.report(problem)
		return
	}
	switch shape := r.shapeOf(t); {
	case !t.Is(notation.Declared) || oddPart(t) != nil:
		r.fault(source.Type, cmp.Or(oddPart(t), t).Span, "a context is one form, with a metavariable in each slot").
			Hintf("only a value and the left side of a step can look deeper; to evaluate the argument of a constant, write `v E`")
	case shape.Hole < 0 || slices.Contains(shape.Slots[shape.Hole+1:], notation.Contexts):
		r.fault(source.Type, t.Span, "a context has exactly one hole").Hintf("write %s in the one slot that is evaluated", source.Quote(g.Context.Roots[0]))
	case t.Form.InEntry(shape.Hole) && (t.Form.Spread != notation.Among || t.Form.Entries != 1):
		r.fault(source.Type, t.Span, "a hole in a row is in one entry among any others").
			Hintf("write it as in `{..., l = E, ...}`; the entries before it are then values")
	case t.Form.Row != nil && !t.Form.InEntry(shape.Hole) && t.Form.Spread != notation.Ranging:
		r.fault(source.Type, t.Span, "beside its hole, a context has a whole row").Hintf("write the row as it is declared: %s", source.Quote(t.Form.String()))
	case len(r.Of(t.Form).Binds[shape.Hole]) > 0:
		r.fault(source.Type, t.Parts[shape.Hole].Span, "this hole is under a binder, and only closed terms are run").Hintf("remove this alternative")
	default:
		r.Of(t.Form).Contexts, r.Contexts = append(r.Of(t.Form).Contexts, shape), append(r.Contexts, t)
	}
}

// oddPart finds a part that is not a plain metavariable.
func oddPart(t *Tree) *Tree {
	for _, part := range t.Parts {
		if !part.Is(notation.Meta) || part.Form.Sort.Kind == notation.Exceptions {
			return part
		}
	}
	return nil
}

func (r *reader) shapeOf(t *Tree) Shape {
	shape := Shape{Slots: slices.Repeat([]notation.Kind{notation.Terms}, len(t.Form.Head().Slots))}
	for slot, part := range t.Parts {
		switch declared, _ := t.Form.DeclaredSlot(slot); {
		case t.Form.Slots[slot] != r.Grammar.Term:
		case part.Is(notation.Meta):
			shape.Slots[declared] = part.Form.Sort.Kind
		default:
			shape.Slots[declared] = notation.Values
		}
	}
	shape.Hole = slices.Index(shape.Slots, notation.Contexts)
	return shape
}
