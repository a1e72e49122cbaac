package cli

import (
	"bufio"

	"github.com/spf13/cobra"

	"example.com/agt/cmd/internal/lsp"
)

func (s *session) lspCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "lsp",
		Short: "Serve an editor, as a language server",
		Long: `Speak the Language Server Protocol on standard input and output, for .agt,
.rules and .while files. An editor starts this command; docs/editors.md says how
to set one up. The exit status is 1 if the editor leaves without a shutdown.`,
		Example:           `  agt lsp`,
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	command.Flags().Bool("stdio", false, "change nothing; some editors pass it")
	command.Run = func(command *cobra.Command, _ []string) {
		if isTerminal(s.stdin) {
			s.warn("agt lsp is waiting for an editor's messages; Ctrl-D stops it.\n")
		}
		if lsp.Serve(command.Context(), s.stdin, flushing{s.stdout}, s.stderr, version()) != nil {
			s.status = exitRejected
		}
	}
	return command
}

// flushing sends each message on at once.
type flushing struct{ out *bufio.Writer }

func (f flushing) Write(message []byte) (int, error) {
	n, _ := f.out.Write(message) // Flush returns the same error
	return n, f.out.Flush()
}
