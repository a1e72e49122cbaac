package cli

import (
	"errors"
	"io"
	"strings"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/source"
)

const firstPrompt, laterPrompt = "agt> ", "...> "

// A lineSource is where the repl's lines come from: a terminal or a script.
type lineSource interface {
	// line returns io.EOF at the end, and context.Canceled after Ctrl-C.
	line(prompt string) (string, error)

	// continues reports whether the next line, if it can be seen yet, belongs
	// to the input that began with the given one.
	continues(first string) bool
}

// An inputReader joins lines into inputs.
type inputReader struct {
	language language.Language
	lines    lineSource
	command  string // one that cut the last input short
}

// Each test for completeness parses the whole input again. After this many, only
// an empty line or a command ends it.
const maxCompletenessTests = 100

func (r *inputReader) next() (string, error) {
	first, err := r.firstLine()
	if err != nil {
		return "", err
	}
	var input strings.Builder
	input.WriteString(first)
	for tests := 0; ; {
		continued := r.lines.continues(first)
		if !continued {
			if tests++; tests <= maxCompletenessTests && !r.incomplete(input.String()) {
				return input.String(), nil
			}
		}
		line, err := r.lines.line(laterPrompt)
		if command, _ := findReplCommand(line); command != nil && !continued {
			r.command = line
			return input.String(), nil
		}
		if errors.Is(err, io.EOF) || err == nil && !continued && isBlank(line) {
			return input.String(), nil
		}
		if err != nil {
			return "", err
		}
		input.WriteString("\n" + line)
	}
}

func (r *inputReader) firstLine() (line string, err error) {
	line, r.command = r.command, ""
	for err == nil && source.NewFile("", line).SkipBlank(0) == len(line) {
		line, err = r.lines.line(firstPrompt)
	}
	return line, err
}

func startsWithBar(line string) bool { return strings.HasPrefix(strings.TrimSpace(line), "|") }

func isBlank(line string) bool { return strings.TrimSpace(line) == "" }

// incomplete reports whether the first syntax error is that the text ends too soon.
// At a terminal, so does a list of constructors or of arms, one to a line, that may go on.
func (r *inputReader) incomplete(text string) bool {
	if command, argument := findReplCommand(text); command != nil {
		return command.argument == "EXPR" && r.incomplete(argument)
	}
	file := source.NewFile("", text)
	lacksLines := strings.HasPrefix(text, "type ") && startsWithBar(text[strings.LastIndexByte(text, '\n')+1:]) && !strings.HasSuffix(text, ";")
	for _, d := range r.language.Check(file).Diagnostics {
		if d.Kind == source.Syntax {
			return file.SkipBlank(d.Span.Start) == len(file.Text())
		}
		if len(d.Fixes) > 0 {
			last := d.Fixes[0].Edits[len(d.Fixes[0].Edits)-1]
			lacksLines = lacksLines || strings.HasPrefix(last.Text, "\n") && file.SkipBlank(last.Span.Start) == len(file.Text())
		}
	}
	_, piped := r.lines.(*script) // that can look ahead
	return lacksLines && !piped
}

// A script is the lines of a pipe that are still to be read.
type script struct{ rest string }

func (s *script) line(string) (line string, err error) {
	if s.rest == "" {
		return "", io.EOF
	}
	line, s.rest, _ = strings.Cut(s.rest, "\n")
	return line, nil
}

// continues lets a script be laid out like a file: an input goes on in a line
// that is indented further, or that starts with "and", "in" or a bar.
func (s *script) continues(first string) bool {
	const lookahead = 10 // lines, so that a long run of empty ones is not read over and over
	ahead := *s
	for range lookahead {
		line, _ := ahead.line("")
		if words := strings.Fields(line); len(words) > 0 {
			command, _ := findReplCommand(line)
			return command == nil && (indentation(line) > indentation(first) || words[0] == "and" || words[0] == "in" || startsWithBar(line))
		}
	}
	return false
}

func indentation(line string) int { return len(line) - len(strings.TrimLeft(line, " \t")) }
