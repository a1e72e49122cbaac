package gen

import (
	"example.com/agt/calculus/internal/notation"
)

// Small types and terms have only the labels a and b, and the numerals 0 and 1.
const smallLabels, smallNumerals = 2, 2

// A frame is a form whose row has been given its length and its labels. Its other parts are nil.
type frame struct {
	form  *notation.Form
	parts []*tree
}

func newFrame(f *notation.Form, labels []*tree, spread notation.Spread) frame {
	if f.Row != nil {
		f = f.WithRow(len(labels), spread)
	}
	parts := make([]*tree, len(f.Slots))
	for entry, label := range labels {
		parts[f.Slot(f.Row.Label, entry)] = label
	}
	return frame{f, parts}
}

// smallFrames lists the ways in which a small type or term may use a form.
func (g *Generator) smallFrames(f *notation.Form, gradual bool) (frames []frame) {
	if f.Row == nil {
		return []frame{newFrame(f, nil, notation.Exact)}
	}
	a, b := g.labels[0], g.labels[1]
	rows := [][]*tree{{}, {a}, {b}, {a, b}}
	if f.Sort.Kind == notation.Terms {
		rows = append(rows, []*tree{b, a})
	}
	if f.IsNumbered() {
		rows = [][]*tree{{}, {a}, {a, b}}
	}
	for _, labels := range rows {
		frames = append(frames, newFrame(f, labels, notation.Exact))
		if gradual && f.Sort.Kind == notation.Types {
			frames = append(frames, newFrame(f, labels, notation.Open))
		}
	}
	return frames
}

// isNode reports whether the members of a sort count towards a size. Names, labels and
// numbers are part of the form that holds them.
func isNode(sort *notation.Sort) bool { return sort.Kind <= notation.Terms }

// nodesFrom counts the slots of a form that hold a node, from the given one on.
func nodesFrom(f *notation.Form, slot int) (count int) {
	for _, sort := range f.Slots[slot:] {
		if isNode(sort) {
			count++
		}
	}
	return count
}

// Size counts the nodes of a type, or of a term and its annotations.
func Size(t *tree) int {
	size := 1
	for slot, part := range t.Parts {
		if isNode(t.Form.Slots[slot]) {
			size += Size(part)
		}
	}
	return size
}

// TotalSize adds up the sizes of some trees.
func TotalSize(trees []*tree) (size int) {
	for _, t := range trees {
		size += Size(t)
	}
	return size
}

// shares lists the sizes that the first of some parts can have, if together they have the given size.
func shares(size, parts int) (sizes []int) {
	for share := 1; share <= size-parts+1; share++ {
		if parts > 1 || share == size {
			sizes = append(sizes, share)
		}
	}
	return sizes
}

// A binders has a byte for each type variable in scope, outermost first: the index of its sort.
// It is a string so that it can be part of a key.
type binders string

func (b binders) with(sort *notation.Sort) binders { return b + binders([]byte{byte(sort.Index)}) }

// variables lists those of a sort, each as bound by its binder.
func (b binders) variables(sort *notation.Sort) (found []Type) {
	for i := range len(b) {
		if b[i] == byte(sort.Index) {
			found = append(found, notation.NewBound(sort, len(b)-1-i, ""))
		}
	}
	return found
}
