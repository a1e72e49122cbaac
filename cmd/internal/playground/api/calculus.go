package api

import (
	"context"
	"fmt"

	"example.com/agt/calculus"
	"example.com/agt/calculus/laws"
	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/cmd/internal/report"
)

// readCalculus is for the routes that take the rules for granted. Only gradualize lists their faults.
func readCalculus(rules string) (*calculus.Calculus, error) {
	file, err := newNamedFile(rulesName, rules)
	if err != nil {
		return nil, err
	}
	c, faults := calculus.Read(file)
	if c == nil {
		at, _ := faults[0].Span.Positions()
		return nil, badRequest(fmt.Errorf("the rules of the calculus have an error at %d:%d: %s", at.Line, at.Column, faults[0].Message))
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
	Rules       []rule              `json:"rules"` // the gradual ones
	Text        string              `json:"text"`  // what "agt gradualize" prints
	Laws        []string            `json:"laws"`  // those that apply
	LeftOut     []omission          `json:"left_out,omitempty"`
}

type omission struct {
	Law    string `json:"law"`
	Reason string `json:"reason"`
}

// A rule has the place of the static rule that it comes from, unless it is written by hand.
type rule struct {
	Name       string   `json:"name"`
	Premises   []string `json:"premises"`
	Conclusion string   `json:"conclusion"`
	ByHand     bool     `json:"by_hand,omitempty"`
	report.Place
}

func gradualize(_ context.Context, r gradualizeRequest) (gradualizeAnswer, error) {
	file, err := newNamedFile(rulesName, r.Rules)
	if err != nil {
		return gradualizeAnswer{}, err
	}
	c, faults := calculus.Read(file)
	answer := gradualizeAnswer{Diagnostics: firstDiagnostics(faults...), Rules: []rule{}, Laws: []string{}}
	if c == nil {
		return answer, nil
	}
	pairs, worded := c.Rules(), custom.Language{Calculus: c}.Sheet().Rules
	worded = worded[len(worded)-len(pairs):] // without the rule for variables, which the file does not have
	for i, pair := range pairs {
		for j, w := range worded[i].Gradual {
			place := report.NewPlace(pair.Gradual[j].Span)
			answer.Rules = append(answer.Rules, rule{w.Name, append([]string{}, w.Premises...), w.Conclusion, pair.ByHand, place})
		}
	}
	applying, leftOut := laws.For(c)
	for _, l := range applying {
		answer.Laws = append(answer.Laws, l.Name)
	}
	for _, l := range leftOut {
		answer.LeftOut = append(answer.LeftOut, omission{l.Name, l.Reason})
	}
	answer.Text = c.Gradualize()
	return answer, nil
}
