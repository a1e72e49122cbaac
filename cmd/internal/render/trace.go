package render

import (
	"cmp"
	"context"
	"slices"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/internal/formula"
	"example.com/agt/internal/outline"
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
		if !step.HasTerm() {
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
type termLine struct{ before, redex, after formula.Formula }

// A step bounds the nodes of its term, but not its names, annotations or evidence.
const termBytes, evidenceBytes = 2000, 400

func termLines(term termLine, width int) (lines []termLine) {
	before, redex, after := lastOf(term.before, termBytes), firstOf(term.redex, termBytes), firstOf(term.after, termBytes)
	if len(redex) == 0 {
		before = firstOf(term.before, termBytes)
	}
	start, end := len(before.String()), len(before.String())+len(redex.String())
	for _, line := range wrap(slices.Concat(before, redex, after), width) {
		var cut termLine
		cut.before, cut.after = trimmedRight(line).Cut(end)
		cut.before, cut.redex = cut.before.Cut(start)
		lines = append(lines, cut)
		start, end = start-len(line.String()), end-len(line.String())
	}
	return lines
}

// Composed words a composition of evidence.
func Composed(c outline.Composition) formula.Formula {
	operands := formula.Fill("% ∘ %", firstOf(c.Left, evidenceBytes), firstOf(c.Right, evidenceBytes))
	if c.Result == nil {
		return formula.Fill("% fails", operands)
	}
	return formula.Fill("% = %", operands, firstOf(c.Result, evidenceBytes))
}
