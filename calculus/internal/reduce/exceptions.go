package reduce

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/typing"
)

// retyped gives an exception the type of the place that it has reached, which is that of the term
// that it has left. It changes the annotation that is the exception's type, if it has one.
func (m *machine) retyped(exception, left term) term {
	const largest = 10_000
	c := exception.code
	rule := c.form.Static[0]
	declared := slices.IndexFunc(rule.Inputs(), func(input *tree) bool { return input.IsType() && notation.Equal(input, m.TypeIn(rule.Result())) })
	w := m.view().writer(largest, false)
	erased := w.tree(left)
	if declared < 0 || w.cut {
		return exception
	}
	checker := typing.Checker{Solver: m.Solver, System: typing.Derived, Cells: w.cellTypes}
	result := checker.Answer(m.VagueFor(erased.Form), erased).Type
	if checker.Failures != nil { // only its casts make the term well typed
		result = m.Unknown()
	}
	typ := m.TypeIn(result)
	retyped := *c
	retyped.site = new(*c.site)
	retyped.leaves = slices.Clone(c.leaves)
	retyped.leaves[c.tree.Form.Slot(declared, 0)], retyped.evidence = typ, m.evidenceOf(m.WithType(c.typ, typ), c.tree)
	exception.code = &retyped
	return exception
}
