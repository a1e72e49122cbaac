package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"

	"golang.org/x/term"

	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/source"
)

// A session is one run of agt.
type session struct {
	stdin      io.Reader
	stdout     *bufio.Writer
	stderr     io.Writer
	out, errs  render.Style
	onTerminal bool // whether stdout is
	status     int
	warned     map[string]bool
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

// warnOnce is warn, unless the text has been shown already.
func (s *session) warnOnce(text string) {
	if s.warned == nil {
		s.warned = map[string]bool{}
	}
	if !s.warned[text] {
		s.warned[text] = true
		s.warn(text)
	}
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
