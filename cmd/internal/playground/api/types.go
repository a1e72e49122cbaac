package api

import (
	"cmp"
	"context"
	"slices"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/language/builtin"
	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/cmd/internal/report"
	"example.com/agt/gradual"
	"example.com/agt/source"
)

const (
	maxTypeNodes = 200
	shownMembers = 12
)

type typesRequest struct {
	S     string  `json:"s"`
	T     string  `json:"t"`
	Rules *string `json:"rules,omitempty"`
}

// A typesAnswer has the relations only if both types could be read.
type typesAnswer struct {
	S         typeFacts  `json:"s"`
	T         typeFacts  `json:"t"`
	Relations *relations `json:"relations,omitempty"`
	Facts     []fact     `json:"facts,omitempty"` // in their place, for a user's calculus
}

type fact struct {
	Question string `json:"question"`
	Answer   string `json:"answer"`
}

type typeFacts struct {
	Type        string              `json:"type,omitempty"`
	Members     []string            `json:"members,omitempty"` // the first of μ
	AllMembers  bool                `json:"all_members,omitempty"`
	Precise     bool                `json:"precise"`
	Diagnostics []report.Diagnostic `json:"diagnostics,omitempty"`
	Example     string              `json:"example,omitempty"` // a type of the user's calculus, if S and T cannot both be read
}

type relations struct {
	Forward  direction `json:"forward"`  // from S to T
	Backward direction `json:"backward"` // from T to S
	Paper    bounds    `json:"paper"`
	Optimal  bounds    `json:"optimal"`

	Both   string `json:"both,omitempty"` // S ⊓ T, which exists if S ∼ T
	Either string `json:"either"`         // S ⊔ T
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

func relate(ctx context.Context, r typesRequest) (answer typesAnswer, err error) {
	s, sErr := programRequest{Rules: r.Rules}.open(ctx, language.Settings{})
	first, firstErr := newFile(r.S)
	second, secondErr := newFile(r.T)
	if err := cmp.Or(sErr, firstErr, secondErr); err != nil {
		return answer, err
	}
	chosen, isCalculus := s.Language.(custom.Language)
	both, failures := s.ParseTypes(first, second)
	for i, facts := range []*typeFacts{&answer.S, &answer.T} {
		file := []*source.File{first, second}[i]
		if j := slices.IndexFunc(failures, func(d *source.Diagnostic) bool { return d.Span.File == file }); j >= 0 {
			facts.Diagnostics = firstDiagnostics(failures[j])
		} else if both != nil {
			err = cmp.Or(err, facts.describe(s, both[i]))
		} else if alone, failed := s.ParseTypes(file); alone != nil {
			err = cmp.Or(err, facts.describe(s, alone[0]))
		} else if isCalculus { // a built-in type may lack only what the other one declares
			facts.Diagnostics = firstDiagnostics(failed...)
		}
	}
	if isCalculus && both == nil {
		answer.S.Example, answer.T.Example = exampleTypes(chosen.Calculus)
	}
	if both != nil && err == nil {
		answer.compare(s.Language, both[0], both[1])
	}
	return answer, err
}

func (f *typeFacts) describe(l language.Language, s language.Type) error {
	if f.Type = s.String(); f.Type != s.Abbreviate(maxTypeNodes) {
		return overLimit("a type has more than %d nodes", maxTypeNodes)
	}
	for member := range l.Members(s) {
		if len(f.Members) == shownMembers {
			return nil
		}
		f.Members = append(f.Members, member)
	}
	f.AllMembers, f.Precise = true, slices.Equal(f.Members, []string{f.Type})
	return nil
}

// compare has more to say of the built-in language, with its two joins.
func (a *typesAnswer) compare(l language.Language, first, second language.Type) {
	if _, isBuiltIn := l.(builtin.Language); isBuiltIn {
		s, t := builtin.Gradual(first), builtin.Gradual(second)
		under := func(j gradual.Joins) bounds { return bounds{j.Join(s, t).String(), j.Meet(s, t).String()} }
		a.Relations = &relations{newDirection(s, t), newDirection(t, s), under(gradual.Paper), under(gradual.Optimal), "", gradual.Lub(s, t).String()}
		if both, consistent := builtin.Both(s, t); consistent {
			a.Relations.Both = both.String()
		}
		return
	}
	for _, f := range language.Compare(l, first, second) {
		a.Facts = append(a.Facts, fact(f))
	}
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
