package render

import (
	"errors"
	"fmt"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/source"
)

const latexArrow = `$\longrightarrow$`

// Step adds a term with its redex underlined. Beside it is the rule that leads on,
// and below it the evidence that the rule composes. An arrow comes before every
// term of an item but the first.
func (l *LaTeX) Step(step language.Step, layout Layout, first bool) {
	const margins = 14 // the columns of the arrow and of a rule's name
	room := layout.width() - margins
	var rows []string
	for i, line := range termLines(step, room) {
		switch term, rule := l.termLine(line), `\textsc{`+latexName(step.Rule)+"}"; {
		case i > 0:
			rows = append(rows, latexRow("", `\quad`+term, ""))
		case first:
			rows = append(rows, latexRow("", term, rule))
		default:
			rows = append(rows, latexRow(latexArrow, term, rule))
		}
	}
	for _, cell := range step.Cells {
		for _, line := range formula("where " + cell).lines(room) {
			rows = append(rows, latexRow("", `\quad$`+l.math(line)+"$", ""))
		}
	}
	for _, c := range step.Compositions {
		for _, line := range treeLines(formula(Composed(c)).lines(room), c.Result == "") {
			rows = append(rows, `& \multicolumn{2}{r@{}}{\small$`+l.lines([]treeLine{line}, "l")+`$} \\[3pt]`)
		}
	}
	if d, failed := errors.AsType[*source.Diagnostic](step.Err); failed {
		rows = append(rows, latexRow(latexArrow, latexFailure(fmt.Sprintf(`\textsf{%s error}`, d.Kind)), ""))
	}
	for _, row := range rows {
		l.keepTogether(1, row)
	}
}

// Remark ends a trace with words of our own, which need no escaping.
func (l *LaTeX) Remark(words string) { l.keepTogether(0, latexRow("", `\textit{`+words+"}", "")) }

func (l *LaTeX) termLine(line termLine) string {
	redex := ""
	if line.redex != "" {
		redex = `\underline{` + l.math(line.redex) + "}"
	}
	return "$" + l.math(line.before) + redex + l.math(line.after) + "$"
}
