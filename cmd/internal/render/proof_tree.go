package render

import (
	"cmp"
	"slices"

	"example.com/agt/cmd/internal/language"
)

// A tree is a derivation arranged for a page, with premises above their
// conclusion. LaTeX and SVG draw the same trees.
type tree struct {
	isRule     bool // it has a bar, unlike side conditions and a reference
	rule       string
	status     language.Status
	lines      []treeLine
	rows       [][]*tree // the premises, stacked if they do not fit in one row
	refersTo   *tree     // a part drawn elsewhere, whose conclusion the lines repeat
	partNumber int       // of a part, and of the reference to it

	width, height int // an estimate, in columns and lines
}

type treeLine struct {
	text   string
	failed bool
}

const (
	// A taller derivation is broken into parts, so that each fits a slide. That also
	// keeps it within TeX's limit on nested groups.
	treeHeight = 16
	premiseGap = 3
)

// parts arranges the derivation. The first part has its conclusion, and the others
// are numbered in the order in which they are referred to.
func (f *Figure) parts() []*tree {
	all := []*tree{f.arrange(f.root, f.layout.width())}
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

// arrange fits d into the given columns. The name of each rule takes some of them
// from its premises; a premise that is left too few starts afresh, as a part.
func (f *Figure) arrange(d *language.Derivation, room int) *tree {
	t := &tree{isRule: true, rule: d.Rule, status: d.Status}
	full := f.layout.width()
	room = max(room-t.labelWidth(), full/3)
	t.lines = f.conclusion(d, room)
	var premises []*tree
	for _, premise := range d.Premises {
		if room < full*3/5 && len(premise.Premises) > 0 {
			premises = append(premises, reference(f.arrange(premise, full), f.conclusion(premise, room)))
		} else {
			premises = append(premises, f.arrange(premise, room))
		}
	}
	conditions := conditionTrees(f.layout.Conditions(d), room)
	for t.fill(premises, conditions, room); t.height > treeHeight && moveOutTallest(premises); {
		t.fill(premises, conditions, room)
	}
	return t
}

func (f *Figure) conclusion(d *language.Derivation, room int) []treeLine {
	return treeLines(f.judgement(d, room), d.Status != language.Derived)
}

func reference(part *tree, conclusion []treeLine) *tree {
	return (&tree{lines: conclusion, refersTo: part}).measured()
}

func treeLines(texts []string, failed bool) (lines []treeLine) {
	for _, text := range texts {
		lines = append(lines, treeLine{text, failed})
	}
	return lines
}

func conditionTrees(conditions []language.Condition, room int) (trees []*tree) {
	for _, c := range conditions {
		if !c.Holds {
			c.Text += " (fails)"
		}
		trees = append(trees, (&tree{lines: treeLines(formula(c.Text).lines(room), !c.Holds)}).measured())
	}
	return trees
}

// fill sets the side conditions one above another, unless t is lower with them side by side.
func (t *tree) fill(premises, conditions []*tree, room int) {
	t.rows = fillRows(slices.Concat(premises, conditions), room)
	if t.measured(); len(conditions) < 2 {
		return
	}
	stack, stacked := new(tree), *t
	for _, c := range conditions {
		stack.lines = append(stack.lines, c.lines...)
	}
	stacked.rows = fillRows(append(slices.Clip(premises), stack.measured()), room)
	if stacked.measured().height <= t.height {
		*t = stacked
	}
}

// moveOutTallest replaces a premise by a reference, unless none is taller than that.
func moveOutTallest(premises []*tree) bool {
	if len(premises) == 0 {
		return false
	}
	saving := func(t *tree) int { return t.height - len(t.lines) - 1 }
	tallest := slices.MaxFunc(premises, func(a, b *tree) int { return cmp.Compare(saving(a), saving(b)) })
	if saving(tallest) <= 0 {
		return false
	}
	part := *tallest
	*tallest = *reference(&part, part.lines)
	return true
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
func (t *tree) labelWidth() int { return (Columns(t.rule)*4 + 4) / 5 }

func (t *tree) measured() *tree {
	t.width, t.height = 0, len(t.lines)
	if t.isRule && len(t.rows) == 0 || t.refersTo != nil {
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
