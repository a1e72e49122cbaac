package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/agt/cmd/internal/language/builtin"
	"example.com/agt/source"
	"example.com/agt/syntax"
	"example.com/agt/typecheck"
)

func (s *session) embedCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "embed [FILE | FOLDER | -]...",
		Short: "Embed untyped programs at the type ?",
		Long: `Print ⌈e⌉: the program with each binder annotated ?, and ? ascribed to each form
that would have another type. Annotations in the program are ignored.`,
		Example: `  agt embed -e 'if 1 then \x. x else true'
  agt embed -e 'true 1' | agt check -`,
	}
	inputs := addInputFlags(command, ".agt")
	command.RunE = func(_ *cobra.Command, paths []string) error { return s.eachFile(inputs, paths, s.showEmbedding) }
	return command
}

func (s *session) showEmbedding(file *source.File) {
	items := slices.Collect(typecheck.EmbedItems(syntax.Parse(file)))
	if !s.accepted(builtin.NewReport(typecheck.Config{}.CheckItems(slices.Values(items)))) {
		return
	}
	var lines []string
	for _, item := range items {
		line := syntax.Format(item)
		// The ascriptions add depth, and what we print must be readable again.
		for reread := range syntax.Parse(source.NewFile("", line)) {
			if broken, ok := reread.(*syntax.Broken); ok {
				s.diagnose(source.Errorf(source.Limit, item.Span(), "once embedded, %s", broken.Err.Message))
				return
			}
		}
		lines = append(lines, line)
	}
	if len(lines) > 0 {
		s.printf("%s\n", strings.Join(lines, ";\n"))
	}
}
