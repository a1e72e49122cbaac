package cli

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"example.com/agt/cmd/internal/render"
	"example.com/agt/source"
)

// figureFlags choose the form in which derive and trace draw.
type figureFlags struct {
	format     string
	standalone bool
	layout     render.Layout
}

func addFigureFlags(command *cobra.Command, width int, formats ...string) *figureFlags {
	f := &figureFlags{format: formats[0]}
	addChoice(command, &f.format, "format", "the form of the output", formats...)
	command.Flags().BoolVar(&f.standalone, "standalone", false, "with --format latex, print a whole document")
	f.layout.Width = width
	addNumber(command, &f.layout.Width, render.LeastWidth, "width", "keep the figure within about N characters")
	beforeRunning(command, func() error {
		if f.layout.Width > render.MostWidth {
			return fmt.Errorf("--width can be %d at most", render.MostWidth)
		}
		if f.standalone && f.format != "latex" {
			return errors.New("--standalone needs --format latex")
		}
		return nil
	})
	return f
}

func addFoldFlag(command *cobra.Command, layout *render.Layout) {
	command.Flags().BoolVar(&layout.Fold, "fold", false, "fold dom, cod and the like into their rule")
}

// A document gathers the figures of all the files, to be printed as one.
type document interface {
	Caption(fileName string)
	Print(io.Writer)
}

// eachFileInto is eachFile for a document, where a file's name is a caption.
func (s *session) eachFileInto(doc document, f *inputFlags, paths []string, draw func(*source.File)) error {
	inputs, err := s.inputs(f, paths)
	if err != nil {
		return err
	}
	for _, in := range inputs {
		file, err := in.read()
		if err != nil {
			s.complain(err)
			continue
		}
		if len(inputs) > 1 {
			doc.Caption(in.name)
		}
		if draw(file); s.status == exitInterrupted {
			break
		}
	}
	doc.Print(s.stdout)
	if latex, isLaTeX := doc.(*render.LaTeX); isLaTeX {
		s.warnOfBoxes(latex)
	}
	return nil
}

func (s *session) warnOfBoxes(doc *render.LaTeX) {
	for _, warning := range doc.Warnings() {
		s.caution("%s", warning)
	}
}
