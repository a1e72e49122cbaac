package gen

import (
	"iter"
	"slices"

	"example.com/agt/calculus/internal/lifted"
	"example.com/agt/calculus/internal/notation"
)

// These are the steps towards less precision: a node of a type becomes "?", a choice that covers it, or
// one side of a union; a row becomes open; or an open row forgets an entry.

// Loosen takes each such step in a type, or in a term's annotations, with a chance of one in n.
func (d Draw) Loosen(t *tree, n int) *tree {
	if t.IsType() && t.Form.Sort.Added != nil && d.oneIn(n) {
		return d.withAlternative(t.Map(func(part *tree) *tree { return d.Loosen(part, 2*n) }))
	}
	if canBeUnknown(t) && d.oneIn(n) {
		return t.Form.Sort.Unknown
	}
	t = t.Map(func(part *tree) *tree { return d.Loosen(part, n) })
	if t.IsType() && t.Form.Row != nil && (t.Form.Spread == notation.Open || d.oneIn(n)) {
		t = t.WithEntries(t.Entries(), notation.Open)
		for entry := t.Form.Entries - 1; entry >= 0; entry-- {
			if d.oneIn(min(n, 3)) && entry < t.Form.Entries {
				t = t.WithoutEntry(entry)
			}
		}
	}
	return t
}

// withAlternative draws a choice or a union that covers a type. Alternatives that are much alike are
// the hardest to keep apart.
func (d Draw) withAlternative(t Type) Type {
	sort := t.Form.Sort
	switch choices := lifted.ChoicesOver(t); {
	case choices != nil && (!sort.HasUnion() || d.oneIn(2)):
		return pick(d, choices)
	case !sort.HasUnion():
		return t
	case t.Dangles() || len(t.Parts) == 0 || d.oneIn(3):
		return sort.Union.Joined(d.shuffled([]Type{t, d.Loosen(d.Type(sort, 3), 8)}))
	}
	return sort.Union.Joined(d.shuffled([]Type{t, d.Vary(d.Vary(d.Member(t, 2)))}))
}

// Looser lists what a type or a term becomes by one such step.
func Looser(t *tree) []*tree { return slices.Collect(anywhere(t, looserAtTop)) }

func looserAtTop(t *tree) (looser []*tree) {
	if canBeUnknown(t) {
		looser = append(looser, t.Form.Sort.Unknown)
	}
	if t.IsType() {
		unions := lifted.WithConstants(t)
		looser = slices.Concat(looser, lifted.ChoicesOver(t), unions[:min(len(unions), 1)])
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
