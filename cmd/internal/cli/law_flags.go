package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/cmd/internal/marking"
	"example.com/agt/source"
)

// lawFlags add to what a file is held to, in "agt verify" and "agt test".
type lawFlags struct {
	with    []string
	against string
}

func (f *lawFlags) add(command *cobra.Command, withUsage string) {
	command.Flags().StringArrayVar(&f.with, "with", nil, withUsage)
	command.Flags().StringVar(&f.against, "against", "",
		"compare a calculus with the one in `FILE` or the gallery; 'derived' compares its gradual rules written by hand with the derived ones")
	command.RegisterFlagCompletionFunc("against", func(c *cobra.Command, args []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
		names, directive := completeCalculus(c, args, typed)
		return append(names, marking.Derived), directive
	})
	beforeRunning(command, func() error {
		if command.Flags().Changed("against") && f.against == "" {
			return errors.New("--against needs a calculus, or the word 'derived'")
		}
		return nil
	})
}

// addCases adds --cases. To package law, 0 means a law's own number, and -1 none.
func addCases(command *cobra.Command, cases *int, usage string) {
	addNumber(command, cases, 0, "cases", usage)
	beforeRunning(command, func() error {
		if command.Flags().Changed("cases") && *cases == 0 {
			*cases = -1
		}
		return nil
	})
}

// additions reads the files of --with.
func (f lawFlags) additions() (files []*source.File, err error) {
	for _, path := range f.with {
		file, err := fileInput(path).read()
		if undecodable, ok := errors.AsType[*source.Diagnostic](err); ok {
			return nil, custom.Faults{undecodable}
		} else if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	return files, nil
}

// reference reads the calculus of --against. It is nil without that flag.
func (f lawFlags) reference(s *session) (*marking.Reference, error) {
	switch f.against {
	case "":
		return nil, nil
	case marking.Derived:
		return &marking.Reference{Name: f.against}, nil
	}
	c, err := s.findCalculus(f.against)
	if err != nil {
		return nil, err
	}
	return marking.ReferenceTo(f.against, c), nil
}
