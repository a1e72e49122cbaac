package cli

import (
	"cmp"
	"iter"

	"github.com/spf13/cobra"

	"example.com/agt/cmd/internal/render"
	"example.com/agt/eval"
	"example.com/agt/source"
	"example.com/agt/typecheck"
)

const (
	defaultSteps  = 100
	maxDrawnTerms = 2000 // in the LaTeX trace of one program
)

func (s *session) traceCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "trace [FILE | FOLDER | -]...",
		Short: "Run programs one step at a time",
		Long: `Show each step of the small-step semantics: the term with its redex marked, the
rule, and any evidence that the rule composes. "e :: ⟨ε⟩" is a cast that waits
for the value of e, and "⟨ε⟩ v" is a value whose evidence a cast has changed.`,
		Example: `  agt trace -e '(\x. x + 1) true'
  agt trace --steps 20 -e '(\x. x x) (\x. x x)'
  agt trace --format latex --standalone -e '1 :: ? :: Bool' > steps.tex`,
	}
	inputs := addInputFlags(command, ".agt")
	var system systemFlags
	system.addTo(command)
	steps := defaultSteps
	addNumber(command, &steps, 0, "steps", "stop after this many steps")
	figures := addFigureFlags(command, "text", "latex")
	command.RunE = func(_ *cobra.Command, paths []string) error {
		trace := func(file *source.File, view traceView) {
			if program := system.deriver().Check(file); s.accepted(program) {
				s.showTrace(view, program, eval.Config{}.Trace(program), steps)
			}
		}
		if figures.format == "text" {
			return s.eachFile(inputs, paths, func(file *source.File) { trace(file, &textTrace{session: s, advice: "raise --steps to see more"}) })
		}
		doc := &render.LaTeX{Standalone: figures.standalone}
		return s.eachFileInto(doc, inputs, paths, func(file *source.File) { trace(file, &latexTrace{doc: doc}) })
	}
	return command
}

// A traceView draws one program's trace in one format.
type traceView interface {
	begin(item typecheck.Item)
	step(number int, step eval.Step) error
	stopped(remark string)
}

// showTrace draws the steps of a program, up to a limit.
func (s *session) showTrace(view traceView, program *typecheck.Program, steps iter.Seq[eval.Step], limit int) {
	ctx, stop := interruptible()
	defer stop()
	taken, shownItem := 0, -1
	for step := range steps {
		if item := program.Items[step.Item]; step.Item != shownItem {
			if step.Rule == "" && item.Name != "" && step.Item < len(program.Items)-1 {
				continue // a definition that takes no step
			}
			view.begin(item)
			shownItem = step.Item
		}
		if step.Rule != "" {
			taken++
		}
		if taken > limit {
			step.Rule, step.Err = "", nil
		}
		if err := cmp.Or(view.step(taken, step), step.Err, ctx.Err()); err != nil {
			s.complain(err)
			return
		}
		if taken > limit {
			view.stopped("stopped after " + render.Plural(limit, "step"))
			return
		}
		if !s.writable() {
			return
		}
	}
}

type textTrace struct {
	*session
	advice    string // on how to see more steps
	separator string
}

func (t *textTrace) begin(item typecheck.Item) {
	t.printf("%s%s", t.separator, t.out.ItemName(item.Name))
	t.separator = "\n"
}

func (t *textTrace) step(number int, step eval.Step) error {
	t.printf("%s", t.out.Step(number, step))
	return nil
}

func (t *textTrace) stopped(remark string) { t.printf("%s; %s\n", remark, t.advice) }

type latexTrace struct {
	doc          *render.LaTeX
	item         typecheck.Item
	terms, first int // how many terms are drawn, and how many were before this item
}

func (t *latexTrace) begin(item typecheck.Item) {
	t.doc.Item(item.Name)
	t.item, t.first = item, t.terms
}

func (t *latexTrace) step(_ int, step eval.Step) error {
	if t.terms == maxDrawnTerms {
		t.doc.Remark("too long to draw")
		return source.Errorf(source.Limit, t.item.Span, "with this item the figure would have more than %d terms", maxDrawnTerms).
			Hintf("lower `--steps`, or use `--format text`")
	}
	t.doc.Step(step, t.terms == t.first)
	t.terms++
	return nil
}

func (t *latexTrace) stopped(remark string) { t.doc.Remark(remark) }
