package api

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"example.com/agt/cmd/internal/report"
	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/typecheck"
)

type programRequest struct {
	Program string `json:"program"`
	Join    string `json:"join"`
}

func parseJoin(name string) (gradual.Joins, error) {
	for _, join := range []gradual.Joins{gradual.Paper, gradual.Optimal} {
		if name == "" || name == join.String() {
			return join, nil
		}
	}
	return 0, badRequest(fmt.Errorf("there is no join %s: choose paper or optimal", source.Quote(name)))
}

// open returns the program's text and the operators to check it with. Their
// context ends if they meet a limit.
func (r programRequest) open(ctx context.Context) (*source.File, boundedOperators, error) {
	join, joinErr := parseJoin(r.Join)
	file, fileErr := newFile(r.Program)
	operators := boundedOperators{Joins: join}
	operators.ctx, operators.stop = context.WithCancelCause(ctx)
	return file, operators, cmp.Or(joinErr, fileErr)
}

func (r programRequest) check(ctx context.Context) (*typecheck.Program, error) {
	file, operators, err := r.open(ctx)
	if err != nil {
		return nil, err
	}
	program := typecheck.Config{Operators: operators, Derive: true}.Check(file)
	return program, context.Cause(operators.ctx)
}

func firstDiagnostics(all ...*source.Diagnostic) []report.Diagnostic {
	if len(all) > maxDiagnostics {
		rest := source.Errorf(source.Limit, all[maxDiagnostics].Span, "the list stops here, at %d of %d", maxDiagnostics, len(all))
		all = append(all[:maxDiagnostics:maxDiagnostics], rest)
	}
	return report.NewDiagnostics(all...)
}

// failureOf tells the error of a program, which belongs in the answer, from one of the server.
func failureOf(err error) ([]report.Diagnostic, error) {
	if d, ok := errors.AsType[*source.Diagnostic](err); ok {
		return firstDiagnostics(d), nil
	}
	return nil, err
}
