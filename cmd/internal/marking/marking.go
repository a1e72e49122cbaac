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

// additions returns those of the lecturer's files that are of the submission's kind.
func (t Task) additions() (files []*source.File) {
	for _, f := range t.With {
		if IsCalculus(f.Name) == IsCalculus(t.Submission.Name) {
			files = append(files, f.source())
		}
	}
	return files
}

// A Result is the mark of one file.
type Result struct {
	report.Mark

	// FailureDrawn and WarningsDrawn are for a terminal, with excerpts of the source.
	FailureDrawn  string
	WarningsDrawn []string
}

// Failed is the result for a file that could not be tested.
func Failed(name string, err error, style render.Style) Result {
	m := marker{Task: Task{Style: style}}
	m.File = name
	m.failWith(err)
	return m.Result
}

// Mark tests the submission in this process. Of the budget it heeds the fuel, and the memory
// that a run holds. Before each long stretch it calls begin with the result so far, and with
// the name of the law that comes next, if any.
func (t Task) Mark(ctx context.Context, begin func(soFar Result, law string)) Result {
	m := marker{Task: t, begin: begin}
	m.File = t.Submission.Name
	if IsCalculus(m.File) {
		m.markCalculus(ctx)
	} else {
		m.markProgram(ctx)
	}
	m.OK = m.Failure == ""
	return m.Result
}

// A marker keeps the first failure, and goes on to count what passes.
type marker struct {
	Task
	Result
	begin func(soFar Result, law string)
}

func (m *marker) fail(summary, drawn string) {
	if m.Failure == "" {
		m.Failure, m.FailureDrawn = summary, drawn
	}
}

func (m *marker) failWith(err error) {
	if faults, inCalculus := errors.AsType[custom.Faults](err); inCalculus {
		err = faults[0]
	}
	if d, placed := errors.AsType[*source.Diagnostic](err); placed {
		m.fail(d.Error(), m.Style.Diagnostic(d))
	} else {
		m.fail(err.Error(), render.Hang("", render.Harmless(err.Error())))
	}
}

// failAt is for a claim that is false, where the file itself has no error.
func (m *marker) failAt(at source.Span, format string, args ...any) {
	d := source.Errorf("", at, format, args...)
	start, _ := at.Positions()
	m.fail(fmt.Sprintf("%s:%d:%d: %s", at.File.Name(), start.Line, start.Column, d.Message), m.Style.Failure(d))
}

func (m *marker) warn(warnings []*source.Diagnostic) {
	for _, w := range warnings {
		m.Warnings = append(m.Warnings, report.NewDiagnostics(w)...)
		m.WarningsDrawn = append(m.WarningsDrawn, m.WarningStyle.Warning(w))
	}
}
