package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/examples/calculi"
)

func (s *session) galleryCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "gallery [NAME]",
		Short: "List the built-in calculi, or print one",
		Long: `List the calculi that --calculus knows by name. With a name, print the file of
that calculus as it was written, to read or to start your own from.`,
		Example: `  agt gallery
  agt gallery option > option.rules`,
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: cobra.FixedCompletions(calculi.Names(), cobra.ShellCompDirectiveNoFileComp),
		Run: func(_ *cobra.Command, args []string) {
			if len(args) == 0 {
				s.listGallery()
			} else if file, err := custom.GalleryFile(args[0]); err != nil {
				s.complain(err)
			} else {
				s.printf("%s", file.Text())
			}
		},
	}
}

func (s *session) listGallery() {
	widest := 0
	for _, name := range calculi.Names() {
		widest = max(widest, len(name))
	}
	for _, name := range calculi.Names() {
		file, _ := calculi.File(name)
		title, _, _ := strings.Cut(strings.TrimPrefix(file.Text(), "-- "), "\n")
		s.printf("%s", render.Hang(render.Pad(name, widest+2), strings.TrimSpace(title)))
	}
}
