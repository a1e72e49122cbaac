package api

import (
	"cmp"
	"context"
	"fmt"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/cmd/internal/report"
	"example.com/agt/internal/formula"
	"example.com/agt/source"
)

// A viewRequest says how to show a program's derivations or its steps.
type viewRequest struct {
	programRequest
	Evidence string `json:"evidence"` // if left out, steps have exact evidence and derivations show none
	Fold     bool   `json:"fold"`
	Symbols  bool   `json:"symbols"` // λ and →
}

var evidenceKinds = map[string]language.Evidence{
	"": language.ExactEvidence, "exact": language.ExactEvidence, "pairs": language.PairEvidence, "hidden": language.NoEvidence,
}

func (r viewRequest) load(ctx context.Context) (loaded, error) {
	kind, ok := evidenceKinds[r.Evidence]
	if !ok {
		return loaded{}, badRequest(fmt.Errorf("there is no evidence %s: choose exact, pairs or hidden", source.Quote(r.Evidence)))
	}
	return r.programRequest.load(ctx, language.Settings{Evidence: kind})
}

func (r viewRequest) layout() render.Layout {
	return render.Layout{Fold: r.Fold, Evidence: r.Evidence != "" && r.Evidence != "hidden"}
}

type deriveAnswer struct {
	Items       []derivedItem       `json:"items"`
	Diagnostics []report.Diagnostic `json:"diagnostics"`
}

type derivedItem struct {
	Name  string `json:"name,omitempty"`
	Proof proof  `json:"proof"`
}

// A proof has failed if it is not derived, and then has a cross for its type.
type proof struct {
	Rule      string `json:"rule"`
	Context   string `json:"context"`
	Term      string `json:"term"`
	Type      string `json:"type"`
	Failed    bool   `json:"failed"`
	Unfounded bool   `json:"unfounded,omitempty"` // the fault is not in this rule, but in what it rests on
	report.Place
	Premises   []proof     `json:"premises,omitempty"`
	Conditions []condition `json:"conditions,omitempty"`
}

type condition struct {
	Text  string `json:"text"`
	Holds bool   `json:"holds"`
}

func derive(ctx context.Context, r viewRequest) (answer deriveAnswer, err error) {
	r.Evidence = cmp.Or(r.Evidence, "hidden")
	program, err := r.load(ctx)
	if err != nil {
		return answer, err
	}
	derivations, err := program.derivations()
	answer = deriveAnswer{[]derivedItem{}, firstDiagnostics(program.Report().Diagnostics...)}
	notation := program.Notation()
	for _, d := range derivations {
		answer.Items = append(answer.Items, derivedItem{d.name, r.proof(d.Derivation, notation)})
	}
	return answer, err
}

type namedDerivation struct {
	name string
	*language.Derivation
}

// derivations leaves out the items that could not be parsed.
func (p loaded) derivations() (all []namedDerivation, err error) {
	rules := 0
	for i, item := range p.Report().Items {
		if d := p.Derivation(i); d != nil {
			if rules += d.Rules(); rules > maxProofNodes {
				return nil, tooManyRules()
			}
			all = append(all, namedDerivation{item.Name, d})
		}
	}
	return all, nil
}

func tooManyRules() error {
	return overLimit("the derivations use more than %s rules", render.Count(maxProofNodes))
}

func (r viewRequest) proof(d *language.Derivation, notation language.Notation) proof {
	spell := formula.Formula.String
	if r.Symbols {
		spell = func(f formula.Formula) string { return f.OnPaper().String() }
	}
	p := proof{
		Rule: d.Rule, Context: spell(d.Context.Innermost(notation)), Term: spell(d.Term), Type: spell(d.Type), Place: report.NewPlace(d.Span),
		Failed: d.Status != language.Derived, Unfounded: d.Status == language.Unfounded,
	}
	if p.Failed {
		p.Type = "✗"
	}
	for _, premise := range d.Premises {
		p.Premises = append(p.Premises, r.proof(premise, notation))
	}
	for _, c := range r.layout().Conditions(d) {
		p.Conditions = append(p.Conditions, condition{spell(c.Text), c.Holds})
	}
	return p
}
