// Package analysis is the WHILE analyzer without its type parameter: the domain
// is chosen by name, and the invariants come back as text.
package analysis

import (
	"context"
	"fmt"
	"io"
	"iter"

	"example.com/agt/galois/while"
	"example.com/agt/galois/while/domain"
	"example.com/agt/source"
)

// A Domain names an abstraction of the integers.
type Domain string

// The domains.
const (
	Sign     Domain = "sign"
	Parity   Domain = "parity"
	Interval Domain = "interval"
)

// Domains lists them, the default first.
func Domains() []Domain { return []Domain{Sign, Parity, Interval} }

// A Result is what the analyzer made of a file. If there are Diagnostics, the
// file could not be parsed or is past a limit, and nothing else is set.
type Result struct {
	Diagnostics []*source.Diagnostic

	// Warnings are in source order. The Kind of each is a [while.WarningKind],
	// or [source.Syntax] for one about the layout.
	Warnings []*source.Diagnostic

	// Points lists the point before each command in source order, and then the
	// end of the program. It words them as it goes, since all may not fit in memory.
	Points iter.Seq[Point]

	// Final lists every variable. If no run finishes, each has the value none.
	Final Invariant

	program while.Command
}

// A Point is a place in a program, with what holds whenever a run gets there.
type Point struct {
	Span source.Span // of the command that follows; empty at the end of the program
	Invariant
}

// Analyze parses and analyzes a file. The error is the context's, or says that
// there is no such domain.
func Analyze(ctx context.Context, name Domain, file *source.File) (*Result, error) {
	switch name {
	case Sign:
		return analyze(ctx, domain.Signs{}, file)
	case Parity:
		return analyze(ctx, domain.Parities{}, file)
	case Interval:
		return analyze(ctx, domain.Intervals{}, file)
	}
	return nil, fmt.Errorf("there is no domain %q: choose sign, parity or interval", name)
}

func analyze[V any](ctx context.Context, d while.Domain[V], file *source.File) (*Result, error) {
	if limit := checkSize(file); limit != nil {
		return &Result{Diagnostics: []*source.Diagnostic{limit}}, nil
	}
	program, diagnostics := while.Parse(file)
	if program == nil {
		return &Result{Diagnostics: diagnostics}, nil
	}
	found, limit, err := analyzeWithin(ctx, maxOperations, d, program)
	if err != nil {
		return nil, err
	} else if limit != nil {
		return &Result{Diagnostics: []*source.Diagnostic{limit}}, nil
	}
	result := &Result{program: program, Warnings: while.LayoutWarnings(program), Final: Invariant{Reachable: found.Final().Reachable()}}
	for _, w := range found.Warnings {
		result.Warnings = append(result.Warnings, source.Errorf(source.Kind(w.Kind), while.SpanOf(w.At), "%s", w.Message))
	}
	source.Sort(result.Warnings)
	for name := range found.At(program).All() {
		result.Final.Variables = append(result.Final.Variables, variable(found.Final(), name))
	}
	result.Points = func(yield func(Point) bool) {
		next := invariants[V](len(result.Final.Variables) > MaxListed)
		if eachCommand(program, func(c while.Command) bool { return yield(Point{while.SpanOf(c), next(found.At(c))}) }) {
			yield(Point{file.Span(program.Span.End, program.Span.End), next(found.Final())})
		}
	}
	return result, nil
}

// eachCommand visits those that [while.Annotate] does, until visit returns false.
func eachCommand(c while.Command, visit func(while.Command) bool) bool {
	switch c := c.(type) {
	case *while.Seq:
		for _, part := range c.Commands {
			if !eachCommand(part, visit) {
				return false
			}
		}
		return true
	case *while.If:
		return visit(c) && eachCommand(c.Then, visit) && eachCommand(c.Else, visit)
	case *while.While:
		return visit(c) && eachCommand(c.Body, visit)
	}
	return visit(c)
}

// Annotate writes the program with a comment at each point. Pass
// [Invariant.String] to show the invariants as they are.
func (r *Result) Annotate(ctx context.Context, w io.Writer, comment func(Invariant) string) error {
	next, stop := iter.Pull(r.Points)
	defer stop()
	return while.Annotate(contextWriter{ctx, w}, r.program, func(while.Command) string {
		if ctx.Err() != nil {
			return ""
		}
		point, _ := next()
		return comment(point.Invariant)
	})
}

// A contextWriter fails once its context has ended.
type contextWriter struct {
	ctx context.Context
	io.Writer
}

func (w contextWriter) Write(data []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.Writer.Write(data)
}
