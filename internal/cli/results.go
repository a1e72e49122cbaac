package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"

	"example.com/agt/internal/report"
	"example.com/agt/source"
	"example.com/agt/typecheck"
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
	items       []typecheck.Item
	values      []string // of the first items; "" for one that was left out
	diagnostics []*source.Diagnostic
	err         error // why the file could not be read, or the run not finished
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

// eachFileAsJSON is eachFile for --json, where every input gives one line.
func (s *session) eachFileAsJSON(f *inputFlags, paths []string, do func(*source.File) outcome) error {
	inputs, err := s.inputs(f, paths)
	for _, in := range inputs {
		var o outcome
		if file, err := in.read(); err != nil {
			o = o.failedWith(err)
		} else {
			o = do(file)
		}
		s.writeOutcome(in.name, o)
		if len(o.diagnostics) > 0 {
			s.exitWith(exitRejected)
		}
		if o.err != nil {
			s.complain(o.err)
		}
		if errors.Is(o.err, context.Canceled) {
			break
		}
	}
	return err
}

// writeOutcome goes item by item, since all the types written out may not fit in memory.
func (s *session) writeOutcome(name string, o outcome) {
	s.printf(`{"file":`)
	writeJSON(s, name)
	s.printf(`,"ok":%t,"items":[`, o.err == nil && len(o.diagnostics) == 0)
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
	s.printf(`],"diagnostics":`)
	writeJSON(s, report.NewDiagnostics(o.diagnostics...))
	if o.err != nil {
		s.printf(`,"error":`)
		if errors.Is(o.err, context.Canceled) {
			writeJSON(s, "interrupted")
		} else {
			writeJSON(s, o.err.Error())
		}
	}
	s.printf("}\n")
}
