package cli

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"

	"github.com/spf13/cobra"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/source"
)

func (s *session) replCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "repl",
		Short: "Try programs line by line",
		Long: `Read definitions and expressions, run them, and keep what they define. An input
that is incomplete goes on over the next line, until an empty one. :help lists
the commands. Ctrl-C stops a run or clears the line; Ctrl-D leaves.

From a pipe there are no prompts, and the exit status is 1 if anything failed.`,
		Example: `  agt repl
  agt repl --precise
  agt repl --calculus lists
  echo ':type \f. f 1' | agt repl`,
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	languages := s.addLanguageFlags(command).withJoin().withPrecise().withFuel()
	command.Run = func(*cobra.Command, []string) {
		r := &repl{session: s, language: languages.chosen().NewSession()}
		if isTerminal(s.stdin) {
			r.converse()
		} else {
			r.runScript()
		}
	}
	return command
}

// A repl is a session that keeps definitions from one input to the next.
type repl struct {
	*session
	language language.Session
	inputs   int // how many there have been, to name them in diagnostics
	done     bool
}

// converse reads from a terminal, where a mistake is no reason for a bad exit status.
func (r *repl) converse() {
	r.printf("Type an expression or a definition, or :help. Ctrl-D leaves.\n")
	r.stdout.Flush()
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt) // so that one Ctrl-C too many does not end the session
	defer signal.Stop(interrupts)
	var terminal lineSource
	if canEdit() {
		editor := openEditor(r.complete)
		defer editor.Close()
		terminal = editor
	} else {
		terminal = r.openPlainTerminal(interrupts)
	}
	for reader := (inputReader{language: r.language, lines: terminal}); !r.done && r.stdout.Flush() == nil; r.status = exitOK {
		switch text, err := reader.next(); {
		case errors.Is(err, context.Canceled):
		case errors.Is(err, io.EOF):
			r.printf("\n")
			return
		case err != nil:
			r.complain(err)
			return
		default:
			r.obey(text)
		}
	}
}

// runScript reads all of a pipe first, as it would a file.
func (r *repl) runScript() {
	file, err := source.Read("<stdin>", r.stdin)
	if err != nil {
		r.complain(err)
		return
	}
	for reader := (inputReader{language: r.language, lines: &script{file.Text()}}); !r.done && r.status != exitInterrupted && r.writable(); {
		text, err := reader.next()
		if err != nil {
			break
		}
		r.obey(text)
	}
	if r.status == exitUsage {
		r.status = exitRejected // it was an input that was wrong, not the call of agt
	}
}
