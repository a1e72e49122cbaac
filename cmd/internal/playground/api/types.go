package api

import (
	"cmp"
	"context"

	"example.com/agt/cmd/internal/report"
	"example.com/agt/gradual"
	"example.com/agt/typecheck"
)

const (
	maxTypeNodes = 200
	shownMembers = 12
)

type typesRequest struct {
	S string `json:"s"`
	T string `json:"t"`
}

// A typesAnswer has the relations only if both types could be read.
type typesAnswer struct {
	S         typeFacts  `json:"s"`
	T         typeFacts  `json:"t"`
	Relations *relations `json:"relations,omitempty"`
}

type typeFacts struct {
	Type        string              `json:"type,omitempty"`
	Members     []string            `json:"members,omitempty"` // the first of μ
	Precise     bool                `json:"precise"`
	Diagnostics []report.Diagnostic `json:"diagnostics,omitempty"`
}

type relations struct {
	Forward  direction `json:"forward"`  // from S to T
	Backward direction `json:"backward"` // from T to S
	Paper    bounds    `json:"paper"`
	Optimal  bounds    `json:"optimal"`
}

type direction struct {
	Leq       bool     `json:"leq"`
	Subtype   bool     `json:"subtype"`
	Witnesses []string `json:"witnesses,omitempty"`
	Reason    string   `json:"reason,omitempty"` // why there are none
}

type bounds struct {
	Join string `json:"join"`
	Meet string `json:"meet"`
}

func relate(_ context.Context, r typesRequest) (typesAnswer, error) {
	s, sFacts, sErr := readType(r.S)
	t, tFacts, tErr := readType(r.T)
	answer := typesAnswer{S: sFacts, T: tFacts}
	if sFacts.Type != "" && tFacts.Type != "" {
		under := func(j gradual.Joins) bounds { return bounds{j.Join(s, t).String(), j.Meet(s, t).String()} }
		answer.Relations = &relations{newDirection(s, t), newDirection(t, s), under(gradual.Paper), under(gradual.Optimal)}
	}
	return answer, cmp.Or(sErr, tErr)
}

func readType(text string) (s gradual.Type, facts typeFacts, err error) {
	file, err := newFile(text)
	if err == nil {
		s, err = typecheck.Config{}.ParseType(file)
	}
	if err != nil {
		facts.Diagnostics, err = failureOf(err)
		return s, facts, err
	}
	if s.Size() > maxTypeNodes {
		return s, facts, overLimit("a type has more than %d nodes", maxTypeNodes)
	}
	facts.Type, facts.Precise = s.String(), s.IsPrecise()
	for member := range gradual.Members(s) {
		if facts.Members = append(facts.Members, member.String()); len(facts.Members) == shownMembers {
			break
		}
	}
	return s, facts, nil
}

func newDirection(from, to gradual.Type) direction {
	d := direction{Leq: gradual.Leq(from, to), Subtype: gradual.Subtype(from, to)}
	if sub, super, ok := gradual.Witnesses(from, to); ok {
		d.Witnesses = []string{sub.String(), super.String()}
	} else {
		d.Reason = gradual.Explain(from, to).String()
	}
	return d
}
