package cli

import "github.com/spf13/cobra"

func (s *session) replCommands() []*cobra.Command { return nil }
