package cli

import (
	"github.com/spf13/cobra"

	"example.com/agt/source"
	"example.com/agt/typecheck"
)

func (s *session) checkCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "check [FILE | FOLDER | -]...",
		Short: "Type check programs",
		Long: `Print the type of each top-level name and expression, or every independent
error.`,
		Example: `  agt check -e '\f. f 1 + 1'
  agt check --json examples/basics.agt`,
	}
	inputs := addInputFlags(command, ".agt")
	var system systemFlags
	system.addTo(command)
	asJSON := command.Flags().Bool("json", false, "print one line of JSON for each file")
	command.RunE = func(_ *cobra.Command, paths []string) error {
		if *asJSON {
			return s.eachFileAsJSON(inputs, paths, func(file *source.File) outcome {
				program := system.checker().Check(file)
				return outcome{items: program.Items, diagnostics: program.Diagnostics}
			})
		}
		return s.eachFile(inputs, paths, func(file *source.File) { s.showTypes(system.checker().Check(file)) })
	}
	return command
}

// accepted shows the program's warnings and errors, and reports whether it has no error.
func (s *session) accepted(program *typecheck.Program) bool {
	for _, warning := range program.Warnings {
		s.warn(s.errs.Warning(warning))
	}
	s.diagnose(program.Diagnostics...)
	return program.Err() == nil
}

func (s *session) showTypes(program *typecheck.Program) {
	if !s.accepted(program) {
		return
	}
	for _, item := range program.Items {
		if item.Name != "" {
			s.printf("%s : ", item.Name)
		}
		s.printf("%v\n", item.Type)
	}
}
