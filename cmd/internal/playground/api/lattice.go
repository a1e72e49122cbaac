package api

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"example.com/agt/cmd/internal/lattice"
	"example.com/agt/cmd/internal/render"
	"example.com/agt/cmd/internal/report"
	"example.com/agt/eval"
	"example.com/agt/source"
)

// A loaded program has no lattice if it has errors that are not of types.
type loaded struct {
	*lattice.Program
	file        *source.File
	diagnostics []report.Diagnostic

	ctx context.Context // that of its operators
}

func (l Limits) load(ctx context.Context, r programRequest) (loaded, error) {
	file, operators, err := r.open(ctx)
	if err != nil {
		return loaded{}, err
	}
	evaluator := eval.Config{Fuel: l.VersionFuel, Memory: l.Memory}
	program, diagnostics := lattice.Config{Operators: operators, Evaluator: evaluator, Limit: maxVersions, Seed: 1}.Load(file)
	if program != nil && len(program.AsWritten()) > maxLatticeSteps {
		return loaded{}, overLimit("the annotations have more than %d parts", maxLatticeSteps)
	}
	return loaded{program, file, firstDiagnostics(diagnostics...), operators.ctx}, context.Cause(operators.ctx)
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
	program, err := l.load(ctx, r)
	answer := latticeAnswer{Diagnostics: program.diagnostics}
	if err != nil || program.Program == nil {
		return answer, err
	}
	explored, err := program.Explore(program.ctx)
	if err != nil {
		return answer, cmp.Or(context.Cause(program.ctx), err)
	}
	const shownRepairs = 10
	found := report.NewLattice(explored, shownNodes)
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
	program, err := l.load(ctx, r.programRequest)
	answer := versionAnswer{Diagnostics: program.diagnostics}
	if err != nil || program.Program == nil {
		return answer, err
	}
	key := cmp.Or(r.Key, program.AsWritten())
	if !program.Has(key) {
		return answer, badRequest(errors.New("that key names no version of this program"))
	}
	outcome, err := program.Try(program.ctx, key)
	if err != nil {
		return answer, cmp.Or(context.Cause(program.ctx), err)
	}
	answer.Version = new(report.NewVersion(program.Program, lattice.Node{Version: key, Outcome: outcome}, shownNodes))
	text, done := program.file.Text(), 0
	upTo := func(end int) segment { return segment{Text: text[done:end], Line: program.file.Position(done).Line} }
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
