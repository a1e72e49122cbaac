package cli

import (
	"context"

	"github.com/spf13/cobra"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/source"
)

const defaultSteps = 100

func (s *session) traceCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "trace [FILE | FOLDER | -]...",
		Short: "Run programs one step at a time",
		Long: `Show each step of the small-step semantics: the term with its redex marked, the
rule, and any evidence that the rule composes. "e :: ⟨ε⟩" is a cast that waits
for the value of e, and "⟨ε⟩ v" is a value whose evidence a cast has changed.

With --evidence pairs, the program runs as in "Abstracting Gradual Typing". Such
a pair can forget a type, so a cast that fails in "agt run" may pass here.`,
		Example: `  agt trace -e '(\x. x + 1) true'
  agt trace --evidence pairs --derivations -e 'true :: ? :: Bool'
  agt trace --steps 20 -e '(\x. x x) (\x. x x)'
  agt trace --format latex --standalone -e '1 :: ? :: Bool' > steps.tex`,
	}
	inputs := addInputFlags(command, ".agt")
	languages := s.addLanguageFlags(command).withJoin().withPrecise().withFuel().
		withEvidence("agt's own evidence, the pairs of Garcia, Clark and Tanter, or none shown", language.ExactEvidence, language.PairEvidence, language.NoEvidence)
	steps := defaultSteps
	addNumber(command, &steps, 0, "steps", "stop after this many steps")
	figures := addFigureFlags(command, render.Width, "text", "latex")
	command.Flags().BoolVar(&figures.layout.Proofs, "derivations", false, "show the typing derivation of each term")
	addFoldFlag(command, &figures.layout)
	command.RunE = func(_ *cobra.Command, paths []string) error {
		languages.builtInOnly = append(languages.builtInOnly, "derivations")
		if languages.Evidence == language.PairEvidence {
			languages.builtInOnly = append(languages.builtInOnly, "evidence")
		}
		if figures.layout.Evidence = languages.Evidence != language.NoEvidence; !figures.layout.Proofs {
			s.ignored(command, "without --derivations", "fold")
		}
		if figures.format == "text" {
			return s.eachFile(inputs, paths, languages.reading(func(l language.Language, file *source.File) {
				s.showTextTrace(l.Load(file), figures.layout, steps, "raise --steps to see more")
			}))
		}
		doc := &render.LaTeX{Standalone: figures.standalone}
		return s.eachFileInto(doc, inputs, paths, languages.reading(func(l language.Language, file *source.File) {
			program := l.Load(file)
			s.showTrace(program, func(ctx context.Context) error { return doc.Trace(ctx, program, figures.layout, steps) })
		}))
	}
	return command
}

// showTrace gives the program to draw if it is accepted, and shows what ended the trace.
func (s *session) showTrace(program language.Program, draw func(context.Context) error) {
	if !s.accepted(program.Report()) {
		return
	}
	ctx, stop := interruptible()
	defer stop()
	if err := draw(ctx); err != nil && s.writable() {
		s.complain(err)
	}
}

func (s *session) showTextTrace(program language.Program, layout render.Layout, limit int, advice string) {
	text := render.TextTrace{Style: s.out, Layout: layout, To: s.stdout, Advice: advice}
	s.showTrace(program, func(ctx context.Context) error { return text.Trace(ctx, program, limit) })
}
