package api

import (
	"context"

	"example.com/agt/cmd/internal/render"
	"example.com/agt/cmd/internal/report"
	"example.com/agt/typecheck"
)

type deriveAnswer struct {
	Items       []derivedItem       `json:"items"`
	Diagnostics []report.Diagnostic `json:"diagnostics"`
}

type derivedItem struct {
	Name  string `json:"name,omitempty"`
	Proof proof  `json:"proof"`
}

type proof struct {
	Rule    string `json:"rule"`
	Context string `json:"context"`
	Term    string `json:"term"`
	Type    string `json:"type"`
	Failed  bool   `json:"failed"`
	report.Place
	Premises   []proof     `json:"premises,omitempty"`
	Conditions []condition `json:"conditions,omitempty"`
}

type condition struct {
	Text  string `json:"text"`
	Holds bool   `json:"holds"`
}

func derive(ctx context.Context, r programRequest) (answer deriveAnswer, err error) {
	program, err := r.check(ctx)
	if err != nil {
		return answer, err
	}
	answer = deriveAnswer{[]derivedItem{}, firstDiagnostics(program.Diagnostics...)}
	rules := 0
	for _, item := range program.Items {
		if item.Derivation == nil {
			continue
		}
		if rules += countRules(item.Derivation); rules > maxProofNodes {
			return answer, overLimit("the derivations use more than %s rules", render.Count(maxProofNodes))
		}
		answer.Items = append(answer.Items, derivedItem{item.Name, newProof(render.NewProof(item.Derivation, false))})
	}
	return answer, nil
}

func countRules(d *typecheck.Derivation) int {
	count := 1
	for _, premise := range d.Premises {
		count += countRules(premise)
	}
	return count
}

func newProof(p *render.Proof) proof {
	converted := proof{Rule: p.Rule, Context: p.Context, Term: p.Term, Type: p.Type, Failed: p.Failed, Place: report.NewPlace(p.Span)}
	for _, premise := range p.Premises {
		converted.Premises = append(converted.Premises, newProof(premise))
	}
	for _, c := range p.Conditions {
		converted.Conditions = append(converted.Conditions, condition{c.Text, c.Holds})
	}
	return converted
}
