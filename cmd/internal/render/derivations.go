package render

import (
	"example.com/agt/cmd/internal/language"
	"example.com/agt/source"
)

// The bounds on LaTeX and SVG. A rule cannot be split, so it must fit on a page.
const (
	maxDrawnRules    = 5000 // for one program
	maxDrawnPremises = 100  // for one rule
)

// Derivations gives draw the figure of each item: pass [LaTeX.Figure] or
// [ProofSVG.Figure]. It stops with a diagnostic at one that is too large.
func (l Layout) Derivations(program language.Program, draw func(*Figure)) *source.Diagnostic {
	rulesLeft, notation := maxDrawnRules, program.Notation()
	for i, item := range program.Report().Items {
		d := program.Derivation(i)
		if d == nil {
			continue
		}
		if tooLarge := tooLargeToDraw(d, &rulesLeft); tooLarge != nil {
			return tooLarge.Hintf("derive a smaller part of the program, or use `--format text`")
		}
		draw(l.Figure(item.Name, d, notation))
	}
	return nil
}

func tooLargeToDraw(d *language.Derivation, rulesLeft *int) *source.Diagnostic {
	if *rulesLeft--; *rulesLeft < 0 {
		return source.Errorf(source.Limit, d.Span, "here the figure would pass %d rules", maxDrawnRules)
	}
	if len(d.Premises) > maxDrawnPremises {
		return source.Errorf(source.Limit, d.Span, "the rule for this has more than %d premises, too many to draw", maxDrawnPremises)
	}
	for _, premise := range d.Premises {
		if diagnostic := tooLargeToDraw(premise, rulesLeft); diagnostic != nil {
			return diagnostic
		}
	}
	return nil
}
