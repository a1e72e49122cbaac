package render

import (
	"cmp"
	"context"
	"strings"

	"example.com/agt/cmd/internal/language"
)

// A traceView draws one program's trace in one format.
type traceView interface {
	begin(item language.Item)
	step(number int, step language.Step) error
	stopped(remark string)
}

// drawTrace draws the steps of an accepted program, up to a limit. It returns the
// error that ended the run or the drawing.
func drawTrace(ctx context.Context, view traceView, program language.Program, limit int) error {
	items, taken, shownItem := program.Report().Items, 0, -1
	for step := range program.Trace() {
		if step.Before+step.Redex == "" {
			return step.Err
		}
		if step.Item != shownItem {
			view.begin(items[step.Item])
			shownItem = step.Item
		}
		if step.Rule != "" {
			taken++
		}
		if taken > limit {
			step.Rule, step.Compositions, step.Err = "", nil, nil
		}
		if err := cmp.Or(view.step(taken, step), step.Err, ctx.Err()); err != nil {
			return err
		}
		if taken > limit {
			view.stopped("stopped after " + Plural(limit, "step"))
			break
		}
	}
	return nil
}

const noProof = "this term is too large to derive"

// stepFigure is the derivation to show with a step, or nil.
func (l Layout) stepFigure(step language.Step, notation language.Notation) *Figure {
	if l.Proofs && step.Derivation != nil {
		if d := step.Derivation(); d != nil {
			return l.Figure("", d, notation)
		}
	}
	return nil
}

// A termLine is one line of a term, cut where the redex starts and ends.
type termLine struct{ before, redex, after string }

// A step bounds the nodes of its term, but not its names, annotations or evidence.
const termBytes, evidenceBytes = 2000, 400

func termLines(step language.Step, notation language.Notation, width int) (lines []termLine) {
	before, redex, after := lastBytes(step.Before, termBytes), firstBytes(step.Redex, termBytes), firstBytes(step.After, termBytes)
	if redex == "" {
		before = firstBytes(step.Before, termBytes)
	}
	start, end := len(before), len(before)+len(redex)
	for _, line := range (formula{before + redex + after, notation}).wrap(width) {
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
