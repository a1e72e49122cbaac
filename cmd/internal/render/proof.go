package render

import (
	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/language/builtin"
	"example.com/agt/eval"
	"example.com/agt/source"
	"example.com/agt/typecheck"
)

// A Proof is a derivation of the built-in language, for callers that do not use package language yet.
type Proof struct {
	Rule                string
	Context, Term, Type string
	Span                source.Span
	Failed              bool
	Premises            []*Proof
	Conditions          []language.Condition
}

// NewProof words a derivation of the precise system or of the gradual one.
func NewProof(d *typecheck.Derivation, precise bool) *Proof {
	return newProof(builtin.Word(d, precise))
}

func newProof(d *language.Derivation) *Proof {
	p := &Proof{d.Rule, d.Context.String(), d.Term, d.Type, d.Span, d.Status != language.Derived, nil, d.Conditions}
	if p.Failed {
		p.Type = "✗"
	}
	for _, premise := range d.Premises {
		p.Premises = append(p.Premises, newProof(premise))
	}
	return p
}

// Composition words what a step of the built-in language did with evidence.
func Composition(c *eval.Composition) string {
	if c == nil {
		return ""
	}
	worded := language.Composition{Left: c.Left.String(), Right: c.Right.String()}
	if c.Conflict == nil {
		worded.Result = c.Result.String()
	}
	return Composed(worded)
}
