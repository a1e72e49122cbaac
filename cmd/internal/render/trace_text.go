package render

import (
	"fmt"
	"strings"

	"example.com/agt/cmd/internal/language"
)

// Term draws the term of a step, with its redex marked.
func (s Style) Term(step language.Step, layout Layout) string {
	const indent = "      "
	var drawn strings.Builder
	for _, line := range termLines(step, layout.width()-len(indent)) {
		drawn.WriteString(indent + Harmless(line.before) + s.Strong(Harmless(line.redex)) + Harmless(line.after) + "\n")
		if line.redex != "" {
			drawn.WriteString(indent + Pad("", Columns(line.before)) + s.Accent(strings.Repeat("^", Columns(line.redex))) + "\n")
		}
	}
	for _, cell := range step.Cells {
		drawn.WriteString(hangWithin(layout.width(), indent+"where ", Harmless(firstBytes(cell, termBytes))))
	}
	return drawn.String()
}

// Reduction draws the rule that leads on from a term, under the given number, and
// each composition of evidence that it makes.
func (s Style) Reduction(number int, step language.Step, layout Layout) (drawn string) {
	if step.Rule == "" {
		return ""
	}
	lead := fmt.Sprintf("%4d  → %s  ", number, Harmless(firstBytes(step.Rule, LeastWidth/2)))
	if len(step.Compositions) == 0 {
		return strings.TrimRight(lead, " ") + "\n"
	}
	for _, c := range step.Compositions {
		drawn += hangWithin(layout.width(), lead, Harmless(Composed(c)))
		lead = Pad("", Columns(lead))
	}
	return drawn
}

// A termLine is one line of a term, cut where the redex starts and ends.
type termLine struct{ before, redex, after string }

// A step bounds the nodes of its term, but not its names, annotations or evidence.
const termBytes, evidenceBytes = 2000, 400

func termLines(step language.Step, width int) (lines []termLine) {
	before, redex, after := lastBytes(step.Before, termBytes), firstBytes(step.Redex, termBytes), firstBytes(step.After, termBytes)
	if redex == "" {
		before = firstBytes(step.Before, termBytes)
	}
	start, end := len(before), len(before)+len(redex)
	for _, line := range Wrap(before+redex+after, width) {
		visible := strings.TrimRight(line, " ")
		from, to := min(max(start, 0), len(visible)), min(max(end, 0), len(visible))
		lines = append(lines, termLine{visible[:from], visible[from:to], visible[to:]})
		start, end = start-len(line), end-len(line)
	}
	return lines
}

// Composed words a composition of evidence.
func Composed(c language.Composition) string {
	operands := firstBytes(c.Left, evidenceBytes) + " ∘ " + firstBytes(c.Right, evidenceBytes)
	if c.Result == "" {
		return operands + " fails"
	}
	return operands + " = " + firstBytes(c.Result, evidenceBytes)
}
