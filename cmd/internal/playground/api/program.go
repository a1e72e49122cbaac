package api

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"example.com/agt/cmd/internal/language"
	"example.com/agt/cmd/internal/language/builtin"
	"example.com/agt/cmd/internal/language/custom"
	"example.com/agt/cmd/internal/report"
	"example.com/agt/gradual"
	"example.com/agt/source"
)

type programRequest struct {
	Program string `json:"program"`
	Join    string `json:"join"`
	Precise bool   `json:"precise"`

	Rules *string `json:"rules,omitempty"` // of a calculus, in place of the built-in language
}

func parseJoin(name string) (gradual.Joins, error) {
	for _, join := range []gradual.Joins{gradual.Paper, gradual.Optimal} {
		if name == "" || name == join.String() {
			return join, nil
		}
	}
	return 0, badRequest(fmt.Errorf("there is no join %s: choose paper or optimal", source.Quote(name)))
}

// A subject is a program's text, with the language to read it in.
type subject struct {
	language.Language
	file *source.File
	ctx  context.Context // ends if the checker meets a limit
}

func (r programRequest) open(ctx context.Context, settings language.Settings) (subject, error) {
	join, joinErr := parseJoin(r.Join)
	file, fileErr := newFile(r.Program)
	if err := cmp.Or(joinErr, fileErr); err != nil {
		return subject{}, err
	}
	operators := boundedOperators{Joins: join}
	operators.ctx, operators.stop = context.WithCancelCause(ctx)
	settings.Precise = r.Precise
	l, err := r.language(file, builtin.Language{Settings: settings, Join: join, Operators: operators})
	if own, ok := l.(custom.Language); ok {
		own.Fuel /= callsPerStep
		l = own
	}
	return subject{l, file, operators.ctx}, err
}

// language is the calculus that comes with the request, or one of the gallery that
// the program's first line names, or else the usual one. No file is ever read.
func (r programRequest) language(file *source.File, usual builtin.Language) (language.Language, error) {
	if r.Rules == nil {
		return custom.Select(file, usual, nil)
	}
	c, err := readCalculus(*r.Rules)
	return custom.Language{Settings: usual.Settings, Calculus: c}, err
}

// A loaded program has been checked.
type loaded struct {
	language.Program
	language language.Language
}

func (r programRequest) load(ctx context.Context, settings language.Settings) (loaded, error) {
	s, err := r.open(ctx, settings)
	if err != nil {
		return loaded{}, err
	}
	program := s.Load(s.file)
	return loaded{program, s.Language}, context.Cause(s.ctx)
}

func (p loaded) inCalculus() bool {
	_, is := p.language.(custom.Language)
	return is
}

func (p loaded) runs() bool { return p.language.Traits().Runs && p.Report().Accepted() }

func firstDiagnostics(all ...*source.Diagnostic) []report.Diagnostic {
	if len(all) > maxDiagnostics {
		rest := source.Errorf(source.Limit, all[maxDiagnostics].Span, "the list stops here, at %d of %d", maxDiagnostics, len(all))
		all = append(all[:maxDiagnostics:maxDiagnostics], rest)
	}
	return report.NewDiagnostics(all...)
}

// failureOf tells the error of a program, which belongs in the answer, from one of the server.
func failureOf(err error) ([]report.Diagnostic, error) {
	if d, ok := errors.AsType[*source.Diagnostic](err); ok {
		return firstDiagnostics(d), nil
	}
	return nil, err
}
