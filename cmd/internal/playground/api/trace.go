package api

import (
	"context"

	"example.com/agt/cmd/internal/render"
	"example.com/agt/cmd/internal/report"
	"example.com/agt/eval"
)

type traceAnswer struct {
	Steps       []traceStep         `json:"steps"`
	CutOff      bool                `json:"cut_off"`
	Diagnostics []report.Diagnostic `json:"diagnostics"`
}

// A traceStep has its term in three pieces, so that no offset needs converting.
type traceStep struct {
	Item     int    `json:"item"`
	Name     string `json:"name,omitempty"`
	Before   string `json:"before"`
	Redex    string `json:"redex"`
	After    string `json:"after"`
	Rule     string `json:"rule,omitempty"` // none if the term is a value
	Evidence string `json:"evidence,omitempty"`
}

func trace(ctx context.Context, r programRequest) (answer traceAnswer, err error) {
	program, err := r.check(ctx)
	if err != nil {
		return answer, err
	}
	answer = traceAnswer{Steps: []traceStep{}, Diagnostics: firstDiagnostics(program.Diagnostics...)}
	if program.Err() != nil {
		return answer, nil
	}
	room, shownItem := newAllowance(), -1
	for step := range (eval.Config{}).Trace(program) {
		name := program.Items[step.Item].Name
		if step.Item != shownItem && step.Rule == "" && name != "" && step.Item < len(program.Items)-1 {
			continue // a definition that takes no step
		}
		shownItem = step.Item
		text, start, end := step.Term()
		evidence := render.Composition(step.Composition)
		if answer.CutOff = len(answer.Steps) == maxTraceSteps || !room.spend(text, evidence) || ctx.Err() != nil; answer.CutOff {
			break
		}
		answer.Steps = append(answer.Steps, traceStep{step.Item, name, text[:start], text[start:end], text[end:], step.Rule, evidence})
		if step.Err != nil {
			answer.Diagnostics, err = failureOf(step.Err)
		}
	}
	return answer, err
}
