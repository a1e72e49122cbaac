package cli

import (
	"github.com/spf13/cobra"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/source"
)

func (s *session) checkCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "check [FILE | FOLDER | -]...",
		Short: "Type check programs",
		Long: `Print the type of each top-level name and expression, or every independent
error.`,
		Example: `  agt check -e '\f. f 1 + 1'
  agt check --calculus lists -e 'head cons(1, nil[?])'
  agt check --json examples/basics.agt`,
	}
	inputs := addInputFlags(command, ".agt")
	languages := s.addLanguageFlags(command).withJoin().withPrecise().withFaults()
	asJSON := command.Flags().Bool("json", false, "print one line of JSON for each file")
	command.RunE = func(_ *cobra.Command, paths []string) error {
		if *asJSON {
			return s.eachFileAsJSON(inputs, paths, languages.judging(func(l language.Language, file *source.File) outcome { return newOutcome(l.Check(file)) }))
		}
		return s.eachFile(inputs, paths, languages.reading(func(l language.Language, file *source.File) { s.showTypes(l.Check(file)) }))
	}
	return command
}

// accepted shows the program's warnings and errors, and reports whether it has no error.
func (s *session) accepted(checked language.Report) bool {
	s.showWarnings(checked.Warnings)
	s.diagnose(checked.Diagnostics...)
	return checked.Accepted()
}

func (s *session) showTypes(checked language.Report) {
	if !s.accepted(checked) {
		return
	}
	for _, item := range checked.Items {
		if item.Name != "" {
			s.printf("%s : ", item.Name)
		}
		s.printf("%v\n", item.Type)
	}
}
