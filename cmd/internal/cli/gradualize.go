package cli

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/examples/calculi"
)

func (s *session) gradualizeCommand() *cobra.Command {
	gallery := strings.Join(calculi.Names(), ", ")
	command := &cobra.Command{
		Use:   "gradualize FILE",
		Short: "Derive the gradual rules of a static calculus",
		Long: `Print a calculus file with its derived gradual rules added. The output is a
calculus file too, so you can save it, change a rule, and ask "agt verify" which
law objects. As LaTeX or SVG, set the grammar, and each static rule beside its
gradual one.

` + strings.TrimSpace(render.Hang("", "In place of FILE, give - for standard input, or a name from the gallery: "+gallery+".")),
		Example: `  agt gradualize stlc
  agt gradualize lists > mine.rules
  agt gradualize --format latex --standalone mine.rules > rules.tex`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return errors.New("give one calculus: a " + custom.Extension + " file, or one of " + gallery)
			}
			return nil
		},
		ValidArgsFunction: completeCalculus,
	}
	figures := addFigureFlags(command, render.SheetWidth, "text", "latex", "svg")
	command.Run = func(_ *cobra.Command, args []string) {
		c, ok := s.readCalculus(args[0])
		if !ok {
			return
		}
		switch l := (custom.Language{Calculus: c}); figures.format {
		case "latex":
			doc := render.LaTeX{Standalone: figures.standalone}
			doc.Speak(l.Traits())
			doc.Sheet(l.Sheet(), figures.layout)
			doc.Print(s.stdout)
		case "svg":
			var doc render.ProofSVG
			doc.Sheet(l.Sheet(), figures.layout)
			doc.Print(s.stdout)
		default:
			s.ignored(command, "to text, which keeps the file's own layout", "width")
			s.printText(c.Gradualize())
		}
	}
	return command
}

// printText keeps a user's text as it is, unless it would reach a terminal.
func (s *session) printText(text string) {
	if s.onTerminal {
		lines := strings.Split(text, "\n")
		for i, line := range lines {
			lines[i] = render.Harmless(strings.ReplaceAll(line, "\t", "    "))
		}
		text = strings.Join(lines, "\n")
	}
	s.printf("%s", text)
}
