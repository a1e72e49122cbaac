package cli

import (
	"github.com/spf13/cobra"

	"example.com/agt/internal/render"
	"example.com/agt/source"
	"example.com/agt/typecheck"
)

func (s *session) deriveCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "derive [FILE | FOLDER | -]...",
		Short: "Show typing derivations",
		Long: `Show the derivation of each item: a rule and its conclusion, and below them its
premises and side conditions. In an ill-typed program, what fails is marked ✗.`,
		Example: `  agt derive -e '(\x. x + 1) true'
  agt derive --precise -e '(\x:Int. x + 1) true'`,
	}
	inputs := addInputFlags(command, ".agt")
	var system systemFlags
	system.addTo(command)
	command.RunE = func(_ *cobra.Command, paths []string) error {
		return s.eachFile(inputs, paths, func(file *source.File) { s.showDerivations(system.deriver().Check(file), system.precise) })
	}
	return command
}

func (s *session) showDerivations(program *typecheck.Program, precise bool) {
	separator := ""
	for _, item := range program.Items {
		if item.Derivation == nil {
			continue
		}
		s.printf("%s", separator)
		if separator = "\n"; item.Name != "" {
			s.printf("%s\n", s.out.Strong(item.Name+":"))
		}
		s.out.Proof(s.stdout, render.NewProof(item.Derivation, precise))
	}
	s.diagnose(program.Diagnostics...)
}
