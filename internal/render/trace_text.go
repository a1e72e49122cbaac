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
	text, start, end := step.Term()
	for _, line := range Wrap(text, Width-len(indent)) {
		visible := strings.TrimRight(line, " ")
		from, to := min(max(start, 0), len(visible)), min(max(end, 0), len(visible))
		drawn.WriteString(indent + visible[:from] + s.Strong(visible[from:to]) + visible[to:] + "\n")
		if from < to {
			drawn.WriteString(indent + Pad("", Columns(visible[:from])) + s.Accent(strings.Repeat("^", Columns(visible[from:to]))) + "\n")
		}
		start, end = start-len(line), end-len(line)
	}
	if step.Rule != "" {
		drawn.WriteString(Hang(fmt.Sprintf("%4d  → %s  ", number, step.Rule), Composition(step.Composition)))
	}
	return drawn.String()
}

// Composition words what a step did with evidence, or is "" if it did nothing.
func Composition(c *eval.Composition) string {
	switch {
	case c == nil:
		return ""
	case c.Conflict != nil:
		return fmt.Sprintf("%v ∘ %v fails", c.Left, c.Right)
	}
	return fmt.Sprintf("%v ∘ %v = %v", c.Left, c.Right, c.Result)
}
