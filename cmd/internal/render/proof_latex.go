package render

import (
	"fmt"
	"strings"
)

// Figure adds a derivation, as rules of the package mathpartir.
func (l *LaTeX) Figure(figure Figure) {
	l.Item(figure.Name)
	for _, context := range figure.Contexts {
		lines := treeLines(formula(context).lines(judgementColumns), false)
		l.keepTogether(len(lines), latexWideRow("$"+latexLines(lines, "l")+"$"))
	}
	for _, part := range parts(figure.Proof) {
		rules := latexTree(part, "")
		if part.partNumber > 0 {
			rules = latexPartName(part) + " =\n" + rules
			l.keepTogether(0, latexWideRow(""))
		}
		l.keepTogether(part.height+1, latexWideRow("$"+rules+"$"))
	}
}

func latexPartName(t *tree) string { return fmt.Sprintf(`\mathcal{D}_{%d}`, t.partNumber) }

func latexTree(t *tree, indent string) string {
	switch {
	case t.refersTo != nil:
		return indent + latexColumn("c", latexPartName(t), latexLines(t.lines, "c"))
	case t.rule == "":
		return indent + latexLines(t.lines, "l")
	}
	label := t.rule
	if t.failed {
		label = latexFailure(label)
	}
	var rows []string
	for _, row := range t.rows {
		var premises []string
		for _, premise := range row {
			premises = append(premises, latexTree(premise, indent+"  "))
		}
		rows = append(rows, strings.Join(premises, " \\\\\n"))
	}
	above := " " // mathpartir draws no bar under nothing
	if len(rows) > 0 {
		above = "\n" + strings.Join(rows, " \\\\\\\\\n") + "\n" + indent
	}
	return fmt.Sprintf(`%s\inferrule*[right=%s]{%s}{%s}`, indent, label, above, latexLines(t.lines, "c"))
}

func latexLines(lines []treeLine, alignment string) string {
	set := make([]string, len(lines))
	for i, line := range lines {
		if set[i] = latexMath(line.text); line.failed {
			set[i] = latexFailure(set[i])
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
