package cli

import (
	"github.com/spf13/cobra"

	"example.com/agt/cmd/internal/render"
	"example.com/agt/source"
	"example.com/agt/typecheck"
)

// The bounds on LaTeX and SVG. A rule cannot be split, so it must fit on a page.
const (
	maxDrawnRules    = 5000 // for one program
	maxDrawnPremises = 100  // for one rule
)

func (s *session) deriveCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "derive [FILE | FOLDER | -]...",
		Short: "Show typing derivations",
		Long: `Show the derivation of each item: as text, a rule and its conclusion, and below
them its premises and side conditions; as LaTeX or SVG, a proof tree, in named
parts if it is large. In an ill-typed program, what fails is marked.`,
		Example: `  agt derive -e '(\x. x + 1) true'
  agt derive --precise -e '(\x:Int. x + 1) true'
  agt derive --format latex --standalone -e '\x. x x' > tree.tex`,
	}
	inputs := addInputFlags(command, ".agt")
	var system systemFlags
	system.addTo(command)
	figures := addFigureFlags(command, "text", "latex", "svg")
	command.RunE = func(_ *cobra.Command, paths []string) error {
		var doc proofDocument
		switch figures.format {
		case "latex":
			doc = &render.LaTeX{Standalone: figures.standalone}
		case "svg":
			doc = new(render.ProofSVG)
		default:
			return s.eachFile(inputs, paths, func(file *source.File) { s.showDerivations(system.deriver().Check(file), system.precise) })
		}
		return s.eachFileInto(doc, inputs, paths, func(file *source.File) { s.drawDerivations(doc, system.deriver().Check(file), system.precise) })
	}
	return command
}

func (s *session) showDerivations(program *typecheck.Program, precise bool) {
	separator := ""
	for _, item := range program.Items {
		if item.Derivation != nil && s.writable() {
			s.printf("%s", separator)
			s.out.Figure(s.stdout, render.NewFigure(item, precise))
			separator = "\n"
		}
	}
	s.diagnose(program.Diagnostics...)
}

type proofDocument interface {
	document
	Figure(render.Figure)
}

func (s *session) drawDerivations(doc proofDocument, program *typecheck.Program, precise bool) {
	s.diagnose(program.Diagnostics...)
	rulesLeft := maxDrawnRules
	for _, item := range program.Items {
		if item.Derivation == nil {
			continue
		}
		if d := tooLargeToDraw(item.Derivation, &rulesLeft); d != nil {
			s.diagnose(d.Hintf("derive a smaller part of the program, or use `--format text`"))
			return
		}
		doc.Figure(render.NewFigure(item, precise))
	}
}

func tooLargeToDraw(d *typecheck.Derivation, rulesLeft *int) *source.Diagnostic {
	if *rulesLeft--; *rulesLeft < 0 {
		return source.Errorf(source.Limit, d.Term.Span(), "here the figure would pass %d rules", maxDrawnRules)
	}
	if len(d.Premises) > maxDrawnPremises {
		return source.Errorf(source.Limit, d.Term.Span(), "the rule for this has more than %d premises, too many to draw", maxDrawnPremises)
	}
	for _, premise := range d.Premises {
		if diagnostic := tooLargeToDraw(premise, rulesLeft); diagnostic != nil {
			return diagnostic
		}
	}
	return nil
}
