package api

import (
	"cmp"
	"context"
	"strings"

	"example.com/agt/cmd/internal/analysis"
	"example.com/agt/cmd/internal/report"
)

type whileRequest struct {
	Program string          `json:"program"`
	Domain  analysis.Domain `json:"domain"`
}

type whileAnswer struct {
	Diagnostics []report.Diagnostic `json:"diagnostics"`
	Warnings    []report.Diagnostic `json:"warnings"`
	Points      []point             `json:"points"`
	Annotated   string              `json:"annotated"` // the program, with each invariant as a comment
}

// A point is a command, with what holds before it.
type point struct {
	report.Place
	Invariant string `json:"invariant"`
}

func analyze(ctx context.Context, r whileRequest) (answer whileAnswer, err error) {
	file, err := newFile(r.Program)
	if err != nil {
		return answer, err
	}
	result, err := analysis.Analyze(ctx, cmp.Or(r.Domain, analysis.Domains()[0]), file)
	if err != nil {
		return answer, badRequest(err)
	}
	answer = whileAnswer{Diagnostics: firstDiagnostics(result.Diagnostics...), Warnings: firstDiagnostics(result.Warnings...), Points: []point{}}
	if len(result.Diagnostics) > 0 {
		return answer, nil
	}
	room := newAllowance()
	for p := range result.Points {
		invariant := p.String()
		if !room.spend(invariant) || ctx.Err() != nil {
			return answer, answerTooLarge()
		}
		answer.Points = append(answer.Points, point{report.NewPlace(p.Span), invariant})
	}
	var annotated strings.Builder
	err = result.Annotate(ctx, &annotated, analysis.Invariant.String)
	answer.Annotated = annotated.String()
	return answer, err
}
