package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/report"
	"example.com/agt/source"
)

// writeJSON writes a value with no line end.
func writeJSON[T any](s *session, value T) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false) // or every -> would be unreadable
	if err := encoder.Encode(value); err != nil {
		s.complain(err)
	}
	s.stdout.Write(bytes.TrimSuffix(text.Bytes(), []byte("\n")))
}

// An outcome is what check or run made of one file.
type outcome struct {
	items       []language.Item
	values      []string // of the first items; "" for one that was left out
	diagnostics []*source.Diagnostic
	warnings    []*source.Diagnostic
	err         error // why the file could not be read, or the run not finished
}

func newOutcome(checked language.Report) outcome {
	return outcome{items: checked.Items, diagnostics: checked.Diagnostics, warnings: checked.Warnings}
}

// failedWith files an error as a diagnostic, if it is one.
func (o outcome) failedWith(err error) outcome {
	if d, ok := errors.AsType[*source.Diagnostic](err); ok {
		o.diagnostics = append(o.diagnostics, d)
	} else {
		o.err = err
	}
	return o
}

func (o outcome) ok() bool { return o.err == nil && len(o.diagnostics) == 0 }

// errorText is the value of the key "error", or "" if there is to be none.
func (o outcome) errorText() string {
	switch {
	case o.err == nil:
		return ""
	case errors.Is(o.err, context.Canceled):
		return "interrupted"
	}
	return o.err.Error()
}

// process reads an input and gives it to do.
func (in input) process(do func(*source.File) outcome) outcome {
	file, err := in.read()
	if err != nil {
		return outcome{}.failedWith(err)
	}
	return do(file)
}

// eachLineOfJSON is eachFile for --json. Every input gives one line, even one
// that cannot be read, and its outcome decides the exit status.
func (s *session) eachLineOfJSON(f *inputFlags, paths []string, write func(input) outcome) error {
	inputs, err := s.inputs(f, paths)
	for _, in := range inputs {
		o := write(in)
		s.printf("\n")
		if len(o.diagnostics) > 0 {
			s.exitWith(exitRejected)
		}
		if o.err != nil {
			s.complain(o.err)
		}
		if s.status == exitInterrupted {
			break
		}
	}
	return err
}

// eachFileAsJSON writes the lines of check and run.
func (s *session) eachFileAsJSON(f *inputFlags, paths []string, do func(*source.File) outcome) error {
	return s.eachLineOfJSON(f, paths, func(in input) outcome {
		o := in.process(do)
		s.writeOutcome(in.name, o)
		return o
	})
}

// writeOutcome goes item by item, since all the types written out may not fit in memory.
func (s *session) writeOutcome(name string, o outcome) {
	s.printf(`{"file":`)
	writeJSON(s, name)
	s.printf(`,"ok":%t,"items":[`, o.ok())
	for i, item := range o.items {
		if i > 0 {
			s.printf(",")
		}
		entry := report.Item{Name: item.Name, Type: item.Type.String()}
		if i < len(o.values) {
			entry.Value = o.values[i]
		}
		writeJSON(s, entry)
	}
	s.printf("]")
	if len(o.warnings) > 0 {
		s.printf(`,"warnings":`)
		writeJSON(s, report.NewDiagnostics(o.warnings...))
	}
	s.closeOutcome(o)
}

// closeOutcome writes the last keys of an object, which say what went wrong.
func (s *session) closeOutcome(o outcome) {
	s.printf(`,"diagnostics":`)
	writeJSON(s, report.NewDiagnostics(o.diagnostics...))
	if o.err != nil {
		s.printf(`,"error":`)
		writeJSON(s, o.errorText())
	}
	s.printf("}")
}
