package api

import (
	"context"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/report"
	"example.com/agt/source"
)

type checkAnswer struct {
	result
	Subterms []subterm `json:"subterms"`           // each before those inside it
	Calculus bool      `json:"calculus,omitempty"` // the program is not one of the built-in language
}

// A subterm is a term whose type was derived, or a name where it is bound.
type subterm struct {
	report.Place
	Type string `json:"type"`
}

func check(ctx context.Context, r programRequest) (checkAnswer, error) {
	program, err := r.load(ctx, language.Settings{Evidence: language.NoEvidence})
	if err != nil {
		return checkAnswer{}, err
	}
	list := subtermList{subterms: []subterm{}, room: newAllowance(), listed: map[*language.Assumption]bool{}}
	for i, item := range program.Report().Items {
		if d := program.Derivation(i); d != nil {
			if list.visit(d); item.Name != "" && d.Status == language.Derived {
				list.add(item.Span, item.Type.Abbreviate(shownNodes))
			}
		}
		if !list.room.spend() {
			return checkAnswer{}, answerTooLarge()
		}
	}
	return checkAnswer{newResult(program.Report()), list.subterms, program.inCalculus()}, nil
}

type subtermList struct {
	subterms []subterm
	room     allowance
	listed   map[*language.Assumption]bool
}

func (l *subtermList) add(span source.Span, itsType string) {
	if l.room.spend(itsType) {
		l.subterms = append(l.subterms, subterm{report.NewPlace(span), itsType})
	}
}

func (l *subtermList) visit(d *language.Derivation) {
	if d.Status == language.Derived {
		l.add(d.Span, d.Type.String())
	}
	for bound := d.Context; bound != nil && !l.listed[bound]; bound = bound.Outer {
		if l.listed[bound] = true; bound.Type != nil {
			l.add(bound.Span, bound.Type.Abbreviate(shownNodes))
		}
	}
	for _, premise := range d.Premises {
		l.visit(premise)
	}
}
