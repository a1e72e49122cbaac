package api

import (
	"context"

	"example.com/agt/cmd/internal/report"
	"example.com/agt/gradual"
	"example.com/agt/source"
	"example.com/agt/typecheck"
)

type checkAnswer struct {
	result
	Subterms []subterm `json:"subterms"` // each before those inside it
}

// A subterm is a term, or a name where it is bound.
type subterm struct {
	report.Place
	Type string `json:"type"`
}

func check(ctx context.Context, r programRequest) (checkAnswer, error) {
	program, err := r.check(ctx)
	if err != nil {
		return checkAnswer{}, err
	}
	list := subtermList{subterms: []subterm{}, room: newAllowance(), listed: map[*typecheck.Assumption]bool{}}
	for _, item := range program.Items {
		if item.Derivation != nil {
			list.visit(item.Derivation)
		}
		if item.Name != "" {
			list.add(item.Span, item.Type)
		}
	}
	if !list.room.spend() {
		return checkAnswer{}, answerTooLarge()
	}
	return checkAnswer{newResult(program), list.subterms}, nil
}

type subtermList struct {
	subterms []subterm
	room     allowance
	listed   map[*typecheck.Assumption]bool
}

func (l *subtermList) add(span source.Span, s gradual.Type) {
	if text := s.Abbreviate(shownNodes); l.room.spend(text) {
		l.subterms = append(l.subterms, subterm{report.NewPlace(span), text})
	}
}

func (l *subtermList) visit(d *typecheck.Derivation) {
	if !d.Failed {
		l.add(d.Term.Span(), d.Type)
	}
	for bound := d.Context; bound != nil && !l.listed[bound]; bound = bound.Outer {
		l.listed[bound] = true
		l.add(bound.Name.At, bound.Type)
	}
	for _, premise := range d.Premises {
		l.visit(premise)
	}
}
