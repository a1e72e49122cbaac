package rules

import (
	"cmp"
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/source"
)

// A Step is one reduction rule.
type Step struct {
	Name        string
	Span        source.Span
	Left, Right *Tree
	When        []*Tree
	Metas       []*Tree

	// Effect is "%new", "%read", "%write" or "". It is about Cell and Content.
	Effect        string
	Cell, Content *Tree
	// ContentPath leads from the type of a new cell to that of its content.
	ContentPath []Turn

	// Scopes gives for each metavariable the names that the left side binds around it.
	Scopes [][]*Tree

	Typed *Typed

	Gradual *GradualStep
}

// Trees lists all that is written in a step, in the order in which a run comes to it.
func (s *Step) Trees() (trees []*Tree) {
	s.Rewrite(func(t *Tree) *Tree {
		trees = append(trees, t)
		return t
	})
	return trees
}

// Rewrite replaces each of those.
func (s *Step) Rewrite(f func(*Tree) *Tree) {
	for _, place := range []**Tree{&s.Left, &s.Cell, &s.Content, &s.Right} {
		if *place != nil {
			*place = f(*place)
		}
	}
	for i, test := range s.When {
		s.When[i] = f(test)
	}
}

// Updated finds the row that has been matched by the same label as one such as {..., l = v, ...} on the right side, or nil.
func (s *Step) Updated(row *Tree) *Tree {
	isIt := func(t *Tree) bool {
		return t.Form == row.Form && t.Form.Spread == notation.Among && t.Form.Entries == 1 && notation.Equal(t.Label(0), row.Label(0))
	}
	if s.Effect == "%read" {
		return cmp.Or(s.Left.First(isIt), s.Content.First(isIt))
	}
	return s.Left.First(isIt)
}

// A Shape is one alternative of the values, the exceptions or the contexts.
type Shape struct {
	// Slots says what each slot of the declared form must hold: Values, Numbers or Locations,
	// Contexts for the hole, and otherwise anything.
	Slots []notation.Kind
	Hole  int // or -1

	Classes []*notation.TermClass // by slot, that the value there must be in, or nil

	// Unconditional is set for a context if those before it have evaluated all that it needs.
	Unconditional bool

	// Nested is set for an alternative that looks deeper, as "plus v" does. It is like a step
	// without a right side, and Slots then only says which slots it needs values in.
	Nested *Step
	// Whole is the same for any value that has subterms. Its checks are the casts that they are owed when a run ends.
	Whole *Step
}

// Needs reports whether the shape asks for a value in a slot.
func (s Shape) Needs(slot int) bool {
	return s.Slots[slot] != notation.Terms && s.Slots[slot] != notation.Contexts
}

// Evaluates reports whether a context evaluates a slot of the declared form.
func (f *Form) Evaluates(slot int) bool {
	return slices.ContainsFunc(f.Contexts, func(context Shape) bool { return context.Hole == slot })
}

// IsApplication reports whether each value of the form looks at an operand, as "plus v" does.
func (f *Form) IsApplication() bool {
	return f.Values != nil && !slices.ContainsFunc(f.Values, func(shape Shape) bool {
		return shape.Nested == nil || !slices.ContainsFunc(shape.Nested.Left.Parts, func(part *Tree) bool { return part.Is(notation.Declared) && !part.IsType() })
	})
}

// AllSteps lists the steps, and then those that stand for the alternatives of values and exceptions.
func (d *Definition) AllSteps() []*Step {
	all := slices.Clone(d.Steps)
	for _, f := range d.Forms {
		for _, shape := range slices.Concat(f.Values, f.Exceptions) {
			all = append(all, shape.Nested, shape.Whole)
		}
	}
	return slices.DeleteFunc(all, func(step *Step) bool { return step == nil })
}

// IsValue reports whether a term has the shape of one of the values.
func (d *Definition) IsValue(term *Tree) bool {
	return term.Is(notation.Cell) || d.isAmong(d.Values, term)
}

// IsIn reports whether a term is in a class. All are in nil.
func (d *Definition) IsIn(class *notation.TermClass, term *Tree) bool {
	return class == nil || d.isAmong(class.Alternatives, term)
}

func (d *Definition) isAmong(shapes []*Tree, term *Tree) bool {
	return slices.ContainsFunc(shapes, func(shape *Tree) bool {
		valuation := notation.NewValuation(len(shape.Metas()))
		return d.fits(&valuation, shape, term)
	})
}

func (d *Definition) fits(v *notation.Valuation, shape, term *Tree) bool {
	switch g := d.Grammar; {
	case g.ClassOf(shape) != nil:
		return d.IsIn(g.ClassOf(shape), term)
	case shape.Form == g.Name.Meta:
		return term.Is(notation.Variable)
	case shape.Form == g.Value.Meta:
		return d.IsValue(term)
	case shape.Form == g.Number.Meta:
		return term.Is(notation.Numeral)
	case shape.Form == g.Location.Meta:
		return term.Is(notation.Cell)
	case shape.Is(notation.Meta), shape.IsType():
		return true
	}
	return v.Pair(shape, term, false, func(shape, part *Tree) bool { return d.fits(v, shape, part) })
}
