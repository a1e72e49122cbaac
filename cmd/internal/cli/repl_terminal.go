package cli

import (
	"context"
	"errors"
	"os"
	"os/signal"

	"github.com/peterh/liner"

	"example.com/agt/source"
)

// A terminal reads lines with editing, history and completion.
type terminal struct {
	editor     *liner.State
	interrupts chan os.Signal
}

// openTerminal takes a function that lists the completions of a word.
func openTerminal(complete func(before, word string) []string) *terminal {
	t := &terminal{liner.NewLiner(), make(chan os.Signal, 1)}
	signal.Notify(t.interrupts, os.Interrupt) // so that one Ctrl-C too many does not end the session
	t.editor.SetCtrlCAborts(true)
	t.editor.SetMultiLineMode(true)
	t.editor.SetTabCompletionStyle(liner.TabPrints)
	t.editor.SetWordCompleter(func(line string, cursor int) (head string, completions []string, tail string) {
		typed := string([]rune(line)[:cursor])
		head = typed[:startOfLastWord(typed)]
		return head, complete(head, typed[len(head):]), line[len(typed):]
	})
	return t
}

func startOfLastWord(text string) int {
	file := source.NewFile("", text)
	for start := range file.Text() {
		if file.SkipWord(start) == len(text) {
			return start
		}
	}
	return len(text)
}

func (t *terminal) close() {
	t.editor.Close()
	signal.Stop(t.interrupts)
}

func (t *terminal) line(prompt string) (string, error) {
	line, err := t.editor.Prompt(prompt)
	if errors.Is(err, liner.ErrPromptAborted) {
		return "", context.Canceled
	}
	if !isBlank(line) {
		t.editor.AppendHistory(line)
	}
	return line, err
}

func (*terminal) continues(string) bool { return false }
