package render

import (
	"fmt"
	"io"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/internal/formula"
)

// Figure draws a derivation as an outline: each judgement, then its premises and
// side conditions below it.
func (s Style) Figure(w io.Writer, figure *Figure) {
	io.WriteString(w, s.ItemName(figure.name))
	o := textOutline{Style: s, figure: figure, w: w, trees: []*language.Derivation{figure.root}}
	for _, context := range figure.definitions {
		o.entry("", "", "with", s.Faint, typedLines(context))
	}
	for i := 0; i < len(o.trees); i++ {
		if i > 0 {
			fmt.Fprintf(w, "\n%s\n", s.Strong(fmt.Sprintf("(%d)", i)))
		}
		o.judgement(o.trees[i], "", "", 0)
	}
}

// ItemName is the heading of a definition. An expression has none.
func (s Style) ItemName(name string) (heading string) {
	if name != "" {
		for _, line := range linesOf(nameWith(name, ":"), Width) {
			heading += s.Strong(line.String()) + "\n"
		}
	}
	return heading
}

type textOutline struct {
	Style
	figure *Figure
	w      io.Writer
	trees  []*language.Derivation
}

// judgement draws d after the branch, and its children after the trunk. Where the
// indentation would crowd out the text, the tree goes on under a number of its own.
func (o *textOutline) judgement(d *language.Derivation, branch, trunk string, depth int) {
	lines := func(width int) []formula.Formula { return o.figure.judgement(d, asTyped, width) }
	if depth == o.figure.layout.width()/10 && len(d.Premises) > 0 {
		o.trees = append(o.trees, d)
		o.entry(branch, trunk+"   ", fmt.Sprintf("see (%d)", len(o.trees)-1), o.Strong, lines)
		return
	}
	conditions := o.figure.layout.Conditions(d)
	children := len(d.Premises) + len(conditions)
	below := trunk + "   "
	if children > 0 {
		below = trunk + "│  "
	}
	paint := o.Accent
	if d.Status != language.Derived {
		paint = o.Bad
	}
	o.entry(branch, below, d.Rule, paint, lines)
	for i := range children {
		branch, under := trunk+"├─ ", trunk+"│  "
		if i == children-1 {
			branch, under = trunk+"└─ ", trunk+"   "
		}
		if i < len(d.Premises) {
			o.judgement(d.Premises[i], branch, under, depth+1)
		} else if condition := conditions[i-len(d.Premises)]; condition.Holds {
			o.entry(branch, under, "where", o.Faint, typedLines(condition.Text))
		} else {
			o.entry(branch, under, "✗ FAILS", o.Bad, typedLines(condition.Text))
		}
	}
}

func typedLines(f formula.Formula) func(width int) []formula.Formula {
	return func(width int) []formula.Formula { return linesOf(f, width) }
}

func (o *textOutline) entry(first, later, label string, paint func(string) string, lines func(width int) []formula.Formula) {
	const leastRoom = 12 // a user's rule can have a name of any length
	indent := Columns(first+label) + 2
	for i, line := range lines(max(o.figure.layout.width()-indent, leastRoom)) {
		lead := o.Faint(Pad(later, indent))
		if i == 0 {
			lead = o.Faint(first) + paint(Harmless(label)) + "  "
		}
		fmt.Fprintln(o.w, lead+Harmless(line.String()))
	}
}
