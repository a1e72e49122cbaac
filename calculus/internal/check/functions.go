package check

import (
	"slices"

	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

func (c *checker) checkFunctions() {
	for _, function := range c.Functions {
		for i, clause := range function.Static {
			if !c.checkStatic(clause) || !c.checkModes(clause) {
				continue
			}
			c.warnOfRepeatedNames(clause.Result())
			if at := slices.IndexFunc(function.Static[:i], func(earlier *rules.Rule) bool { return overlap(earlier, clause) }); at >= 0 {
				c.Fault(source.Type, clause.Span, "this clause of %s overlaps with an earlier one", source.Quote(function.Name)).
					Notef(function.Static[at].Span, "some arguments match this one too").Hintf("give each clause its own constructors; their order does not count")
			}
		}
	}
}

// overlap reports whether some arguments may match two clauses.
func overlap(a, b *rules.Rule) bool {
	u := rules.Unifier{}
	return slices.EqualFunc(a.Inputs(), b.Inputs(), func(left, right *tree) bool { return u.Unify(left, primed(right)) })
}

// primed sets the metavariables of one clause apart from those of another.
func primed(t *tree) *tree {
	if t.Is(notation.Meta) {
		return &tree{Form: t.Form, Text: t.Text + " ′"}
	}
	return t.Map(primed)
}
