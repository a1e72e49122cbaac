package api

import (
	"context"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/report"
)

// A result has the keys of "agt check --json" and "agt run --json".
type result struct {
	OK          bool                `json:"ok"`
	Items       []report.Item       `json:"items"`
	Diagnostics []report.Diagnostic `json:"diagnostics"`
	Warnings    []report.Diagnostic `json:"warnings,omitempty"`
}

func newResult(checked language.Report) result {
	r := result{checked.Accepted(), []report.Item{}, firstDiagnostics(checked.Diagnostics...), firstDiagnostics(checked.Warnings...)}
	for _, item := range checked.Items {
		r.Items = append(r.Items, report.Item{Name: item.Name, Type: item.Type.Abbreviate(shownNodes)})
	}
	return r
}

func (l Limits) run(ctx context.Context, r programRequest) (answer result, err error) {
	program, err := r.load(ctx, language.Settings{Fuel: l.Fuel, Memory: l.Memory})
	if err != nil {
		return answer, err
	}
	if answer = newResult(program.Report()); !program.runs() {
		return answer, nil
	}
	const valueNodes = 1000
	room, i := newAllowance(), 0
	for value, err := range program.Run(ctx) {
		if err != nil {
			answer.OK = false
			answer.Diagnostics, err = failureOf(err)
			return answer, err
		}
		if answer.Items[i].Value, _ = value.Abbreviate(valueNodes); !room.spend(answer.Items[i].Value) {
			return answer, answerTooLarge()
		}
		i++
	}
	return answer, nil
}
