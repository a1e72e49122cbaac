package analysis

import (
	"context"

	"example.com/agt/galois/while"
	"example.com/agt/internal/token"
	"example.com/agt/source"
)

// The limits of one analysis. A program past them can still be run.
const (
	maxCommands   = 250_000
	maxVariables  = 100_000
	maxOperations = 150_000_000 // on abstract values
)

// checkSize counts without parsing, which for such a program takes a long time.
func checkSize(file *source.File) *source.Diagnostic {
	if len(file.Text()) < maxVariables {
		return nil
	}
	commands, variables := 0, map[string]bool{}
	for t := range token.In(file.Span(0, len(file.Text()))) {
		switch {
		case t.Is(":", "≔", "skip", "if", "while"):
			commands++
		case t.Kind == token.Name && !t.Is("do", "rand"):
			variables[t.Value] = true
		}
		if commands > maxCommands {
			return tooLarge(t.Span(file), "the program has more than %d commands", maxCommands)
		}
		if len(variables) > maxVariables {
			return tooLarge(t.Span(file), "the program has more than %d variables", maxVariables)
		}
	}
	return nil
}

func tooLarge(at source.Span, format string, limit int) *source.Diagnostic {
	return source.Errorf(source.Limit, at, format, limit).Hintf("analyze it in parts; `agt run` has no such limit")
}

// A meter is a domain that ends an analysis once it has done too much. Every
// step of the analyzer computes or compares abstract values.
type meter[V any] struct {
	while.Domain[V]
	left int
	stop context.CancelFunc
}

func (m *meter[V]) charge() {
	if m.left--; m.left == 0 {
		m.stop()
	}
}

func (m *meter[V]) Leq(a, b V) bool {
	m.charge()
	return m.Domain.Leq(a, b)
}

func (m *meter[V]) Apply(op while.ArithOp, a, b V) V {
	m.charge()
	return m.Domain.Apply(op, a, b)
}

// analyzeWithin returns a diagnostic if the analysis needs more than so many operations.
func analyzeWithin[V any](ctx context.Context, operations int, d while.Domain[V], program *while.Seq) (*while.Analysis[V], *source.Diagnostic, error) {
	metered, stop := context.WithCancel(ctx)
	defer stop()
	m := &meter[V]{d, operations, stop}
	found, err := while.Analyze(metered, m, program)
	if err != nil && ctx.Err() == nil {
		return nil, tooLarge(program.Span.File.Span(0, 0), "the analysis needs more than %d operations on abstract values", operations), nil
	}
	return found, nil, err
}
