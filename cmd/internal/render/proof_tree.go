package render

import (
	"cmp"
	"slices"
	"strings"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/internal/formula"
)

// A tree is a derivation arranged for a page, with premises above their
// conclusion. LaTeX and SVG draw the same trees.
type tree struct {
	isRule     bool // it has a bar, unlike side conditions and a reference
	rule       string
	status     language.Status
	lines      []treeLine
	rows       [][]*tree // the premises; only side conditions and bare references start another row
	refersTo   *tree     // a part drawn elsewhere, whose conclusion any lines repeat
	partNumber int       // of a part, and of the reference to it

	width, height int // an estimate, in columns and lines
	overhang      int // the further columns that the names of rules take, along the right edge
}

type treeLine struct {
	text   formula.Formula
	failed bool
}

const (
	// A taller derivation is broken into parts, so that each fits a slide. That also
	// keeps it within TeX's limit on nested groups.
	treeHeight = 16
	premiseGap = 3

	partNameWidth = 3 // of D₁
)

// parts arranges the derivation. The first part has its conclusion, and the others
// are numbered in the order in which they are referred to.
func (f *Figure) parts() []*tree {
	all := []*tree{f.arrange(f.root, f.room())}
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

// room is what the width leaves beside the longest name of a rule.
func (f *Figure) room() int {
	var widestName func(*language.Derivation) int
	widestName = func(d *language.Derivation) int {
		widest := nameWidth(d.Rule)
		for _, premise := range d.Premises {
			widest = max(widest, widestName(premise))
		}
		return widest
	}
	return max(f.layout.width()-widestName(f.root), LeastWidth/2)
}

func (f *Figure) arrange(d *language.Derivation, room int) *tree {
	t := &tree{isRule: true, rule: d.Rule, status: d.Status, lines: treeLines(f.judgement(d, formula.Formula.OnPaper, room), d.Status != language.Derived)}
	var premises []*tree
	for _, premise := range d.Premises {
		premises = append(premises, f.arrange(premise, room))
	}
	fitInOneRow(premises, room)
	conditions := f.conditionTrees(d, room)
	for t.fill(premises, conditions, room); t.height > treeHeight && moveOutTallest(premises); {
		t.fill(premises, conditions, room)
	}
	return t
}

func treeLines(texts []formula.Formula, failed bool) (lines []treeLine) {
	for _, text := range texts {
		lines = append(lines, treeLine{text, failed})
	}
	return lines
}

func textTree(text formula.Formula, room int, failed bool) *tree {
	return (&tree{lines: treeLines(linesOf(text, room), failed)}).measured()
}

func (f *Figure) conditionTrees(d *language.Derivation, room int) (trees []*tree) {
	for _, c := range f.layout.Conditions(d) {
		if !c.Holds {
			c.Text = formula.Fill("% (fails)", c.Text)
		}
		trees = append(trees, textTree(c.Text.OnPaper(), room, !c.Holds))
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
	tallest.moveOut()
	return true
}

// fitInOneRow replaces the widest premises by references, since derivations that are stacked read
// as separate trees. A reference repeats its conclusion, unless that is too wide as well.
func fitInOneRow(premises []*tree, room int) {
	for len(premises) > 1 && rowWidth(premises) > room {
		widest := slices.MaxFunc(premises, func(a, b *tree) int { return cmp.Compare(a.width+a.overhang, b.width+b.overhang) })
		if widest.refersTo != nil {
			return // there are so many that their names need several rows
		}
		widest.moveOut()
		if rowWidth(premises) > room {
			widest.lines = nil
			widest.measured()
		}
	}
}

func (t *tree) moveOut() {
	part := *t
	*t = tree{lines: part.lines, refersTo: &part}
	t.measured()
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
	width := row[len(row)-1].width
	for _, t := range row[:len(row)-1] {
		width += t.width + t.overhang + premiseGap
	}
	return width
}

// nameWidth allows for small capitals, which are wider than the letters of a formula.
func nameWidth(rule string) int { return Columns(rule) * 3 / 2 }

func (t *tree) measured() *tree {
	t.width, t.height, t.overhang = 0, len(t.lines), nameWidth(t.rule)
	if t.isRule && len(t.rows) == 0 || t.refersTo != nil {
		t.height++
	}
	if t.refersTo != nil {
		t.width = partNameWidth
	}
	for _, line := range t.lines {
		t.width = max(t.width, columns(line.text)+strings.Count(line.text.String(), "→")) // TeX sets an arrow as wide as two letters
	}
	for _, row := range t.rows {
		t.width = max(t.width, rowWidth(row))
		t.height += slices.MaxFunc(row, func(a, b *tree) int { return cmp.Compare(a.height, b.height) }).height
		t.overhang = max(t.overhang, row[len(row)-1].overhang)
	}
	return t
}
