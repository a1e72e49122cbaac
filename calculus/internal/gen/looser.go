package gen

import (
	"iter"
	"slices"

	"example.com/agt/calculus/internal/notation"
)

// There are three steps towards less precision: a node of a type becomes "?", a row becomes
// open, or an open row forgets an entry.

// Loosen takes each such step in a type, or in a term's annotations, with a chance of one in n.
func (d Draw) Loosen(t *tree, n int) *tree {
	if canBeUnknown(t) && d.oneIn(n) {
		return t.Form.Sort.Unknown
	}
	t = t.Map(func(part *tree) *tree { return d.Loosen(part, n) })
	if t.IsType() && t.Form.Row != nil && (t.Form.Spread == notation.Open || d.oneIn(n)) {
		t = t.WithEntries(t.Entries(), notation.Open)
		for entry := t.Form.Entries - 1; entry >= 0; entry-- {
			if d.oneIn(min(n, 3)) {
				t = withoutEntry(t, entry)
			}
		}
	}
	return t
}

// Looser lists what a type or a term becomes by one such step.
func Looser(t *tree) []*tree { return slices.Collect(anywhere(t, looserAtTop)) }

func looserAtTop(t *tree) (looser []*tree) {
	if canBeUnknown(t) {
		looser = append(looser, t.Form.Sort.Unknown)
	}
	switch {
	case !t.IsType() || t.Form.Row == nil:
	case t.Form.Spread == notation.Exact:
		looser = append(looser, t.WithEntries(t.Entries(), notation.Open))
	default:
		looser = append(looser, shorterRows(t)...)
	}
	return looser
}

func canBeUnknown(t *tree) bool { return t.IsType() && t.Form.Sort.Gradual && !t.Is(notation.Unknown) }

// Neighbours lists what a type becomes if one of its heads gives way to a constant above or below it.
func (g *Generator) Neighbours(t Type) iter.Seq[Type] {
	return anywhere(t, func(node Type) (constants []Type) {
		for _, f := range node.Form.Sort.Forms {
			if node.Is(notation.Declared) && f != node.Form.Head() && len(f.Slots) == 0 && (g.Order.Below(f, node.Form) || g.Order.Below(node.Form, f)) {
				constants = append(constants, g.Order.Ground(f))
			}
		}
		return constants
	})
}
