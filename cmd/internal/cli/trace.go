package cli

import (
	"cmp"

	"github.com/spf13/cobra"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/source"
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
	languages := s.addLanguageFlags(command)
	languages.addPrecise(command)
	steps := defaultSteps
	addNumber(command, &steps, 0, "steps", "stop after this many steps")
	figures := addFigureFlags(command, "text", "latex")
	command.RunE = func(_ *cobra.Command, paths []string) error {
		if figures.format == "text" {
			return s.eachFile(inputs, paths, func(file *source.File) {
				s.showTrace(&textTrace{session: s, layout: figures.layout, advice: "raise --steps to see more"}, languages.of(file).Load(file), steps)
			})
		}
		doc := &render.LaTeX{Standalone: figures.standalone}
		return s.eachFileInto(doc, inputs, paths, func(file *source.File) {
			l := languages.of(file)
			doc.Speak(l.Traits())
			s.showTrace(&latexTrace{doc: doc, layout: figures.layout}, l.Load(file), steps)
		})
	}
	return command
}

// A traceView draws one program's trace in one format.
type traceView interface {
	begin(item language.Item)
	step(number int, step language.Step) error
	stopped(remark string)
}

// showTrace draws the steps of a program, up to a limit.
func (s *session) showTrace(view traceView, program language.Program, limit int) {
	checked := program.Report()
	if !s.accepted(checked) {
		return
	}
	ctx, stop := interruptible()
	defer stop()
	taken, shownItem := 0, -1
	for step := range program.Trace() {
		if step.Before+step.Redex == "" {
			s.complain(step.Err)
			return
		}
		if step.Item != shownItem {
			view.begin(checked.Items[step.Item])
			shownItem = step.Item
		}
		if step.Rule != "" {
			taken++
		}
		if taken > limit {
			step.Rule, step.Compositions, step.Err = "", nil, nil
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
	layout    render.Layout
	advice    string // on how to see more steps
	separator string
}

func (t *textTrace) begin(item language.Item) {
	t.printf("%s%s", t.separator, t.out.ItemName(item.Name))
	t.separator = "\n"
}

func (t *textTrace) step(number int, step language.Step) error {
	t.printf("%s%s", t.out.Term(step, t.layout), t.out.Reduction(number, step, t.layout))
	return nil
}

func (t *textTrace) stopped(remark string) { t.printf("%s; %s\n", remark, t.advice) }

type latexTrace struct {
	doc          *render.LaTeX
	layout       render.Layout
	item         language.Item
	terms, first int // how many terms are drawn, and how many were before this item
}

func (t *latexTrace) begin(item language.Item) {
	t.doc.Item(item.Name)
	t.item, t.first = item, t.terms
}

func (t *latexTrace) step(_ int, step language.Step) error {
	if t.terms == maxDrawnTerms {
		t.doc.Remark("too long to draw")
		return source.Errorf(source.Limit, t.item.Span, "with this item the figure would have more than %d terms", maxDrawnTerms).
			Hintf("lower `--steps`, or use `--format text`")
	}
	t.doc.Step(step, t.layout, t.terms == t.first)
	t.terms++
	return nil
}

func (t *latexTrace) stopped(remark string) { t.doc.Remark(remark) }
