package api

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"example.com/agt/calculus"
	"example.com/agt/calculus/laws"
	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/cmd/internal/report"
	"example.com/agt/internal/formula"
	"example.com/agt/internal/outline"
	"example.com/agt/source"
)

// readCalculus is for the routes that take the rules for granted. Only gradualize lists their faults.
func readCalculus(rules string) (*calculus.Calculus, error) {
	file, err := newNamedFile(rulesName, rules)
	if err != nil {
		return nil, err
	}
	c, faults := calculus.Read(file)
	if c == nil {
		fault := custom.PlacedIn(file, faults)[0]
		at, _ := fault.Span.Positions()
		return nil, badRequest(fmt.Errorf("the rules of the calculus have an error at %d:%d: %s", at.Line, at.Column, fault.Message))
	}
	return c, nil
}

// rulesName stands for the rules in messages and in commands.
const rulesName = "my.rules"

type gradualizeRequest struct {
	Rules string `json:"rules"`
}

type gradualizeAnswer struct {
	Diagnostics []report.Diagnostic `json:"diagnostics"`
	Warnings    []report.Diagnostic `json:"warnings,omitempty"`
	Rules       []rule              `json:"rules"`            // the gradual ones
	Steps       []reduction         `json:"steps,omitempty"`  // the gradual ones
	Legend      []gloss             `json:"legend,omitempty"` // for those steps
	Text        string              `json:"text"`             // what "agt gradualize" prints
	Laws        []string            `json:"laws"`             // those that apply, the user's own claims first
	LeftOut     []omission          `json:"left_out,omitempty"`
}

type omission struct {
	Law    string `json:"law"`
	Reason string `json:"reason"`
}

// A rule has the place of the static rule that it comes from, or its own if it is
// written by hand. The rule for variables has none.
type rule struct {
	Name       string   `json:"name"`
	Premises   []string `json:"premises"`
	Conclusion string   `json:"conclusion"`
	ByHand     bool     `json:"by_hand,omitempty"`
	report.Place
}

// A reduction is a rule of the run time, with the place of its static step.
type reduction struct {
	Name string `json:"name"`
	Text string `json:"text"`
	Why  string `json:"why,omitempty"` // the argument for its casts
	report.Place
}

type gloss struct {
	Sign    string `json:"sign"`
	Meaning string `json:"meaning"`
}

func newReductions(steps []outline.Reduction, arguments ...language.Argument) (converted []reduction) {
	why := map[source.Span][]string{}
	for _, argument := range arguments {
		why[argument.Span] = append(why[argument.Span], argument.String())
	}
	for _, step := range steps {
		converted = append(converted, reduction{step.Name, formula.Join(language.Clauses(step), " ").String(), strings.Join(why[step.Span], "\n"), placeInRules(step.Span)})
	}
	return converted
}

// placeInRules gives no place to what the rules have from the gallery.
func placeInRules(at source.Span) report.Place {
	if at.File == nil || at.File.Name() != rulesName {
		return report.Place{}
	}
	return report.NewPlace(at)
}

// diagnosticsOfRules says in words where a note lies in the gallery, as the page shows only the rules themselves.
func diagnosticsOfRules(file *source.File, found []*source.Diagnostic) []report.Diagnostic {
	found = custom.PlacedIn(file, found)
	for _, d := range found {
		for i, note := range d.Notes {
			if at, _ := note.Span.Positions(); note.Span.File != nil && note.Span.File != file {
				d.Notes[i] = source.Note{Message: fmt.Sprintf("%s:%d:%d: %s", note.Span.File.Name(), at.Line, at.Column, note.Message)}
			}
		}
	}
	return firstDiagnostics(found...)
}

func gradualize(_ context.Context, r gradualizeRequest) (gradualizeAnswer, error) {
	file, err := newNamedFile(rulesName, r.Rules)
	if err != nil {
		return gradualizeAnswer{}, err
	}
	c, faults := calculus.Read(file)
	answer := gradualizeAnswer{Diagnostics: diagnosticsOfRules(file, faults), Rules: []rule{}, Laws: []string{}}
	if c == nil {
		return answer, nil
	}
	sheet := custom.Language{Calculus: c}.Explained()
	answer.Steps = newReductions(sheet.GradualSteps, sheet.Arguments...)
	for _, entry := range sheet.Legend {
		answer.Legend = append(answer.Legend, gloss{entry.Sign.String(), entry.Meaning})
	}
	for _, pair := range sheet.Rules {
		for _, g := range pair.Gradual {
			premises := []string{}
			for _, premise := range g.Premises {
				premises = append(premises, premise.String())
			}
			answer.Rules = append(answer.Rules, rule{g.Name, premises, g.Conclusion.String(), pair.ByHand, placeInRules(g.Span)})
		}
	}
	applying, leftOut := laws.For(c)
	var claims []string
	for _, l := range applying {
		if l.Group == "claims" {
			claims = append(claims, l.Name)
		} else {
			answer.Laws = append(answer.Laws, l.Name)
		}
	}
	answer.Laws = slices.Insert(answer.Laws, 0, claims...)
	for _, l := range leftOut {
		answer.LeftOut = append(answer.LeftOut, omission{l.Name, l.Reason})
	}
	answer.Warnings = diagnosticsOfRules(file, slices.Concat(c.Warnings(), c.Gaps()))
	answer.Text = c.Gradualize()
	return answer, nil
}
