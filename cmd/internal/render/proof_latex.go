package render

import (
	"fmt"
	"strings"

	"example.com/agt/cmd/internal/language"
)

// Figure adds a derivation, as rules of the package mathpartir.
func (l *LaTeX) Figure(figure *Figure) {
	l.Item(figure.name)
	l.derivation(figure)
}

func (l *LaTeX) derivation(figure *Figure) {
	for _, context := range figure.definitions {
		lines := treeLines(linesOf(context.OnPaper(), figure.layout.width()), false)
		l.keepTogether(len(lines), latexWideRow("$"+l.lines(lines, "l")+"$"))
	}
	for _, part := range figure.parts() {
		rows := []string{latexWideRow("$" + l.tree(part, "") + latexOverhang(part) + "$")}
		if part.partNumber > 0 {
			rows = []string{latexWideRow(`\rule{0pt}{3.5ex}$` + latexPartName(part) + " =$"), rows[0]}
		}
		l.keepWithin(treeHeight+4, part.height+len(rows), rows...) // a slide, with a few contexts
	}
}

func latexPartName(t *tree) string { return fmt.Sprintf(`\mathcal{D}_{%d}`, t.partNumber) }

// latexOverhang makes room for the names of rules, which take none themselves.
func latexOverhang(t *tree) string {
	if t.overhang == 0 {
		return ""
	}
	return latexSpace(t.overhang)
}

func latexSpace(columns int) string {
	const emsPerColumn = 0.45
	return fmt.Sprintf(`\hspace{%.1fem}`, float64(columns)*emsPerColumn)
}

func (l *LaTeX) tree(t *tree, indent string) string {
	switch {
	case t.refersTo != nil && t.lines == nil:
		return indent + latexPartName(t)
	case t.refersTo != nil:
		return indent + latexColumn("c", latexPartName(t), l.lines(t.lines, "c"))
	case !t.isRule:
		return indent + l.lines(t.lines, "l")
	}
	return l.rule(t, "Right", indent)
}

// rule sets a tree that has a bar. To mathpartir, a name on the "right" takes up room, and
// one on the "Right" does not.
func (l *LaTeX) rule(t *tree, side, indent string) string {
	label := l.ruleName(t.rule)
	if t.status != language.Derived {
		label = l.apply(failureMacro, label)
	}
	var rows []string
	for i, row := range t.rows {
		var premises []string
		for _, premise := range row[:len(row)-1] {
			premises = append(premises, l.tree(premise, indent+"  ")+latexOverhang(premise))
		}
		last := l.tree(row[len(row)-1], indent+"  ")
		if i < len(t.rows)-1 {
			last += `\rule[-1.3ex]{0pt}{0pt}`
		}
		premises = append(premises, last)
		rows = append(rows, strings.Join(premises, " \\\\\n"))
	}
	above := " " // mathpartir draws no bar under nothing
	if len(rows) > 0 {
		above = "\n" + strings.Join(rows, " \\\\\\\\\n") + "\n" + indent
	}
	return fmt.Sprintf(`%s\inferrule*[%s=\normalfont%s]{%s}{%s}`, indent, side, label, above, l.lines(t.lines, "c"))
}

func (l *LaTeX) lines(lines []treeLine, alignment string) string {
	set := make([]string, len(lines))
	for i, line := range lines {
		if set[i] = l.math(line.text); line.failed {
			set[i] = l.apply(failureMacro, set[i])
		}
	}
	return latexColumn(alignment, set...)
}

// latexColumn avoids \\, which mathpartir would take for the end of a premise.
func latexColumn(alignment string, lines ...string) string {
	if len(lines) == 1 {
		return lines[0]
	}
	return fmt.Sprintf(`\begin{array}[b]{@{}%s@{}} %s \end{array}`, alignment, strings.Join(lines, ` \tabularnewline `))
}
