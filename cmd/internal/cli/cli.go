// Package cli is the agt command: a file for each subcommand, over a session
// that owns the streams and the exit status.
package cli

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"runtime/debug"

	"github.com/spf13/cobra"

	"example.com/agt/cmd/internal/language/custom"
)

// The exit statuses. A later one overrides an earlier.
const (
	exitOK          = 0
	exitRejected    = 1 // a program was rejected or failed, or a law did not hold
	exitUsage       = 2 // a wrong call, an unreadable file or a faulty calculus
	exitInterrupted = 130
)

// Main runs agt with the given arguments and returns its exit status.
func Main(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	s := &session{
		stdin: stdin, stdout: bufio.NewWriterSize(stdout, 1<<16), stderr: stderr,
		out: styleFor(stdout), errs: styleFor(stderr), onTerminal: isTerminal(stdout),
	}
	root := s.rootCommand()
	root.SetArgs(args)
	root.SetOut(s.stdout)
	root.SetErr(stderr)
	rejectUnknownTopics(root)
	if command, err := root.ExecuteC(); err != nil {
		s.complain(err)
		if _, inAFile := errors.AsType[custom.Faults](err); !inAFile {
			fmt.Fprintf(stderr, "Run '%s --help' for usage.\n", command.CommandPath())
		}
	}
	if err := s.stdout.Flush(); err != nil {
		s.complain(err)
	}
	return s.status
}

func (s *session) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "agt",
		Short: "Gradual typing by abstract interpretation",
		Long: `agt checks and runs gradually typed programs, and tests the theory behind them.

Exit status: 0 for success; 1 if a program was rejected or failed, or a law did
not have its expected result; 2 for a wrong call, an unreadable file or a faulty
calculus; 130 if Ctrl-C cut work short.`,
		Example: `  agt check -e '(\x. x + 1) true'
  agt run -e '(\x. x + 1) true'
  agt gradualize stlc
  agt verify`,
		Version:          version(),
		SilenceErrors:    true,
		SilenceUsage:     true,
		PersistentPreRun: func(command *cobra.Command, _ []string) { tuneRuntime(command.Name()) },
	}
	groups := []struct {
		title    string
		commands []*cobra.Command
	}{
		{"Programs:", []*cobra.Command{
			s.checkCommand(),
			s.runCommand(),
			s.deriveCommand(),
			s.traceCommand(),
			s.embedCommand(),
			s.migrateCommand(),
			s.lspCommand(),
		}},
		{"Theory:", []*cobra.Command{
			s.galleryCommand(),
			s.gradualizeCommand(),
			s.relateCommand(),
			s.muCommand(),
			s.verifyCommand(),
			s.calculateCommand(),
			s.analyzeCommand(),
		}},
		{"Teaching:", []*cobra.Command{
			s.testCommand(),
			s.serveCommand(),
			s.latticeCommand(),
			s.replCommand(),
		}},
	}
	for _, group := range groups {
		root.AddGroup(&cobra.Group{ID: group.title, Title: group.title})
		for _, command := range group.commands {
			command.GroupID = group.title
			root.AddCommand(command)
		}
	}
	return root
}

// rejectUnknownTopics makes "agt help nonsense" and "agt completion nonsense"
// wrong calls. cobra would print some help and succeed.
func rejectUnknownTopics(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	help, _, _ := root.Find([]string{"help"})
	help.Args = func(_ *cobra.Command, topic []string) error {
		_, _, err := root.Find(topic)
		return err
	}
	completion, _, _ := root.Find([]string{"completion"})
	completion.RunE = func(command *cobra.Command, _ []string) error { return command.Help() }
}

func init() { cobra.EnableCommandSorting = false }

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
