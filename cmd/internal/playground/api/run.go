package api

import (
	"context"

	"example.com/agt/cmd/internal/report"
	"example.com/agt/eval"
	"example.com/agt/typecheck"
)

// A result has the keys of "agt check --json" and "agt run --json".
type result struct {
	OK          bool                `json:"ok"`
	Items       []report.Item       `json:"items"`
	Diagnostics []report.Diagnostic `json:"diagnostics"`
}

func newResult(program *typecheck.Program) result {
	r := result{program.Err() == nil, []report.Item{}, firstDiagnostics(program.Diagnostics...)}
	for _, item := range program.Items {
		r.Items = append(r.Items, report.Item{Name: item.Name, Type: item.Type.Abbreviate(shownNodes)})
	}
	return r
}

func (l Limits) run(ctx context.Context, r programRequest) (answer result, err error) {
	program, err := r.check(ctx)
	if err != nil {
		return answer, err
	}
	if answer = newResult(program); !answer.OK {
		return answer, nil
	}
	const valueNodes = 1000
	room, i := newAllowance(), 0
	for value, err := range (eval.Config{Fuel: l.Fuel, Memory: l.Memory}).NewMachine().Values(ctx, program) {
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
