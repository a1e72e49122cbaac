package rules

import (
	"slices"
	"strings"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// readReduction reads the values, the contexts and the steps.
func (r *reader) readReduction() {
	for _, s := range r.sections["value"] {
		for _, alternative := range s.Alternatives {
			r.readValue(r.spanOf(alternative))
		}
	}
	for _, s := range r.sections["context"] {
		for _, alternative := range s.Alternatives {
			r.readContext(r.spanOf(alternative))
		}
	}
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
		f.Transparent = r.isTransparent(f)
	}
}

func (r *reader) isTransparent(f *Form) bool {
	if len(f.Steps) != 1 || len(f.Contexts) != 1 || len(f.Values) > 0 {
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

func (r *reader) readValue(text source.Span) {
	g := r.Grammar
	t, problem := g.Steps.Parser(text).Whole(g.Term)
	switch {
	case problem != nil:
		r.report(problem)
		return
	case t.Form == g.Number.Meta:
		r.Of(g.Numeral).Values = []Shape{{Hole: -1}}
	case t.Form == g.Location.Meta || t.Form == g.Name.Meta: // a cell is a value anyway, and a name is never run
	default:
		if shape, ok := r.shapeOf(t, "value"); ok && shape.Hole >= 0 {
			r.fault(source.Type, t.Parts[shape.Hole].Span, "a value has no hole").Hintf("write a metavariable for a value or a term")
		} else if ok {
			r.Of(t.Form).Values = append(r.Of(t.Form).Values, shape)
		}
	}
	r.Values = append(r.Values, t)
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
	switch shape, ok := r.shapeOf(t, "context"); {
	case !ok:
	case shape.Hole < 0 || slices.Contains(shape.Slots[shape.Hole+1:], notation.Contexts):
		r.fault(source.Type, t.Span, "a context has exactly one hole").Hintf("write %s in the one slot that is evaluated", source.Quote(g.Context.Roots[0]))
	case len(r.Binds(t.Form, shape.Hole)) > 0:
		r.fault(source.Type, t.Parts[shape.Hole].Span, "this hole is under a binder, and only closed terms are run").Hintf("remove this alternative")
	default:
		r.Of(t.Form).Contexts, r.Contexts = append(r.Of(t.Form).Contexts, shape), append(r.Contexts, t)
	}
}

func (r *reader) shapeOf(t *Tree, what string) (shape Shape, ok bool) {
	odd := t
	if i := slices.IndexFunc(t.Parts, func(part *Tree) bool { return !part.Is(notation.Meta) }); i >= 0 {
		odd = t.Parts[i]
	} else if t.Is(notation.Declared) {
		for i, part := range t.Parts {
			kind := part.Form.Sort.Kind
			if t.Form.Slots[i] != r.Grammar.Term {
				kind = notation.Terms
			}
			shape.Slots = append(shape.Slots, kind)
		}
		shape.Hole = slices.Index(shape.Slots, notation.Contexts)
		return shape, true
	}
	r.fault(source.Type, odd.Span, "a %s is one form, with a metavariable in each slot", what).
		Hintf("only the left side of a step can look deeper")
	return shape, false
}
