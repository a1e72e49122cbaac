package check

import (
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
	"example.com/agt/calculus/internal/rules"
	"example.com/agt/source"
)

func (c *checker) checkFunctions() {
	for _, function := range c.Functions {
		for i, clause := range function.Static { // a relation has none yet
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
	u := unifier{}
	return slices.EqualFunc(a.Inputs(), b.Inputs(), func(left, right *tree) bool { return u.unify(left, right.MapMetas(primed)) })
}

// primed sets a metavariable of one clause apart from those of another.
func primed(meta *tree) *tree { return &tree{Form: meta.Form, Text: meta.Text + " ′"} }

// A unifier has what some metavariables of types must be, by their names, for patterns to be equal.
type unifier map[string]*tree

// unify reports whether two patterns may stand for one type, and adds what that takes. It does not
// look into rows, which are taken to agree unless both list a different number of entries.
func (u unifier) unify(a, b *tree) bool {
	a, b = u.resolve(a), u.resolve(b)
	if b.StandsForType() {
		a, b = b, a
	}
	switch {
	case a.StandsForType() && b.StandsForType() && a.Text == b.Text:
		return true
	case a.StandsForType():
		if u.occurs(a, b, map[*tree]bool{}) {
			return false
		}
		u[a.Text] = b
		return true
	case a.Form.Row != nil:
		areListed := a.Form.Spread == notation.Exact && b.Form.Spread == notation.Exact
		return lifted.SameHead(a, b) && (!areListed || a.Form == b.Form)
	case a.Form != b.Form:
		return a.Form.Sort.Kind == notation.Labels
	}
	return slices.EqualFunc(a.Parts, b.Parts, u.unify)
}

func (u unifier) resolve(t *tree) *tree {
	for t.Is(notation.Meta) && u[t.Text] != nil {
		t = u[t.Text]
	}
	return t
}

func (u unifier) occurs(meta, in *tree, seen map[*tree]bool) bool {
	in = u.resolve(in)
	if seen[in] {
		return false
	}
	seen[in] = true
	return in.StandsForType() && in.Text == meta.Text || slices.ContainsFunc(in.Parts, func(part *tree) bool { return u.occurs(meta, part, seen) })
}
