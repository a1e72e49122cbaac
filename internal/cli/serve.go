package cli

import "github.com/spf13/cobra"

func (s *session) playgroundCommands() []*cobra.Command { return []*cobra.Command{s.latticeCommand()} }
