// Package cli is the agt command: a file for each subcommand, over a session
// that owns the streams and the exit status.
package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/source"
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
		}},
		{"Theory:", []*cobra.Command{
			s.gradualizeCommand(),
			s.relateCommand(),
			s.muCommand(),
			s.verifyCommand(),
			s.calculateCommand(),
			s.analyzeCommand(),
		}},
		{"Teaching:", []*cobra.Command{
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

// A session is one run of agt.
type session struct {
	stdin      io.Reader
	stdout     *bufio.Writer
	stderr     io.Writer
	out, errs  render.Style
	onTerminal bool // whether stdout is
	status     int
}

func isTerminal[Stream any](stream Stream) bool {
	file, ok := any(stream).(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

func styleFor(w io.Writer) render.Style {
	return render.Style{Colour: isTerminal(w) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"}
}

func (s *session) printf(format string, args ...any) { fmt.Fprintf(s.stdout, format, args...) }

// writable reports whether output still goes anywhere. A command that could
// print for ever must ask.
func (s *session) writable() bool {
	_, err := s.stdout.Write(nil)
	return err == nil
}

// warn writes to standard error, after all the output so far.
func (s *session) warn(text string) {
	s.stdout.Flush()
	io.WriteString(s.stderr, text)
}

// caution warns about the call, and leaves the exit status alone.
func (s *session) caution(format string, args ...any) {
	s.warn("agt: " + s.errs.Accent("warning:") + " " + render.Harmless(fmt.Sprintf(format, args...)) + "\n")
}

func (s *session) showWarnings(warnings []*source.Diagnostic) {
	for _, warning := range warnings {
		s.warn(s.errs.Warning(warning))
	}
}

func (s *session) exitWith(status int) { s.status = max(s.status, status) }

// diagnose shows what is wrong with a program.
func (s *session) diagnose(diagnostics ...*source.Diagnostic) {
	for _, d := range diagnostics {
		s.warn(s.errs.Diagnostic(d))
		s.exitWith(exitRejected)
	}
}

// complain shows any error, and sets the exit status that goes with it.
func (s *session) complain(err error) {
	d, isDiagnostic := errors.AsType[*source.Diagnostic](err)
	faults, inCalculus := errors.AsType[custom.Faults](err)
	switch {
	case inCalculus:
		s.diagnose(faults...)
		s.exitWith(exitUsage)
	case isDiagnostic:
		s.diagnose(d)
	case errors.Is(err, context.Canceled):
		s.warn("agt: interrupted\n")
		s.exitWith(exitInterrupted)
	default:
		var lines []string
		for line := range strings.Lines(strings.TrimSpace(err.Error())) {
			lines = append(lines, render.Harmless(strings.TrimSuffix(line, "\n")))
		}
		s.warn("agt: " + strings.Join(lines, "\n") + "\n")
		s.exitWith(exitUsage)
	}
}

// interruptible returns a context that Ctrl-C cancels. Outside such a context,
// and on a second Ctrl-C, the process simply ends.
func interruptible() (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}
