package api

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/lattice"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/cmd/internal/report"
)

// A program has no versions if it has errors that are not of types.
type versions struct {
	*lattice.Program
	chosen      lattice.Version
	subject     subject
	diagnostics []report.Diagnostic
}

type versionRequest struct {
	programRequest
	Key lattice.Version `json:"key"` // "" for the program as written
}

func (l Limits) versions(ctx context.Context, r versionRequest) (versions, error) {
	if r.Precise {
		return versions{}, badRequest(errors.New("the precise system has no `?`, so a program has no other versions in it"))
	}
	s, err := r.open(ctx, language.Settings{Fuel: l.VersionFuel, Memory: l.Memory})
	if err != nil {
		return versions{}, err
	}
	program, diagnostics := lattice.Config{Language: s.Language, Limit: maxVersions, Seed: seed}.Load(s.file)
	if program != nil {
		if len(program.AsWritten()) > maxLatticeSteps {
			return versions{}, overLimit("the annotations have more than %d parts", maxLatticeSteps)
		}
		if r.Key = cmp.Or(r.Key, program.AsWritten()); !program.Has(r.Key) {
			return versions{}, badRequest(errors.New("that key names no version of this program"))
		}
	}
	return versions{program, r.Key, s, firstDiagnostics(diagnostics...)}, context.Cause(s.ctx)
}

func (l Limits) explore(ctx context.Context, r versionRequest) (*report.Lattice, []report.Diagnostic, error) {
	program, err := l.versions(ctx, r)
	if err != nil || program.Program == nil {
		return nil, program.diagnostics, err
	}
	explored, err := program.ExploreThrough(program.subject.ctx, program.chosen)
	if err != nil {
		return nil, nil, cmp.Or(context.Cause(program.subject.ctx), err)
	}
	return report.NewLattice(explored, shownNodes), program.diagnostics, nil
}

type latticeAnswer struct {
	Diagnostics []report.Diagnostic `json:"diagnostics"`
	Keys        []lattice.Version   `json:"keys,omitempty"` // of the versions in the picture
	SVG         string              `json:"svg,omitempty"`
	Findings    []string            `json:"findings,omitempty"`
	Repairs     []repair            `json:"repairs,omitempty"`
}

type repair struct {
	Key     lattice.Version `json:"key"`
	Changes []string        `json:"changes"`
}

func (l Limits) lattice(ctx context.Context, r versionRequest) (latticeAnswer, error) {
	found, diagnostics, err := l.explore(ctx, r)
	answer := latticeAnswer{Diagnostics: diagnostics}
	if found == nil {
		return answer, err
	}
	const shownRepairs = 10
	var svg strings.Builder
	render.Hasse(&svg, found, false)
	answer.SVG, answer.Findings = svg.String(), render.LatticeFindings(found)
	for _, version := range found.Versions {
		answer.Keys = append(answer.Keys, version.Key)
	}
	if found.Repairs != nil {
		answer.Findings = append(answer.Findings, render.RepairsFinding(found.Repairs))
		for _, set := range found.Repairs.Sets[:min(len(found.Repairs.Sets), shownRepairs)] {
			answer.Repairs = append(answer.Repairs, newRepair(found, set))
		}
	}
	return answer, nil
}

// newRepair cites no column, since those move with the version that is shown.
func newRepair(l *report.Lattice, set report.Loosening) repair {
	r := repair{Key: set.Key}
	for _, change := range set.Changes {
		a := l.Annotations[change.Annotation]
		r.Changes = append(r.Changes, fmt.Sprintf("%s on line %d, from `%s` to `%s`", a.Owner, a.Line, a.Type, change.Type))
	}
	return r
}

type versionAnswer struct {
	Diagnostics []report.Diagnostic `json:"diagnostics"`
	Version     *report.Version     `json:"version,omitempty"`
	Segments    []segment           `json:"segments,omitempty"`
}

// A segment is a stretch of the program's text, or an annotation in pieces.
type segment struct {
	Text   string  `json:"text,omitempty"`
	Line   int     `json:"line"` // where it starts in the program as written
	Column int     `json:"column"`
	Pieces []piece `json:"pieces,omitempty"`
}

type piece struct {
	Text   string          `json:"text"`
	Next   lattice.Version `json:"next,omitempty"`
	Action string          `json:"action,omitempty"`
}

func (l Limits) version(ctx context.Context, r versionRequest) (versionAnswer, error) {
	program, err := l.versions(ctx, r)
	answer := versionAnswer{Diagnostics: program.diagnostics}
	if err != nil || program.Program == nil {
		return answer, err
	}
	key := program.chosen
	outcome, err := program.Try(program.subject.ctx, key)
	if err != nil {
		return answer, cmp.Or(context.Cause(program.subject.ctx), err)
	}
	answer.Version = new(report.NewVersion(program.Program, lattice.Node{Version: key, Outcome: outcome}, shownNodes))
	text, done := program.subject.file.Text(), 0
	add := func(start int, text string, pieces []piece) {
		at := program.subject.file.Position(start)
		answer.Segments = append(answer.Segments, segment{text, at.Line, at.Column, pieces})
	}
	for _, a := range program.Annotations {
		var pieces []piece
		for _, p := range a.Pieces(key) {
			pieces = append(pieces, piece(p))
		}
		add(done, text[done:a.Span.Start], nil)
		add(a.Span.Start, "", pieces)
		done = a.Span.End
	}
	add(done, text[done:], nil)
	return answer, nil
}
