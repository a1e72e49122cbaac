package render

import (
	"context"
	"errors"
	"fmt"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/internal/formula"
	"example.com/agt/source"
)

const maxDrawnTerms = 2000 // in the trace of one program

// Trace adds at most limit steps of an accepted program, and returns the error that ended them.
func (l *LaTeX) Trace(ctx context.Context, program language.Program, layout Layout, limit int) error {
	return drawTrace(ctx, &latexTrace{LaTeX: l, layout: layout, notation: program.Notation(), rulesLeft: maxDrawnRules}, program, limit)
}

type latexTrace struct {
	*LaTeX
	layout           Layout
	notation         language.Notation
	item             language.Item
	arrow            string // comes before every term of an item but the first
	terms, rulesLeft int
}

func (t *latexTrace) begin(item language.Item) {
	t.Item(item.Name)
	t.item, t.arrow = item, ""
}

// stopped takes words of our own, which need no escaping.
func (t *latexTrace) stopped(remark string) {
	t.keepTogether(0, latexRow("", `\textit{`+remark+"}", ""))
}

func (t *latexTrace) step(_ int, step language.Step) error {
	figure := t.layout.stepFigure(step, t.notation)
	if t.terms++; t.terms > maxDrawnTerms || figure != nil && tooLargeToDraw(figure.root, &t.rulesLeft) != nil {
		t.stopped("too long to draw")
		return source.Errorf(source.Limit, t.item.Span, "with this item the figure would have more than %d terms or %d rules", maxDrawnTerms, maxDrawnRules).
			Hintf("lower `--steps`, or use `--format text`")
	}
	rows := t.rows(step)
	if figure != nil && t.arrow != "" {
		t.Item("") // a table for each derivation, so that each can have a slide
	}
	if len(rows) <= tableHeight {
		t.keepTogether(len(rows), rows...)
	} else {
		for _, row := range rows {
			t.keepTogether(1, row)
		}
	}
	if t.arrow = "$" + t.operator("⟶") + "$"; figure != nil {
		t.keepTogether(0, latexWideRow(""))
		t.derivation(figure)
	} else if t.layout.Proofs && step.Derivation != nil {
		t.stopped(noProof)
	}
	if d, failed := errors.AsType[*source.Diagnostic](step.Err); failed {
		t.keepTogether(0, latexRow(t.arrow, t.apply(failureMacro, fmt.Sprintf(`\textsf{%s error}`, d.Kind)), ""))
	}
	return nil
}

// rows set a term with its redex underlined. Beside it is the rule that leads on,
// and below it the evidence that the rule composes.
func (t *latexTrace) rows(step language.Step) (rows []string) {
	const margins = 14 // the columns of the arrow and of a rule's name
	room := t.layout.width() - margins
	terms := termLines(termLine{step.Before.OnPaper(), step.Redex.OnPaper(), step.After.OnPaper()}, room)
	rows = append(rows, latexRow(t.arrow, t.termLine(terms[0]), t.ruleName(step.Rule)))
	for _, line := range terms[1:] {
		rows = append(rows, latexRow("", `\quad`+t.termLine(line), ""))
	}
	for _, cell := range step.Cells {
		for _, line := range linesOf(formula.Fill("where %", cell).OnPaper(), room) {
			rows = append(rows, latexRow("", `\quad$`+t.math(line)+"$", ""))
		}
	}
	for _, c := range step.Compositions {
		for _, line := range treeLines(linesOf(Composed(c).OnPaper(), room), c.Result == nil) {
			rows = append(rows, `& \multicolumn{2}{r@{}}{\small$`+t.lines([]treeLine{line}, "l")+`$} \\[3pt]`)
		}
	}
	return rows
}

func (l *LaTeX) termLine(line termLine) string {
	redex := ""
	if len(line.redex) > 0 {
		redex = l.apply(redexMacro, l.math(line.redex))
	}
	return "$" + l.math(line.before) + redex + l.math(line.after) + "$"
}
