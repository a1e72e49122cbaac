package render

import (
	"context"
	"fmt"
	"io"
	"strings"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/internal/formula"
)

// A TextTrace draws each term with its redex marked, then the rule that leads on
// and the evidence that it composes.
type TextTrace struct {
	Style
	Layout
	To     io.Writer
	Advice string // on how to see more steps

	notation  language.Notation
	separator string
}

// Trace draws at most limit steps of an accepted program, and returns the error that ended them.
func (t TextTrace) Trace(ctx context.Context, program language.Program, limit int) error {
	t.notation = program.Notation()
	return drawTrace(ctx, &t, program, limit)
}

func (t *TextTrace) begin(item language.Item) {
	io.WriteString(t.To, t.separator+t.ItemName(item.Name))
	t.separator = "\n"
}

func (t *TextTrace) stopped(remark string) { fmt.Fprintf(t.To, "%s; %s\n", remark, t.Advice) }

const termIndent = "      "

func (t *TextTrace) step(number int, step language.Step) error {
	_, err := io.WriteString(t.To, t.term(step)+t.proof(step)+t.reduction(number, step))
	return err
}

func (t *TextTrace) term(step language.Step) (drawn string) {
	for _, line := range termLines(termLine{step.Before, step.Redex, step.After}, t.width()-len(termIndent)) {
		drawn += termIndent + Harmless(line.before.String()) + t.Strong(Harmless(line.redex.String())) + Harmless(line.after.String()) + "\n"
		if len(line.redex) > 0 {
			drawn += termIndent + Pad("", columns(line.before)) + t.Accent(strings.Repeat("^", columns(line.redex))) + "\n"
		}
	}
	for _, cell := range step.Cells {
		drawn += t.hang(termIndent+"where ", firstOf(cell, termBytes))
	}
	return drawn
}

func (t *TextTrace) proof(step language.Step) string {
	indented := t.Layout
	indented.Width = t.width() - len(termIndent)
	var outline, drawn strings.Builder
	if figure := indented.stepFigure(step, t.notation); figure != nil {
		t.Style.Figure(&outline, figure)
	} else if t.Proofs && step.Derivation != nil {
		outline.WriteString("(" + noProof + ")\n")
	}
	for line := range strings.Lines(outline.String()) {
		drawn.WriteString(strings.TrimRight(termIndent+line, " \n") + "\n")
	}
	return drawn.String()
}

func (t *TextTrace) reduction(number int, step language.Step) (drawn string) {
	if step.Rule == "" {
		return ""
	}
	lead := fmt.Sprintf("%4d  → %s  ", number, Harmless(firstBytes(step.Rule, LeastWidth/2)))
	if len(step.Compositions) == 0 {
		return strings.TrimRight(lead, " ") + "\n"
	}
	for _, c := range step.Compositions {
		drawn += t.hang(lead, Composed(c))
		lead = Pad("", Columns(lead))
	}
	return drawn
}

func (t *TextTrace) hang(prefix string, text formula.Formula) string {
	var lines []string
	for _, line := range wrap(text, t.width()-Columns(prefix)) {
		lines = append(lines, Harmless(line.String()))
	}
	return hang(prefix, lines)
}
