package render

import (
	"fmt"
	"strings"

	"example.com/agt/eval"
)

// Step draws the term of a step with its redex marked, and then the rule that
// leads on from it under the given number.
func (s Style) Step(number int, step eval.Step) string {
	const indent = "      "
	var drawn strings.Builder
	for _, line := range termLines(step, Width-len(indent)) {
		drawn.WriteString(indent + line.before + s.Strong(line.redex) + line.after + "\n")
		if line.redex != "" {
			drawn.WriteString(indent + Pad("", Columns(line.before)) + s.Accent(strings.Repeat("^", Columns(line.redex))) + "\n")
		}
	}
	if step.Rule != "" {
		drawn.WriteString(Hang(fmt.Sprintf("%4d  → %s  ", number, step.Rule), Composition(step.Composition)))
	}
	return drawn.String()
}

// A termLine is one line of a term, cut where the redex starts and ends.
type termLine struct{ before, redex, after string }

// A step bounds the nodes of its term, but not its names, annotations or evidence.
const termBytes, evidenceBytes = 2000, 400

func termLines(step eval.Step, width int) (lines []termLine) {
	text, start, end := step.Term()
	before, redex, after := lastBytes(text[:start], termBytes), firstBytes(text[start:end], termBytes), firstBytes(text[end:], termBytes)
	start, end = len(before), len(before)+len(redex)
	for _, line := range Wrap(before+redex+after, width) {
		visible := strings.TrimRight(line, " ")
		from, to := min(max(start, 0), len(visible)), min(max(end, 0), len(visible))
		lines = append(lines, termLine{visible[:from], visible[from:to], visible[to:]})
		start, end = start-len(line), end-len(line)
	}
	return lines
}

// Composition words what a step did with evidence, or is "" if it did nothing.
func Composition(c *eval.Composition) string {
	if c == nil {
		return ""
	}
	operands := firstBytes(c.Left.String(), evidenceBytes) + " ∘ " + firstBytes(c.Right.String(), evidenceBytes)
	if c.Conflict != nil {
		return operands + " fails"
	}
	return operands + " = " + firstBytes(c.Result.String(), evidenceBytes)
}
