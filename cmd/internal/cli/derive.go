package cli

import (
	"github.com/spf13/cobra"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/source"
)

func (s *session) deriveCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "derive [FILE | FOLDER | -]...",
		Short: "Show typing derivations",
		Long: `Show the derivation of each item: as text, a rule and its conclusion, and below
them its premises and side conditions; as LaTeX or SVG, a proof tree, in named
parts if it is large. In an ill-typed program, what fails is marked, and each
judgement that rests on it has ✗ in place of a type.`,
		Example: `  agt derive -e '(\x. x + 1) true'
  agt derive --precise -e '(\x:Int. x + 1) true'
  agt derive --evidence pairs --fold -e '(\x. x + 1) true'
  agt derive --format latex --standalone -e '\x. x x' > tree.tex`,
	}
	inputs := addInputFlags(command, ".agt")
	languages := s.addLanguageFlags(command).withJoin().withPrecise().
		withEvidence("show this kind of evidence for each <:♯", language.NoEvidence, language.ExactEvidence, language.PairEvidence)
	languages.builtInOnly = append(languages.builtInOnly, "evidence")
	figures := addFigureFlags(command, render.Width, "text", "latex", "svg")
	addFoldFlag(command, &figures.layout)
	command.RunE = func(_ *cobra.Command, paths []string) error {
		figures.layout.Evidence = languages.Evidence != language.NoEvidence
		var doc proofDocument = &render.LaTeX{Standalone: figures.standalone}
		switch figures.format {
		case "text":
			return s.eachFile(inputs, paths, languages.reading(func(l language.Language, file *source.File) { s.showDerivations(l.Load(file), figures.layout) }))
		case "svg":
			doc = new(render.ProofSVG)
		}
		return s.eachFileInto(doc, inputs, paths, languages.reading(func(l language.Language, file *source.File) {
			program := l.Load(file)
			s.accepted(program.Report())
			if tooLarge := figures.layout.Derivations(program, doc.Figure); tooLarge != nil {
				s.diagnose(tooLarge)
			}
		}))
	}
	return command
}

func (s *session) showDerivations(program language.Program, layout render.Layout) {
	checked, notation, separator := program.Report(), program.Notation(), ""
	for i, item := range checked.Items {
		if d := program.Derivation(i); d != nil && s.writable() {
			s.printf("%s", separator)
			s.out.Figure(s.stdout, layout.Figure(item.Name, d, notation))
			separator = "\n"
		}
	}
	s.accepted(checked)
}

type proofDocument interface {
	document
	Figure(*render.Figure)
}
