package cli

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"runtime"
	"strings"

	"github.com/peterh/liner"
	"golang.org/x/term"

	"example.com/agt/source"
)

// canEdit reports whether the terminal can show a line while it is being edited.
func canEdit() bool {
	const leastColumns = 15 // below this, liner itself stops editing
	columns, _, err := term.GetSize(int(os.Stdout.Fd()))
	return err == nil && columns >= leastColumns && liner.TerminalSupported()
}

// An editor reads lines with editing, history and completion.
type editor struct {
	*liner.State
	relayed bool // its keys come through relayKeys
}

// openEditor takes a function that lists the completions of a word.
func openEditor(complete func(before, word string) []string) editor {
	e := newEditor()
	e.SetCtrlCAborts(true)
	e.SetMultiLineMode(true)
	e.SetTabCompletionStyle(liner.TabPrints)
	e.SetWordCompleter(func(line string, cursor int) (head string, completions []string, tail string) {
		typed := string([]rune(line)[:cursor])
		head = typed[:startOfLastWord(typed)]
		return head, complete(head, typed[len(head):]), line[len(typed):]
	})
	return e
}

// newEditor puts relayKeys between the keyboard and liner, which can only be told
// where to read through os.Stdin. On Windows it reads the console instead.
func newEditor() editor {
	if runtime.GOOS != "windows" {
		if keys, relay, err := os.Pipe(); err == nil {
			keyboard := os.Stdin
			go relayKeys(relay, keyboard)
			os.Stdin = keys
			defer func() { os.Stdin = keyboard }()
			return editor{liner.NewLiner(), true}
		}
	}
	return editor{liner.NewLiner(), false}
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

func (e editor) line(prompt string) (string, error) {
	if e.relayed {
		os.Stdout.WriteString(markPastes)
		defer os.Stdout.WriteString(stopMarkingPastes)
	}
	line, err := e.Prompt(prompt)
	if errors.Is(err, liner.ErrPromptAborted) {
		return "", context.Canceled
	}
	if !isBlank(line) {
		e.AppendHistory(line)
	}
	return line, err
}

func (editor) continues(string) bool { return false }

// A plainTerminal reads lines as the system hands them over, as under TERM=dumb.
// There Ctrl-C is a signal, and not a key.
type plainTerminal struct {
	session    *session
	lines      chan string
	interrupts <-chan os.Signal
}

func (s *session) openPlainTerminal(interrupts <-chan os.Signal) plainTerminal {
	t := plainTerminal{s, make(chan string), interrupts}
	go func() {
		defer close(t.lines)
		for reader := bufio.NewReader(s.stdin); ; {
			line, err := reader.ReadString('\n')
			if line != "" {
				t.lines <- strings.TrimRight(line, "\r\n")
			}
			if err != nil {
				return
			}
		}
	}()
	return t
}

func (t plainTerminal) line(prompt string) (string, error) {
	if prompt == firstPrompt && len(t.interrupts) > 0 {
		<-t.interrupts // it has stopped a run already
	}
	t.session.printf("%s", prompt)
	t.session.stdout.Flush()
	select {
	case <-t.interrupts:
		t.session.printf("\n")
		return "", context.Canceled
	case line, open := <-t.lines:
		if !open {
			return "", io.EOF
		}
		return line, nil
	}
}

func (plainTerminal) continues(string) bool { return false }
