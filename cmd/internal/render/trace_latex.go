package render

import (
	"errors"
	"fmt"

	"example.com/agt/eval"
	"example.com/agt/source"
)

const termColumns, compositionColumns = 80, 56

// Step adds a term with its redex underlined, and beside it the rule that leads
// on. An arrow comes before every term of an item but the first.
func (l *LaTeX) Step(step eval.Step, first bool) {
	const arrow = `$\longrightarrow$`
	terms, rule := termLines(step, termColumns), latexRule(step)
	rows := make([]string, max(len(terms), len(rule)))
	for i := range rows {
		var lead, term, note string
		if i > 0 {
			term = `\quad`
		} else if !first {
			lead = arrow
		}
		if i < len(terms) {
			term += latexTermLine(terms[i])
		}
		if i < len(rule) {
			note = rule[i]
		}
		rows[i] = latexRow(lead, term, note)
	}
	if d, failed := errors.AsType[*source.Diagnostic](step.Err); failed {
		rows = append(rows, latexRow(arrow, latexFailure(fmt.Sprintf(`\textsf{%s error}`, d.Kind)), ""))
	}
	l.keepTogether(len(rows), rows...)
}

// Remark ends a trace with words of our own, which need no escaping.
func (l *LaTeX) Remark(words string) { l.keepTogether(0, latexRow("", `\textit{`+words+"}", "")) }

func latexTermLine(line termLine) string {
	redex := ""
	if line.redex != "" {
		redex = `\underline{` + latexMath(line.redex) + "}"
	}
	return "$" + latexMath(line.before) + redex + latexMath(line.after) + "$"
}

func latexRule(step eval.Step) (lines []string) {
	if step.Rule == "" {
		return nil
	}
	name := `\textsc{` + step.Rule + "}"
	if step.Composition == nil {
		return []string{name}
	}
	for _, line := range formula(Composition(step.Composition)).lines(compositionColumns) {
		math := latexMath(line)
		if step.Composition.Conflict != nil {
			math = latexFailure(math)
		}
		lines, name = append(lines, `\makebox[3em][l]{`+name+"}$"+math+"$"), ""
	}
	return lines
}
