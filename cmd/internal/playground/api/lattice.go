package api

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/lattice"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/cmd/internal/report"
)

// A program has no versions if it has errors that are not of types.
type versions struct {
	*lattice.Program
	subject     subject
	diagnostics []report.Diagnostic
}

func (l Limits) versions(ctx context.Context, r programRequest) (versions, error) {
	if r.Precise {
		return versions{}, badRequest(errors.New("the precise system has no `?`, so a program has no other versions in it"))
	}
	s, err := r.open(ctx, language.Settings{Fuel: l.VersionFuel, Memory: l.Memory})
	if err != nil {
		return versions{}, err
	}
	program, diagnostics := lattice.Config{Language: s.Language, Limit: maxVersions, Seed: seed}.Load(s.file)
	if program != nil && len(program.AsWritten()) > maxLatticeSteps {
		return versions{}, overLimit("the annotations have more than %d parts", maxLatticeSteps)
	}
	return versions{program, s, firstDiagnostics(diagnostics...)}, context.Cause(s.ctx)
}

func (l Limits) explore(ctx context.Context, r programRequest) (*report.Lattice, []report.Diagnostic, error) {
	program, err := l.versions(ctx, r)
	if err != nil || program.Program == nil {
		return nil, program.diagnostics, err
	}
	explored, err := program.Explore(program.subject.ctx)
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

func (l Limits) lattice(ctx context.Context, r programRequest) (latticeAnswer, error) {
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
			answer.Repairs = append(answer.Repairs, repair{set.Key, render.RepairChanges(found, set)})
		}
	}
	return answer, nil
}

type versionRequest struct {
	programRequest
	Key lattice.Version `json:"key"` // "" for the program as written
}

type versionAnswer struct {
	Diagnostics []report.Diagnostic `json:"diagnostics"`
	Version     *report.Version     `json:"version,omitempty"`
	Segments    []segment           `json:"segments,omitempty"`
}

// A segment is a stretch of the program's text, or an annotation in pieces.
type segment struct {
	Text   string  `json:"text,omitempty"`
	Line   int     `json:"line,omitempty"` // on which the text starts
	Pieces []piece `json:"pieces,omitempty"`
}

type piece struct {
	Text   string          `json:"text"`
	Next   lattice.Version `json:"next,omitempty"`
	Action string          `json:"action,omitempty"`
}

func (l Limits) version(ctx context.Context, r versionRequest) (versionAnswer, error) {
	program, err := l.versions(ctx, r.programRequest)
	answer := versionAnswer{Diagnostics: program.diagnostics}
	if err != nil || program.Program == nil {
		return answer, err
	}
	key := cmp.Or(r.Key, program.AsWritten())
	if !program.Has(key) {
		return answer, badRequest(errors.New("that key names no version of this program"))
	}
	outcome, err := program.Try(program.subject.ctx, key)
	if err != nil {
		return answer, cmp.Or(context.Cause(program.subject.ctx), err)
	}
	answer.Version = new(report.NewVersion(program.Program, lattice.Node{Version: key, Outcome: outcome}, shownNodes))
	text, done := program.subject.file.Text(), 0
	upTo := func(end int) segment {
		return segment{Text: text[done:end], Line: program.subject.file.Position(done).Line}
	}
	for _, a := range program.Annotations {
		var pieces []piece
		for _, p := range a.Pieces(key) {
			pieces = append(pieces, piece(p))
		}
		answer.Segments = append(answer.Segments, upTo(a.Span.Start), segment{Pieces: pieces})
		done = a.Span.End
	}
	answer.Segments = append(answer.Segments, upTo(len(text)))
	return answer, nil
}
