package cli

import "github.com/spf13/cobra"

func (s *session) paperCommands() []*cobra.Command {
	return []*cobra.Command{s.analyzeCommand(), s.calculateCommand()}
}
