package cli

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"example.com/agt/cmd/internal/language"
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

--only and --rule choose what to show, in any format. "--only changed" leaves
out the rules that gradualizing does not alter, "--only steps" shows the derived
run time, and "--only definitions" says what the gradual signs mean.

--why shows where each step's casts come from: the hypotheses, goals and proofs
of the argument that the step preserves types.

` + strings.TrimSpace(render.Hang("", "In place of FILE, give - for standard input, or a name from the gallery: "+gallery+".")),
		Example: `  agt gradualize stlc
  agt gradualize lists > mine.rules
  agt gradualize --only steps --why --rule Beta stlc
  agt gradualize --format latex --standalone mine.rules > rules.tex
  agt gradualize --format svg --rule App --rule If stlc > rules.svg
  agt gradualize --format latex --macros stlc stlc > macros.tex`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return errors.New("give one calculus: a " + custom.Extension + " file, or one of " + gallery)
			}
			return nil
		},
		ValidArgsFunction: completeCalculus,
	}
	figures := addFigureFlags(command, render.SheetWidth, "text", "latex", "svg")
	var (
		part   custom.Part
		names  []string
		prefix string
		why    bool
	)
	addChoice(command, &part, "only", "show one part", custom.Grammar, custom.Definitions, custom.Rules, custom.Changed, custom.Steps)
	command.Flags().StringArrayVar(&names, "rule", nil, "show the rule or step `NAME`; may be repeated")
	command.Flags().BoolVar(&why, "why", false, "show the argument for each step's casts; implies --only steps")
	command.Flags().StringVar(&prefix, "macros", "", "with --format latex, define each rule as \\`PREFIX`RuleName")
	exclusive(command, "why", "macros")
	beforeRunning(command, func() error {
		if why && part == "" {
			part = custom.Steps
		}
		switch {
		case why && part != custom.Steps:
			return fmt.Errorf("--only %s has no steps for --why to explain", part)
		case (part == custom.Grammar || part == custom.Definitions) && len(names) > 0:
			return fmt.Errorf("--only %s has no rules for --rule to choose from", part)
		case !command.Flags().Changed("macros"):
			return nil
		case figures.format != "latex" || figures.standalone:
			return errors.New("--macros needs --format latex, without --standalone")
		case !macroPrefix.MatchString(prefix) || prefix == "agt" || strings.HasPrefix(prefix, "end"):
			return errors.New(`--macros takes the letters that the macros start with, such as "my", but not "agt" or "end…"`)
		}
		return nil
	})
	command.Run = func(_ *cobra.Command, args []string) {
		c, err := s.findCalculus(args[0])
		var excerpt custom.Excerpt
		if err == nil {
			s.warnOf(c.Gaps())
			excerpt, err = custom.Choose(c, part, names)
		}
		if err == nil && why {
			excerpt, err = excerpt.Why()
		}
		if err != nil {
			s.complain(err)
			return
		}
		switch figures.format {
		case "latex":
			s.printLaTeXSheet(excerpt.Sheet(), figures, prefix)
		case "svg":
			var doc render.ProofSVG
			doc.Sheet(excerpt.Sheet(), figures.layout)
			doc.Print(s.stdout)
		default:
			s.ignored(command, "to text, which keeps the file's own layout", "width")
			if part == "" && len(names) == 0 {
				s.printText(c.Gradualize())
			} else {
				s.printText(excerpt.Text())
			}
		}
	}
	return command
}

var macroPrefix = regexp.MustCompile(`^[A-Za-z]+$`)

func (s *session) printLaTeXSheet(sheet language.Sheet, figures *figureFlags, macros string) {
	doc := &render.LaTeX{Standalone: figures.standalone}
	if macros != "" {
		doc.PrintMacros(s.stdout, sheet, figures.layout, macros)
	} else {
		doc.Sheet(sheet, figures.layout)
		doc.Print(s.stdout)
	}
	s.warnOfBoxes(doc)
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
