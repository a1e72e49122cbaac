package render

import (
	"fmt"
	"io"
)

// Past this depth the indentation would crowd out the text, so the tree goes on
// under a number of its own.
const maxIndentation = 8

// Figure draws a derivation as an outline: each judgement, then its premises and
// side conditions below it.
func (s Style) Figure(w io.Writer, figure Figure) {
	io.WriteString(w, s.ItemName(figure.Name))
	o := outline{Style: s, w: w, trees: []*Proof{figure.Proof}}
	for _, context := range figure.Contexts {
		o.entry("", "", "with", s.Faint, formula(context).lines)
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
		for _, line := range formula(name + ":").lines(Width) {
			heading += s.Strong(line) + "\n"
		}
	}
	return heading
}

type outline struct {
	Style
	w     io.Writer
	trees []*Proof
}

// judgement draws p after the branch, and its children after the trunk.
func (o *outline) judgement(p *Proof, branch, trunk string, depth int) {
	if depth == maxIndentation && len(p.Premises) > 0 {
		o.trees = append(o.trees, p)
		o.entry(branch, trunk+"   ", fmt.Sprintf("see (%d)", len(o.trees)-1), o.Strong, p.lines)
		return
	}
	children := len(p.Premises) + len(p.Conditions)
	below := trunk + "   "
	if children > 0 {
		below = trunk + "│  "
	}
	paint := o.Accent
	if p.Failed {
		paint = o.Bad
	}
	o.entry(branch, below, p.Rule, paint, p.lines)
	for i := range children {
		branch, under := trunk+"├─ ", trunk+"│  "
		if i == children-1 {
			branch, under = trunk+"└─ ", trunk+"   "
		}
		if i < len(p.Premises) {
			o.judgement(p.Premises[i], branch, under, depth+1)
		} else if condition := p.Conditions[i-len(p.Premises)]; condition.Holds {
			o.entry(branch, under, "where", o.Faint, formula(condition.Text).lines)
		} else {
			o.entry(branch, under, "✗ FAILS", o.Bad, formula(condition.Text).lines)
		}
	}
}

func (o *outline) entry(first, later, label string, paint func(string) string, lines func(width int) []string) {
	indent := Columns(first+label) + 2
	for i, line := range lines(Width - indent) {
		lead := o.Faint(Pad(later, indent))
		if i == 0 {
			lead = o.Faint(first) + paint(label) + "  "
		}
		fmt.Fprintln(o.w, lead+line)
	}
}
