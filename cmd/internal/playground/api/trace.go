package api

import (
	"context"
	"errors"
	"strings"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/cmd/internal/report"
	"example.com/agt/internal/formula"
)

type traceAnswer struct {
	Steps       []traceStep         `json:"steps"`
	CutOff      bool                `json:"cut_off"`
	Diagnostics []report.Diagnostic `json:"diagnostics"`

	Reductions []reduction `json:"reductions,omitempty"` // of a calculus; a step names the one that it follows
}

// A traceStep has its term in three pieces, so that no offset needs converting.
type traceStep struct {
	Item     int      `json:"item"`
	Name     string   `json:"name,omitempty"`
	Before   string   `json:"before"`
	Redex    string   `json:"redex"`
	After    string   `json:"after"`
	Cells    []string `json:"cells,omitempty"`
	Rule     string   `json:"rule,omitempty"` // none if the term is a value, or is stuck
	Evidence string   `json:"evidence,omitempty"`
	Failed   bool     `json:"failed,omitempty"`
}

// loadToTrace keeps the exact run of a calculus from passing for one with pairs.
func (r viewRequest) loadToTrace(ctx context.Context) (loaded, error) {
	program, err := r.load(ctx)
	if program.inCalculus() && r.Evidence == "pairs" {
		return loaded{}, badRequest(errors.New("only the built-in language has pairs of types as evidence"))
	}
	return program, err
}

func trace(ctx context.Context, r viewRequest) (answer traceAnswer, err error) {
	program, err := r.loadToTrace(ctx)
	if err != nil {
		return answer, err
	}
	checked := program.Report()
	answer = traceAnswer{Steps: []traceStep{}, Diagnostics: firstDiagnostics(checked.Diagnostics...)}
	if !program.runs() {
		return answer, nil
	}
	if l, isCalculus := program.language.(custom.Language); isCalculus {
		sheet := l.Sheet()
		if answer.Reductions = newReductions(sheet.GradualSteps); l.Precise {
			answer.Reductions = newReductions(sheet.StaticSteps)
		}
	}
	room := newAllowance()
	for step := range program.Trace() {
		if step.Err != nil && !step.HasTerm() { // the run could not begin
			answer.Diagnostics, err = failureOf(step.Err)
			break
		}
		s := newTraceStep(step, checked.Items[step.Item].Name, r.Symbols)
		fits := room.spend(s.Before, s.Redex, s.After, s.Evidence) && room.spend(s.Cells...)
		if answer.CutOff = len(answer.Steps) == maxTraceSteps || !fits || ctx.Err() != nil; answer.CutOff {
			break
		}
		if answer.Steps = append(answer.Steps, s); s.Failed {
			answer.Diagnostics, err = failureOf(step.Err)
		}
	}
	return answer, err
}

func newTraceStep(step language.Step, name string, symbols bool) traceStep {
	spell := formula.Formula.String
	if symbols {
		spell = withSymbols
	}
	var cells, composed []string
	for _, cell := range step.Cells {
		cells = append(cells, spell(cell))
	}
	for _, c := range step.Compositions {
		composed = append(composed, spell(render.Composed(c)))
	}
	return traceStep{step.Item, name, spell(step.Before), spell(step.Redex), spell(step.After), cells, step.Rule, strings.Join(composed, ";  "), step.Err != nil}
}

// withSymbols writes f with λ and →, and with a no-break space for each tie.
func withSymbols(f formula.Formula) string {
	f = f.OnPaper()
	for i, t := range f {
		if t.Kind == formula.Tie {
			f[i].Text = "\u00a0"
		}
	}
	return f.String()
}

type stepRequest struct {
	viewRequest
	Step int `json:"step"` // an index into the trace
}

type stepAnswer struct {
	Proof *proof `json:"proof,omitempty"`
}

func deriveStep(ctx context.Context, r stepRequest) (stepAnswer, error) {
	program, err := r.load(ctx)
	if err != nil {
		return stepAnswer{}, err
	}
	d, err := program.derivationAt(ctx, r.Step)
	if d == nil {
		return stepAnswer{}, err
	}
	return stepAnswer{new(r.proof(d, program.Notation()))}, nil
}

// derivationAt returns nil if there is no such step, or if the language types no steps.
func (p loaded) derivationAt(ctx context.Context, index int) (*language.Derivation, error) {
	if !p.runs() || index < 0 || index >= maxTraceSteps {
		return nil, nil
	}
	for step := range p.Trace() {
		if index--; index >= 0 && ctx.Err() == nil {
			continue
		}
		if step.Derivation == nil || ctx.Err() != nil {
			break
		}
		d := step.Derivation()
		if d != nil && d.Rules() > maxProofNodes {
			return nil, tooManyRules()
		}
		return d, nil
	}
	return nil, ctx.Err()
}
