// Package marking says whether a file does what it claims: a program, what its "-->" comments
// say, and a calculus, its laws. It is "agt test" without the command line.
//
// [Task.Mark] does the work. A submission may need any amount of time or memory, and Go can stop
// neither a goroutine nor an allocation, so [Task.MarkApart] does it in a process of its own.
package marking

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/cmd/internal/report"
	"example.com/agt/gradual"
	"example.com/agt/source"
)

// A Task is one submission, with all that is needed to mark it. It passes between processes as JSON.
type Task struct {
	Submission File
	With       []File // the lecturer's files, of either kind
	Budget
	Style, WarningStyle render.Style

	// Calculus, if set, is the language of a program, and what a file of claims is about.
	Calculus *Reference

	// These are for a program.
	Precise bool
	Join    gradual.Joins
	Fault   string // the name of one to plant

	// These are for a calculus.
	Against *Reference
	Cases   int
	Seed    uint64
}

// A Budget is what one submission may use.
type Budget struct {
	Time   time.Duration
	Memory int64 // bytes

	// Calls and Steps are the fuel for a run, in the built-in language and in a calculus.
	Calls, Steps int64
}

// A File is a [source.File] that JSON can carry.
type File struct{ Name, Text string }

// FileOf converts a file.
func FileOf(f *source.File) File { return File{f.Name(), f.Text()} }

func (f File) source() *source.File { return source.NewFile(f.Name, f.Text) }

// IsCalculus tells the kind of a file by its name. Any other file is a program.
func IsCalculus(name string) bool { return strings.EqualFold(filepath.Ext(name), custom.Extension) }

// additions returns the lecturer's files of one kind.
func (t Task) additions(calculi bool) (files []*source.File) {
	for _, f := range t.With {
		if IsCalculus(f.Name) == calculi {
			files = append(files, f.source())
		}
	}
	return files
}

// A Result is the mark of one file.
type Result struct {
	report.Mark
	Unit string // what a row calls the things that it counts

	// These have excerpts of the source. ChecksDrawn has the failure of each check, or "".
	FailureDrawn               string
	ChecksDrawn, WarningsDrawn []string
}

// Failed is the result for a submission that is at fault before any check can run.
func (t Task) Failed(name string, err error) Result {
	t.Submission = File{Name: name}
	m := t.newMarker()
	m.abandon(m.failure(err))
	return m.result()
}

// Mark tests the submission in this process. Of the budget it heeds the fuel, and the memory
// that a run holds.
func (t Task) Mark(ctx context.Context) Result { return t.newMarker().mark(ctx) }

// A marker fills in the sheet of one submission.
type marker struct {
	Task
	*sheet
}

func (t Task) newMarker() marker {
	m := marker{t, &sheet{file: t.Submission.Name, unit: "result"}}
	calculi := IsCalculus(t.Submission.Name)
	if t.HasLecturer() && !t.AppliesTo(t.Submission.Name) {
		calculi = !calculi // it loses the marks of the file that it should have been
	}
	checks, _ := t.lecturersChecks(calculi)
	m.add(checks...)
	if calculi && t.HasLecturer() {
		m.unit = "check"
	} else if calculi {
		m.unit = "law"
	}
	return m
}

func (m marker) mark(ctx context.Context) Result {
	switch {
	case m.HasLecturer() && !m.AppliesTo(m.file):
		m.abandon(m.failure(m.whyNoCheckApplies()))
	case IsCalculus(m.file):
		m.markCalculus(ctx)
	default:
		m.markProgram(ctx)
	}
	return m.result()
}

// A failure is said in one line, and drawn for a terminal.
type failure struct {
	line, drawn string
	law         *report.Law
	isOwn       bool // it is about the submission's text, so it gives no hidden check away
}

func (t Task) failure(err error) *failure {
	if faults, inCalculus := errors.AsType[custom.Faults](err); inCalculus {
		err = faults[0]
	}
	if d, placed := errors.AsType[*source.Diagnostic](err); placed {
		return &failure{line: d.Error(), drawn: t.Style.Diagnostic(d)}
	}
	return plainFailure(err.Error())
}

func plainFailure(text string) *failure {
	return &failure{line: text, drawn: render.Hang("", render.Harmless(text))}
}

// failureAt is for a claim that is false, where the file itself has no error.
func (t Task) failureAt(at source.Span, format string, args ...any) *failure {
	d := source.Errorf("", at, format, args...)
	start, _ := at.Positions()
	return &failure{line: fmt.Sprintf("%s:%d:%d: %s", at.File.Name(), start.Line, start.Column, d.Message), drawn: t.Style.Failure(d)}
}

func (m marker) warn(warnings []*source.Diagnostic) {
	for _, w := range warnings {
		m.addWarning(w, m.WarningStyle.Warning(w))
	}
}
