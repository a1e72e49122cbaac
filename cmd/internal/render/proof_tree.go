package render

import (
	"cmp"
	"slices"
)

// A tree is a Proof arranged for a page, with premises above their conclusion.
// LaTeX and SVG draw the same trees.
type tree struct {
	rule       string // "" if there is no bar: for side conditions, and for a reference
	lines      []treeLine
	rows       [][]*tree // the premises, in one row if they fit
	failed     bool
	refersTo   *tree // a part drawn elsewhere, whose conclusion the lines repeat
	partNumber int   // of a part, and of the reference to it

	width, height int // an estimate, in columns and lines
}

type treeLine struct {
	text   string
	failed bool
}

// A derivation past these bounds is broken into parts. The height also keeps it
// within TeX's limit on nested groups.
const (
	treeColumns      = 160
	treeHeight       = 14
	judgementColumns = 110
	conditionColumns = 80
	premiseGap       = 3
)

// parts arranges a derivation. The first part has its conclusion, and the others
// are numbered in the order in which they are referred to.
func parts(root *Proof) []*tree {
	all := []*tree{arrange(root)}
	var number func(*tree)
	number = func(t *tree) {
		if t.refersTo != nil {
			t.partNumber, t.refersTo.partNumber = len(all), len(all)
			all = append(all, t.refersTo)
		}
		for _, premise := range slices.Concat(t.rows...) {
			number(premise)
		}
	}
	for i := 0; i < len(all); i++ {
		number(all[i])
	}
	return all
}

func arrange(p *Proof) *tree {
	var premises []*tree
	for _, premise := range p.Premises {
		premises = append(premises, arrange(premise))
	}
	if len(p.Conditions) > 0 {
		premises = append(premises, stack(p.Conditions))
	}
	t := &tree{rule: p.Rule, failed: p.Failed, lines: treeLines(p.lines(judgementColumns), p.Failed)}
	room := treeColumns - t.labelWidth()
	moveOutLargest(premises, room)
	t.rows = fillRows(premises, room)
	return t.measured()
}

func treeLines(texts []string, failed bool) (lines []treeLine) {
	for _, text := range texts {
		lines = append(lines, treeLine{text, failed})
	}
	return lines
}

// stack sets side conditions one above another, where they take least room.
func stack(conditions []SideCondition) *tree {
	t := new(tree)
	for _, c := range conditions {
		if !c.Holds {
			c.Text += " (fails)"
		}
		t.lines = append(t.lines, treeLines(formula(c.Text).lines(conditionColumns), !c.Holds)...)
	}
	return t.measured()
}

// moveOutLargest replaces premises by references, the widest first, until the
// rest fit. An axiom is no larger than a reference, and stays; so does a lone
// premise, unless it is too tall.
func moveOutLargest(premises []*tree, room int) {
	excess := rowWidth(premises) - room
	for _, premise := range slices.SortedStableFunc(slices.Values(premises), func(a, b *tree) int { return cmp.Compare(b.width, a.width) }) {
		if len(premise.rows) > 0 && (excess > 0 && len(premises) > 1 || premise.height >= treeHeight) {
			part := *premise
			*premise = tree{lines: part.lines, refersTo: &part}
			excess -= part.width - premise.measured().width
		}
	}
}

func fillRows(premises []*tree, room int) (rows [][]*tree) {
	for len(premises) > 0 {
		n := 1
		for n < len(premises) && rowWidth(premises[:n+1]) <= room {
			n++
		}
		rows, premises = append(rows, premises[:n]), premises[n:]
	}
	return rows
}

func rowWidth(row []*tree) int {
	width := -premiseGap
	for _, t := range row {
		width += t.width + premiseGap
	}
	return width
}

// labelWidth allows for the smaller type in which a rule's name is set.
func (t *tree) labelWidth() int { return len(t.rule) * 4 / 5 }

func (t *tree) measured() *tree {
	t.height = len(t.lines)
	if t.rule != "" && len(t.rows) == 0 || t.refersTo != nil {
		t.height++
	}
	for _, line := range t.lines {
		t.width = max(t.width, Columns(line.text))
	}
	for _, row := range t.rows {
		t.width = max(t.width, rowWidth(row))
		t.height += slices.MaxFunc(row, func(a, b *tree) int { return cmp.Compare(a.height, b.height) }).height
	}
	t.width += t.labelWidth()
	return t
}
